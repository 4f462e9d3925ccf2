import numpy as np
import pytest

from monitor.signals.decimation import STEP, decimated

TIMES = 1_767_225_600.25 + np.arange(0, 6 * 3600, 2.0)


def wave(times, period):
    return np.sin(2 * np.pi * times / period)


def test_the_tide_comes_through_on_time():
    times = 1_767_225_600 + np.arange(0, 90_000, 20.0)
    speed = 2 * np.pi / (12.42 * 3600)
    thinned = decimated(times, np.cos(speed * times), 20)
    design = np.column_stack([np.cos(speed * thinned.times), np.sin(speed * thinned.times)])
    (in_phase, late), *_ = np.linalg.lstsq(design, thinned.values, rcond=None)
    assert in_phase == pytest.approx(1, abs=0.01)
    assert abs(late / speed) < 15  # Seconds. The taper alone would be 900 late.


@pytest.mark.parametrize(("period", "most"), [(601, 0.11), (301, 0.013), (60.1, 2e-4), (6.01, 1e-5)])
def test_waves_that_would_alias_are_stopped(period, most):
    assert np.abs(decimated(TIMES, wave(TIMES, period), 2).values).max() < most


def test_a_value_does_not_depend_on_what_follows_it_or_on_where_the_record_was_cut():
    values = np.random.default_rng(0).normal(size=len(TIMES))
    whole, part = decimated(TIMES, values, 2), decimated(TIMES[1000:5400], values[1000:5400], 2)
    assert part.times[-1] == np.ceil(TIMES[5399] / STEP) * STEP
    assert part.values.tolist() == whole.values[np.isin(whole.times, part.times)].tolist()


def test_a_short_hole_is_bridged_and_a_long_one_gives_nothing():
    def thinned(hole):
        kept = np.abs(TIMES - TIMES[5000]) > hole / 2
        return decimated(TIMES[kept], TIMES[kept] - TIMES[0], 2)

    assert set(np.diff(thinned(20).times)) == {STEP}
    assert np.diff(thinned(900).times).max() > 1800
    assert thinned(900).values == pytest.approx(thinned(900).times - TIMES[0])


def test_rain_is_added_up():
    assert set(decimated(TIMES, np.ones(len(TIMES)), 2, amounts=True).values) == {STEP / 2}
