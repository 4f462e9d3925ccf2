"""The rock's constants, and a fault's size and slip from its magnitude."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from monitor.arrays import Floats


@dataclass(frozen=True)
class Medium:
    rigidity: float = 30e9
    poisson: float = 0.25


@dataclass(frozen=True)
class ScalingLaw:
    """log10 L[km] = slope * Mw + intercept. The defaults reproduce Nakamura's Fig. 3."""

    slope: float = 0.5
    intercept: float = -1.8
    width_to_length: float = 0.5

    def dimensions(self, magnitude: ArrayLike, medium: Medium) -> tuple[Floats, Floats, Floats]:
        """Length, width and slip, in metres."""
        length = 1e3 * 10.0 ** (self.slope * np.asarray(magnitude, dtype=float) + self.intercept)
        width = self.width_to_length * length
        return length, width, seismic_moment(magnitude) / (medium.rigidity * length * width)


def seismic_moment(magnitude: ArrayLike) -> Floats:
    """In newton metres."""
    moment: Floats = 10.0 ** (1.5 * np.asarray(magnitude, dtype=float) + 9.1)
    return moment


def moment_magnitude(moment: ArrayLike) -> Floats:
    """Of a moment in newton metres."""
    magnitude: Floats = (np.log10(np.asarray(moment, dtype=float)) - 9.1) / 1.5
    return magnitude
