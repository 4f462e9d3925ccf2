"""Samples at any times, reduced to an even step. A step's value uses nothing that came after it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

import numpy as np
from numpy.typing import NDArray

from monitor.arrays import Floats

HOUR, DAY = 3600, 86400  # In seconds.
Seconds = NDArray[np.int64]  # Since 1970.

# A sample in the last sixth of a step (ten minutes of an hour) stands for it, whatever was due after it.
_PARTS_OF_A_STEP = 6
_SAME_VALUE = 1e-9  # A relative difference that a change of unit can leave.


def utc_time(seconds: float) -> datetime:
    return datetime.fromtimestamp(float(seconds), UTC)


@dataclass(frozen=True)
class Samples:
    """`times` rise. NaN is a sample that was marked as missing."""

    times: Seconds
    values: Floats

    @property
    def known_count(self) -> int:
        return int(np.isfinite(self.values).sum())

    @property
    def missing_count(self) -> int:
        return int(np.isnan(self.values).sum())

    def scaled(self, factor: float) -> "Samples":
        return Samples(self.times, self.values * factor)

    def agrees_with(self, other: "Samples") -> bool:
        """At every time that both have."""
        _, mine, theirs = np.intersect1d(self.times, other.times, assume_unique=True, return_indices=True)
        return np.allclose(self.values[mine], other.values[theirs], rtol=_SAME_VALUE, atol=0, equal_nan=True)


@dataclass(frozen=True)
class Clock:
    """Slot n is at n * step + phase seconds since 1970, and takes the samples since the slot before."""

    step: int
    phase: int = 0

    @property
    def per_day(self) -> int:
        return DAY // self.step

    def slot(self, times: Seconds | int) -> NDArray[np.int64]:
        return -((self.phase - np.asarray(times, dtype=np.int64)) // self.step)

    def time(self, slots: NDArray[np.int64] | int) -> Seconds:
        return np.asarray(slots, dtype=np.int64) * self.step + self.phase

    def times_between(self, start: datetime, end: datetime) -> Seconds:
        """Those of every slot from `start` to `end`, both included."""
        first = self.slot(math.ceil(start.timestamp()))
        after = self.slot(math.floor(end.timestamp()) + 1)
        return self.time(np.arange(int(first), int(after)))


def usual_interval(times: Seconds) -> int | None:
    """The commonest time between samples."""
    intervals, counts = np.unique(np.diff(times), return_counts=True)
    return int(intervals[counts.argmax()]) if len(intervals) else None


def merged(parts: Sequence[Samples]) -> Samples:
    """Where several have a sample, that of the last one stands."""
    newest_first = parts[::-1]
    times, first = np.unique(np.concatenate([part.times for part in newest_first]), return_index=True)
    return Samples(times, np.concatenate([part.values for part in newest_first])[first])


def without_negatives(amounts: Floats) -> Floats:
    """An amount below zero, as of rain, is a fault, and is taken as missing."""
    return np.where(amounts < 0, np.nan, amounts)


def reduced(samples: Samples, clock: Clock, *, amounts: bool = False) -> Samples:
    """`amounts`, such as rain, are added up. A day takes the mean, or it would alias the tide.

    A shorter step takes its last sample, since a mean would smear a jump over two. It has none if the
    sample that was due after that one is absent.
    """
    known = np.isfinite(samples.values)
    times, values = samples.times[known], samples.values[known]
    slots, first, count = np.unique(clock.slot(times), return_index=True, return_counts=True)
    if not len(slots):
        return Samples(slots, values)
    if amounts:
        return Samples(clock.time(slots), np.add.reduceat(values, first))
    if clock.step >= DAY:
        return Samples(clock.time(slots), np.add.reduceat(values, first) / count)
    last = first + count - 1
    age = clock.time(slots) - times[last]
    interval = np.diff(times, prepend=times[0] - clock.step)[last]
    fresh = (age < interval) | (_PARTS_OF_A_STEP * age <= clock.step)
    return Samples(clock.time(slots[fresh]), values[last[fresh]])
