"""Offsets from records: the change across a period, once the trend of the days before is removed.

The method is that of AIST and NIED (2015), whose account of it gives no length for the trend.
"""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.elastic.sensors import Channel
from monitor.signals.grouping import channel_groups
from monitor.sources.observations import Observations, Patterns, frame_shifts
from monitor.sources.offsets.records import DAY_S, HOUR_S, Records, changes_over, robust_spread
from monitor.sources.offsets.shifts import common_part, learn_shifts
from monitor.sources.redundancy import Neighbours

# The defaults of the settings fit.trend_days and fit.average_hours.
# For records of a step under half a day. Study: the error is 4% larger at 7, and 2% smaller at 28.
_HOURLY_TREND_DAYS = 14
_HOURLY_AVERAGE_HOURS = 3  # Study: the error is 6% larger at 1, and flat from 3 to 12.
# For the others. Study: the error is 10% larger at 90, and 4% smaller at 360; the cases have no seasons.
_DAILY_TREND_DAYS = 180
# Study: the error is 8% smaller at 3, and 11% larger at 20; the cases' noise is mostly a random walk.
_DAILY_AVERAGE_DAYS = 10

# The past that is read is the longer of these two.
_HISTORY_IN_TRENDS = 4  # Lengths of the trend. Study: sigma is within 2% of the error from 2 to 8.
_HISTORY_IN_PERIODS = 6  # Lengths of the period: the spans that the noise needs, and one to spare.
_MOST_HISTORY_DAYS = 1100  # A size limit: three years.
# The fewest that the past must hold, or the noise is grown from a shorter span.
# Study: with 3 days of past, the error is 1.35, 0.83 and 0.62 sigma at 2, 5 and 10.
_SPANS_OF_HISTORY = 5
# How many times shorter the changes are that compare the channels' noise. Study: sigma is flat from 2 to 32.
_SHORT_CHANGES_A_SPAN = 8

# Slopes are taken over the trend's stretch divided by each of these.
# Study: the error is 3% larger with 2 alone, and 2% smaller with 12 alone.
_TREND_PARTS = (2, 3, 4, 6, 12)
_FEWEST_TREND_SAMPLES = 5  # Four give five slopes, and one wild sample can be in three of them.
# A trend is extended over at most this many times what it rests on.
# Study: for 10 days after 3 of past, dropping the trend (at 2) raises the error by 36%; flat from 4 to 8.
_FARTHEST_EXTENSION = 4
# While slip goes on, its end is averaged over the shorter of these two.
_LIVE_AVERAGE_PARTS = 3  # The usual average, divided by this. Study: the error is within 3% from 1 to 10.
_LIVE_PERIOD_PARTS = 4  # The period, divided by this. The average then misses 1/8 of a steady slip at most.


@dataclass(frozen=True)
class Rule:
    """In seconds: the stretch that gives the trend, and that over which each end is averaged."""

    trend: float
    average: float
    common_shift: bool

    @staticmethod
    def usual(step: float) -> "Rule":
        """A day's position is far noisier than an hour's strain, and needs longer of both."""
        if step < DAY_S / 2:
            return Rule(_HOURLY_TREND_DAYS * DAY_S, _HOURLY_AVERAGE_HOURS * HOUR_S, common_shift=True)
        return Rule(_DAILY_TREND_DAYS * DAY_S, _DAILY_AVERAGE_DAYS * DAY_S, common_shift=True)

    def history(self, step: float, duration: float) -> float:
        """The seconds of record that the trend and the noise need, before a period of `duration`."""
        trend = max(self.trend, Rule.usual(step).trend)
        wanted = max(_HISTORY_IN_TRENDS * trend, _HISTORY_IN_PERIODS * duration)
        return max(min(wanted, _MOST_HISTORY_DAYS * DAY_S), trend)


