"""The last few dozen steps of every channel as one table, with the noise of a one-step change."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.detection.detector.lag_noise import LEVEL_1_SIGMAS
from monitor.detection.earthquakes.rules import RECENT_STEPS, EarthquakeRules
from monitor.detection.epoch_hours import hours_of
from monitor.detection.hour import Hour
from monitor.detection.past import Past
from monitor.signals.robust import SIGMAS_A_MEDIAN, median

# Share of the one-step noise that the noise table implies for a random walk: no channel is believed quieter.
_QUIETEST = 0.5
# Share of the network's typical noise, relative to the table. A few changes may be quiet by chance.
_LEAST_OF_TYPICAL = 0.7
# Changes that a channel needs for its noise to be known. So a jump needs six cycles before it.
_LEAST_CHANGES = 6
# Samples across whose loss a step still counts as a jump. A policy: shaking often cuts the power for hours.
LONGEST_GAP = 6
_A_SECOND = 1 / 3600  # In hours: more than any rounding of a time.


@dataclass(frozen=True)
class RemovedStep:
    """One that the correction took out of a channel's record. It began at `time`, and was told at `known`."""

    channel: str
    time: float
    known: float
    size: float


@dataclass(frozen=True)
class Recent:
    """`levels` [step, channel] end with this hour's data: a record, or else the longest difference."""

    hours: Floats
    levels: Floats
    lag_steps: Indices  # Of each channel's difference, and 0 for a record.
    noise: Floats  # NaN where it is not known.
    unwatched: int = 0  # Steps just before this one in which no cycle had data to look for a jump in.
    lost: Mapping[int, int] = field(default_factory=dict)  # By row, the samples that a jump there would span.

    @property
    def is_difference(self) -> Flags:
        return self.lag_steps > 0

    def a_lag_before(self, row: int) -> Floats:
        """Each channel's level then, and NaN where that is too long ago."""
        rows = row - self.lag_steps
        return np.where(rows >= 0, self.levels[np.maximum(rows, 0), np.arange(len(rows))], np.nan)

    def row_of(self, hours: float) -> int:
        return round(float((hours - self.hours[0]) / (self.hours[1] - self.hours[0])))

    def row_from(self, hours: float) -> int:
        """The first at that time or after it. Records may be finer than the rows."""
        return int(np.searchsorted(self.hours, hours - _A_SECOND))


@dataclass(frozen=True)
class TabledNoise:
    """By channel, from the noise table: the sigma of a one-step change, and how much rain raises it now."""

    sigma: Floats
    rain_factor: Floats

    @classmethod
    def of(cls, hour: Hour, rules: EarthquakeRules) -> "TabledNoise":
        sigma = np.full(len(rules.channels), np.nan)
        rain_factor = np.ones(len(rules.channels))
        for reading in hour.readings:
            column = rules.column_of[reading.channel]
            level = hour.noise[reading.channel, reading.lag_hours]
            walked = level.dry / LEVEL_1_SIGMAS * (rules.step_hours / reading.lag_hours) ** 0.5
            if not walked >= sigma[column]:
                sigma[column] = walked
            if reading.rain:
                rain_factor[column] = max(rain_factor[column], level.when(rain=True) / level.dry)
        return cls(sigma, rain_factor)


def recent_levels(past: Past, hour: Hour, tabled: TabledNoise, rules: EarthquakeRules) -> Recent:
    now = hours_of(hour.data_time)
    hours = now - rules.step_hours * np.arange(RECENT_STEPS)[::-1]
    levels = np.full((RECENT_STEPS, len(rules.channels)), np.nan)
    if past.records is not None:
        levels = _at(hours, past.records.hours, past.records.values, past.records.step_hours)
    is_difference = ~np.isfinite(levels).any(axis=0)
    lacking = is_difference.copy()
    lag_steps = np.where(is_difference, RECENT_STEPS, 0)
    for lag in sorted(past.graded, reverse=True):
        if not lacking.any():
            break
        windows = past.graded[lag]
        differences = _at(hours + hours_of(hour.slot) - now, windows.hours, windows.values, rules.step_hours)
        levels[:, lacking] = differences[:, lacking]
        lag_steps[lacking] = math.ceil(lag / rules.step_hours)
        lacking &= ~np.isfinite(differences[-1])

    noise = _noise(levels, is_difference, tabled, rules)
    return Recent(hours, levels, lag_steps, noise, _unwatched_steps(past, rules))


def _unwatched_steps(past: Past, rules: EarthquakeRules) -> int:
    apart = [its.hours[-1] - its.hours[-2] for its in past.graded.values() if len(its.hours) > 1]
    return int(np.clip(round(min(apart, default=0.0) / rules.step_hours) - 1, 0, LONGEST_GAP))


def _at(wanted: Floats, hours: Floats, values: Floats, spacing: float) -> Floats:
    """The rows nearest to the `wanted` hours, and NaN where there is none."""
    if not len(hours):
        return np.full((len(wanted), values.shape[1]), np.nan)
    rows = np.minimum(np.searchsorted(hours, wanted - spacing / 2, side="right"), len(hours) - 1)
    found = np.abs(hours[rows] - wanted) <= spacing / 2
    return np.where(found[:, None], values[rows], np.nan)


def _noise(levels: Floats, is_difference: Flags, tabled: TabledNoise, rules: EarthquakeRules) -> Floats:
    """Also takes the drift out of the `levels` of strain and tilt records, in place."""
    changes = np.diff(levels, axis=0)
    drifts = ~is_difference & ~rules.is_position
    if drifts.any():
        drift = np.where(drifts, np.nan_to_num(median(changes)), 0.0)
        changes -= drift
        levels -= np.outer(np.arange(len(levels)), drift)
    own = SIGMAS_A_MEDIAN * median(np.abs(changes))
    own[np.isfinite(changes).sum(axis=0) < _LEAST_CHANGES] = np.nan
    typical = np.nan_to_num(median(own / tabled.sigma))
    floor = np.nan_to_num(tabled.sigma) * max(_QUIETEST, _LEAST_OF_TYPICAL * float(typical))
    noise = np.maximum(own, floor) * tabled.rain_factor
    return np.where(noise > 0, noise, np.nan)
