import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from monitor.signals.monitoring.noise import Rule, noise_levels
from monitor.signals.reduction import reduced
from monitor.signals.responses import changes, recent_total, tank
from monitor.signals.sampling import Clock, Samples
from monitor.signals.steps import sift, sift_daily


def sifted(change, judge=sift):
    """The level that a user would see, and the jumps."""
    change = np.array(change, dtype=float)
    found = judge(change, np.ones(len(change), dtype=int), np.full(len(change), 8.0))
    return np.where(found.held, np.nan, (change - found.removed).cumsum()), [j.kind for j in found.jumps]


@pytest.mark.parametrize(
    ("change", "left", "kinds"),
    [
        ([100], 0, ["step"]),
        ([116, 38], 0, ["step"]),
        ([100, -100], 0, ["spike"]),
        ([100, 0, 0, -100], 0, ["step", "step"]),
        ([-100, 40, 25, 15, 9, 6, 5], 0, ["step"]),
        ([30, 30, 30], 90, []),
        ([25, 50, 25], 100, []),
        ([7, 7, 9, 7, 7], 37, []),
        ([2, 4, 8, 16, 32, 64], 126, []),
        ([20, 20, 20, 500, 20, 20, 20], 120, ["step"]),
        ([20, 20, 20, -100, 20, 20, 20], 120, ["step"]),
    ],
)
def test_steps_are_taken_out_and_slip_is_left(change, left, kinds):
    level, found = sifted([0, 0, *change, 0, 0, 0])
    assert (level[-1], found) == (left, kinds)


@given(
    st.lists(st.sampled_from([0, 1, -1, 5, 9, -9, 30, -30, 100, -100]), min_size=2, max_size=25), st.data()
)
def test_no_later_sample_changes_an_earlier_one(change, data):
    cut = data.draw(st.integers(1, len(change)))
    for judge in (sift, sift_daily):
        np.testing.assert_array_equal(sifted(change[:cut], judge)[0], sifted(change, judge)[0][:cut])


def test_daily_outliers_leave_no_offset_and_an_antenna_change_goes():
    truth = np.random.default_rng(0).normal(size=300)
    level = truth + 40 * (np.arange(300) >= 200)
    level[[50, 80, 81, 120, 121, 122]] += [30, -25, -40, 20, 50, 25]
    found, kinds = sifted(np.diff(level, prepend=0), sift_daily)
    assert kinds == ["spike"] * 3 + ["step"]
    assert np.nanmax(np.abs(found - truth)[:200]) < 1e-9
    assert np.nanmax(np.abs(found - truth)[200:]) < 1.5


def test_a_tank_drains_exponentially():
    assert tank(np.eye(40)[3], 6.0)[3:] == pytest.approx(np.exp(-np.arange(37) / 6))
    assert recent_total(np.arange(20.0), 7) == pytest.approx(np.convolve(np.arange(20), np.ones(7))[:20])


def test_changes_bridge_only_short_gaps():
    change, _ = changes(np.array([1, np.nan, 4, np.nan, np.nan, 9, 10]), 2)
    np.testing.assert_array_equal(change, [np.nan, np.nan, 3, np.nan, np.nan, np.nan, 1])


def test_minutes_reduce_to_the_value_on_the_hour_and_rain_to_its_sum():
    samples = Samples(np.arange(600, 8401, 600), np.arange(1.0, 15))
    assert reduced(samples, Clock(3600)).values.tolist() == [6, 12]  # The third hour has only begun.
    assert reduced(samples, Clock(3600), amounts=True).values.tolist() == [21, 57, 27]
    assert reduced(samples, Clock(86400)).values.tolist() == [7.5]


def test_jma_s_level_is_exceeded_by_one_excursion():
    values = np.zeros((500, 1))
    values[100:105, 0], values[300, 0], values[400, 0] = [8, 9, 10, 9, 8], -6, 5
    assert noise_levels(values, values > 99, 24).dry == [6]


def test_aist_s_level_is_two_sigma_and_rain_has_its_own():
    rain = (np.arange(6000) % 4 == 0)[:, None]
    values = np.random.default_rng(0).normal(size=(6000, 1)) * np.where(rain, 5, 1)
    tremor = (np.arange(6000) < 100)[:, None]
    found = noise_levels(values + 50 * tremor, rain, 24, Rule.AIST, tremor)
    assert (found.dry[0], found.rain[0]) == pytest.approx((2, 10), rel=0.04)
    assert np.isnan(noise_levels(values[:90], rain[:90], 24).dry).all()
