"""Changes so large, at so many stations, that the duty staff hear of them whatever their cause."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.detection.earthquakes.jumps import LEAST_STATIONS
from monitor.detection.earthquakes.rules import EarthquakeRules
from monitor.detection.epos.levels import NoiseTable, Reading

# Policies, in multiples of level 1: ten times what level 3 takes in dry weather, and twice that in rain.
VERY_LARGE_DRY = 20.0
VERY_LARGE_WET = 4.0
# Times by which the third largest change must have grown within a step, to be mailed again.
_GROWN = 2.0


@dataclass(frozen=True)
class LargeChange:
    """`times_noise` is the largest, and `third` that of the third station, in multiples of dry level 1."""

    stations: tuple[str, ...]
    times_noise: float
    third: float
    is_news: bool


def large_change(
    readings: Iterable[Reading],
    earlier: Iterable[Reading],
    noise: NoiseTable,
    rules: EarthquakeRules,
    last_third: float = 0.0,
) -> LargeChange | None:
    """`earlier` are the last cycle's readings, and `last_third` what it found, held samples included."""
    ratios = _very_large(readings, noise, rules)
    third = _third_station(ratios, rules)
    if not third:
        return None
    before = max(last_third, _third_station(_very_large(earlier, noise, rules), rules))
    stations = tuple(rules.stations_by(ratios, ratios > 0))
    return LargeChange(stations, float(ratios.max()), third, is_news=third >= _GROWN * before)


def _very_large(readings: Iterable[Reading], noise: NoiseTable, rules: EarthquakeRules) -> Floats:
    """Each channel's largest change in multiples of its dry level 1, or 0 if none is very large."""
    ratios = np.zeros(len(rules.channels))
    for reading in readings:
        level = noise.get((reading.channel, reading.lag_hours))
        size = abs(reading.difference)
        if level and size >= VERY_LARGE_DRY * level.dry and size >= VERY_LARGE_WET * level.when(reading.rain):
            column = rules.column_of[reading.channel]
            ratios[column] = max(ratios[column], size / level.dry)
    return ratios


def _third_station(ratios: Floats, rules: EarthquakeRules) -> float:
    if np.count_nonzero(ratios) < LEAST_STATIONS:
        return 0.0
    by_station = np.zeros(max(len(rules.stations), LEAST_STATIONS))
    np.maximum.at(by_station, rules.station_of, ratios)
    return float(np.sort(by_station)[-LEAST_STATIONS])
