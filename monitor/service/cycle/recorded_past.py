"""Reads a site's corrected records as the detector takes them."""

from dataclasses import dataclass

import sqlalchemy as sa

from monitor.detection.detector.series import Series
from monitor.detection.earthquakes.recent import RemovedStep
from monitor.detection.epoch_hours import hours_of, time_of
from monitor.site.parts import Recording
from monitor.store.tables import records


@dataclass(frozen=True)
class RecordedPast:
    """What was read from `first` to `last`, in hours since 1970."""

    first: float
    last: float
    series: Series
    removed: list[RemovedStep]  # The steps that the correction took out.

    @classmethod
    def read(
        cls, recording: Recording, connection: sa.Connection, first: float, last: float
    ) -> "RecordedPast":
        return cls(first, last, *_read(recording, connection, first, last))

    def covers(self, first: float, last: float) -> bool:
        return self.first <= first and last <= self.last


def has_records(connection: sa.Connection) -> bool:
    return connection.scalar(sa.select(records.c.block).limit(1)) is not None


def read_series(recording: Recording, connection: sa.Connection, first: float, last: float) -> Series:
    """Between two hours since 1970, in a column for each of the site's channels."""
    return _read(recording, connection, first, last)[0]


def _read(
    recording: Recording, connection: sa.Connection, first: float, last: float
) -> tuple[Series, list[RemovedStep]]:
    from monitor.service.records.correction import corrected_records  # Only a site with records loads it.

    found = corrected_records(recording, connection, time_of(first), time_of(last))
    series = Series(recording.settings.step_hours, found.times / 3600, found.values, found.rain)
    removed = [
        RemovedStep(step.channel, hours_of(step.time), hours_of(step.known), step.size)
        for step in found.steps
        if step.kind == "step" and step.known
    ]
    return series.spread_over(found.channels, list(recording.network.channels)), removed
