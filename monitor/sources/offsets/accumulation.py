"""A channel's record, rebuilt from its differences over one or several lags."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.elastic.sensors import Channel
from monitor.sources.offsets.records import DAY_S, HOUR_S, Records

# The weight of a slope beside a difference. It decides only what the data leave open.
# Study: a ramp comes back within 0.03% from 1e-5 to 0.1.
_SMOOTHING = 1e-3
_LARGEST_GAP = 0.1  # Of the period. A limit on error: a gap can hide its own share of a steady slip.
_LAG_ROUNDING_S = 1  # A guard against rounding, in telling whether a lag is a whole number of steps.


@dataclass(frozen=True)
class Differences:
    """One channel's: each is the change over the `lags` seconds that end at `times`."""

    channel: Channel
    times: Floats
    lags: Floats
    values: Floats
    rain: Flags


def rebuild_records(differences: Sequence[Differences], start: float, end: float) -> Records | None:
    """Hourly or daily records, for measuring the period from `start` to `end`. None if they are too short."""
    step, times = _even_times(differences)
    period = slice(*np.searchsorted(times, [start, end]))
    values = np.full((len(times), len(differences)), np.nan)
    rain = np.zeros(values.shape, dtype=bool)
    for column, own in enumerate(differences):
        ends = np.round((own.times - times[0]) / step).astype(np.intp)
        lags = np.round(own.lags / step).astype(np.intp)
        whole = (lags > 0) & (lags <= ends) & (np.abs(lags * step - own.lags) < _LAG_ROUNDING_S)
        if whole.any():
            values[:, column] = accumulate(ends[whole], lags[whole], own.values[whole], len(times), period)
            rain[ends[own.rain], column] = True
    if len(times) < 2:
        return None
    return Records(times, [own.channel for own in differences], values, rain)


def _even_times(differences: Sequence[Differences]) -> tuple[float, Floats]:
    """A step, and times that cover all the differences. The step is a day if they all keep to days."""
    ends = np.concatenate([own.times for own in differences])
    lags = np.concatenate([own.lags for own in differences])
    newest = ends.max()
    hours = np.round(np.append(lags, newest - ends) / HOUR_S)
    daily = not (hours % 24).any() and len(np.unique(ends)) > 1
    step = float(DAY_S if daily else HOUR_S)
    steps = round((newest - (ends - lags).min()) / step)
    return step, newest - step * np.arange(steps + 1.0)[::-1]


def accumulate(ends: Indices, lags: Indices, differences: Floats, count: int, period: slice) -> Floats:
    """Values at `count` even times, of which each difference is values[end] - values[end - lag].

    Hourly 24 h differences do not tie one hour to the next, so the smoothest such record is taken. It is
    NaN where no difference spans the time, and throughout if that is so for much of `period`.
    """
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    begun_less_ended = np.bincount(ends - lags, minlength=count) - np.bincount(ends, minlength=count)
    spanning = np.cumsum(begun_less_ended)[:-1] > 0
    unspanned = ~spanning[period]
    if count < 2 or not len(unspanned) or unspanned.mean() > _LARGEST_GAP:
        return np.full(count, np.nan)
    same = sparse.identity(count, format="csr")
    slope = same[1:] - same[:-1]
    rate = differences.sum() / lags.sum()  # Through a gap the record keeps its mean rate.
    system = sparse.vstack([same[ends] - same[ends - lags], _SMOOTHING * slope])[:, 1:]
    target = np.append(differences - rate * lags, np.zeros(count - 1))
    about_the_rate = spsolve((system.T @ system).tocsc(), system.T @ target)
    values = np.append(0.0, about_the_rate) + rate * np.arange(count)
    known = np.append(spanning, False) | np.append(False, spanning)
    return np.where(known, values, np.nan)
