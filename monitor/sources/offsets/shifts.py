"""What a whole network's records share: a shift of the reference frame, or the weather."""

from collections.abc import Sequence

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.sensors import Channel
from monitor.signals.components import leading_component
from monitor.sources.observations import WEATHER_STATIONS, Patterns, frame_shifts
from monitor.sources.offsets.records import DAY_S, changes_over, robust_spread

# Changes are taken over a lag that fits into the past this many times.
# Study: weather is learnt in 39 of 40 cases from 10 to 20, and in 36 at 80.
_LAGS_IN_HISTORY = 20
# A larger change is a step or a slip, and says nothing of the weather.
# Study: flat from 4 to 8; at 32 a step hides the weather in half of the cases.
_OUTLIER_SIGMAS = 8
_LOADING_ROUNDS = 5  # Of alternating least squares. Study: flat from 1 to 10, with 5% of the samples missing.
# Of a gauge's variance, which the weather must explain for the gauge to follow it.
# Study: weather is learnt in 40, 39 and 7 of 40 cases at 0.25, 0.5 and 0.75.
_FOLLOWER_SHARE = 0.5
# The second weighs each channel by its own noise, with the shifts out of the way. Study: flat from 1 to 4.
_WEIGHTING_ROUNDS = 2
# Of a channel's own, where the shifts would take nearly all of it. Study: flat from 0.01 to 0.25.
_LEAST_KEPT_VARIANCE = 0.05
# In place of zero divisors.
_LEAST_SQUARES = 1e-12
_LEAST_NORM = 1e-300


def learn_shifts(channels: Sequence[Channel], past: Floats, step: float) -> Patterns:
    """The frame, and the weather if enough gauges have moved together: each by its own share, as learnt."""
    shifts = dict(frame_shifts(channels))
    longest_lag = max(DAY_S // step, 1)
    changes = changes_over(past, int(np.clip(len(past) // _LAGS_IN_HISTORY, 1, longest_lag)))
    is_position = [channel.kind.reads_displacement for channel in channels]
    spread = np.where(is_position, np.nan, robust_spread(changes))
    rows = np.flatnonzero(np.isfinite(spread)).tolist()
    if not rows:
        return shifts
    scaled = (changes[:, rows] - np.nanmedian(changes[:, rows], axis=0)) / spread[rows]
    loading, explained = _first_component(scaled)
    shares = zip(rows, explained, strict=True)
    followers = {channels[row].station for row, share in shares if share > _FOLLOWER_SHARE}
    if len(followers) >= WEATHER_STATIONS:
        shifts["weather"] = np.zeros(len(channels))
        shifts["weather"][rows] = loading * spread[rows]
    return shifts


def _first_component(scaled: Floats) -> tuple[Floats, Floats]:
    """Each column's loading on the leading principal component, and the share of it that this explains."""
    known = np.abs(scaled) < _OUTLIER_SIGMAS
    scaled = np.where(known, scaled, 0.0)
    loading = leading_component(scaled)
    for _ in range(_LOADING_ROUNDS):  # Alternating least squares, so that a gap does not count as no change.
        weather = scaled @ loading / np.maximum(known @ loading**2, _LEAST_SQUARES)
        loading = weather @ scaled / np.maximum(weather**2 @ known, _LEAST_SQUARES)
    explained = loading**2 * (weather**2 @ known) / (scaled**2).sum(axis=0)
    return loading, explained


def common_part(shifts: Patterns, series: Floats, past: slice) -> tuple[Floats, Floats]:
    """The shifts' part of the series, and the share of a channel's own noise that is not taken with it."""
    common = np.zeros_like(series)
    kept = np.ones(series.shape[1])
    if not shifts:
        return common, kept
    patterns = np.array(list(shifts.values())).T
    lag = max(1, len(series[past]) // _LAGS_IN_HISTORY)
    for _ in range(_WEIGHTING_ROUNDS):
        spread = robust_spread(changes_over((series - common)[past], lag)) / kept
        usable = np.isfinite(spread)
        if not usable.any():
            break
        weighted = np.where(usable[:, None], patterns / spread[:, None], 0.0)
        units = np.maximum(np.linalg.norm(weighted, axis=0), _LEAST_NORM)
        weighted /= units
        scaled = series / spread
        # Least squares at each time t, over the channels c that are there, for the patterns p and q.
        normal = np.einsum("tc,cp,cq->tpq", np.isfinite(scaled), weighted, weighted)
        amplitude = np.einsum("tpq,tq->tp", np.linalg.pinv(normal), np.nan_to_num(scaled) @ weighted)
        common = amplitude @ (patterns / units).T
        leverage = np.einsum("cp,pc->c", weighted, np.linalg.pinv(weighted))
        kept = np.sqrt(np.maximum(1 - leverage, _LEAST_KEPT_VARIANCE))
    return common, kept
