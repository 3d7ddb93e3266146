"""Prints references.json from mpmath: python3 references.py > references.json"""
import json
from mpmath import mp, mpf, fprod, log, quad


def product_weights(nodes, power, length, target, up_to):
    """Expands each basis function in powers of s - target, and integrates term by term."""
    mp.dps = 200
    length, target, up_to = mpf(length), mpf(target), mpf(up_to)

    def primitive(k, r):
        if r == 0:
            return 0
        if power is None:
            return r ** (k + 1) * (log(abs(r)) - mpf(1) / (k + 1)) / (k + 1)
        return r ** (k + 1) * abs(r) ** mpf(power) / (k + 1 + mpf(power))

    weights = []
    for node in nodes:
        terms = [mpf(1)]
        for other in nodes:
            if other != node:
                shift, scale = target - length * other, length * (mpf(node) - other)
                terms = [(a * shift + b) / scale for a, b in zip(terms + [0], [0] + terms)]
        parts = (c * (primitive(k, up_to - target) - primitive(k, -target)) for k, c in enumerate(terms))
        weights.append(float(sum(parts)))
    return weights


def rational_weights(nodes, degree, start, end):
    """Integrates the blend of local polynomials that defines the interpolant."""
    mp.dps = 60
    x = [mpf(node) for node in nodes]
    windows = [range(i, i + degree + 1) for i in range(len(x) - degree)]

    def cardinal(j, t):
        if t in x:
            return mpf(t == x[j])
        blend = [(-1) ** w[0] / fprod(t - x[k] for k in w) for w in windows]
        local = [fprod((t - x[k]) / (x[j] - x[k]) for k in w if k != j) * (j in w) for w in windows]
        return sum(b * p for b, p in zip(blend, local)) / sum(blend)

    cuts = [mpf(start)] + [t for t in x if start < t < end] + [mpf(end)]
    return [float(quad(lambda t: cardinal(j, t), cuts)) for j in range(len(x))]


NODES = [0.03, 0.2, 0.5, 0.75, 1]
PANELS = [(2, t, 2) for t in (0, 0.4, 2, 2 + 2**-51, -1e-200, -0.01, 3.9, 4, -2, 1e7)]
PANELS += [(2, t, 0.7) for t in (0.3, 0.7, 1, -50)] + [(1e-9, 3e-10, 1e-9)]
GRIDS = [
    ([0, 1, 2, 3, 4, 5, 6], 3, 0, 6),
    ([0, 1e-9, 1, 1.001, 1.002, 5], 0, 0, 5),
    ([0, 1e-9, 1, 1.001, 1.002, 5], 1, 0.5, 4),
    ([0, 0.01, 0.02, 0.03, 0.04, 1, 2, 300], 3, 0, 300),
    ([1e9, 1e9 + 0.001, 1e9 + 1, 1e9 + 1.5, 1e9 + 4], 2, 1e9, 1e9 + 3),
]
print(json.dumps({
    "productNodes": NODES,
    "product": [
        [power, *panel, product_weights(NODES, power, *panel)]
        for power in (-0.999, -0.5, 7.5, None) for panel in PANELS
    ],
    "rational": [[*grid, rational_weights(*grid)] for grid in GRIDS],
}))
