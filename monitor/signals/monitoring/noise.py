"""Noise levels from a channel's own differences, dry and in rain."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.signals.monitoring.corrected import Differences, Exclusion, excluded
from monitor.signals.responses import recent_total
from monitor.signals.sampling import DAY

HEAVY_RAIN_MM = 50.0  # In a day. AIST (2015) leaves such days out.
# A level needs so many samples, spanning so many lags. Both are choices.
LEAST_SAMPLES, LEAST_LAGS = 48, 4
# Standard deviations. Normal noise passes 3.7 with a chance of 2.2e-4, or about twice in a year of hours.
_YEARLY_SIGMAS = 3.7

# Provisional levels are renewed every 48 steps from the 120 days before, within limits that suit daily
# records. These are choices, between following the seasons and the cost of renewal.
_RENEWAL_STEPS, _LONGEST_RENEWAL_DAYS = 48, 16
_HISTORY_STEPS, _LONGEST_HISTORY_DAYS = 120 * 24, 730


class Rule(StrEnum):
    JMA = "jma"  # The value that was exceeded once in the period (Kobayashi & Matsumori 1999).
    AIST = "aist"  # Twice the standard deviation.


@dataclass(frozen=True)
class Levels:
    """[channel], NaN where there are too few differences. The counts are of those that were used."""

    dry: Floats
    rain: Floats
    dry_count: Indices
    rain_count: Indices


@dataclass(frozen=True)
class TabledLevel:
    """A level to three figures, or None for want of record, and the days of record behind it."""

    channel: str
    lag_hours: float
    dry: float | None
    rain: float | None
    dry_days: float
    rain_days: float


@dataclass(frozen=True)
class Renewal:
    """Provisional levels are made anew `every_days`, from the `history_days` before."""

    every_days: int
    history_days: int

    @classmethod
    def for_steps(cls, per_day: int) -> "Renewal":
        every_days = min(max(_RENEWAL_STEPS // per_day, 1), _LONGEST_RENEWAL_DAYS)
        history_days = min(_HISTORY_STEPS // min(per_day, 24), _LONGEST_HISTORY_DAYS)
        return cls(every_days, history_days)

    def latest_day(self, seconds: float) -> int:
        """The day, since 1970, on which the levels in force at that time were made."""
        return int(seconds) // DAY // self.every_days * self.every_days


def noise_levels(
    values: Floats, rain: Flags, lag_steps: int, rule: Rule = Rule.JMA, left_out: Flags | None = None
) -> Levels:
    """From [time, channel] differences over `lag_steps`, a step apart. Rain never lowers a level."""
    usable = np.isfinite(values)
    if left_out is not None:
        usable &= ~left_out
    dry, wet = usable & ~rain, usable & rain
    dry_level = _level(values, dry, lag_steps, rule)
    wet_level = _level(values, wet, lag_steps, rule)
    return Levels(dry_level, np.maximum(dry_level, wet_level), dry.sum(axis=0), wet.sum(axis=0))


def _level(values: Floats, chosen: Flags, lag_steps: int, rule: Rule) -> Floats:
    level = np.full(values.shape[1], np.nan)
    enough = chosen.sum(axis=0) >= max(LEAST_LAGS * lag_steps, LEAST_SAMPLES)
    if enough.any():
        sample = np.where(chosen[:, enough], values[:, enough], np.nan)
        found = _exceeded_once(sample, lag_steps) if rule is Rule.JMA else 2 * np.nanstd(sample, 0, ddof=1)
        level[enough] = np.where(found > 0, found, np.nan)
    return level


def _exceeded_once(values: Floats, lag_steps: int) -> Floats:
    """The largest value outside the largest excursion, which lasts while differences overlap its peak's."""
    sizes = np.nan_to_num(np.abs(values))
    steps_from_peak = np.abs(np.arange(len(sizes))[:, None] - sizes.argmax(axis=0))
    largest: Floats = np.where(steps_from_peak > lag_steps, sizes, 0).max(axis=0)
    return largest


class NoiseSample:
    """The differences from which levels are estimated, less those that touch an exclusion."""

    def __init__(
        self, differences: Differences, exclusions: Iterable[Exclusion], step_hours: float, rule: Rule
    ) -> None:
        self._differences = differences
        self._left_out = excluded(differences.times, differences.channels, exclusions)
        self._step_hours = step_hours
        self._rule = rule

    def table(self) -> list[TabledLevel]:
        """From the whole sample, for each channel and each of its lags."""
        by_lag = {lag: self._levels(lag, slice(None)) for lag in self._differences.lags}
        return [
            TabledLevel(
                channel=name,
                lag_hours=lag,
                dry=_three_figures(levels.dry[column]),
                rain=_three_figures(levels.rain[column]),
                dry_days=float(round(levels.dry_count[column] * self._step_hours / 24, 1)),
                rain_days=float(round(levels.rain_count[column] * self._step_hours / 24, 1)),
            )
            for column, name in enumerate(self._differences.channels)
            for lag, levels in by_lag.items()
        ]

    def provisional(self, first_day: int, end_day: int) -> Floats:
        """[lag, dry or rain, channel] from those days, for channels that have been given no level."""
        rows = slice(*np.searchsorted(self._differences.times, [DAY * first_day, DAY * end_day]))
        by_lag = []
        for lag in self._differences.lags:
            levels = self._levels(lag, rows)
            dry = levels.dry
            if self._rule is Rule.JMA:
                # The rule wants a year, and a shorter record has yet to show its largest values.
                dry = np.maximum(dry, _YEARLY_SIGMAS * self._dry_rms(lag, rows, levels.dry_count))
            by_lag.append([dry, np.maximum(dry, levels.rain)])
        return np.array(by_lag)

    def _levels(self, lag: float, rows: slice) -> Levels:
        found = self._differences
        position = found.lags.index(lag)
        lag_steps = round(lag / self._step_hours)
        if self._rule is Rule.AIST:  # Its dry level is from every day but those of heavy rain.
            daily_rain = recent_total(found.rainfall[rows], round(24 / self._step_hours))
            rain = recent_total(daily_rain > HEAVY_RAIN_MM, lag_steps) > 0
        else:
            rain = found.rain[rows, position]
        left_out = self._left_out[rows]
        if left_out.any():
            left_out = recent_total(left_out, lag_steps + 1) > 0
        return noise_levels(found.values[rows, position], rain, lag_steps, self._rule, left_out)

    def _dry_rms(self, lag: float, rows: slice, count: Indices) -> Floats:
        found = self._differences
        position = found.lags.index(lag)
        unused = found.rain[rows, position] | self._left_out[rows]
        values = np.where(unused, 0, found.values[rows, position])
        rms: Floats = np.sqrt(np.nansum(values**2, axis=0) / np.maximum(count, 1))
        return rms


def _three_figures(level: float) -> float | None:
    return float(f"{level:.3g}") if level > 0 else None
