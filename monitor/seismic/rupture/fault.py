"""The fault, the rock around it and the friction on it. Everything is in SI, and angles in degrees."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
MPA = 1e6
# Eq. 1 sums over earlier steps only, which holds while no wave gets from an element's edge to its centre.
MOST_COURANT = 0.5
# Below this, slip that alternates between elements grows without end. Found by trial; a test holds it.
LEAST_COURANT = 1 / 3


@dataclass(frozen=True)
class Fault:
    """Equal elements down the dip. `courant` is the part of an element that a wave crosses in a step."""

    length: float = 12_000.0
    elements: int = 32
    dip: float = 80.0
    top_depth: float = 3_000.0
    shear_speed: float = 3_820.0
    density: float = 3_100.0
    courant: float = MOST_COURANT
    reversal: bool = True  # Whether an element may slip back, as eq. 6 lets it.

    @property
    def element_length(self) -> float:
        return self.length / self.elements

    @property
    def centres(self) -> Array:
        """From the top edge."""
        return (np.arange(self.elements) + 0.5) * self.element_length

    @property
    def rigidity(self) -> float:
        return self.density * self.shear_speed**2

    @property
    def time_step(self) -> float:
        return self.courant * self.element_length / self.shear_speed

    @property
    def damping(self) -> float:
        """The stress radiated away by a metre of slip within one step."""
        return self.rigidity / (2 * self.shear_speed * self.time_step)

    @property
    def crossing_time(self) -> float:
        return self.length / self.shear_speed

    def segment_of(self, segments: int) -> NDArray[np.intp]:
        """For each element, which of so many equal segments holds its centre."""
        return (2 * np.arange(self.elements) + 1) * segments // (2 * self.elements)

    def steps_in(self, duration: float) -> int:
        return int(duration / self.time_step + 1e-6)

    def times(self, steps: int) -> Array:
        return np.arange(steps + 1.0) * self.time_step


def fracture_energy(dynamic_drop: Array, weakening: Array) -> Array:
    """Eq. 17."""
    return dynamic_drop * weakening / 2


@dataclass(frozen=True)
class Friction:
    """One value an element. The drops are initial less residual, and yield less residual, stress.

    Without `rupture_time` the rupture is spontaneous. With it, NaN is an element that never breaks.
    """

    static_drop: Array
    dynamic_drop: Array
    weakening: Array
    rupture_time: Array | None = None

    @property
    def fracture_energy(self) -> Array:
        return fracture_energy(self.dynamic_drop, self.weakening)

    @property
    def nucleus(self) -> NDArray[np.bool_]:
        """The elements that break of themselves."""
        loaded = (self.static_drop >= self.dynamic_drop) & (self.static_drop > 0)
        if self.rupture_time is None:
            return loaded
        times = np.nan_to_num(self.rupture_time, nan=np.inf)
        earliest: NDArray[np.bool_] = (times == times.min()) & np.isfinite(times)
        return earliest
