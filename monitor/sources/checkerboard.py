"""The resolution test of Tamura et al. (2017): a synthetic checkerboard, recovered through uniform noise."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats, Indices
from monitor.elastic.sensors import Channel
from monitor.sources.inversion import Inversion, Inverter
from monitor.sources.knots import Knots
from monitor.sources.observations import Observations, frame_shifts

SIDE, SLIP_M, TRIALS = 6, 0.02, 20
# Test, stations, and the noise's half-range in radians. The paper asks for C, and did not run it.
CASES = (("A", 30, 1e-9), ("A", 20, 1e-9), ("B", 49, 1e-9), ("B", 49, 1e-8), ("C", 10, 1e-8), ("C", 5, 1e-8))


@dataclass(frozen=True)
class Recovery:
    """Medians over the trials. `example` is the first trial, whatever its luck."""

    example: Inversion
    rms_error_m: float
    correlation: float


def checkerboard(knots: Knots) -> Floats:
    """Squares of two by two knots, with slip on the corner and middle ones."""
    return SLIP_M * ((knots.row // 2 + knots.column // 2) % 2 == 0)


def recover(
    inverter: Inverter, channels: Sequence[Channel], rows: Indices, half_range: Floats
) -> dict[str, Recovery]:
    """Both methods on the same synthetic data, from the channels in `rows`."""
    truth, readings = checkerboard(inverter.knots), inverter.knots.readings[rows]
    used = [channels[row] for row in rows]
    noises = np.random.default_rng(0).uniform(-1, 1, (TRIALS, len(rows))) * half_range
    trials = [
        Observations(used, readings @ truth + noise, half_range / np.sqrt(3), frame_shifts(used))
        for noise in noises
    ]
    found = {}
    for method, invert in (("plain", inverter.plain), ("regularised", inverter.regularised)):
        results = [invert(observations, readings) for observations in trials]
        errors = [np.sqrt(np.mean((result.slip - truth) ** 2)) for result in results]
        likeness = [_correlation(result.slip, truth) for result in results]
        found[method] = Recovery(results[0], float(np.median(errors)), float(np.median(likeness)))
    return found


def _correlation(a: Floats, b: Floats) -> float:
    return float(np.corrcoef(a, b)[0, 1]) if np.ptp(a) and np.ptp(b) else 0.0
