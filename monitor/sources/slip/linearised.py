"""The inversion's equations around a guess of the slip, on which their errors depend."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from monitor.arrays import Floats
from monitor.sources.observations import Observations
from monitor.sources.slip.knots import Knots
from monitor.sources.slip.priors import Equations


@dataclass(frozen=True)
class Linearised:
    """`weighted` has each channel's whole error for its sigma. `plate_shifts` are a depth in km and a rake.

    Those two shifts are unknowns with Gaussian priors, which is the same as errors that all channels share.
    """

    knots: Knots
    weighted: Observations
    slip: Floats
    plate_shifts: Floats

    @cached_property
    def plate_errors(self) -> Floats:
        return np.array([self.weighted.errors.plate_km, self.weighted.errors.rake])

    @cached_property
    def design(self) -> Floats:
        return self.weighted.whiten(self.knots.readings_on(*self.plate_shifts))

    @cached_property
    def _slopes(self) -> Floats:
        """[channel, depth/rake], for a km and a degree."""
        by_rake = np.radians(1) * self.knots.readings_on(0, self.plate_shifts[1] + 90) @ self.slip
        return self.weighted.whiten(np.column_stack([self.knots.deeper @ self.slip, by_rake]))

    @cached_property
    def by_plate(self) -> Floats:
        """The same, for a standard deviation of each."""
        return self._slopes * self.plate_errors

    @cached_property
    def _data(self) -> Floats:
        return self.weighted.data + self._slopes @ self.plate_shifts

    def decorrelate(self, values: Floats) -> Floats:
        """Values [channel, any] times the inverse root of the errors' covariance, I + by_plate by_plate'."""
        axes, strength, _ = np.linalg.svd(self.by_plate, full_matrices=False)
        decorrelated: Floats = values - axes * (1 - 1 / np.hypot(1, strength)) @ (axes.T @ values)
        return decorrelated

    @property
    def equations(self) -> Equations:
        return Equations.of(self.decorrelate(self.design), self.decorrelate(self._data), self.weighted.count)

    def best_plate_shifts(self, slip: Floats) -> Floats:
        pull = self.by_plate.T @ (self._data - self.design @ slip)
        sigmas = np.linalg.solve(np.eye(2) + self.by_plate.T @ self.by_plate, pull)
        return np.asarray(sigmas * self.plate_errors, float)
