"""Grades each channel's change against its noise level."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from monitor.elastic.sensors import Channel

# A channel's or station's level, 0 to 3. None is "missing", which is never the same as 0.
Levels = Mapping[str, int | None]
# Multiples of the noise level at which levels 1, 2 and 3 begin. Nakamura's section 2.2, for 24 h.
DEFAULT_FACTORS = (1.0, 1.8, 2.0)
# A share: well above the rounding of a double (1e-16), and far below what any gauge resolves.
_ROUNDING = 1e-12
# Share of a noise level. Corrected records are summed in single precision, so another processor's differ by
# rounding; and a report shows each ratio to noise to only three digits.
_ROUNDING_SHARE = 1e-3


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
        if rain and self.rain is not None:
            return self.rain
        return self.dry


NoiseTable = Mapping[tuple[str, float], Noise]


@dataclass(frozen=True, slots=True)
class Graded:
    """A reading, the level-1 threshold for its weather, and the level that it reached."""

    reading: Reading
    noise: float
    level: int

    @property
    def ratio(self) -> float:
        return abs(self.reading.difference) / self.noise


def reaches(ratio: float, threshold: float) -> bool:
    """A difference of exactly 1.8 times noise is level 2, however the division rounds."""
    return ratio >= threshold * (1 - _ROUNDING)


def grade(
    readings: Iterable[Reading], noise: NoiseTable, factors: Mapping[float, tuple[float, float, float]]
) -> list[Graded]:
    """`factors` has, for each lag, the multiples of noise at which levels 1, 2 and 3 begin."""
    graded = []
    for reading in readings:
        threshold = noise[reading.channel, reading.lag_hours].when(reading.rain)
        ratio = abs(reading.difference) / threshold
        graded.append(Graded(reading, threshold, _level(ratio, factors[reading.lag_hours])))
    return graded


def _level(ratio: float, factors: tuple[float, float, float]) -> int:
    if not reaches(ratio, factors[0]):  # Nearly every reading ends here.
        return 0
    return sum(reaches(ratio, factor) for factor in factors)


def nothing_new(graded: Iterable[Graded], earlier: Iterable[Graded]) -> bool:
    """Whether each reading was graded before, to within rounding. One that has gone since is no news."""
    before = {(one.reading.channel, one.reading.lag_hours): one for one in earlier}
    for one in graded:
        other = before.get((one.reading.channel, one.reading.lag_hours))
        if not other or not _alike(one, other):
            return False
    return True


def _alike(one: Graded, other: Graded) -> bool:
    if (one.reading.time, one.reading.rain, one.level) != (
        other.reading.time,
        other.reading.rain,
        other.level,
    ):
        return False
    moved = max(abs(one.reading.difference - other.reading.difference), abs(one.noise - other.noise))
    return moved <= _ROUNDING_SHARE * one.noise


def channel_levels(graded: Iterable[Graded], channels: Iterable[Channel]) -> Levels:
    """Each channel's highest level over its lags."""
    highest: dict[str, int | None] = dict.fromkeys(channel.name for channel in channels)
    for one in graded:
        name = one.reading.channel
        highest[name] = _higher(highest[name], one.level)
    return highest


def station_levels(levels: Levels, channels: Iterable[Channel]) -> Levels:
    """Each station's highest level over its channels."""
    highest: dict[str, int | None] = {}
    for channel in channels:
        highest[channel.station] = _higher(highest.get(channel.station), levels.get(channel.name))
    return highest


def _higher(first: int | None, second: int | None) -> int | None:
    """Any level outranks a missing one."""
    if first is None:
        return second
    if second is None:
        return first
    return max(first, second)
