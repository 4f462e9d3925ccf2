"""Learns the noise at every lag from a sample of the past, and says how long that holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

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
    """In hours since 1970, with both ends. With a place, it concerns only the stations near that."""

    first: float
    last: float
    lat: float | None = None
    lon: float | None = None
    radius_km: float = 0.0


@dataclass(frozen=True)
class Training:
    """The past to learn from: the `records` if they hold anything, or else the `graded` differences."""

    records: Series | None = None
    graded: Mapping[float, Windows] = field(default_factory=dict)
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


def records_needed(now: float, rules: DetectorRules) -> Period:
    return Period(now - rules.history_hours - rules.reach_hours, now)


def graded_needed(now: float, rules: DetectorRules) -> Period:
    """It ends so early that no window that will be judged shares a sample with what is learned."""
    last = now - max(rules.graded_lags) - rules.step_hours
    return Period(last - rules.history_hours, last)


def _recorded_windows(records: Series, lag: float, now: float, rules: DetectorRules) -> Windows:
    """An even sample. It too ends before the windows that will be judged begin."""
    last = now - lag - rules.step_hours
    within = (records.hours >= last - rules.history_hours) & (records.hours <= last)
    rows = (within & np.isfinite(records.values).any(axis=1)).nonzero()[0]
    useful = round(_ROWS_A_LAG * len(rows) * records.step_hours / lag) + _SPARE_ROWS
    places = np.linspace(0, len(rows) - 1, min(MOST_ROWS, useful, len(rows)))
    windows = records.differences(rules.ends[lag], rows[places.round().astype(int)])
    spacing_hours = records.step_hours * len(rows) / max(len(places), 1)
    with_data = np.isfinite(windows.values).sum(axis=1) > 0
    return replace(windows[with_data], spacing_hours=spacing_hours)


def learn(training: Training, table: NoiseTable, rules: DetectorRules, now: float) -> LearnedNoise:
    recorded = np.zeros(len(rules.channels), dtype=bool)
    if training.records:
        recorded |= np.isfinite(training.records.values).any(axis=0)
    if training.records and recorded.any():
        past = {lag: _recorded_windows(training.records, lag, now, rules) for lag in rules.lags}
    else:
        past = {lag: training.graded[lag] for lag in rules.lags if lag in training.graded}
    calm = {lag: _without_slips(windows, training.slips) for lag, windows in past.items()}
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
    return LearnedNoise(now, due, lags, recorded)


def _without_slips(windows: Windows, slips: Sequence[Period]) -> Windows:
    """Half a lag after a slip's last detection, it has faded from the differences."""
    kept = np.ones(len(windows.hours), dtype=bool)
    for slip in slips:
        kept &= (windows.hours < slip.first) | (windows.hours > slip.last + windows.lag_hours / 2)
    return windows[kept]
