"""Synthetic slips to try the detector on: off the grid, of any shape, and not uniform.

The ranges below define the test. They are assumptions, wide so that no slip is one of the detector's own
patterns, and are neither measured nor tuned.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.geodesy import km_per_degree
from monitor.elastic.okada import Rectangles
from monitor.elastic.sensors import Channel, predict
from monitor.errors import InputError
from monitor.sources.grid import Earth, Grid

_PARTS = 3  # A slip is this many patches square, each on the curved plate with its own share of the moment.
_EVENNESS = 2.0  # The Dirichlet parameter of those shares, which then scatter by 65% of their mean.
_LENGTHS = (0.7, 2.0)  # Multiples of the scaling law's length.
_WIDTHS = (0.3, 1.0)  # Multiples of the slip's own length.
_AZIMUTH_SIGMA = 10  # Degrees about the site's direction of slip.
_POWERS = (0.5, 2.0)  # Of time: from a slip that slows down to one that speeds up.
_ATTEMPTS = 2000  # Places drawn. If one in a hundred would do, all fail once in 5e8 slips.
_METRES_A_KM = 1e3


@dataclass(frozen=True)
class Injection:
    """`offsets` is what each channel has gained at the end. It grows as (time / duration) ^ `power`."""

    lat: float
    lon: float
    magnitude: float
    duration_hours: float
    power: float
    offsets: Floats

    def gained(self, hours_since_onset: Floats) -> Floats:
        """[time, channel]"""
        progress = np.clip(hours_since_onset / self.duration_hours, 0, 1)
        return np.outer(progress**self.power, self.offsets)


@dataclass(frozen=True)
class _Patches:
    """The rectangles of one slip, and the places above their centres."""

    faults: Rectangles
    lats: Floats
    lons: Floats


def draw_slip(
    random: np.random.Generator,
    grid: Grid,
    earth: Earth,
    channels: Sequence[Channel],
    magnitudes: tuple[float, float],
    durations_hours: tuple[float, float],
) -> Injection:
    """Anywhere in the grid's box that has plate under it, 0.7 to 2 times as long as the scaling law says."""
    magnitude = random.uniform(*magnitudes)
    for _ in range(_ATTEMPTS):
        lat = random.uniform(grid.lat.low, grid.lat.high)
        lon = random.uniform(grid.lon.low, grid.lon.high)
        patches = _draw_patches(random, earth, lat, lon, magnitude)
        if patches is None:
            continue
        by_patch = predict(patches.faults, patches.lats, patches.lons, channels, earth.medium.poisson)
        duration_hours = _log_uniform(random, *durations_hours)
        power = _log_uniform(random, *_POWERS)
        return Injection(lat, lon, magnitude, duration_hours, power, by_patch.sum(axis=1))
    raise InputError(
        f"no slip of Mw {magnitude:.1f} fits on the plate inside the search range", "Try smaller magnitudes."
    )


def _draw_patches(
    random: np.random.Generator, earth: Earth, lat: float, lon: float, magnitude: float
) -> _Patches | None:
    """None if the slip would leave the plate or break the surface."""
    centre = earth.plate.at(lat, lon)
    if np.isnan(centre.depth_km):
        return None
    usual_length, usual_width, usual_slip = earth.scaling.dimensions(magnitude, earth.medium)
    length = usual_length * _log_uniform(random, *_LENGTHS)
    width = length * _log_uniform(random, *_WIDTHS)

    middles = (np.arange(_PARTS) + 0.5) / _PARTS - 0.5
    along_strike, down_dip = np.meshgrid(middles, middles)
    along = along_strike.ravel() * length
    across = down_dip.ravel() * width * np.cos(np.radians(centre.dip))
    strike = np.radians(centre.strike)
    northing = along * np.cos(strike) - across * np.sin(strike)
    easting = along * np.sin(strike) + across * np.cos(strike)
    km_north, km_east = km_per_degree(lat)
    lats = lat + northing / _METRES_A_KM / km_north
    lons = lon + easting / _METRES_A_KM / km_east

    unevenness = random.dirichlet(np.full(_PARTS**2, _EVENNESS)) * _PARTS**2
    slip = unevenness * usual_slip * usual_length * usual_width / (length * width)
    azimuth = earth.slip_azimuth + random.normal(0, _AZIMUTH_SIGMA)
    faults = earth.plate.at(lats, lons).rectangles(length / _PARTS, width / _PARTS, slip, azimuth)
    if not (faults.top > 0).all():
        return None
    return _Patches(faults, lats, lons)


def _log_uniform(random: np.random.Generator, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))
