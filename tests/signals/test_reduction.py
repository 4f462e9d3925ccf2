"""Synthetic tides and weather, whose value at any time is known."""

import numpy as np
import pytest
from record_cases import tide

from monitor.signals.reduction import reduced
from monitor.signals.sampling import DAY, HOUR, Clock, Samples, usual_interval

CLOCK = Clock(HOUR)
HOURS = HOUR * np.arange(1, 300)


def errors(times):
    even = reduced(Samples(times, tide(times / HOUR)), CLOCK)
    return even.times, even.values - tide(even.times / HOUR)


@pytest.mark.parametrize("late", [3, -3])
@pytest.mark.parametrize("amounts", [False, True])
def test_a_clock_that_is_seconds_out_changes_nothing(late, amounts):
    even = reduced(Samples(HOURS + late, HOURS / 7), CLOCK, amounts=amounts)
    assert even.times.tolist() == HOURS.tolist() and even.values.tolist() == (HOURS / 7).tolist()


def test_of_samples_each_second_the_one_on_the_hour_stands():
    seconds = np.arange(HOUR - 40, HOUR + 40)
    assert reduced(Samples(seconds, 1.0 * seconds), CLOCK).values.tolist() == [HOUR]


def test_a_restarted_logger_keeps_the_tide_up_to_the_present_hour():
    times, error = errors(HOURS + np.where(HOURS > 100 * HOUR, 21 * 60, 0))
    assert times.tolist() == [*HOURS, HOURS[-1] + HOUR]
    assert error.std() < 0.1  # Of a tide of 13; 39 minutes late would leave 4.
    assert abs(error[-1]) < 0.2


def test_minutes_of_jitter_keep_the_tide_and_the_interval():
    times = HOURS + np.random.default_rng(0).integers(-120, 120, len(HOURS))
    assert errors(times)[1].std() < 0.05
    assert usual_interval(times) == pytest.approx(HOUR, abs=60)


def test_a_jump_between_samples_neither_rings_nor_spoils_the_present_hour():
    times = HOURS + 21 * 60
    even = reduced(Samples(times, tide(times / HOUR) + 1e4 * (times > 280 * HOUR)), CLOCK)
    error = even.values - tide(even.times / HOUR) - 1e4 * (even.times > 280 * HOUR)
    assert (np.abs(error) > 1).sum() == 1


def test_sparse_pressure_is_filled_in_but_a_gap_is_not():
    def pressure(times):
        return 1008 + 4 * np.sin(times / (10 * HOUR))

    even = reduced(Samples(HOURS[::3], pressure(HOURS[::3])), CLOCK, smooth=True)
    assert len(even.times) == len(HOURS) - 1 and (even.values - pressure(even.times)).std() < 0.005
    for times in (np.delete(HOURS, [50, 51]), HOURS[::24]):
        assert reduced(Samples(times, pressure(times)), CLOCK, smooth=True).times.tolist() == times.tolist()


def test_rain_is_spread_over_its_interval_but_not_over_a_gap():
    daily = reduced(Samples(DAY * np.arange(1, 5), np.array([24.0, 0, 48, 0])), CLOCK, amounts=True)
    assert daily.times[0] == HOUR and daily.values == pytest.approx(np.repeat([1, 0, 2, 0], 24))
    times = np.delete(HOURS, range(50, 55))
    hourly = reduced(Samples(times, np.ones(len(times))), CLOCK, amounts=True)
    assert hourly.times.tolist() == times.tolist() and (hourly.values == 1).all()
