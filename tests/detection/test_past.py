from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_equal

from cycle_cases import CHANNELS, RULES, ZERO, a_source, at, hour_of
from monitor.detection.detector.series import Series
from monitor.detection.detector.windows import Windows
from monitor.detection.epos.levels import Reading
from monitor.detection.past import Past, graded_windows


def windows(hours, values, lag=2):
    values = np.array(values, dtype=float)
    return Windows(lag, 1, np.array(hours, dtype=float), values, values > 1)


def records(values):
    values = np.array(values, dtype=float)
    return Series(1, np.arange(len(values), dtype=float), values, np.zeros(values.shape, dtype=bool))


def test_readings_go_to_their_lag_and_column_and_the_rest_is_missing():
    readings = [Reading("B", 24, at(0), 2, True), Reading("A", 3, at(0), 1), Reading("A", 6, at(0), 9)]
    by_lag = graded_windows(readings, ["A", "B"], [3, 24])
    assert_equal(by_lag, {3: ([1, np.nan], [False, False]), 24: ([np.nan, 2], [False, True])})
    assert by_lag[24][1].dtype == bool


@pytest.mark.parametrize(("now", "value"), [(7.9, None), (10, 1), (11, 2), (11.9, 2), (12, None)])
def test_the_latest_window_is_neither_in_the_future_nor_a_step_old(now, value):
    series = replace(records([[0], [0], [1], [2]]), hours=np.arange(8.0, 12))
    latest = Past(records=series).latest_recorded(now, replace(RULES.detector, lags=[2]))
    assert_equal(latest, {2: ([value], [False])} if value else {})


def test_each_hour_adds_a_row_at_its_slot_and_a_revision_replaces_it():
    past = Past().with_hour(hour_of(0, [1] * 12), RULES.detector)
    past = past.with_hour(hour_of(1, [2] * 12), RULES.detector)
    past = past.with_hour(hour_of(1.5, [3] * 12, rain=True, slot=at(1)), RULES.detector)
    rows = past.graded[24]
    assert (past.names, rows.lag_hours, rows.spacing_hours) == (list(CHANNELS), 24, 1)
    assert rows.hours.tolist() == [ZERO, ZERO + 1]
    assert rows.values.tolist() == [[1] * 12, [3] * 12]
    assert rows.rain.tolist() == [[False] * 12, [True] * 12]


def test_nothing_is_added_without_readings_or_without_a_detector():
    assert Past().with_hour(hour_of(0, [np.nan] * 12), RULES.detector) == Past()
    assert Past().with_hour(hour_of(0, [1] * 12), None) == Past()


SOURCE = a_source(weights={"A": 10}, drift=1, lag_hours=2)
GRADED = Past(["A", "unused"], {2: windows(range(6), [[value, 99] for value in (7, 2, 3, 4, 5, 7)])})


def test_differences_less_their_drift_add_up_to_the_moment():
    """Less the drift they are 1, 2, 3 and 4, and each adds to the level of two hours before."""
    series = GRADED.moment(SOURCE, 1, 4, 1)
    assert (series.hours.tolist(), series.moment.tolist()) == ([1, 2, 3, 4], [10, 20, 40, 60])


def test_records_less_their_drift_come_before_differences():
    past = replace(GRADED, records=records([[value, 99] for value in (7, 0, 1, 4, 7)]))
    series = past.moment(SOURCE, 1, 3, 1)
    assert (series.hours.tolist(), series.moment.tolist()) == ([1, 2, 3], [0, 5, 30])


def test_differences_serve_when_the_records_lack_the_sources_channels():
    past = replace(GRADED, records=records([[np.nan, 99]] * 6))
    assert past.moment(SOURCE, 1, 4, 1).moment.tolist() == [10, 20, 40, 60]


@pytest.mark.parametrize(("hours", "kept"), [(2400, 2400), (2401, 2400)])
def test_over_100_days_of_hours_are_thinned(hours, kept):
    past = Past(["A"], {2: windows(range(hours), np.ones((hours, 1)))})
    assert len(past.moment(SOURCE, 0, hours, 1).hours) == kept


def test_a_lag_that_was_never_graded_has_no_series():
    series = GRADED.moment(a_source(lag_hours=48), 0, 5, 1)
    assert (series.hours.tolist(), series.moment.tolist()) == ([], [])


def test_a_step_in_the_lag_before_a_series_leaves_no_ripple_in_it():
    hours = np.arange(-124.0, 60.0)
    slipped = np.interp(hours, [0, 36], [0, 1e18])
    record = slipped + 5e17 * (hours >= -58)
    differences = (record[24:] - record[:-24])[:, None]
    windows = Windows(24, 1, ZERO + hours[24:], differences, np.zeros(differences.shape, dtype=bool))
    series = Past(["A"], {24: windows}).moment(a_source(), ZERO - 48, ZERO + 59, 1, start=ZERO)
    assert series.from_zero_at(ZERO).moment == pytest.approx(slipped[hours >= -48], abs=1e12)


def test_a_lag_is_as_long_in_records_that_are_finer_than_the_cycle():
    hours = np.arange(-30, 0.1, 0.25)
    records = Series(0.25, ZERO + hours, hours[:, None], np.zeros((len(hours), 1), dtype=bool))
    latest = Past(["A"], records=records).latest_recorded(ZERO, replace(RULES.detector, lags=[1.5, 24]))
    assert {lag: values.item() for lag, (values, _) in latest.items()} == pytest.approx({1.5: 1.5, 24: 24})