@dataclass(frozen=True)
class Measured:
    """`offsets` and `sigma` are [period, channel]. NaN: no data at an end, or no history for the noise.

    `series` are the records less their trend, their starting level and what the network shares. `changes`
    are their offsets, which lack the part of a slip that all stations share. `redundancy` is each
    period's, as `Observations` has it.
    """

    offsets: Floats
    sigma: Floats
    shifts: Patterns
    detrended: Flags
    series: Floats
    changes: Floats
    redundancy: Sequence[float]


@dataclass(frozen=True)
class _Trend:
    """Each channel's rate a second, its error, and the seconds that it rests on."""

    rate: Floats
    error: Floats
    span: Floats


def measure(records: Records, boundaries: Sequence[float], rule: Rule) -> Measured:
    """Consecutive periods share a boundary and the one trend, so their offsets add up to the whole."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # A mean of nothing is NaN, as it should be.
        return _measure(records, boundaries, rule)


def _measure(records: Records, boundaries: Sequence[float], rule: Rule) -> Measured:
    times = records.times
    start = boundaries[0]
    duration = boundaries[-1] - start
    elapsed = (times - start)[:, None]
    past = slice(int(np.searchsorted(times, start, side="right")))
    for_trend = records.during(start - rule.trend, start)
    windows = _windows(records, boundaries, rule.average)

    trend = _trend(times[for_trend], records.values[for_trend], duration)
    detrended = np.isfinite(trend.rate)
    series = records.values - np.nan_to_num(trend.rate) * elapsed
    series -= np.nanmean(series[windows[0]], axis=0)

    shifts = learn_shifts(records.channels, series[past], records.step) if rule.common_shift else {}
    common, kept = common_part(shifts, series, past)
    common_changes = np.diff([common[window].mean(axis=0) for window in windows], axis=0)
    cleaned = series - common
    del series, common  # They may be large.
    # Each channel's own trend shows better once what they all share is out of the way.
    own_trend = _trend(times[for_trend], cleaned[for_trend], duration)
    cleaned -= np.nan_to_num(own_trend.rate) * elapsed

    sigma = []
    redundancy = []
    for first, last in pairwise(windows):
        samples_apart = (last.start + last.stop - first.start - first.stop) / 2
        rehearsed, lag = _past_offsets(cleaned[past], first, last, samples_apart)
        noise = _noise(cleaned[past], rehearsed, lag, samples_apart) / kept
        redundancy.append(_redundancy(records.channels, rehearsed, lag))
        # The trend's own error, as for a random walk.
        noise *= np.sqrt(1 + np.where(detrended, samples_apart * records.step / trend.span, 0.0))
        sigma.append(np.hypot(noise, own_trend.error * samples_apart * records.step))
    changes = np.diff([np.nanmean(cleaned[window], axis=0) for window in windows], axis=0)
    return Measured(
        changes + common_changes, np.array(sigma), shifts, detrended, cleaned, changes, redundancy
    )


def _windows(records: Records, boundaries: Sequence[float], average: float) -> list[slice]:
    """The samples averaged at each boundary: before the start, after the end, and around those between."""
    count = max(1, round(average / records.step))
    after = np.searchsorted(records.times, boundaries, side="right").tolist()
    shortest_period = min(np.diff(after))
    inner = max(1, min(count, shortest_period // 2))
    first = slice(max(after[0] - count, 0), after[0])
    between = [slice(max(row - (inner + 1) // 2, 0), row + inner // 2) for row in after[1:-1]]

    # While slip goes on there is no "after", and the last few samples have to serve.
    end = int(np.searchsorted(records.times, boundaries[-1]))
    rows_with_data = np.flatnonzero(np.isfinite(records.values).any(axis=1))
    stop = min(end + count, int(rows_with_data.max(initial=-1)) + 1)
    last_period = after[-1] - after[-2]
    fewest = max(1, min(count // _LIVE_AVERAGE_PARTS, last_period // _LIVE_PERIOD_PARTS))
    ends_too_soon = stop <= after[-2] or records.times[stop - 1] < boundaries[-1] - fewest * records.step
    last = slice(end, end) if ends_too_soon else slice(min(end, stop - fewest), stop)
    return [first, *between, last]


def _trend(times: Floats, values: Floats, duration: float) -> _Trend:
    """The rate is NaN where it rests on too little to be extended over `duration`.

    It is a median of slopes, which snow on an antenna does not carry off as it does least squares.
    Its error is how far the two differ.
    """
    known = np.isfinite(values)
    time = np.where(known, times[:, None], np.nan)
    time = time - np.nanmean(time, axis=0)
    span = np.sqrt(12 * np.nanmean(time**2, axis=0))  # Even samples over a span have variance span^2 / 12.
    centred = values - np.nanmean(values, axis=0)
    least_squares = np.nansum(time * centred, axis=0) / np.nansum(time**2, axis=0)
    lags = {max(1, len(times) // parts) for parts in _TREND_PARTS}
    slopes = np.vstack([changes_over(values, lag) / changes_over(time, lag) for lag in lags])
    enough = (known.sum(axis=0) >= _FEWEST_TREND_SAMPLES) & (span >= duration / _FARTHEST_EXTENSION)
    rate = np.where(enough, np.nanmedian(slopes, axis=0), np.nan)
    return _Trend(rate, np.nan_to_num(np.abs(rate - least_squares)), span)


def _running_mean(values: Floats, count: int) -> Floats:
    totals = np.cumsum(np.nan_to_num(values), axis=0, dtype=float)
    known = np.cumsum(np.isfinite(values), axis=0, dtype=float)
    totals[count:] = changes_over(totals, count)
    known[count:] = changes_over(known, count)
    means: Floats = totals / known
    return means


def _past_offsets(past: Floats, first: slice, last: slice, samples_apart: float) -> tuple[Floats, int]:
    """The same measurement at each time of the past, or a shorter one if the past is short; and its lag."""
    length = int(np.isfinite(past).any(axis=1).sum())
    lag = max(1, round(min(samples_apart, length / _SPANS_OF_HISTORY)))
    offsets = np.empty((max(len(past) - lag, 0), past.shape[1]))
    for group in channel_groups(past.shape[1]):  # A running mean takes several copies.
        early = _running_mean(past[:, group], max(1, min(first.stop - first.start, lag)))
        late = _running_mean(past[:, group], max(1, min(last.stop - last.start, lag)))
        offsets[:, group] = late[lag:] - early[:-lag]
    return offsets, lag


def _redundancy(channels: Sequence[Channel], rehearsed: Floats, lag: int) -> float:
    """A fit absorbs much of the noise that neighbours share, so the past shows it better than residuals."""
    rows = np.flatnonzero(np.isfinite(rehearsed).any(axis=0)).tolist()
    if not rows:
        return 1.0
    about_median = rehearsed[:, rows] - np.nanmedian(rehearsed[:, rows], axis=0)
    return Neighbours([channels[row] for row in rows]).redundancy_of_past(about_median, lag)


def _noise(past: Floats, rehearsed: Floats, lag: int, samples_apart: float) -> Floats:
    """The scatter of the past offsets, grown as a random walk if they are shorter than the period."""
    own = robust_spread(rehearsed) * np.sqrt(max(samples_apart / lag, 1))
    # A few spans may be quiet by luck. Many short changes say what the channel is worth beside the others.
    short = robust_spread(changes_over(past, max(1, lag // _SHORT_CHANGES_A_SPAN)))
    noise: Floats = np.fmax(own, np.sqrt(own * short * np.nanmedian(own / short)))
    return noise


def observe(records: Records, measured: Measured, period: int, sigma: Floats) -> Observations:
    """One period's observations, from the channels that have both an offset and a `sigma`."""
    rows = np.flatnonzero(np.isfinite(measured.offsets[period] + sigma)).tolist()
    channels = [records.channels[row] for row in rows]
    shifts = dict(frame_shifts(channels)) if measured.shifts else {}
    if "weather" in measured.shifts and measured.shifts["weather"][rows].any():
        shifts["weather"] = measured.shifts["weather"][rows]
    offsets = measured.offsets[period, rows]
    return Observations(channels, offsets, sigma[rows], shifts, redundancy=measured.redundancy[period])
