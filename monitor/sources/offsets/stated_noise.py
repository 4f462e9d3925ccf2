"""An offset's noise from the levels that the site states, where the past cannot give it, and in rain."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.sources.offsets.records import HOUR_S, Records

# Standard deviations in a stated noise level. A convention, which the detector shares: Gaussian noise
# passes it once in 2,150 samples, or about once a quarter in hourly ones.
SIGMAS_AT_LEVEL_1 = 3.5
# Of the stated noise. A guard: a gauge so much quieter has stopped, and would have 10,000 times its weight.
_STUCK_SHARE = 0.01


@dataclass(frozen=True)
class StatedLevel:
    """Level 1 for a channel's differences over `lag_hours`, when dry and in rain."""

    lag_hours: float
    dry: float
    wet: float


@dataclass(frozen=True)
class Noise:
    """`sigma` is for each channel. `assumed` names those for which the stated level had to serve."""

    sigma: Floats
    assumed: list[str]


def period_noise(
    records: Records,
    from_history: Floats,
    stated: Mapping[str, Sequence[StatedLevel]],
    start: float,
    end: float,
) -> Noise:
    hours = (end - start) / HOUR_S
    rain = records.rain[records.during(start, end)]
    sigma = from_history.copy()
    assumed = []
    for column, channel in enumerate(records.channels):
        levels = stated.get(channel.name)
        if not levels:
            continue
        level = min(levels, key=lambda level: abs(np.log(level.lag_hours / hours)))
        growth = np.sqrt(max(hours / level.lag_hours, 1))  # As a random walk's.
        expected = level.dry / SIGMAS_AT_LEVEL_1 * growth
        if np.isnan(sigma[column]) or sigma[column] <= _STUCK_SHARE * expected:
            sigma[column] = expected
            assumed.append(channel.name)
        if rain[:, column].any():
            sigma[column] *= max(level.wet / level.dry, 1)
    return Noise(sigma, assumed)
