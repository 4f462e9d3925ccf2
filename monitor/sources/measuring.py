"""Offsets from records: the change across a period, once the trend of the days before is removed."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.elastic.sensors import Channel
from monitor.sources.observations import WEATHER_STATIONS, Observations, Patterns, frame_shifts

_DAY = 86400
_FEWEST_SAMPLES, _SPANS_OF_HISTORY = 20, 5


@dataclass(frozen=True)
class Records:
    """Cumulative `values` [time, channel] at evenly spaced `times` (seconds), with NaN for missing."""

    times: Floats
    channels: Sequence[Channel]
    values: Floats
    rain: Flags
    steps: Sequence[tuple[str, float]] = ()  # The channel and time of each step that was taken out.

    @property
    def step(self) -> float:
        return float(self.times[1] - self.times[0])


@dataclass(frozen=True)
class Rule:
    """In seconds: the stretch that gives the trend, and that over which each end is averaged."""

    trend: float
    average: float
    common_shift: bool

    @staticmethod
    def usual(step: float) -> tuple[float, float]:
        """A day's position is far noisier than an hour's strain, and needs longer of both."""
        return (14 * _DAY, 3 * 3600) if step < _DAY / 2 else (180 * _DAY, 10 * _DAY)


@dataclass(frozen=True)
class Measured:
    """`offsets` and `sigma` are [period, channel]. NaN: no data at an end, or no history for the noise.

    `series` are the records less their trend, their starting level and what the network shares. `changes`
    are their offsets, which lack the part of a slip that all stations share.
    """

    offsets: Floats
    sigma: Floats
    shifts: Patterns
    detrended: Flags
    series: Floats
    changes: Floats


def measure(records: Records, boundaries: Sequence[float], rule: Rule) -> Measured:
    """Consecutive periods share a boundary and the one trend, so their offsets add up to the whole."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # A mean of nothing is NaN, as it should be.
        return _measure(records, boundaries, rule)


def _measure(records: Records, boundaries: Sequence[float], rule: Rule) -> Measured:
    times, step = records.times, records.step
    windows = _windows(records, boundaries, rule.average)
    past = times <= boundaries[0]
    for_trend = past & (times >= boundaries[0] - rule.trend)
    elapsed, duration = (times - boundaries[0])[:, None], boundaries[-1] - boundaries[0]
    rate, _, trend_span = _trend(times[for_trend], records.values[for_trend], duration)
    detrended = np.isfinite(rate)
    series = records.values - np.nan_to_num(rate) * elapsed
    series -= np.nanmean(series[windows[0]], axis=0)

    shifts = _shifts(records.channels, series[past], step) if rule.common_shift else {}
    common, kept = _common(shifts, series, past)
    # Each channel's own trend shows better once what they all share is out of the way.
    rate, doubt, _ = _trend(times[for_trend], (series - common)[for_trend], duration)
    cleaned = series - common - np.nan_to_num(rate) * elapsed
    sigma = []
    for first, last in pairwise(windows):
        span = (last.start + last.stop - first.start - first.stop) / 2
        noise = _noise(cleaned[past], first.stop - first.start, last.stop - last.start, max(span, 1)) / kept
        # The trend's own error, as for a random walk.
        noise *= np.sqrt(1 + np.where(detrended, span * step / trend_span, 0.0))
        sigma.append(np.hypot(noise, doubt * span * step))
    changes = np.diff([np.nanmean(cleaned[w], axis=0) for w in windows], axis=0)
    offsets = changes + np.diff([common[w].mean(axis=0) for w in windows], axis=0)
    return Measured(offsets, np.array(sigma), shifts, detrended, cleaned, changes)


