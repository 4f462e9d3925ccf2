"""What each channel would read for each trial fault of a grid."""

from collections.abc import Sequence
from dataclasses import astuple, fields
from typing import NamedTuple

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.okada import Rectangles
from monitor.elastic.sensors import Channel, predict
from monitor.sources.grid import Coverage, Earth, Grid, Trials, lay_trials

_FAULT_FIELDS = [field.name for field in fields(Rectangles)]


class TrialReadings(NamedTuple):
    trials: Trials
    readings: Floats  # [channel, trial]

    def of_channels(self, rows: Sequence[int]) -> "TrialReadings":
        return TrialReadings(self.trials, self.readings[list(rows)])

    def to_arrays(self) -> list[Floats]:
        trials = self.trials
        nodes = np.array([trials.lat, trials.lon, trials.magnitude])
        faults = np.array([getattr(trials.faults, name) for name in _FAULT_FIELDS])
        counts = np.array(astuple(trials.coverage), dtype=float)
        return [nodes, faults, counts, self.readings]

    @classmethod
    def from_arrays(cls, arrays: Sequence[Floats]) -> "TrialReadings":
        nodes, faults, counts, readings = arrays
        lat, lon, magnitude = nodes
        rectangles = Rectangles(**dict(zip(_FAULT_FIELDS, faults, strict=True)))
        coverage = Coverage(*(int(count) for count in counts))
        return cls(Trials(lat, lon, magnitude, rectangles, coverage), readings)


def predict_trials(grid: Grid, earth: Earth, channels: Sequence[Channel]) -> TrialReadings:
    trials = lay_trials(grid, earth)
    readings = predict(trials.faults, trials.lat, trials.lon, channels, earth.medium.poisson)
    return TrialReadings(trials, readings)
