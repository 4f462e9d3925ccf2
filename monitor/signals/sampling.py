"""Samples at any times, reduced to an even step. A step's value uses nothing that came after it."""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats

DAY = 86400


@dataclass(frozen=True)
class Samples:
    """`times` rise, in whole seconds since 1970. NaN is a sample that was marked as missing."""

    times: np.ndarray
    values: Floats


@dataclass(frozen=True)
class Clock:
    """Slot n is at n * step + phase seconds since 1970, and takes the samples since the slot before."""

    step: int
    phase: int = 0

    def slot(self, times: np.ndarray | int) -> np.ndarray:
        return -((self.phase - np.asarray(times, dtype=np.int64)) // self.step)

    def time(self, slots: np.ndarray | int) -> np.ndarray:
        return np.asarray(slots, dtype=np.int64) * self.step + self.phase


def usual_interval(times: np.ndarray) -> int | None:
    """The commonest time between samples."""
    intervals, counts = np.unique(np.diff(times), return_counts=True)
    return int(intervals[counts.argmax()]) if len(intervals) else None


def merged(old: Samples, new: Samples) -> Samples:
    """Where both have a sample, the new one stands."""
    times, first = np.unique(np.concatenate([new.times, old.times]), return_index=True)
    return Samples(times, np.concatenate([new.values, old.values])[first])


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
    if amounts or clock.step >= DAY:
        return Samples(clock.time(slots), np.add.reduceat(values, first) / (1 if amounts else count))
    last = first + count - 1
    age, interval = clock.time(slots) - times[last], np.diff(times, prepend=times[0] - clock.step)[last]
    fresh = (age < interval) | (6 * age <= clock.step)
    return Samples(clock.time(slots[fresh]), values[last[fresh]])
