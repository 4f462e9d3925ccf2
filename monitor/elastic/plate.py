"""The plate interface: its depth and attitude at a place, and faults lying on it."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from monitor.arrays import Floats
from monitor.elastic.geodesy import km_per_degree, unwrap_longitude
from monitor.elastic.okada import Rectangles


@dataclass(frozen=True)
class Interface:
    """The plate under some points. All three are NaN where the model has no data."""

    depth_km: Floats
    strike: Floats
    dip: Floats

    def rectangles(
        self, length: ArrayLike, width: ArrayLike, slip: ArrayLike, slip_azimuth: float
    ) -> Rectangles:
        """Faults tangent to the plate, whose upper side moves toward `slip_azimuth` in map view."""
        across = np.radians(self.strike - slip_azimuth)
        rake = np.degrees(np.arctan2(np.sin(across), np.cos(across) * np.cos(np.radians(self.dip))))
        return Rectangles(
            depth=1e3 * self.depth_km,
            length=length,
            width=width,
            strike=self.strike,
            dip=self.dip,
            rake=rake,
            slip=slip,
        )


class Plate(ABC):
    central_lon: float

    def at(self, lat: ArrayLike, lon: ArrayLike) -> Interface:
        lats, lons = np.broadcast_arrays(np.asarray(lat, float), unwrap_longitude(lon, self.central_lon))
        depth, by_lat, by_lon = self._sample(lats.ravel(), lons.ravel()).reshape(3, *lats.shape)
        km_north, km_east = km_per_degree(lats)
        north, east = by_lat / km_north, by_lon / km_east
        known = np.isfinite(depth + north + east) & (depth > 0)  # A model may run on past the trench.
        strike = (np.degrees(np.arctan2(east, north)) - 90.0) % 360.0  # It dips to the right of strike.
        dip = np.degrees(np.arctan(np.hypot(east, north)))
        return Interface(*(np.where(known, values, np.nan) for values in (depth, strike, dip)))

    @abstractmethod
    def _sample(self, lat: Floats, lon: Floats) -> Floats:
        """Rows of depth (km) and its change a degree of latitude and of longitude; NaN off the model."""


class GriddedPlate(Plate):
    """Depths [lat, lon] on rising axes, NaN off the slab, interpolated bilinearly."""

    def __init__(self, lat: Floats, lon: Floats, depth_km: Floats) -> None:
        self._lat, self._lon = lat, lon
        self.central_lon = float(lon[0] + lon[-1]) / 2
        self._fields = np.array([depth_km, _slope(depth_km, lat), _slope(depth_km.T, lon).T])

    def _sample(self, lat: Floats, lon: Floats) -> Floats:
        total = np.zeros((3, len(lat)))
        for row, row_weight in _bracket(self._lat, lat):
            for column, column_weight in _bracket(self._lon, lon):
                weight = row_weight * column_weight
                # A point on a grid line owes nothing to the empty cell beside it.
                total += np.where(weight < 1e-9, 0.0, weight * self._fields[:, row, column])
        return total


def _bracket(axis: Floats, values: Floats) -> list[tuple[np.ndarray, Floats]]:
    """The grid lines either side of each value, with their weights (NaN outside the grid)."""
    low = np.clip(np.searchsorted(axis, values) - 1, 0, len(axis) - 2)
    share = (values - axis[low]) / (axis[low + 1] - axis[low])
    share = np.where((share < -1e-6) | (share > 1 + 1e-6), np.nan, np.clip(share, 0, 1))
    return [(low, 1 - share), (low + 1, share)]


def _slope(depth: Floats, axis: Floats) -> Floats:
    """Differences along the first axis: central, or one-sided at the slab's edge."""
    steps = np.diff(depth, axis=0) / np.diff(axis)[:, None]
    edge = np.full((1, depth.shape[1]), np.nan)
    behind, ahead = np.vstack([edge, steps]), np.vstack([steps, edge])
    return np.where(np.isnan(behind), ahead, np.where(np.isnan(ahead), behind, (behind + ahead) / 2))
