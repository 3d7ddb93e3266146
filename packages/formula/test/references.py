"""Writes references.json with mpmath: python3 references.py [points for each range]."""
import json, random, sys
from pathlib import Path
import mpmath as mp

mp.mp.dps = 40
random.seed(1)
COUNT = int(sys.argv[1]) if len(sys.argv) > 1 else 6
NAMES = dict(vars(mp), abs=abs, log2=lambda z: mp.log(z, 2), polygamma=mp.psi)


def function(text):
    return eval("lambda x: " + text.replace("^", "**"), NAMES)


def spread(*ranges):
    return [random.uniform(a, b) for a, b in ranges for _ in range(COUNT)]


def real(text, points):
    # At negative half-integers, polygamma(40, x) cancels 35 digits.
    with mp.workdps(80):
        return [[x, float(function(text)(mp.mpf(x)))] for x in points]


def complex_values(text, sizes, extra):
    points = [complex(*(random.uniform(-s, s) for _ in "xy")) for s in sizes for _ in range(COUNT)]
    pairs = [(z, complex(function(text)(mp.mpc(z)))) for z in points + extra]
    return [[z.real, z.imag, w.real, w.imag] for z, w in pairs]


def derivative(text, x, order):
    """A central difference, with a step and enough digits for 20 correct ones."""
    step = mp.mpf(x) ** 2 / 10**12
    with mp.workdps(60 - order * int(mp.log10(step))):
        values = [function(text)(x + (k - mp.mpf(order) / 2) * step) for k in range(order + 1)]
        return [text, x, order, float(mp.difference(values, order) / step**order)]


positive = [(0, 0.5), (0.5, 2), (2, 10), (10, 170)]
negative = [(-10, 0), (-170, -10)]
reals = {
    "gamma(x)": spread(*positive, *negative) + [1e-300, -1e-300, 171.6, -3 + 1e-12, 0.5, -170.5],
    "erf(x)": spread((-1, 1), (1, 6)) + [1e-300, 0.5, 1, -30],
    "erfc(x)": spread((-6, 0), (0, 1), (1, 7), (7, 26)) + [0.5, 6.28, 6.29],
    "digamma(x)": spread(*positive) + [1.4616321449683622, 1.46, 1e-300, 1e300, -2.5, -1e-9],
}
for n in (1, 2, 5, 12, 40):
    reals[f"polygamma({n}, x)"] = spread(*positive) + spread((-30.4, -30.1), (-0.9, -0.6)) + [-2.5, 1e6]
ELEMENTARY = """sqrt exp expm1 log log1p log2 log10 sin cos tan sec csc cot asin acos atan
sinh cosh tanh sech csch coth asinh acosh atanh abs""".split()
cuts = [2 + 0j, -2 + 0j, 2j, -2j]
complexes = {f"{name}(x)": complex_values(f"{name}(x)", [1e-8, 3], cuts) for name in ELEMENTARY}
for text in ["gamma(x)", "erf(x)", "erfc(x)", "digamma(x)", "polygamma(1, x)", "polygamma(4, x)"]:
    extra = [-200.3 + 9j, -9.2 - 3.6j] if text.startswith(("di", "poly")) else []
    complexes[text] = complex_values(text, [1e-8, 1, 4, 12], [2j, -0.25j, 0.5 + 0j, -7.3 + 15j] + extra)
texts = [f"{name}(x^2/2 + x/4)" for name in ELEMENTARY + "cbrt gamma digamma erf erfc".split() if name != "acosh"]
texts += ["acosh(x + 1)", "x^x", "exp(-x^2)*sin(3*x)/(1 + 25*x^2)", "sin(cos(tan(x)))", "2^x*x^(1/pi)", "polygamma(2, x)"]
derivatives = [derivative(text, 0.75, order) for text in texts for order in (1, 2, 10)]
cancelling = [
    derivative(text, x, order)
    for text in ["sin(x)/x", "(exp(x) - 1)/x", "(1 - cos(x))/x^2", "log(1 + x)/x", "gamma(1 + x) - 1",
                 "sqrt(1 + x) - 1", "acos(1 - x)", "tan(pi/2 - x)", "(1 + x)^(1/x)", "sin(1/x)"]
    for x in (1e-12, 1e-6, 1e-2)
    for order in (0, 2, 4)
]
data = dict(real={text: real(text, points) for text, points in reals.items()}, complex=complexes,
            derivatives=derivatives, cancelling=cancelling)
Path(__file__).with_name("references.json").write_text(json.dumps(data))
