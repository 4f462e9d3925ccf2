"""The rupture solver against the direct sum in NumPy, and one inversion at the paper's size.

Usage: python benchmarks/rupture.py

The baseline is eq. 7 as one BLAS matrix-vector product a step, over a kernel laid out beforehand. Only its
sums are timed; ours is timed whole, friction included. Times are CPU, on one thread.
"""

import os
import time
import timeit
from collections.abc import Callable

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np

from monitor.seismic.rupture.dynamics import Solver, stress_kernel
from monitor.seismic.rupture.experiments import Case, recover
from monitor.seismic.rupture.fault import Array, Fault
from monitor.seismic.rupture.synthetic import MODELS

DURATION = 12.0


def direct_sum(matrix: Array, gained: Array) -> Array:
    """`matrix` is [element, lag and source element], with the longest lag first."""
    steps, count = gained.shape
    flat = gained.ravel()
    return np.array([matrix[:, (steps - 1 - k) * count :] @ flat[: k * count] for k in range(steps)])


def cpu_seconds(job: Callable[[], object], repeats: int = 1) -> float:
    """The best of several runs in a row, as an inversion makes them."""
    return min(timeit.repeat(job, timer=time.process_time, repeat=repeats, number=1))


def compare(elements: int, repeats: int) -> None:
    fault = Fault(elements=elements)
    steps, friction = fault.steps_in(DURATION), MODELS["A"].on(fault)
    solver = Solver(fault, steps)
    slip = solver.run(friction).slip
    gained = np.diff(slip, axis=0, prepend=0)
    distance = np.abs(np.subtract.outer(np.arange(elements), np.arange(elements)))
    matrix = np.hstack(list(stress_kernel(fault, steps)[:0:-1, distance]))

    # Ours is right if the direct sum puts every sliding element on the friction law.
    stress = friction.static_drop + direct_sum(matrix, gained) - fault.damping * gained
    law = friction.dynamic_drop * np.maximum(1 - slip / friction.weakening, 0)
    error = np.abs(stress - law)[slip > 0].max() / friction.dynamic_drop.max()
    jobs = (lambda: solver.run(friction), lambda: direct_sum(matrix, gained))
    ours, direct = np.min([[cpu_seconds(job, repeats) for job in jobs] for _ in range(repeats)], axis=0)
    print(
        f"{elements:4} elements, {steps:4} steps: {1e3 * ours:7.2f} ms against {1e3 * direct:7.1f} ms, "
        f"ratio {direct / ours:5.1f} (target 10); stress differs by {error:.0e}"
    )


if __name__ == "__main__":
    for elements, repeats in ((32, 20), (64, 4), (128, 1)):
        compare(elements, repeats)
    seconds = cpu_seconds(lambda: recover(MODELS["A"], Case("", "")))
    print(f"one inversion, 32 elements and 10 stations: {seconds:.1f} s (target 60)")
