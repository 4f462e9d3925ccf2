"""A plate through scattered points or contour lines.

Depth is a thin-plate spline. Linear triangles would not do: between the bends of one contour
they lie flat, and give a dip of zero.
"""

from typing import Any

import numpy as np
from scipy.interpolate import RBFInterpolator
from scipy.spatial import Delaunay, KDTree, QhullError

from monitor.arrays import Flags, Floats
from monitor.elastic.geodesy import km_per_degree, unwrap_longitude
from monitor.elastic.plate import Plate

_SPLINE_POINTS = 1000  # A spline's cost is cubic in its points, so larger models are cut into tiles.
_TILE_KM = 100.0
_MOST_POINTS = 100_000  # A size limit, for the triangulation. More are averaged in ever larger cells.
_SLOPE_STEP_KM = 2.0


class ScatteredPlate(Plate):
    """Has data inside the points' outline, up to `max_gap_km` from the nearest of them.

    The default gap follows the points' own spacing. Raises ValueError if they span no area.
    """

    def __init__(self, lat: Floats, lon: Floats, depth_km: Floats, max_gap_km: float | None = None) -> None:
        self.central_lon = float(np.degrees(np.angle(np.exp(1j * np.radians(lon)).sum())))
        self._scale = np.array(km_per_degree(lat.mean()))
        places = np.column_stack([lat, unwrap_longitude(lon, self.central_lon)]) * self._scale
        cell_km = 0.1
        self._points, self._depth = _merge(places, depth_km, cell_km)
        while len(self._points) > _MOST_POINTS:
            cell_km *= 2
            self._points, self._depth = _merge(places, depth_km, cell_km)
        try:
            self._mesh = Delaunay(self._points)
        except QhullError:
            raise ValueError("the points lie on one line, or are fewer than three") from None
        self._tree = KDTree(self._points)
        corners = self._points[self._mesh.simplices]
        longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
        self._inside = ~self._bays(longest)
        self._gap_km = max_gap_km or 1.25 * float(np.percentile(longest[self._inside], 90))
        self._splines: dict[tuple[float, ...], Any] = {}

    def _bays(self, longest: Floats) -> Flags:
        """Triangles that only bridge a bay in the outline: open to the outside, and level or very long."""
        spacing = np.median(self._tree.query(self._points, k=2)[0][:, 1])
        level = np.ptp(self._depth[self._mesh.simplices], axis=1) < 1e-9
        suspect = level & (longest > 2.5 * spacing) | (longest > 3 * np.percentile(longest, 90))
        outside = np.append(np.zeros_like(suspect), True)  # Index -1 is "no neighbour".
        while (found := suspect & ~outside[:-1] & outside[self._mesh.neighbors].any(axis=1)).any():
            outside[:-1] |= found
        return np.zeros_like(suspect) if level.all() else outside[:-1]

    def _sample(self, lat: Floats, lon: Floats) -> Floats:
        places = np.column_stack([lat, lon]) * self._scale
        triangle = self._mesh.find_simplex(places, tol=1e-7)
        distance = self._tree.query(places)[0]
        covered = (triangle >= 0) & self._inside[triangle] & (distance <= self._gap_km) | (distance < 1e-3)
        tiles = np.floor(places / _TILE_KM) if len(self._points) > _SPLINE_POINTS else np.zeros_like(places)
        steps = _SLOPE_STEP_KM * np.array([[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]])
        result = np.full((3, len(places)), np.nan)
        for tile in np.unique(tiles[covered], axis=0):
            rows = covered & (tiles == tile).all(axis=1)
            depth, north, south, east, west = (self._spline(tile)(places[rows] + step) for step in steps)
            slopes = np.array([north - south, east - west]) * self._scale[:, None] / (2 * _SLOPE_STEP_KM)
            result[:, rows] = np.vstack([depth, slopes])
        return result

    def _spline(self, tile: Floats) -> Any:
        if (key := tuple(tile)) not in self._splines:
            points, depth = self._points, self._depth
            if len(points) > _SPLINE_POINTS:
                points, depth = self._around((tile + 0.5) * _TILE_KM)
            self._splines[key] = RBFInterpolator(points, depth, kernel="thin_plate_spline", smoothing=1.0)
        return self._splines[key]

    def _around(self, centre: Floats) -> tuple[Floats, Floats]:
        """The points near a tile, and the corners of every triangle that may reach it, thinned."""
        corners = self._points[self._mesh.simplices]
        reaches = (corners.min(axis=1) < centre + _TILE_KM) & (corners.max(axis=1) > centre - _TILE_KM)
        near = np.unique(self._mesh.simplices[reaches.all(axis=1)])
        points, depth, cell_km = self._points[near], self._depth[near], 2.0
        while len(points) > _SPLINE_POINTS:
            points, depth = _merge(self._points[near], self._depth[near], cell_km)
            cell_km *= 1.5
        return points, depth


def _merge(points: Floats, depth: Floats, cell_km: float) -> tuple[Floats, Floats]:
    """Averages the points that share a cell."""
    cells = np.floor(points / cell_km)
    _, cell_of, counts = np.unique(cells[:, 0] + 1j * cells[:, 1], return_inverse=True, return_counts=True)
    north, east, mean = (np.bincount(cell_of, values) / counts for values in (*points.T, depth))
    return np.column_stack([north, east]), mean