def _windows(records: Records, boundaries: Sequence[float], average: float) -> list[slice]:
    """The samples averaged at each boundary: before the start, after the end, and around those between."""
    count = max(1, round(average / records.step))
    at = np.searchsorted(records.times, boundaries, side="right").tolist()
    inner = max(1, min(count, min(np.diff(at)) // 2))
    windows = [slice(max(at[0] - count, 0), at[0])]
    windows += [slice(max(i - (inner + 1) // 2, 0), i + inner // 2) for i in at[1:-1]]
    # While slip goes on there is no "after", and the last few samples have to serve.
    end = int(np.searchsorted(records.times, boundaries[-1]))
    newest = int(np.flatnonzero(np.isfinite(records.values).any(axis=1)).max(initial=-1)) + 1
    stop, fewest = min(end + count, newest), max(1, min(count // 3, (at[-1] - at[-2]) // 4))
    if stop <= at[-2] or records.times[stop - 1] < boundaries[-1] - fewest * records.step:
        return [*windows, slice(end, end)]
    return [*windows, slice(min(end, stop - fewest), stop)]


def _trend(times: Floats, values: Floats, duration: float) -> tuple[Floats, Floats, Floats]:
    """Each channel's rate, its doubt, and the time that it rests on. NaN where that is too short to extend.

    The rate is a median of slopes, which snow on an antenna does not carry off as it does least squares.
    The doubt is how far the two differ.
    """
    known = np.isfinite(values)
    t = np.where(known, times[:, None], np.nan)
    t = t - np.nanmean(t, axis=0)
    span = np.sqrt(12 * np.nanmean(t**2, axis=0))
    plain = np.nansum(t * (values - np.nanmean(values, axis=0)), axis=0) / np.nansum(t**2, axis=0)
    lags = {max(1, len(times) // part) for part in (2, 3, 4, 6, 12)}
    rate = np.nanmedian(np.vstack([_changes(values, lag) / _changes(t, lag) for lag in lags]), axis=0)
    rate = np.where((known.sum(axis=0) >= 5) & (span >= duration / 4), rate, np.nan)
    return rate, np.nan_to_num(np.abs(rate - plain)), span


def _spread(values: Floats) -> Floats:
    """A standard deviation that earlier slips, steps and storms do not inflate."""
    spread = 1.4826 * np.nanmedian(np.abs(values - np.nanmedian(values, axis=0)), axis=0)
    return np.where((np.isfinite(values).sum(axis=0) >= _FEWEST_SAMPLES) & (spread > 0), spread, np.nan)


def _changes(past: Floats, lag: int) -> Floats:
    return past[lag:] - past[:-lag]


def _shifts(channels: Sequence[Channel], past: Floats, step: float) -> Patterns:
    """The frame, and the weather if enough gauges have moved together: each by its own share, as learnt."""
    shifts = dict(frame_shifts(channels))
    changes = _changes(past, int(np.clip(len(past) // 20, 1, max(_DAY // step, 1))))
    spread = np.where([c.kind.reads_displacement for c in channels], np.nan, _spread(changes))
    if not (rows := np.flatnonzero(np.isfinite(spread)).tolist()):
        return shifts
    scaled = (changes[:, rows] - np.nanmedian(changes[:, rows], axis=0)) / spread[rows]
    known = np.abs(scaled) < 8
    scaled = np.where(known, scaled, 0.0)
    loading = np.linalg.svd(scaled, full_matrices=False)[2][0]
    for _ in range(5):  # Alternating least squares, so that a gap does not count as no change.
        weather = scaled @ loading / np.maximum(known @ loading**2, 1e-12)
        loading = weather @ scaled / np.maximum(weather**2 @ known, 1e-12)
    explained = loading**2 * (weather**2 @ known) / (scaled**2).sum(axis=0)
    followers = {channels[row].station for row, share in zip(rows, explained, strict=True) if share > 0.5}
    if len(followers) >= WEATHER_STATIONS:
        shifts["weather"] = np.zeros(len(channels))
        shifts["weather"][rows] = loading * spread[rows]
    return shifts


def _common(shifts: Patterns, series: Floats, past: Flags) -> tuple[Floats, Floats]:
    """The shifts' part of the series, and the share of a channel's own noise that is not taken with it."""
    common, kept = np.zeros_like(series), np.ones(series.shape[1])
    if not shifts:
        return common, kept
    patterns = np.array(list(shifts.values())).T
    for _ in range(2):
        spread = _spread(_changes((series - common)[past], max(1, int(past.sum()) // 20))) / kept
        if not (usable := np.isfinite(spread)).any():
            break
        weighted = np.where(usable[:, None], patterns / spread[:, None], 0.0)
        units = np.maximum(np.linalg.norm(weighted, axis=0), 1e-300)
        weighted /= units
        scaled = series / spread
        normal = np.einsum("tc,cp,cq->tpq", np.isfinite(scaled), weighted, weighted)
        amplitude = np.einsum("tpq,tq->tp", np.linalg.pinv(normal), np.nan_to_num(scaled) @ weighted)
        common = amplitude @ (patterns / units).T
        leverage = np.einsum("cp,pc->c", weighted, np.linalg.pinv(weighted))
        kept = np.sqrt(np.maximum(1 - leverage, 0.05))
    return common, kept


def _running_mean(values: Floats, count: int) -> Floats:
    totals, known = (np.cumsum(v, axis=0, dtype=float) for v in (np.nan_to_num(values), np.isfinite(values)))
    for sums in (totals, known):
        sums[count:] = sums[count:] - sums[:-count]
    return totals / known


def _noise(past: Floats, before: int, after: int, span: float) -> Floats:
    """The scatter of the same measurement in the past, or of a shorter one grown as a random walk."""
    length = int(np.isfinite(past).any(axis=1).sum())
    lag = max(1, round(min(span, length / _SPANS_OF_HISTORY)))
    early, late = (_running_mean(past, max(1, min(count, lag))) for count in (before, after))
    own = _spread(late[lag:] - early[:-lag]) * np.sqrt(max(span / lag, 1))
    # A few spans may be quiet by luck. Many short changes say what the channel is worth beside the others.
    short = _spread(_changes(past, max(1, lag // 8)))
    return np.fmax(own, np.sqrt(own * short * np.nanmedian(own / short)))


def observe(records: Records, measured: Measured, period: int, sigma: Floats) -> Observations:
    """One period's observations, from the channels that have both an offset and a `sigma`."""
    rows = np.flatnonzero(np.isfinite(measured.offsets[period] + sigma)).tolist()
    channels = [records.channels[row] for row in rows]
    shifts = dict(frame_shifts(channels)) if measured.shifts else {}
    if "weather" in measured.shifts and measured.shifts["weather"][rows].any():
        shifts["weather"] = measured.shifts["weather"][rows]
    return Observations(channels, measured.offsets[period, rows], sigma[rows], shifts)
