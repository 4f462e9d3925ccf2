"""Gaussian weights, and the weighted least-squares plane that they give."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from monitor.arrays import Floats, Indices

REACH = 3.0  # Stations further away than this many standard deviations get no weight.
_THINNEST = 0.1  # The weighted stations' spread across their line, over that along it.
_FURTHEST = 5.0  # From the weighted stations' centre to the point, in units of their spread.


class Mask(IntEnum):
    """Why a point has no estimate."""

    NONE = 0
    TOO_FEW_STATIONS = 1
    COLLINEAR_STATIONS = 2
    OUTSIDE_STATIONS = 3
    NO_WEIGHT = 4
    NO_DATA = 5


@dataclass(frozen=True)
class Ellipses:
    """Standard deviations of Gaussians, turned by the short axis as in Shiina et al. NaN is no weight."""

    long_km: Floats
    short_km: Floats
    short_axis_azimuth: Floats

    @classmethod
    def round(cls, width_km: Floats) -> "Ellipses":
        return cls(width_km, width_km, np.zeros_like(width_km))

    def take(self, which: Indices) -> "Ellipses":
        """Those at the indices, where -1 gives no weight."""
        parts = (self.long_km, self.short_km, self.short_axis_azimuth)
        return Ellipses(*(np.where(which >= 0, part[which], np.nan) for part in parts))

    def quadratic_form(self) -> Floats:
        """[ellipse, 3]: times (e², en, n²), the squared distance in standard deviations."""
        sin, cos = np.sin(np.radians(self.short_axis_azimuth)), np.cos(np.radians(self.short_axis_azimuth))
        short, long = self.short_km**-2.0, self.long_km**-2.0
        return np.column_stack(
            [short * sin**2 + long * cos**2, 2 * (short - long) * sin * cos, short * cos**2 + long * sin**2]
        )


def gaussian(squared_distance: Floats) -> Floats:
    near = squared_distance <= REACH**2
    return np.exp(-0.5 * squared_distance, out=np.zeros_like(squared_distance), where=near)


def monomials(east: Floats, north: Floats) -> Floats:
    """[station, 6]: 1, e, n, e², en, n²."""
    return np.column_stack([np.ones_like(east), east, north, east**2, east * north, north**2])


def solve_planes(moments: Floats, counts: Indices) -> tuple[Floats, Indices]:
    """Inverts the normal equations, given [fit, 6] weighted sums of the monomials.

    Returns [fit, 3, 3], which turns a station's weight times (1, e, n) into its share of the amplitude
    and the two slopes, and each fit's Mask. A masked fit is all zeros.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        _, e, n, ee, en, nn = (moments / moments[:, :1]).T
        ee, en, nn = ee - e * e, en - e * n, nn - n * n
        determinant, trace = ee * nn - en * en, ee + nn
        a, b, c = nn / determinant, -en / determinant, ee / determinant
        lean_east, lean_north = a * e + b * n, b * e + c * n
        remoteness = e * lean_east + n * lean_north
        rows = [[1 + remoteness, -lean_east, -lean_north], [-lean_east, a, b], [-lean_north, b, c]]
        inverse = np.moveaxis(np.array(rows) / moments[:, 0], -1, 0)
        spread_out = determinant > (trace * _THINNEST / (1 + _THINNEST**2)) ** 2
    mask = np.select(
        [counts < 3, ~spread_out, ~(np.abs(remoteness) <= _FURTHEST**2)],
        [Mask.TOO_FEW_STATIONS, Mask.COLLINEAR_STATIONS, Mask.OUTSIDE_STATIONS],
    )
    inverse[mask != Mask.NONE] = 0.0
    return inverse, mask
