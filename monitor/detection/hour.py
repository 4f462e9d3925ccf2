"""What a cycle is given of the present hour, and what that hour lacks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from statistics import median_high

from monitor.detection.epos.levels import Levels, NoiseTable, Reading
from monitor.sources.windows import CommonMode


@dataclass(frozen=True)
class Hour:
    time: datetime
    slot: datetime  # The start of the hour, or of the longer step, that `time` belongs to.
    readings: Sequence[Reading]  # Without the muted channels.
    noise: NoiseTable
    problems: Sequence[str] = ()  # Input that could not be read.
    inputs: Mapping[str, str] = field(default_factory=dict)  # The SHA-256 of each file that was used.
    muted: Sequence[str] = ()
    common_mode: CommonMode | None = None  # What was taken out as weather at the search's lag.
    out_of_service: Sequence[str] = ()  # Channels that are not built yet, still too new to grade, or retired.
    held: Sequence[Reading] = ()  # Sudden changes that the correction keeps out of `readings` for now.

    @property
    def data_time(self) -> datetime:
        """The time that most readings have reached."""
        return median_high(reading.time for reading in self.readings)


@dataclass(frozen=True)
class Gaps:
    """`incomplete` has, by lag in hours, the channels that lack that lag and have another."""

    missing: Sequence[str] = ()
    muted: Sequence[str] = ()
    incomplete: Mapping[float, Sequence[str]] = field(default_factory=dict)
    out_of_service: Sequence[str] = ()  # Neither missing nor muted.


def find_gaps(hour: Hour, levels: Levels) -> Gaps:
    present = {(reading.channel, reading.lag_hours) for reading in hour.readings}
    incomplete: dict[float, list[str]] = {}
    for channel, lag in hour.noise:
        if (channel, lag) not in present and levels[channel] is not None:
            incomplete.setdefault(lag, []).append(channel)
    silent = [channel for channel, level in levels.items() if level is None and channel not in hour.muted]
    excused = set(hour.out_of_service)
    missing = [channel for channel in silent if channel not in excused]
    return Gaps(missing, hour.muted, incomplete, [channel for channel in silent if channel in excused])
