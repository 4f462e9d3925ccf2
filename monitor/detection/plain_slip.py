"""A made-up slip that a network cannot miss, for rehearsing an alarm."""

from collections.abc import Sequence

import numpy as np

from monitor.arrays import Floats

_STATIONS = 3  # That must see it, so that it is not taken for one site's trouble.
_MARGIN = 1.2  # Over the level, so that rounding leaves them at it.


def plain_slip(readings: Floats, noise: Floats, stations: Sequence[str], ratio: float) -> Floats:
    """Of the trial faults' `readings` [channel, trial], those that several stations see most evenly.

    They are scaled up, if need be, until those stations read `ratio` times their noise.
    """
    ratios = np.abs(readings) / noise[:, None]
    station_of = np.array(stations)
    by_station = np.sort([ratios[station_of == name].max(axis=0) for name in set(stations)], axis=0)
    loudest = by_station[-1]
    least_of_several = np.maximum(by_station[-min(_STATIONS, len(by_station))], np.finfo(float).eps)
    scale = np.maximum(1.0, _MARGIN * ratio / least_of_several)
    best = int(np.argmin(scale**2 * np.maximum(loudest, ratio)))  # Least scaled, and least loud.
    slip: Floats = readings[:, best] * scale[best]
    return slip
