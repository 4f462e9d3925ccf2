"""Samples at any times, reduced to an even step.

A sample on the step's time is that step's value. Only a time that falls between samples needs a later one.
"""

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.signals.sampling import DAY, HOUR, SPARSEST_PRESSURE, Clock, Samples, Seconds

# Samples further from a step than this have no say in it.
REACH = 5 * DAY

_JITTER = 30  # Seconds. The tide M2 changes by at most 0.4% of its amplitude in this time.
_WIDEST_BRACKET = 1.75  # Steps. Wider, and a sample was lost between the two.
_PARTS_OF_A_STEP = 6  # A run's last sample is carried over a sixth of a step, whatever was due after it.
_SAME_INTERVAL = 0.1  # The share by which the intervals of a regular record may differ.
_TIDAL_SPEEDS = np.radians([13.9430356, 15.0410686, 28.9841042, 30.0]) / HOUR  # O1, K1, M2 and S2.
_TIDAL_PAST = 4 * DAY
_FEWEST_TO_PREDICT = 36  # Samples, which is four for each unknown.
_JUMP = 6  # A change of so many median misfits is a jump, and no part of the tide.


def reduced(samples: Samples, clock: Clock, *, amounts: bool = False, smooth: bool = False) -> Samples:
    """`amounts`, such as rain, are added up. A day takes the mean, or it would alias the tide.

    A shorter step takes the value at its time, since a mean would smear a jump. A `smooth` quantity, such
    as air pressure, may be sampled more sparsely than the step.
    """
    known = np.isfinite(samples.values)
    times, values = samples.times[known], samples.values[known]
    if not len(times):
        return Samples(times, values)
    times = _without_jitter(times, clock)
    if clock.step >= DAY:
        slots, first, count = np.unique(clock.slot(times), return_index=True, return_counts=True)
        return Samples(clock.time(slots), np.add.reduceat(values, first) / (1 if amounts else count))
    if amounts:
        return _totals(times, values, clock)
    if not smooth and not ((times - clock.phase) % clock.step).any():
        return Samples(times, values)
    return _levels(times, values, clock, smooth)


def _without_jitter(times: Seconds, clock: Clock) -> Seconds:
    """The sample nearest to a step's time is moved onto it, if it is only seconds away."""
    half = clock.step // 2
    offsets = (times - clock.phase + half) % clock.step - half
    distances = np.abs(offsets)
    due = times - offsets
    is_nearest = np.ones(len(times), dtype=bool)
    rivals = due[1:] == due[:-1]
    is_nearest[1:] &= ~rivals | (distances[1:] < distances[:-1])
    is_nearest[:-1] &= ~rivals | (distances[:-1] <= distances[1:])
    return np.where(is_nearest & (distances <= _JITTER), due, times)


def _is_regular(intervals: Seconds) -> Flags:
    """Whether each is one of three like intervals in a row, and so the gauge's habit and not a gap."""
    alike = np.abs(np.diff(intervals)) <= _SAME_INTERVAL * intervals[1:]
    three = alike[1:] & alike[:-1]
    regular = np.zeros(len(intervals), dtype=bool)
    for first in range(3):
        regular[first : first + len(three)] |= three
    return regular


def _slots_between(starts: Seconds, ends: Seconds, clock: Clock) -> tuple[Seconds, np.ndarray]:
    """The slots from that of each start to that of its end, and the pair that each belongs to."""
    first = clock.slot(starts)
    counts = clock.slot(ends) - first + 1
    pair = np.repeat(np.arange(len(starts)), counts)
    return first[pair] + np.arange(len(pair)) - (counts.cumsum() - counts)[pair], pair


