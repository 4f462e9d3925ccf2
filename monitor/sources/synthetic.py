"""Made-up differences, for showing the search a slip whose answer is known."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.sensors import Channel, predict
from monitor.sources.grid import Earth


@dataclass(frozen=True)
class SyntheticSlip:
    lat: float
    lon: float
    magnitude: float

    def readings(self, earth: Earth, channels: Sequence[Channel]) -> Floats:
        """Of the fault that the search would try at this place and magnitude."""
        dimensions = earth.scaling.dimensions(self.magnitude, earth.medium)
        fault = earth.plate.at(self.lat, self.lon).rectangles(*dimensions, earth.slip_azimuth)
        return predict(fault, self.lat, self.lon, channels, earth.medium.poisson)[:, 0]


def before_and_after(signal: Floats, sigma: Sequence[float], seed: int) -> tuple[list[float], list[float]]:
    """Each channel's Gaussian noise alone, and then the signal in fresh noise."""
    random = np.random.default_rng(seed)
    before = random.normal(0, sigma)
    after = signal + random.normal(0, sigma)
    return before.tolist(), after.tolist()
