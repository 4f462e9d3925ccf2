"""The detector's settings, with the defaults that follow from a site's kind of data."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from monitor.detection.detector.ends import Ends, even_ends, ramp_ends
from monitor.detection.detector.patterns import Patterns
from monitor.detection.detector.series import Series
from monitor.detection.epos.levels import NoiseTable
from monitor.elastic.sensors import Channel

# Steps. Raw records give any lag, and a slip shows best at about its own duration. In a random walk, the
# nearest of lags that double keeps at least 2 ** -0.25 = 84% of the best lag's signal over noise.
_RECORD_LAGS = (3, 6, 12, 24, 48)
# Days. Short-term slip shows in daily positions over one to three weeks, and long-term slip over months.
_DAILY_LAGS = (7, 12, 21, 48, 120)
# Days. Three years show each season of daily positions three times. Half a year of hours is as many
# independent 24 h differences (180) as those years have of 6-day ones.
_DAILY_HISTORY_DAYS = 1096
_HOURLY_HISTORY_DAYS = 180
# A year; policies. Daily positions show slip only a few times a year, and most alarms should be true.
_DAILY_FALSE_ALARMS = 0.4
_HOURLY_FALSE_ALARMS = 1.0


@dataclass(frozen=True)
class DetectorRules:
    """`patterns` is called only when an hour is restless, so a quiet one needs no forward model.

    They are of the `judged` channels, as is all noise. A cycle's past has a column for each of `channels`.
    """

    channels: Sequence[Channel]
    patterns: Callable[[], Patterns]
    stated_noise: NoiseTable  # What noise.csv says.
    graded_lags: Sequence[float]  # Hours, at which the cycle grades its differences.
    lags: Sequence[float]  # Hours, rising, at which the detector looks once it has learned.
    step_hours: float = 1.0
    average: float | None = 0.0  # The share of a lag in each end of a difference. None for `ramp_ends`.
    history_days: float = _HOURLY_HISTORY_DAYS
    false_alarms_per_year: float = 1.0
    model_error: float = 0.25
    taken: list[int] | None = None  # The places of the `judged` channels, where they are not all.

    @property
    def columns(self) -> list[int] | slice:
        return slice(None) if self.taken is None else self.taken

    @cached_property
    def judged(self) -> Sequence[Channel]:
        return self.channels if self.taken is None else [self.channels[column] for column in self.taken]

    @cached_property
    def names(self) -> list[str]:
        return [channel.name for channel in self.channels]

    @cached_property
    def ends(self) -> dict[float, Ends]:
        """By lag, how a record's difference is taken."""
        if self.average is None:
            return {lag: ramp_ends(lag, self.step_hours) for lag in self.lags}
        return {lag: even_ends(lag, self.step_hours, self.average) for lag in self.lags}

    def ends_in(self, records: Series, lag: float) -> Ends:
        """Records may have several samples in each step of the cycle."""
        if records.step_hours == self.step_hours:
            return self.ends[lag]
        return even_ends(lag, records.step_hours, self.average or 0.0)

    @property
    def history_hours(self) -> float:
        return 24 * self.history_days

    @property
    def reach_hours(self) -> float:
        """How far back the longest difference looks."""
        return self.ends[self.lags[-1]].reach_hours


def choose_lags(
    asked: Sequence[float], graded: Sequence[float], step_hours: float, *, has_records: bool
) -> list[float]:
    """Without raw records, only the graded lags can be had."""
    if not has_records:
        return sorted({lag for lag in asked if lag in graded} or graded)
    if asked:
        return sorted({*asked})
    if step_hours == 24:
        return [step_hours * days for days in _DAILY_LAGS]
    return sorted({*graded, *(step_hours * steps for steps in _RECORD_LAGS)})


def usual_average(step_hours: float, *, has_records: bool) -> float | None:
    """Daily positions scatter about the truth, so averaging them helps. Strain wanders, so it does not."""
    return None if has_records and step_hours == 24 else 0.0


def usual_false_alarms(step_hours: float) -> float:
    return _DAILY_FALSE_ALARMS if step_hours == 24 else _HOURLY_FALSE_ALARMS


def usual_history_days(step_hours: float) -> float:
    return _DAILY_HISTORY_DAYS if step_hours == 24 else _HOURLY_HISTORY_DAYS
