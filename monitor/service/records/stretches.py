"""The corrected records of a period that may be too long to hold, a stretch at a time."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Floats
from monitor.memory import release_memory
from monitor.service.records.correction import corrected_records
from monitor.service.records.daily_fits import position_columns
from monitor.service.records.layout import clock_of, stored_records
from monitor.service.room import Room
from monitor.signals.monitoring.corrected import Corrected
from monitor.signals.monitoring.run import LONGEST_GAP_STEPS
from monitor.signals.sampling import utc_time
from monitor.site.parts import Recording

# Two stretches share a sample of each channel, unless it has a gap there that the correction does not bridge.
_OVERLAP_STEPS = LONGEST_GAP_STEPS + 1


def corrected_stretches(
    recording: Recording, connection: sa.Connection, start: datetime, end: datetime
) -> Iterator[Corrected]:
    """Oldest first. End to end they are what `corrected_records` gives, with one origin for each channel."""
    times = clock_of(recording.settings, recording.zone).times_between(start, end)
    length = max(Room.of(recording).stretch_steps, _OVERLAP_STEPS)
    stored = stored_records(recording, connection) if len(times) > length else None
    if not stored:
        yield corrected_records(recording, connection, start, end)
        return
    joint = _Joint(len(stored.channels), position_columns(recording, stored))
    for first in range(0, len(times), length):
        shared = min(first, _OVERLAP_STEPS)
        own = times[first : first + length]
        found = corrected_records(recording, connection, utc_time(times[first - shared]), utc_time(own[-1]))
        joint.join(found.values, shared)
        steps = [step for step in found.steps if step.known and step.known.timestamp() >= own[0]]
        yield replace(found, times=own, values=found.values[shared:], rain=found.rain[shared:], steps=steps)
        del found  # It must not be held beside the next.
        release_memory()


class _Joint:
    """Each channel's last level so far. A stretch has its own origin, except in daily `positions`."""

    def __init__(self, channels: int, positions: list[int]) -> None:
        self._last = np.full(channels, np.nan)
        self._positions = positions

    def join(self, values: Floats, shared: int) -> None:
        """Shifts a stretch in place. Its first `shared` rows are the last of the one before.

        Across a gap that is longer than those, a level goes on from where it was, as in the correction.
        """
        meeting = _first_known(values[:shared][::-1])
        meeting = np.where(np.isnan(meeting), _first_known(values), meeting)
        shift = np.nan_to_num(self._last - meeting)
        shift[self._positions] = 0
        values += shift
        last = _first_known(values[::-1])
        self._last = np.where(np.isnan(last), self._last, last)


def _first_known(values: Floats) -> Floats:
    """Of each column, or NaN."""
    if not len(values):
        return np.full(values.shape[1], np.nan)
    first: Floats = values[np.isfinite(values).argmax(axis=0), np.arange(values.shape[1])]
    return first