def _totals(times: Seconds, amounts: Floats, clock: Clock) -> Samples:
    """An amount of a regular record is spread evenly over its interval. Any other falls at its time."""
    intervals = np.diff(times)
    habit = np.where(_is_regular(intervals) & (intervals <= DAY + HOUR), intervals, 0)
    before, after = np.append(0, habit), np.append(habit, 0)
    since_last = np.append(DAY + HOUR, intervals)
    lengths = np.where(before > 0, before, np.clip(after, 1, since_last))
    slots, sample = _slots_between(times - lengths + 1, times, clock)
    ends = clock.time(slots)
    overlap = np.minimum(ends, times[sample]) - np.maximum(ends - clock.step, (times - lengths)[sample])
    slots, first = np.unique(slots, return_index=True)
    return Samples(clock.time(slots), np.add.reduceat(amounts[sample] * (overlap / lengths[sample]), first))


def _levels(times: Seconds, values: Floats, clock: Clock, smooth: bool) -> Samples:
    intervals = np.diff(times)
    joined = intervals < _WIDEST_BRACKET * clock.step
    if smooth:
        joined |= _is_regular(intervals) & (intervals <= (1 + _SAME_INTERVAL) * SPARSEST_PRESSURE)
    is_joined = np.append(joined, False)
    ends = np.where(is_joined, np.append(times[1:], 0) - 1, times)
    slots, before = _slots_between(times, ends, clock)
    due = clock.time(slots)
    its_own = ~is_joined[before] | (due <= ends[before])
    due, before = due[its_own], before[its_own]

    levels = values[before]
    ages = due - times[before]
    between = (ages > 0) & is_joined[before]
    if between.any():
        levels[between] = _interpolated(times, values, joined, before[between], ages[between])
    for place in np.flatnonzero((ages > 0) & ~between):
        levels[place] += _change_after(times, values, int(before[place]), int(ages[place]), clock)
    known = np.isfinite(levels)
    return Samples(due[known], levels[known])


def _interpolated(times: Seconds, values: Floats, joined: Flags, before: np.ndarray, ages: Seconds) -> Floats:
    """On a parabola through the two neighbours. A straight line would lose 3% of the half-daily tide.

    Its curvature is that on either side, limited as by van Leer (1977), so that a jump does not ring.
    """
    intervals = np.diff(times)
    slopes = np.diff(values) / intervals
    inner = np.diff(slopes) / (intervals[1:] + intervals[:-1])
    curvatures = np.pad(np.where(joined[1:] & joined[:-1], inner, 0), 1)
    left, right = curvatures[before], curvatures[before + 1]
    limit = np.where(left * right > 0, 2 * np.minimum(np.abs(left), np.abs(right)), 0)
    curvature = np.clip((left + right) / 2, -limit, limit)
    levels: Floats = values[before] + ages * (slopes[before] + curvature * (ages - intervals[before]))
    return levels


def _change_after(times: Seconds, values: Floats, last: int, age: int, clock: Clock) -> float:
    """What tide and drift add in `age` seconds after a run's `last` sample, by a fit to its last days.

    So a logger that is off the hour is still watched in the present hour. NaN if a later sample was due.
    """
    interval = min(times[last] - times[last - 1], clock.step) if last else clock.step
    if age >= interval and _PARTS_OF_A_STEP * age > clock.step:
        return np.nan
    first = int(np.searchsorted(times, times[last] - _TIDAL_PAST))
    past = np.arange(last, first - 1, -max(round(HOUR / interval), 1))[::-1]
    if len(past) < _FEWEST_TO_PREDICT:
        return 0.0
    seconds = np.append(times[past] - times[last], age)
    angles = np.outer(seconds, _TIDAL_SPEEDS)
    shapes = np.diff(np.column_stack([seconds / DAY, np.cos(angles), np.sin(angles)]), axis=0)
    design, changes = shapes[:-1], np.diff(values[past])
    usual = np.abs(changes) <= _JUMP * np.median(np.abs(changes))
    for _ in range(2):
        sizes = np.linalg.lstsq(design[usual], changes[usual], rcond=0.01)[0]
        misfits = np.abs(changes - design @ sizes)
        usual = misfits <= _JUMP * np.median(misfits)
    return float(shapes[-1] @ sizes)
