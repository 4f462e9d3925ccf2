"""The weather that channels without a barometer share: one signal, with a loading for each."""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.signals.robust import median, spread, wide_spread

LEAST_STATIONS = 4
_LEAST_CHANNELS, _LEAST_ROWS = 3, 48
_LEFT_AT_MOST = 0.5  # Of a channel's spread. Unrelated random walks often reach 0.7 by chance.
_OWN_SIGMAS = 5.0


@dataclass(frozen=True)
class Weather:
    """[..., channel]. `loading` is 0 where none is removed; `own` is the spread of what is then left."""

    loading: Floats
    own: Floats


def learn_weather(differences: Floats, stations: Indices) -> Weather:
    """From [time, channel] differences. Medians keep out slip and faults, which fill few of the rows."""
    none = Weather(np.zeros(len(stations)), np.ones(len(stations)))
    size = spread(differences)
    usable = (np.isfinite(differences).sum(axis=0) >= _LEAST_ROWS) & (size > 0)
    if len(set(stations[usable])) < LEAST_STATIONS:
        return none
    scaled = (differences - median(differences))[:, usable] / size[usable]
    clipped = np.clip(np.nan_to_num(scaled), -2, 2)
    loading = np.linalg.eigh(clipped.T @ clipped)[1][:, -1]
    loading /= loading[np.argmax(np.abs(loading))]
    left = scaled
    for _ in range(4):
        signal = typical_signal(scaled, np.where(np.abs(loading) > 0.4, loading, 0))[:, None]
        left = scaled - signal * loading
        weight = np.nan_to_num(1 / (1 + (left / (2.5 * np.fmax(spread(left), 0.01))) ** 2))
        power = (weight * np.nan_to_num(signal) ** 2).sum(axis=0)
        loading = (weight * np.nan_to_num(signal * scaled)).sum(axis=0) / np.maximum(power, 1e-9)
    if len(set(stations[usable][spread(left) < _LEFT_AT_MOST])) < LEAST_STATIONS:
        return none
    none.loading[usable] = np.where(np.abs(loading) > 0.2, loading, 0) * size[usable]
    # The channel that is most often the median seems quieter than it is, and must not take all the weight.
    own = np.fmax(wide_spread(left), max(0.7 * float(median(wide_spread(left))), 0.01))
    none.own[usable] = own * size[usable]
    return none


def typical_signal(differences: Floats, loading: Floats) -> Floats:
    """The median of what the channels (the last axis) say the weather was; NaN if too few say anything."""
    said = np.moveaxis(differences / np.where(loading == 0, np.nan, loading), -1, 0)
    return np.where(np.isfinite(said).sum(axis=0) >= _LEAST_CHANNELS, median(said), np.nan)


def weights(differences: Floats, weather: Weather, trusted: Flags) -> Floats:
    """Least-squares weights, such that weight @ loading is 1; all 0 where the weather cannot be told.

    A channel that strays far from the rest loses its weight, so its trouble does not leak into theirs.
    """
    loading, own = weather.loading, weather.own
    usable = np.isfinite(differences) & (loading != 0) & trusted
    signal = typical_signal(np.where(usable, differences, np.nan), loading)[..., None]
    stray = np.where(usable, np.abs(differences - signal * loading) / own, np.nan)
    limit = np.maximum(_OWN_SIGMAS, 3 * median(np.moveaxis(stray, -1, 0)))[..., None]
    weight = np.nan_to_num(loading / own**2 / (1 + (stray / limit) ** 4))
    total = (weight * loading).sum(axis=-1, keepdims=True)
    return weight / np.where(total > 0, total, 1)
