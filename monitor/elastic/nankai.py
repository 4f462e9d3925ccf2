"""A smooth model of the Philippine Sea plate's top, from Hyuga-nada to Suruga Bay.

A cubic B-spline of the logarithm of depth, fitted by tools/fit_nankai.py to the contours of
Hirose et al. (2008), Baba et al. (2002) and Nakajima & Hasegawa (2007). docs/plate.md gives its misfit.
"""

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.nankai_coefficients import MILLI_LOG_DEPTH_KM
from monitor.elastic.plate import Plate

SOUTH, WEST, KNOT_SPACING, SHAPE = 31.0, 130.8, 0.5, (14, 19)
DEPTH_RANGE_KM = (9.5, 62.0)  # The 10 and 60 km contours, with room for the misfit.

# The band, as (longitudes, latitudes) of its two sides, outside which the spline is unconstrained.
_SEAWARD = (
    [131.0, 132.5, 132.9, 134.3, 134.8, 136.0, 138.4, 138.7],
    [31.0, 31.0, 31.6, 32.3, 32.8, 32.9, 34.1, 34.9],
)
_LANDWARD = (
    [131.0, 132.0, 132.6, 134.0, 135.3, 135.8, 136.3, 138.7],
    [31.9, 34.4, 34.7, 35.0, 34.7, 35.9, 36.2, 36.0],
)


def basis(offset_degrees: Floats, count: int) -> tuple[Floats, Floats]:
    """Uniform cubic B-splines [point, knot], and their derivatives by degree."""
    t = offset_degrees[:, None] / KNOT_SPACING - (np.arange(count) - 1)
    outer, inner = np.maximum(2 - np.abs(t), 0), np.maximum(1 - np.abs(t), 0)
    return (outer**3 - 4 * inner**3) / 6, -np.sign(t) * (outer**2 - 4 * inner**2) / (2 * KNOT_SPACING)


class NankaiPlate(Plate):
    central_lon = 135.0

    def _sample(self, lat: Floats, lon: Floats) -> Floats:
        coefficients = np.array(MILLI_LOG_DEPTH_KM.split(), dtype=float).reshape(SHAPE) / 1e3
        (rows, by_lat), (columns, by_lon) = basis(lat - SOUTH, SHAPE[0]), basis(lon - WEST, SHAPE[1])
        log_depth, north, east = (
            (a @ coefficients * b).sum(axis=1)
            for a, b in ((rows, columns), (by_lat, columns), (rows, by_lon))
        )
        depth = np.exp(log_depth)
        covered = (
            (lat >= np.interp(lon, *_SEAWARD, left=np.inf, right=np.inf))
            & (lat <= np.interp(lon, *_LANDWARD))
            & (depth >= DEPTH_RANGE_KM[0])
            & (depth <= DEPTH_RANGE_KM[1])
        )
        return np.where(covered, [depth, depth * north, depth * east], np.nan)
