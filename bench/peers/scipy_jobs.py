"""Times one SciPy job on arrays of raw doubles.

Usage: scipy_jobs.py FOLDER JOB [ARGUMENT...]. Writes FOLDER/result and prints the seconds.
"""

import math
import sys
import time

import numpy
import scipy
import scipy.integrate
import scipy.interpolate
import scipy.linalg
import scipy.special


def read(name):
    return numpy.fromfile(f"{sys.argv[1]}/{name}")


def interpolate(batch):
    nodes, values, points = read("nodes"), read("values"), read("points")
    batches = numpy.split(points, len(points) // int(batch))

    def run():
        polynomial = scipy.interpolate.BarycentricInterpolator(nodes, values)
        return numpy.concatenate([polynomial(part) for part in batches])

    return run


def legendre(count):
    return lambda: numpy.concatenate(scipy.special.roots_legendre(int(count)))


def jacobi(count, alpha, beta):
    return lambda: numpy.concatenate(
        scipy.special.roots_jacobi(int(count), float(alpha), float(beta))
    )


def example_kernel(steps):
    lags = numpy.linspace(0, 10, steps + 1)
    return lags**3 * (4 - lags) * numpy.exp(-lags)


def example_response(y):
    return y * y * y * y / (1 + 2 * y * y * (1 + y * y))


def march(steps):
    """The composite rule with panels of 7 steps, from given starting values.

    The kernel vanishes at lag 0, so the peer needs no Newton iteration. We make one all the same.
    """
    steps = int(steps)
    panels = numpy.split(read("panels") * 10 / steps, numpy.cumsum(range(8, 14)))
    start = read("start")

    def run():
        backwards = example_kernel(steps)[::-1].copy()
        periodic = numpy.resize(panels[0][:7], steps + 1)
        periodic[7::7] += panels[0][7]
        corrections = [(w - periodic[: len(w)])[:-1] * backwards[-len(w) : -1] for w in panels]
        plain = numpy.zeros(steps + 1)
        plain[:8] = example_response(start)
        weighted = periodic * plain
        for step in range(8, steps + 1):
            correction = corrections[step % 7]
            y = 1 + float(backwards[steps - step : steps].dot(weighted[:step]))
            y += float(correction.dot(plain[step - len(correction) : step]))
            plain[step] = response = example_response(y)
            weighted[step] = periodic[step] * response
        return [y]

    return run


def trapezoid(steps):
    steps = int(steps)

    def run():
        backwards = example_kernel(steps)[::-1] * (10 / steps)
        responses = numpy.zeros(steps + 1)
        responses[0] = example_response(1) / 2
        for step in range(1, steps + 1):
            y = 1 + float(backwards[steps - step : steps].dot(responses[:step]))
            responses[step] = example_response(y)
        return [y]

    return run


def logistic(tolerance):
    options = {"method": "DOP853", "rtol": float(tolerance), "atol": 0, "dense_output": True}
    return lambda: scipy.integrate.solve_ivp(lambda t, y: y * (1 - y), (0, 5), [0.1], **options).sol(5)


def samples(job):
    nodes, values = read("nodes"), read("values")
    if job == "gradient":
        return lambda: numpy.gradient(values, nodes, edge_order=2)
    return lambda: [scipy.integrate.simpson(values, x=nodes)]


INTEGRANDS = {
    "exp": math.exp,
    "runge": lambda x: 1 / (1 + 25 * x * x),
    "wave": lambda x: math.cos(50 * x),
    "gaussian": lambda x: math.exp(-x * x),
}


def quad(name, start, end, repeats):
    def run():
        for _ in range(int(repeats)):
            value, _ = scipy.integrate.quad(
                INTEGRANDS[name], float(start), float(end), epsabs=0, epsrel=1e-10
            )
        return [value]

    return run


def lu(size):
    matrix, right_side = read("matrix").reshape(int(size), -1), read("rightSide")
    return lambda: scipy.linalg.lu_solve(scipy.linalg.lu_factor(matrix), right_side)


JOBS = {
    job.__name__: job
    for job in [interpolate, legendre, jacobi, march, trapezoid, logistic, samples, quad, lu]
}


def best_seconds(run):
    """The same rule as bestSeconds in src/timing.ts."""
    times = []
    while sum(times) < 1 or (len(times) < 3 and sum(times) < 5):
        start = time.perf_counter()
        result = run()
        times.append(time.perf_counter() - start)
    return min(times), result


if len(sys.argv) < 3:
    print(f"SciPy {scipy.__version__}")
else:
    seconds, result = best_seconds(JOBS[sys.argv[2]](*sys.argv[3:]))
    numpy.asarray(result, dtype=float).tofile(f"{sys.argv[1]}/result")
    print(seconds)
