import numpy as np
import pytest

from cycle_cases import ZERO, at, moment_of
from monitor.detection.growth import Growth, MomentSeries, first_hour_needed, stack_series


def series(moment):
    return MomentSeries(np.arange(len(moment), dtype=float), np.array(moment, dtype=float))


@pytest.mark.parametrize(("start", "moment"), [(2, [-1, 7, 0, 18]), (0, [0, 8, 1, 19]), (-1, [1, 9, 2, 20])])
def test_zero_is_the_median_up_to_the_start(start, moment):
    assert series([1, 9, 2, 20]).from_zero_at(start).moment.tolist() == moment


def test_the_size_is_the_median_of_the_last_three_samples_up_to_the_end():
    slip = series(moment_of(np.array([4, 5.1, 8, 6.126, 9])))
    assert slip.magnitude_at(3, least_moment=0) == 6.13


@pytest.mark.parametrize("moment", [[], [-1e19], [moment_of(5.0)]])
def test_the_size_is_never_under_what_was_detected(moment):
    assert series(moment).magnitude_at(9, least_moment=moment_of(5.5)) == 5.5


def test_too_short_a_series_is_charted_without_a_curve():
    assert series([]).growth() == (None, None)
    assert series([1, 2, 4]).growth() == (Growth([0, 1, 2], [1, 2, 4], None, "unknown"), None)


def test_a_steady_slip_is_charted_from_its_baseline_with_its_onset():
    gained = np.maximum(np.arange(30.0) - 10, 0)
    growth, onset = series(500 + gained).growth()
    assert onset == pytest.approx(10, abs=0.05)
    assert (growth.function, growth.trend, growth.failure) == ("linear", "steady", None)
    assert growth.hours == list(range(30))
    assert growth.moment_nm == pytest.approx(gained, abs=0.05)
    assert growth.curve == pytest.approx(gained, abs=0.05)
    assert growth.aic["linear"] == 0
    assert all(value == round(value, 1) for value in growth.aic.values())
    assert any(value != round(value) for value in growth.aic.values())


def test_a_runaway_has_its_time_of_failure():
    hours = np.arange(40.0)
    moment = -np.log(1 - np.maximum(hours - 10, 0) / 31)
    growth, _ = MomentSeries(ZERO + hours, moment).growth()
    assert (growth.function, growth.trend) == ("power_law", "speeding_up")
    assert at(40.5) < growth.failure < at(41.5)


@pytest.mark.parametrize(
    ("count", "kept"), [(399, range(399)), (400, range(1, 400, 2)), (800, range(1, 800, 3))]
)
def test_a_long_chart_is_thinned_and_keeps_its_last_sample(count, kept):
    growth, _ = series(np.zeros(count)).growth()
    assert growth.hours == list(kept)


@pytest.mark.parametrize(("start", "step", "first"), [(90, 1, 52), (60, 1, 36), (90, 3, 40)])
def test_the_series_leads_the_slip_by_a_lag_or_twelve_steps(start, step, first):
    assert first_hour_needed(start, first_detected=100, lag_hours=24, step_hours=step) == first


def test_a_stack_bridges_each_channel_as_interpolation_does_and_needs_those_that_matter():
    random = np.random.default_rng(0)
    hours, values = np.sort(random.uniform(0, 50, 40)), random.normal(size=(40, 6))
    values[random.random(values.shape) < 0.3] = np.nan
    values[:, 5] = np.nan
    weights, shares = random.normal(size=6), np.array([6.0, 1, 1, 1, 1, 1])
    seen = np.isfinite(values)
    total = sum(weights[c] * np.interp(hours, hours[seen[:, c]], values[seen[:, c], c]) for c in range(5))
    kept, stack = stack_series(hours, values, weights, shares)
    assert kept.tolist() == hours[seen[:, 0]].tolist()
    assert stack == pytest.approx(total[seen[:, 0]])
