"""Times one SciPy job on arrays of raw doubles.

Usage: scipy_jobs.py FOLDER JOB [ARGUMENT...]. Writes FOLDER/result and prints the seconds.
"""

import sys
import time

import numpy
import scipy
import scipy.interpolate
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


JOBS = {job.__name__: job for job in [interpolate, legendre, jacobi]}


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
