"""The explanations that slip must beat: a wild gauge, a wild station, rain, and other weather.

A cost is -2 ln(likelihood x prior chance), counted from the same origin for every explanation.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.detection.detector.stack import Disturbance, Stack
from monitor.elastic.sensors import Channel, Kind

# As -2 ln of the chance in one window: 1 in 100, 1 in 20 and 1 in 3.
_RARE, _UNCOMMON, _LIKELY = 9.2, 6.0, 2.2
_MOST_AT_ONCE = 4
_STORMS = 2.0 ** np.arange(-1, 8)


def disturbances(channels: Sequence[Channel], sigma: Floats, rain: Flags) -> list[Disturbance]:
    """All that may disturb these channels. `sigma` is their noise in this hour's weather."""
    own, stations = np.eye(len(channels)), np.array([channel.station for channel in channels])
    found = []
    for station in dict.fromkeys(stations.tolist()):
        rows = (stations == station).nonzero()[0]
        rarity = _UNCOMMON if rain[rows].any() else _RARE
        found.append(Disturbance("station", station, own[:, rows], rarity))
        if len(rows) > 1:
            found += [Disturbance("gauge", channels[row].name, own[:, [row]], rarity) for row in rows]
    if len(set(stations)) > 2:
        shifts = [np.ones((len(channels), 1)), sigma[:, None], *_shifts_by_kind(channels, stations)]
        found += [Disturbance("common", "", shapes, _UNCOMMON) for shapes in shifts]
    if len(set(stations[rain])) > 1:
        found += [
            Disturbance("rain", "", np.where(rain, size, 0.0)[:, None], _LIKELY) for size in (sigma, sigma**0)
        ]
    return found


def _shifts_by_kind(channels: Sequence[Channel], stations: np.ndarray) -> list[Floats]:
    """One change of the ground everywhere: a swelling, or a tilt or displacement in any direction."""
    gain, azimuth = np.array([(c.gain, np.radians(c.azimuth)) for c in channels]).T
    columns = []
    for kind in dict.fromkeys(channel.kind for channel in channels):
        mine = np.array([channel.kind is kind for channel in channels])
        if len(set(stations[mine])) > 1:
            parts = (np.sin(azimuth), np.cos(azimuth)) if kind in (Kind.TILT, Kind.DISPLACEMENT) else (1.0,)
            columns += [mine * gain * np.round(part, 12) for part in parts]
    return [np.column_stack(columns)] if columns else []


@dataclass(frozen=True)
class Rival:
    """Noise and the disturbances in `stack.aside`, which together have this `price`."""

    stack: Stack
    price: float
    misfit: float

    @property
    def cost(self) -> float:
        return self.misfit + self.price


def peel(stack: Stack, values: Floats) -> list[Rival]:
    """Noise alone, then with one disturbance after another for as long as each pays its way."""
    path = [Rival(stack, 0.0, stack.misfit(values))]
    while len(path) <= _MOST_AT_ONCE and (last := path[-1]).stack.freedom:
        disturbance, removed, price = last.stack.likeliest_disturbance(values)
        if removed <= price:
            break
        rest = last.stack.without(disturbance)
        path.append(Rival(rest, last.price + price, rest.misfit(values)))
    return path


def storm_cost(stack: Stack, values: Floats, struck: Flags, *, forecast: bool) -> float:
    """The `struck` channels all move, partly together and partly not. Rain flags `forecast` that."""
    if not struck.any():
        return np.inf
    sigma, costs = np.sqrt(np.diag(stack.covariance)), []
    # Either the noisy gauges feel it most, or it is one load that each feels within a third or so.
    for size, together in ((sigma, 2.0), (np.median(sigma[struck]), 3.0)):
        spread = stack.whiten * (size * struck)
        shared = together * spread.sum(axis=1)
        power, turn = np.linalg.eigh(spread @ spread.T + np.outer(shared, shared))
        variance = 1 + _STORMS[:, None] ** 2 * np.maximum(power, 0.0)
        costs.append(((turn.T @ (stack.whiten @ values)) ** 2 / variance + np.log(variance)).sum(axis=1))
    return float(np.min(costs)) + _LIKELY + (_LIKELY if forecast else _RARE)


def excess(misfit: float, freedom: int) -> float:
    """A chi-square as standard deviations above what noise would give (Wilson and Hilferty's form)."""
    spread = 2 / (9 * max(freedom, 1))
    return float(((misfit / max(freedom, 1)) ** (1 / 3) - 1 + spread) / np.sqrt(spread))
