"""Reads a site's corrected records as the detector takes them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Flags, Floats
from monitor.detection.detector.series import Series
from monitor.detection.earthquakes.recent import RemovedStep
from monitor.detection.epoch_hours import hours_of, time_of
from monitor.site.parts import Recording
from monitor.store.tables import records


@dataclass(frozen=True)
class Thinning:
    """Of the samples from the hour `first` to just before `until`, one is kept `every_hours`."""

    first: float
    until: float
    every_hours: float

    @classmethod
    def of(cls, first: float, last: float, step_hours: float, room: int, whole: float) -> "Thinning | None":
        """For a period that has more steps than there is `room` for, as that of a long episode may.

        Half of the room is the newest steps, and at least all from the hour `whole` on are kept.
        """
        half = max(room // 2, 1)
        until = min(last - half * step_hours, whole)
        if last - first <= room * step_hours or until <= first:
            return None
        return cls(first, until, step_hours * math.ceil((until - first) / step_hours / half))

    def keeps(self, hours: Floats, step_hours: float) -> Flags:
        kept: Flags = (hours >= self.until) | ((hours - self.first) % self.every_hours < step_hours)
        return kept


@dataclass(frozen=True)
class RecordedPast:
    """What was read from `first` to `last`, in hours since 1970."""

    first: float
    last: float
    series: Series
    removed: list[RemovedStep]  # The steps that the correction took out.

    @classmethod
    def read(
        cls,
        recording: Recording,
        connection: sa.Connection,
        first: float,
        last: float,
        thinning: Thinning | None = None,
    ) -> "RecordedPast":
        names = list(recording.network.channels)
        return cls(first, last, *_read(recording, connection, first, last, names, thinning))

    def covers(self, first: float, last: float) -> bool:
        return self.first <= first and last <= self.last


def has_records(connection: sa.Connection) -> bool:
    return connection.scalar(sa.select(records.c.block).limit(1)) is not None


def read_series(
    recording: Recording,
    connection: sa.Connection,
    first: float,
    last: float,
    names: Sequence[str] | None = None,
) -> Series:
    """Between two hours since 1970, in a column for each of `names`: by default, the site's channels."""
    return _read(recording, connection, first, last, names or list(recording.network.channels), None)[0]


def _read(
    recording: Recording,
    connection: sa.Connection,
    first: float,
    last: float,
    names: Sequence[str],
    thinning: Thinning | None,
) -> tuple[Series, list[RemovedStep]]:
    from monitor.service.records.stretches import corrected_stretches  # Only a site with records loads it.

    step_hours = recording.settings.step_hours
    wanted = set(names)
    parts, removed = [], []
    for found in corrected_stretches(recording, connection, time_of(first), time_of(last)):
        hours = found.times / 3600
        rows = np.flatnonzero(thinning.keeps(hours, step_hours)) if thinning else np.arange(len(hours))
        columns = [column for column, name in enumerate(found.channels) if name in wanted]
        kept = np.ix_(rows, np.array(columns, dtype=int))
        part = Series(step_hours, hours[rows], found.values[kept], found.rain[kept])
        parts.append(part.spread_over([found.channels[column] for column in columns], names))
        removed += [
            RemovedStep(step.channel, hours_of(step.time), hours_of(step.known), step.size)
            for step in found.steps
            if step.kind == "step" and step.known
        ]
        del found, part  # They must not be held beside the next stretch.
    return _end_to_end(parts), removed


def _end_to_end(parts: Sequence[Series]) -> Series:
    if len(parts) == 1:
        return parts[0]
    hours, values, rain = zip(*((part.hours, part.values, part.rain) for part in parts), strict=True)
    return Series(parts[0].step_hours, np.concatenate(hours), np.concatenate(values), np.concatenate(rain))
