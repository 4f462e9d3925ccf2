"""Grades each channel's change against its noise level."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from monitor.elastic.sensors import Channel

# A channel's or station's level, 0 to 3. None is "missing", which is never the same as 0.
Levels = Mapping[str, int | None]
DEFAULT_FACTORS = (1.0, 1.8, 2.0)


@dataclass(frozen=True, slots=True)
class Reading:
    """A channel's change over the `lag_hours` that end at `time`."""

    channel: str
    lag_hours: float
    time: datetime
    difference: float
    rain: bool = False


@dataclass(frozen=True, slots=True)
class Noise:
    """The level-1 threshold. Without one for rain, the dry one serves."""

    dry: float
    rain: float | None = None

    def when(self, rain: bool) -> float:
        return self.rain if rain and self.rain is not None else self.dry


NoiseTable = Mapping[tuple[str, float], Noise]


@dataclass(frozen=True, slots=True)
class Graded:
    reading: Reading
    noise: float
    level: int

    @property
    def ratio(self) -> float:
        return abs(self.reading.difference) / self.noise


def reaches(ratio: float, threshold: float) -> bool:
    """A difference of exactly 1.8 times noise is level 2, however the division rounds."""
    return ratio >= threshold * (1 - 1e-12)


def grade(
    readings: Iterable[Reading], noise: NoiseTable, factors: Mapping[float, tuple[float, float, float]]
) -> list[Graded]:
    """`factors` has, for each lag, the multiples of noise at which levels 1, 2 and 3 begin."""
    graded = []
    for reading in readings:
        threshold = noise[reading.channel, reading.lag_hours].when(reading.rain)
        ratio, steps = abs(reading.difference) / threshold, factors[reading.lag_hours]
        level = sum(reaches(ratio, step) for step in steps) if reaches(ratio, steps[0]) else 0
        graded.append(Graded(reading, threshold, level))
    return graded


def channel_levels(graded: Iterable[Graded], channels: Iterable[Channel]) -> Levels:
    """Each channel's highest level over its lags."""
    return _highest((c.name for c in channels), ((g.reading.channel, g.level) for g in graded))


def station_levels(levels: Levels, channels: Iterable[Channel]) -> Levels:
    """Each station's highest level over its channels."""
    pairs = [(channel.station, levels.get(channel.name)) for channel in channels]
    return _highest((station for station, _ in pairs), pairs)


def _highest(names: Iterable[str], pairs: Iterable[tuple[str, int | None]]) -> Levels:
    highest: dict[str, int | None] = dict.fromkeys(names)
    for name, level in pairs:
        if level is not None and level >= (highest[name] or 0):
            highest[name] = level
    return highest
