"""The paper's rule over many hours at once, so that the detector can be measured against it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

import numpy as np

from monitor.arrays import Floats
from monitor.detection.detector.learning import Windows
from monitor.detection.epos.levels import Graded, NoiseTable, Reading, channel_levels, grade
from monitor.detection.epos.selection import SelectionRule, select_channels
from monitor.detection.epos.start import Start, StartRule, start_conditions
from monitor.elastic.geodesy import distance_km
from monitor.elastic.sensors import Channel
from monitor.sources.grid import Trials
from monitor.sources.windows import Candidate, search_windows

_ANY_TIME = datetime.fromtimestamp(0, UTC)


@dataclass(frozen=True)
class EposRule:
    """`predicted` is [channel, trial], as the graded differences at `search_lag` would show it."""

    channels: Sequence[Channel]
    noise: NoiseTable
    factors: Mapping[float, tuple[float, float, float]]
    start_rule: StartRule
    selection_rule: SelectionRule
    search_lag: float
    trials: Trials
    predicted: Floats

    def _graded(self, windows: Mapping[float, Windows], row: int) -> list[Graded]:
        readings = (
            Reading(channel.name, lag, _ANY_TIME, value, wet)
            for lag, its in windows.items()
            for channel, value, wet in zip(
                self.channels, its.values[row].tolist(), its.rain[row], strict=True
            )
            if value == value and (channel.name, lag) in self.noise
        )
        return grade(readings, self.noise, self.factors)

    def starts(self, windows: Mapping[float, Windows]) -> Iterator[Start]:
        """For each row after the first, which only gives the earlier levels."""
        previous = channel_levels(self._graded(windows, 0), self.channels)
        for row in range(1, len(windows[self.search_lag].hours)):
            levels = channel_levels(self._graded(windows, row), self.channels)
            yield start_conditions(levels, previous, self.channels, self.start_rule)
            previous = levels

    def closest_fit(self, windows: Mapping[float, Windows], row: int) -> Candidate | None:
        graded = self._graded({self.search_lag: windows[self.search_lag]}, row)
        named = {channel.name: channel for channel in self.channels}
        used = [line for line in select_channels(graded, named, self.selection_rule) if line.window]
        predicted = self.predicted[[list(named).index(line.channel) for line in used]]
        return min(
            search_windows(used, self.trials, predicted).candidates, key=lambda c: c.misfit, default=None
        )

    def headroom(self, present: Sequence[bool]) -> Floats:
        """How many times over each trial fault meets the start conditions, in dry weather and no noise."""
        ratios: dict[str, Floats] = {}
        for channel, predicted, here in zip(self.channels, self.predicted, present, strict=True):
            if here and (noise := self.noise.get((channel.name, self.search_lag))):
                ratios[channel.station] = np.fmax(
                    ratios.get(channel.station, 0), np.abs(predicted) / noise.dry
                )
        if not ratios:
            return np.zeros(self.predicted.shape[1])
        rule, factors, table = self.start_rule, self.factors[self.search_lag], np.array(list(ratios.values()))
        place = {channel.station: (channel.lat, channel.lon) for channel in self.channels}
        lat, lon = np.array([place[name] for name in ratios]).T
        groups = [np.isin(list(ratios), group) for group in rule.groups]
        headroom = table.max(axis=0) / factors[rule.level - 1]
        for near in groups or distance_km(lat[:, None], lon[:, None], lat, lon) <= rule.radius_km:
            if near.sum() >= rule.neighbours:
                headroom = np.maximum(headroom, np.sort(table[near], axis=0)[-rule.neighbours] / factors[0])
        return headroom
