"""An instrument's poles and zeros, and what is removed from each channel to make an array's sensors alike."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from monitor.arrays import Floats

Spectrum = NDArray[np.complex128]

VELOCITY, ACCELERATION = 1, 2  # Derivatives of displacement.
# Of the response at the band's centre: ObsPy's customary 60 dB. It guards against a notch, and 0 Hz.
_WATER_LEVEL = 1e-3
# As a share of the response; in phase, 1.1 degrees. Neighbours often see a wave only 10 degrees apart.
_ALIKE = 0.02
_COMPARED_FREQUENCIES = 9


@dataclass(frozen=True)
class Shape:
    """How an analogue response departs from its sensitivity at `stated_hz`. Roots are in rad/s."""

    zeros: tuple[complex, ...]
    poles: tuple[complex, ...]
    stated_hz: float
    sign: float = 1.0

    def at(self, hz: Floats) -> Spectrum:
        s = 2j * np.pi * np.append(hz, self.stated_hz)
        response = np.ones_like(s)
        for zero in self.zeros:
            response *= s - zero
        for pole in self.poles:
            response /= s - pole
        relative: Spectrum = self.sign * response[:-1] / abs(response[-1])
        return relative


@dataclass(frozen=True)
class Removal:
    """A record is divided by `shape`, and integrated so many times."""

    integrations: int = 0
    shape: Shape | None = None

    def at(self, hz: Floats, centre_hz: float) -> Spectrum:
        inverse: Spectrum = (2j * np.pi * hz) ** -self.integrations
        if self.shape is None:
            return inverse
        response = self.shape.at(hz)
        least = _WATER_LEVEL * abs(self.shape.at(np.array([centre_hz]))[0])
        inverse *= np.exp(-1j * np.angle(response)) / np.maximum(np.abs(response), least)
        return inverse


def unlike_the_rest(shapes: Sequence[Shape], low_hz: float, high_hz: float) -> list[bool]:
    """Which responses differ in this band from a typical one."""
    hz = np.geomspace(low_hz, high_hz, _COMPARED_FREQUENCIES)
    responses = np.array([shape.at(hz) for shape in shapes])
    middle = np.median(responses.real, axis=0) + 1j * np.median(responses.imag, axis=0)
    typical = responses[np.abs(responses - middle).sum(axis=1).argmin()]
    return [bool(np.abs(response / typical - 1).max() > _ALIKE) for response in responses]
