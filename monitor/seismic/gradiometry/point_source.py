"""Analytic waves from a thrust in a uniform Poisson solid. This is no 3-D simulation.

It adds the far-field P and S waves of a whole space, doubled for the free surface, to the Rayleigh wave of
a half-space. There are no layers, so no Love waves, dispersion, basin or scattering.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from monitor.arrays import Floats
from monitor.seismic.gradiometry.layout import Projected

Spectra = NDArray[np.complex128]
_DENSITY = 2700.0
_RAYLEIGH = np.sqrt(2 - 2 / np.sqrt(3))  # Its speed over that of S.
# The Rayleigh wave is a P part and an S part, each dying away as exp(-decay k z).
_DECAY = np.sqrt(1 - _RAYLEIGH**2 / np.array([3.0, 1.0]))
_HORIZONTAL = np.array([1.0, -(1 - _RAYLEIGH**2 / 2)])
_DOWN = _HORIZONTAL * [_DECAY[0], 1 / _DECAY[1]]


@dataclass(frozen=True)
class PointSource:
    """A thrust that dips 45 degrees, with a lobe toward the array's centre, from where it is placed."""

    back_azimuth: float
    distance_km: float = 150.0
    depth_km: float = 10.0
    shear_km_per_s: float = 3.5

    def spectra(self, places: Projected, hz: Floats) -> Spectra:
        """[place, east/north/up, frequency]: metres for an impulse of 1 N m s, in numpy's sign of time."""
        azimuth = np.radians(self.back_azimuth)
        axis = -np.array([np.sin(azimuth), np.cos(azimuth), 0.0])
        moment = np.diag([0.0, 0.0, 1.0]) - np.outer(axis, axis)
        path = 1e3 * np.column_stack([places.km + self.distance_km * axis[:2], np.zeros(len(places.km))])
        omega = 2 * np.pi * hz
        x, y, up = np.moveaxis(self._body(path, moment, omega) + self._rayleigh(path, moment, omega), 1, 0)
        turn = np.radians(places.north_azimuth)[:, None]
        east, north = x * np.cos(turn) - y * np.sin(turn), x * np.sin(turn) + y * np.cos(turn)
        return np.stack([east, north, up], axis=1).conj()

    def _body(self, path: Floats, moment: Floats, omega: Floats) -> Spectra:
        ray = path + np.array([0.0, 0.0, 1e3 * self.depth_km])
        length = np.linalg.norm(ray, axis=1, keepdims=True)
        ray /= length
        traction = ray @ moment
        along = ray * (traction * ray).sum(axis=1, keepdims=True)

        def wave(pattern: Floats, speed: float) -> Spectra:
            pulse = -1j * omega * np.exp(1j * omega * length / speed)
            amplitude = 2 * pattern / (4 * np.pi * _DENSITY * speed**3 * length)
            spectra: Spectra = amplitude[:, :, None] * pulse[:, None]
            return spectra

        shear = 1e3 * self.shear_km_per_s
        return wave(along, np.sqrt(3) * shear) + wave(traction - along, shear)

    def _rayleigh(self, path: Floats, moment: Floats, omega: Floats) -> Spectra:
        speed = 1e3 * self.shear_km_per_s * _RAYLEIGH
        k = omega / speed
        distance = np.maximum(np.linalg.norm(path, axis=1, keepdims=True), 1.0)
        radial = path / distance
        at_source = np.exp(-np.outer(k, _DECAY) * 1e3 * self.depth_km)
        squeeze = ((radial @ moment) * radial).sum(axis=1, keepdims=True)
        excitation = k * (squeeze * (at_source @ _HORIZONTAL) - moment[2, 2] * (at_source @ (_DECAY * _DOWN)))
        overlap = (np.outer(_HORIZONTAL, _HORIZONTAL) + np.outer(_DOWN, _DOWN)) / np.add.outer(_DECAY, _DECAY)
        energy = _DENSITY * overlap.sum() / (2 * k)
        spreading = np.sqrt(2 / (np.pi * k * distance)) * np.exp(1j * (k * distance - np.pi / 4))
        shape = _HORIZONTAL.sum() * radial - 1j * _DOWN.sum() * np.array([0.0, 0.0, 1.0])
        spectra: Spectra = shape[:, :, None] * (excitation * spreading / (8 * speed**2 * energy))[:, None]
        return spectra
