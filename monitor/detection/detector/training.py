"""Learns the noise at every lag from a sample of the past, and says how long that holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Flags
from monitor.detection.detector.learning import LagNoise, Windows, learn_noise, learnable, tabled_noise
from monitor.detection.detector.rules import DetectorRules
from monitor.detection.detector.series import Series
from monitor.detection.epos.levels import NoiseTable

# Rows. A limit on cost: a variance from n independent rows is good to sqrt(2 / n), which is 6% here.
MOST_ROWS = 600
# Rows. Differences of a random walk that are an eighth of a lag apart correlate at 7/8, so more rows would
# add little. The spare ones are the least that `learnable` asks for.
_ROWS_A_LAG = 8
_SPARE_ROWS = 24
# The noise is learned again when its past could be this share longer, which would narrow its error by 6%
# (the square root); and at most daily, as a limit on cost.
_RELEARN_GROWTH = 1 / 8
_RELEARN_HOURS = 24.0


@dataclass(frozen=True)
class Period:
    """In hours since 1970, with both ends."""

    first: float
    last: float


@dataclass(frozen=True)
class Training:
    windows: Mapping[float, Windows]  # A sample of the past's differences, by lag.
    recorded: Flags  # The channels whose differences come from raw records.
    slips: Sequence[Period] = ()  # These are kept out, or slip would be learned as noise.


@dataclass(frozen=True)
class LearnedNoise:
    """It holds from `since` until `due`, in hours since 1970."""

    since: float
    due: float
    lags: Mapping[float, LagNoise]
    recorded: Flags

    def holds_at(self, hours: float) -> bool:
        return self.since <= hours < self.due


def training_period(now: float, rules: DetectorRules) -> Period:
    """It ends so early that no window that will be judged shares a sample with what is learned."""
    last = now - rules.reach_hours
    return Period(last - rules.history_hours, last)


def training_from_records(records: Series, period: Period, rules: DetectorRules) -> Training | None:
    """None if the records have nothing. They should begin `rules.reach_hours` before the period."""
    recorded = np.count_nonzero(np.isfinite(records.values), axis=0) > 0
    if not recorded.any():
        return None
    windows = {}
    for lag in rules.lags:
        useful = round(_ROWS_A_LAG * len(records.hours) * records.step_hours / lag) + _SPARE_ROWS
        differences = records.windows(lag, rules.average)
        windows[lag] = differences.sampled(period.first, period.last, min(MOST_ROWS, useful))
    return Training(windows, recorded)


def training_from_graded(windows: Mapping[float, Windows], rules: DetectorRules) -> Training:
    wanted = {lag: windows[lag] for lag in rules.lags if lag in windows}
    return Training(wanted, np.zeros(len(rules.channels), dtype=bool))


def learn(training: Training, table: NoiseTable, rules: DetectorRules, now: float) -> LearnedNoise:
    calm = {lag: _without_slips(windows, training.slips) for lag, windows in training.windows.items()}
    learnable_lags = {lag for lag, windows in calm.items() if learnable(windows).any()}
    lags_in_use = learnable_lags | ({*rules.graded_lags} & {*rules.lags})
    alarms_a_lag = rules.false_alarms_per_year / max(len(lags_in_use), 1)

    lags = {}
    for lag, windows in calm.items():
        tabled = tabled_noise(table, rules.channels, lag)
        noise = learn_noise(tabled, windows, rules.channels, rules.patterns, alarms_a_lag, rules.step_hours)
        if noise:
            lags[lag] = noise
    past_hours = max((noise.past_hours for noise in lags.values()), default=0.0)
    due = now + max(_RELEARN_HOURS, _RELEARN_GROWTH * past_hours)
    return LearnedNoise(now, due, lags, training.recorded)


def _without_slips(windows: Windows, slips: Sequence[Period]) -> Windows:
    """Half a lag after a slip's last detection, it has faded from the differences."""
    kept = np.ones(len(windows.hours), dtype=bool)
    for slip in slips:
        kept &= (windows.hours < slip.first) | (windows.hours > slip.last + windows.lag_hours / 2)
    return windows[kept]
