"""The solid Earth's tide at a channel: ERFA's Moon and Sun on a sphere with Love's numbers. No oceans."""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.sensors import Channel, reading
from monitor.signals.tides.ephemeris import EARTH_RADIUS, equilibrium
from monitor.signals.tides.groups import groups_for, waves

LOVE_H, LOVE_K, SHIDA_L = 0.6078, 0.2980, 0.0847  # Degree 2 (Petit & Luzum 2010).
SPECIES = {"M2": 2, "O1": 1}
WAVES = tuple(SPECIES)
_POLAR_RATIO_SQUARED = 0.993306  # (1 - f)^2 for the flattening f of 1 / 298.257.


@dataclass(frozen=True)
class Ground:
    """A wave's complex amplitudes, in east, north and up: `gradients` is [component, east or north].

    The vertical's gradient is against the plumb line, as a tiltmeter reads it.
    """

    displacement: np.ndarray
    gradients: np.ndarray

    def read_by(self, channel: Channel, poisson: float) -> complex:
        """Before the channel's gain."""
        field = self.displacement if channel.kind.reads_displacement else self.gradients
        azimuth = np.radians(channel.azimuth if channel.kind.needs_azimuth else 0.0)
        return complex(reading(channel.kind, field, np.sin(azimuth), np.cos(azimuth), poisson))


def wave_heights(middle: float) -> dict[str, tuple[int, complex]]:
    """The species and complex equilibrium height of M2 and O1, over the 60 days around a time."""
    times = middle + 7200.0 * np.arange(-360, 360)
    groups = groups_for(60)
    short_period_tide = equilibrium(times)[1:].real.sum(axis=0)
    fitted, *_ = np.linalg.lstsq(waves(times, groups), short_period_tide, rcond=None)
    pairs = zip(groups, fitted.reshape(-1, 2) @ [1, 1j], strict=True)
    return {group.name: (group.species, complex(height)) for group, height in pairs if group.name in WAVES}


def solid_tide(lat: float, species: int, height: complex | Floats) -> Ground:
    """For the diurnal (1) or semidiurnal (2) species, with phases against the local meridian's."""
    phi = np.arctan(_POLAR_RATIO_SQUARED * np.tan(np.radians(np.clip(lat, -89.9, 89.9))))  # Geocentric.
    # The potential's shape with latitude, and its first and second derivatives.
    if species == 1:
        shape, slope, curve = np.sin(2 * phi), 2 * np.cos(2 * phi), -4 * np.sin(2 * phi)
    else:
        shape, slope, curve = np.cos(phi) ** 2, -np.sin(2 * phi), -2 * np.cos(2 * phi)
    east = 1j * species / np.cos(phi)  # The eastward derivative is this factor.
    tan = np.tan(phi)
    ee = LOVE_H * shape + SHIDA_L * (east**2 * shape - tan * slope)
    nn = LOVE_H * shape + SHIDA_L * curve
    en = SHIDA_L * east * (slope + tan * shape)
    tilt = -(1 + LOVE_K - LOVE_H)
    return Ground(
        displacement=height * np.array([SHIDA_L * east * shape, SHIDA_L * slope, LOVE_H * shape]),
        gradients=height / EARTH_RADIUS * np.array([[ee, en], [en, nn], [tilt * east * shape, tilt * slope]]),
    )
