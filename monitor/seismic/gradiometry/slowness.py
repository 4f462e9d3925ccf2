"""Slowness and back-azimuth from the gradients (Langston 2007)."""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.seismic.gradiometry.interpolation import Samples
from monitor.seismic.gradiometry.wavefield import Block


@dataclass(frozen=True)
class Slowness:
    """The direction of travel in s/km, and the share of the gradients' energy that one wave explains."""

    east: Floats
    north: Floats
    explained: Floats

    @property
    def s_per_km(self) -> Floats:
        return np.hypot(self.east, self.north)

    @property
    def back_azimuth(self) -> Floats:
        return np.degrees(np.arctan2(-self.east, -self.north)) % 360

    def median(self, chosen: Flags) -> "Slowness":
        return Slowness(
            *(np.asarray(np.median(part[chosen])) for part in (self.east, self.north, self.explained))
        )


class SlownessFit:
    """Least squares over time and components for grad u = a u - slowness du/dt, at each point.

    Each component has its own a, which takes up spreading, radiation pattern and errors of gain.
    """

    def __init__(self, points: int) -> None:
        self._points = points
        self._sums: dict[str, Floats] = {}

    def add(self, block: Block) -> None:
        for name, (u, east, north) in block.planes.items():
            series = (u, block.rates[name], east, north)
            sums = _products(*series)
            broken = np.flatnonzero(np.isnan(sums[0]))
            broken = broken[~np.isnan(np.fmax.reduce(u[broken], axis=1))]
            sums[:, broken] = _products(*(np.nan_to_num(part[broken]) for part in series))
            self._sums[name] = self._sums.get(name, 0.0) + np.nan_to_num(sums)

    def result(self) -> Slowness:
        power, east, north, gradient = np.zeros((4, self._points))
        with np.errstate(divide="ignore", invalid="ignore"):
            for uu, uv, vv, eu, ev, nu, nv, ee, nn in self._sums.values():
                per_uu = np.where(uu > 0, 1 / uu, 0.0)
                power += vv - uv * uv * per_uu
                east += ev - eu * uv * per_uu
                north += nv - nu * uv * per_uu
                gradient += ee + nn - (eu * eu + nu * nu) * per_uu
            explained = np.clip((east**2 + north**2) / (power * gradient), 0, 1)
            return Slowness(-1e3 * east / power, -1e3 * north / power, explained)


def _products(u: Samples, v: Samples, e: Samples, n: Samples) -> Floats:
    pairs = ((u, u), (u, v), (v, v), (e, u), (e, v), (n, u), (n, v), (e, e), (n, n))
    return np.array([np.einsum("pt,pt->p", a, b) for a, b in pairs], dtype=float)
