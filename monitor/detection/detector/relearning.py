"""Learns the noise at every lag from a sample of the past, and says how long that holds."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from monitor.arrays import Flags
from monitor.detection.detector.dry_past import learnable
from monitor.detection.detector.lag_noise import tabled_noise
from monitor.detection.detector.learning import learn_noise
from monitor.detection.detector.long_lags import LONG_TERM_HOURS
from monitor.detection.detector.rules import DetectorRules
from monitor.detection.detector.series import Series
from monitor.detection.detector.stations import Stations
from monitor.detection.detector.training import MOST_ROWS, LearnedNoise, Period, Training
from monitor.detection.detector.windows import Windows, evenly
from monitor.detection.epos.levels import NoiseTable
from monitor.elastic.geodesy import apart_km

# Rows. Differences of a random walk that are an eighth of a lag apart correlate at 7/8, so more rows would
# add little. The spare ones are the least that `learnable` asks for.
_ROWS_A_LAG = 8
_SPARE_ROWS = 24
# The noise is learned again when its past could be this share longer, which would narrow its error by 6%
# (the square root); and at most daily, as a limit on cost.
_RELEARN_GROWTH = 1 / 8
_RELEARN_HOURS = 24.0
_LATEST_RELEARN_HOURS = 91 * 24.0  # A policy: the noise is learned anew in every season.
_LONG_TERM_SHARE = 0.25  # Of the history. A slip that fills more of it counts as long, however few its days.
# Share of the past that must be left without its times. Beyond that, such a slip is learned as a drift.
_LEAST_LEFT = 0.5


def _recorded_windows(records: Series, lag: float, now: float, rules: DetectorRules) -> Windows:
    """An even sample. It too ends before the windows that will be judged begin."""
    last = now - lag - rules.step_hours
    within = (records.hours >= last - rules.history_hours) & (records.hours <= last)
    rows = (within & np.isfinite(records.values).any(axis=1)).nonzero()[0]
    useful = round(_ROWS_A_LAG * len(rows) * records.step_hours / lag) + _SPARE_ROWS
    kept = evenly(rows, min(MOST_ROWS, useful))
    windows = records.differences(rules.ends_in(records, lag), kept)
    spacing_hours = records.step_hours * len(rows) / max(len(kept), 1)
    with_data = np.isfinite(windows.values).sum(axis=1) > 0
    return replace(windows[with_data], spacing_hours=spacing_hours)


def learn(training: Training, table: NoiseTable, rules: DetectorRules, now: float) -> LearnedNoise:
    training = training.of_channels(rules.taken)
    recorded = np.zeros(len(rules.judged), dtype=bool)
    if training.records:
        recorded |= np.isfinite(training.records.values).any(axis=0)
    if training.records and recorded.any():
        past = {lag: _recorded_windows(training.records, lag, now, rules) for lag in rules.lags}
    else:
        past = {lag: training.graded[lag] for lag in rules.lags if lag in training.graded}
    stations = Stations.of(rules.judged)
    longest = min(LONG_TERM_HOURS, _LONG_TERM_SHARE * rules.history_hours)
    short = [slip for slip in training.slips if slip.last - slip.first <= longest]
    long = [slip for slip in training.slips if slip not in short]
    calm = {lag: _without_times(_without_stations(its, short, stations), long) for lag, its in past.items()}
    learnable_lags = {lag for lag, windows in calm.items() if learnable(windows).any()}
    lags_in_use = learnable_lags | ({*rules.graded_lags} & {*rules.lags})
    alarms_a_lag = rules.false_alarms_per_year / max(len(lags_in_use), 1)

    lags = {}
    for lag, windows in calm.items():
        tabled = tabled_noise(table, rules.judged, lag)
        noise = learn_noise(tabled, windows, rules.judged, rules.patterns, alarms_a_lag, rules.step_hours)
        if noise and training.records and recorded.any():
            noise = replace(noise, lag_share=lag / rules.ends_in(training.records, lag).apart_hours)
        if noise:
            lags[lag] = noise
    past_hours = max((noise.past_hours for noise in lags.values()), default=0.0)
    due = now + min(max(_RELEARN_HOURS, _RELEARN_GROWTH * past_hours), _LATEST_RELEARN_HOURS)
    return LearnedNoise(now, due, lags, recorded)


def _during(slip: Period, windows: Windows) -> Flags:
    """Half a lag after a slip's last detection, it has faded from the differences."""
    return (windows.hours >= slip.first) & (windows.hours <= slip.last + windows.lag_hours / 2)


def _without_times(windows: Windows, slips: Sequence[Period]) -> Windows:
    """For long slips. One shows even far away, and stations that were left out so long would be retired."""
    for slip in slips:
        rest = windows[~_during(slip, windows)]
        is_enough = len(rest.hours) >= _LEAST_LEFT * len(windows.hours)
        if is_enough and learnable(rest).sum() >= _LEAST_LEFT * learnable(windows).sum():
            windows = rest
    return windows


def _without_stations(windows: Windows, slips: Sequence[Period], stations: Stations) -> Windows:
    """For short slips, which leave the rest of the network to learn from."""
    values = windows.values.copy()
    for slip in slips:
        moved = np.ones(values.shape[1], dtype=bool)
        if slip.lat is not None and slip.lon is not None:
            moved = apart_km(slip.lat, slip.lon, stations.lat, stations.lon) <= slip.radius_km
        values[np.ix_(_during(slip, windows), moved)] = np.nan
    return replace(windows, values=values)
