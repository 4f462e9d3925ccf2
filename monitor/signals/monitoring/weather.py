"""The weather that channels without a barometer share: one signal, with a loading for each.

The numbers here are choices, not derived. docs/correction.md has what they achieve on JMA's records.
"""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.signals.components import leading_component
from monitor.signals.grouping import by_groups, channel_groups, row_blocks
from monitor.signals.robust import median, spread, wide_spread

LEAST_STATIONS = 4
_LEAST_CHANNELS = 3  # The fewest whose median can outvote one.
_LEAST_ROWS = 48
_ROUNDS = 4

# In units of each channel's own spread.
_FIRST_GUESS_CLIP = 2.0
_VOTING_LOADING = 0.4  # A channel that feels the weather less has no say in what it was.
_LEAST_LOADING = 0.2  # From one that feels it less still, none is removed.
_LEFT_AT_MOST = 0.5  # Once the weather is out. Unrelated random walks often reach 0.7 by chance.
_LEAST_OWN = 0.01

_OUTLIER_SIGMAS = 2.5  # Of what is left: a row so far off has half its weight in the fit of a loading.
_LEAST_OWN_SHARE = 0.7  # Of the median channel's own spread.
# A channel has half its weight when it strays by 5 of its own spreads, and 3 times as far as is typical.
_STRAY_SIGMAS, _STRAY_MEDIANS = 5.0, 3


@dataclass(frozen=True)
class Weather:
    """[..., channel]. `loading` is 0 where none is removed; `own` is the spread of what is then left."""

    loading: Floats
    own: Floats


def learn_weather(differences: Floats, stations: Indices) -> Weather:
    """From [time, channel] differences. Medians keep out slip and faults, which fill few of the rows."""
    loading, own = np.zeros(len(stations)), np.ones(len(stations))
    size = by_groups(spread, differences)
    usable = (np.isfinite(differences).sum(axis=0) >= _LEAST_ROWS) & (size > 0)
    if len(set(stations[usable])) < LEAST_STATIONS:
        return Weather(loading, own)
    scaled = differences[:, usable]
    scaled -= by_groups(median, scaled)
    scaled /= size[usable]
    scaled_loading, residual = _fit_loading(scaled)
    explained = by_groups(spread, residual) < _LEFT_AT_MOST
    if len(set(stations[usable][explained])) < LEAST_STATIONS:
        return Weather(loading, own)
    loading[usable] = np.where(np.abs(scaled_loading) > _LEAST_LOADING, scaled_loading, 0) * size[usable]
    # The channel that is most often the median seems quieter than it is, and must not take all the weight.
    scaled_own = by_groups(wide_spread, residual)
    floor = max(_LEAST_OWN_SHARE * float(median(scaled_own)), _LEAST_OWN)
    own[usable] = np.fmax(scaled_own, floor) * size[usable]
    return Weather(loading, own)


def _fit_loading(scaled: Floats) -> tuple[Floats, Floats]:
    """Each channel's loading, and what the weather leaves. It starts from the first principal component."""
    loading = _first_component(scaled)
    loading /= loading[np.argmax(np.abs(loading))]
    residual = np.empty_like(scaled)
    for _ in range(_ROUNDS):
        voting = np.where(np.abs(loading) > _VOTING_LOADING, loading, 0)
        signal = typical_signal(scaled, voting)[:, None]
        for group in channel_groups(len(loading)):
            residual[:, group] = scaled[:, group] - signal * loading[group]
            loading[group] = _robust_slope(scaled[:, group], signal, residual[:, group])
    return loading, residual


def _first_component(scaled: Floats) -> Floats:
    clipped = np.where(np.isnan(scaled), 0, scaled)
    clipped.clip(-_FIRST_GUESS_CLIP, _FIRST_GUESS_CLIP, out=clipped)
    return leading_component(clipped)


def _robust_slope(scaled: Floats, signal: Floats, residual: Floats) -> Floats:
    """Of each channel against the signal. Rows that the last slope left far off count for little."""
    far_off = _OUTLIER_SIGMAS * np.fmax(spread(residual), _LEAST_OWN)
    weight = np.nan_to_num(1 / (1 + (residual / far_off) ** 2))
    power = (weight * np.nan_to_num(signal) ** 2).sum(axis=0)
    slope: Floats = (weight * np.nan_to_num(signal * scaled)).sum(axis=0) / np.maximum(power, 1e-9)
    return slope


def typical_signal(differences: Floats, loading: Floats) -> Floats:
    """The median of the channels' (the last axis) estimates of the weather; NaN if too few have one."""
    signal = np.full(differences.shape[:-1], np.nan)
    if not loading.any():
        return signal
    loading = np.broadcast_to(np.where(loading == 0, np.nan, loading), differences.shape)
    for rows in row_blocks(slice(0, len(differences)), differences[:1].size):
        estimates = np.moveaxis(differences[rows] / loading[rows], -1, 0)
        signal[rows] = np.where(
            np.isfinite(estimates).sum(axis=0) >= _LEAST_CHANNELS, median(estimates), np.nan
        )
    return signal


def weights(differences: Floats, weather: Weather, trusted: Flags) -> Floats:
    """Least-squares weights, such that weight @ loading is 1; all 0 where the weather cannot be told.

    A channel that strays far from the rest loses its weight, so its trouble does not leak into theirs.
    """
    loading, own = weather.loading, weather.own
    usable = np.isfinite(differences) & (loading != 0) & trusted
    signal = typical_signal(np.where(usable, differences, np.nan), loading)[..., None]
    stray = np.where(usable, np.abs(differences - signal * loading) / own, np.nan)
    typical_stray = median(np.moveaxis(stray, -1, 0))
    limit = np.maximum(_STRAY_SIGMAS, _STRAY_MEDIANS * typical_stray)[..., None]
    weight = np.nan_to_num(loading / own**2 / (1 + (stray / limit) ** 4))
    total = (weight * loading).sum(axis=-1, keepdims=True)
    return weight / np.where(total > 0, total, 1)
