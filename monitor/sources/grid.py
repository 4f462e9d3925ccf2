"""The search grid, and the trial faults that it lays on the plate."""

import math
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.okada import Rectangles
from monitor.elastic.plate import Interface, Plate
from monitor.elastic.scaling import Medium, ScalingLaw
from monitor.errors import InputError

# Limits of input, in degrees and Mw. East has no meaning at a pole, and a grid may cross the date line.
_BOUNDS = {"lat": (-89.0, 89.0), "lon": (-360.0, 360.0), "magnitude": (0.0, 10.0)}
_LEAST_STEP = 1e-6  # Degrees or Mw. A limit of input: a tenth of a metre on the ground.
STEP_ROUNDING = 1e-6  # Steps. A guard against rounding, by which 0.3 / 0.1 is just under 3.
DECIMALS = 9  # Kept of a node's value, so that 33.1 + 0.2 is 33.3. A thousandth of the least step.


@dataclass(frozen=True)
class Axis:
    """From `low` to `high`, both included. A step that does not divide the range stops short."""

    low: float
    high: float
    step: float

    def checked(self, name: str) -> "Axis":
        lowest, highest = _BOUNDS[name]
        if not self.step >= _LEAST_STEP:
            raise InputError(f"the {name} step is {self.step:g}", "It must be above zero (at least 1e-6).")
        if not lowest <= self.low <= self.high <= highest:
            mend = f"Give min, then max, between {lowest:g} and {highest:g}."
            raise InputError(f"{name} runs from {self.low:g} to {self.high:g}", mend)
        return self

    def __len__(self) -> int:
        return math.floor((self.high - self.low) / self.step + STEP_ROUNDING) + 1

    @property
    def values(self) -> Floats:
        return np.round(self.low + self.step * np.arange(len(self), dtype=np.float64), DECIMALS)


@dataclass(frozen=True)
class Grid:
    lat: Axis
    lon: Axis
    magnitude: Axis

    @property
    def node_count(self) -> int:
        return len(self.lat) * len(self.lon)

    def nodes(self) -> tuple[Floats, Floats]:
        lat, lon = np.meshgrid(self.lat.values, self.lon.values, indexing="ij")
        return lat.ravel(), lon.ravel()


@dataclass(frozen=True)
class Earth:
    """All that turns a place and a magnitude into a fault."""

    plate: Plate
    slip_azimuth: float
    medium: Medium
    scaling: ScalingLaw


@dataclass(frozen=True)
class Coverage:
    """How much of a grid could be searched. A trial is one magnitude at one node."""

    nodes: int
    nodes_off_plate: int
    nodes_breaking_surface: int
    trials: int
    trials_breaking_surface: int


@dataclass(frozen=True)
class Trials:
    """Buried faults, ordered by magnitude, then latitude, then longitude."""

    lat: Floats
    lon: Floats
    magnitude: Floats
    faults: Rectangles
    coverage: Coverage


def lay_trials(grid: Grid, earth: Earth) -> Trials:
    lat, lon = grid.nodes()
    under = earth.plate.at(lat, lon)
    on_plate = np.isfinite(under.depth_km).nonzero()[0]
    node = np.tile(on_plate, len(grid.magnitude))
    magnitude = np.repeat(grid.magnitude.values, len(on_plate))
    interface = Interface(under.depth_km[node], under.strike[node], under.dip[node])
    length, width, slip = earth.scaling.dimensions(magnitude, earth.medium)
    faults = interface.rectangles(length, width, slip, earth.slip_azimuth)
    buried = faults.top > 0
    coverage = Coverage(
        nodes=len(lat),
        nodes_off_plate=len(lat) - len(on_plate),
        nodes_breaking_surface=len(np.unique(node[~buried])),
        trials=int(buried.sum()),
        trials_breaking_surface=int((~buried).sum()),
    )
    return Trials(lat[node[buried]], lon[node[buried]], magnitude[buried], faults[buried], coverage)
