"""Synthetic slips to try the detector on: off the grid, of any shape, and not uniform."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.geodesy import km_per_degree
from monitor.elastic.sensors import Channel, predict
from monitor.errors import InputError
from monitor.sources.grid import Earth, Grid

_PARTS = 3  # A slip is this many patches square, each on the curved plate with its own share of the moment.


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
        return np.outer(np.clip(hours_since_onset / self.duration_hours, 0, 1) ** self.power, self.offsets)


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
    usual_length, usual_width, usual_slip = earth.scaling.dimensions(magnitude, earth.medium)
    along, down = (part.ravel() for part in np.meshgrid(*2 * [(np.arange(_PARTS) + 0.5) / _PARTS - 0.5]))
    for _ in range(2000):
        lat, lon = (random.uniform(axis.low, axis.high) for axis in (grid.lat, grid.lon))
        centre = earth.plate.at(lat, lon)
        if np.isnan(centre.depth_km):
            continue
        length = usual_length * _log_uniform(random, 0.7, 2.0)
        width = length * _log_uniform(random, 0.3, 1.0)
        strike, x, y = (
            np.radians(centre.strike),
            along * length,
            down * width * np.cos(np.radians(centre.dip)),
        )
        km_north, km_east = km_per_degree(lat)
        lats = lat + (x * np.cos(strike) - y * np.sin(strike)) / 1e3 / km_north
        lons = lon + (x * np.sin(strike) + y * np.cos(strike)) / 1e3 / km_east
        share = random.dirichlet(np.full(_PARTS**2, 2.0)) * _PARTS**2
        slip = share * usual_slip * usual_length * usual_width / (length * width)
        azimuth = earth.slip_azimuth + random.normal(0, 10)
        faults = earth.plate.at(lats, lons).rectangles(length / _PARTS, width / _PARTS, slip, azimuth)
        if (faults.top > 0).all():
            offsets = predict(faults, lats, lons, channels, earth.medium.poisson).sum(axis=1)
            duration, power = _log_uniform(random, *durations_hours), _log_uniform(random, 0.5, 2.0)
            return Injection(lat, lon, magnitude, duration, power, offsets)
    raise InputError(
        f"no slip of Mw {magnitude:.1f} fits on the plate inside the search range", "Try smaller magnitudes."
    )


def _log_uniform(random: np.random.Generator, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))
