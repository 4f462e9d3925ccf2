"""Local judgement, on two synthetic clusters of strainmeters, 450 km apart over the Nankai plate."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from cycle_cases import EARTH, moment_of
from monitor.detection.detector.description import describe_source
from monitor.detection.detector.ends import even_ends, ramp_ends
from monitor.detection.detector.lag_noise import tabled_noise
from monitor.detection.detector.learning import learn_noise
from monitor.detection.detector.network_view import NetworkView
from monitor.detection.detector.patterns import Patterns, pattern_grid
from monitor.detection.detector.series import Series
from monitor.detection.detector.stack import Stack
from monitor.detection.detector.verdict import Detector
from monitor.detection.epos.levels import Noise
from monitor.elastic.geodesy import distance_km
from monitor.elastic.sensors import Channel, Kind, predict
from monitor.sources.grid import Axis, Grid, lay_trials

SIGMA = 2e-9
WEST, NEXT_TO_WEST, EAST = (33.55, 132.75), (33.8, 133.56), (34.85, 137.7)
PLACES = [
    *((33.2 + 0.22 * row + 0.08 * column, 132.4 + 0.38 * column) for row in range(4) for column in range(5)),
    *((34.6 + 0.22 * row, 137.3 + 0.27 * column) for row in range(3) for column in range(4)),
]
CHANNELS = [Channel(f"S{i}", f"S{i}", Kind.VOLUMETRIC, *place) for i, place in enumerate(PLACES)]
IN_THE_EAST = np.arange(32) >= 20
DRY = np.zeros(32, dtype=bool)


@cache
def patterns():
    grid = pattern_grid(Grid(Axis(33.2, 35.1, 0.12), Axis(132.3, 138.2, 0.15), Axis(5.5, 6.5, 0.1)))
    trials = lay_trials(grid, EARTH)
    return Patterns.of(trials, predict(trials.faults, trials.lat, trials.lon, CHANNELS))


def slip(place, magnitude=5.9):
    amount = moment_of(magnitude) / (30e9 * 20e3**2)
    return predict(EARTH.plate.at(*place).rectangles(20e3, 20e3, amount, 125), *place, CHANNELS)[:, 0]


def tabled(lag=24.0):
    return tabled_noise({(its.name, lag): Noise(3.5 * SIGMA) for its in CHANNELS}, CHANNELS, lag)


@cache
def detector():
    return Detector(CHANNELS, patterns, {24.0: tabled()})


def slips_in(change, seed=0):
    noisy = change + SIGMA * np.random.default_rng(seed).normal(size=32)
    return [describe_source(case) for case in detector().judge({24.0: (noisy, DRY)}).cases if case.is_slip]


def nearest(sources, place):
    return min(sources, key=lambda source: distance_km(*place, source.lat, source.lon))


@pytest.mark.parametrize("places", [[WEST], [WEST, EAST], [WEST, NEXT_TO_WEST], [WEST, NEXT_TO_WEST, EAST]])
def test_each_slip_is_found_once_and_where_it_is(places):
    found = slips_in(sum(slip(place) for place in places))
    assert len(found) == len(places)
    for place in places:
        source = nearest(found, place)
        assert distance_km(*place, source.lat, source.lon) < 20
        assert source.magnitude == pytest.approx(5.9, abs=0.15)


def test_the_weights_of_one_slip_are_blind_to_its_neighbour():
    source = nearest(slips_in(slip(WEST) + slip(NEXT_TO_WEST)), WEST)
    weights = np.array([channel.weight for channel in source.channels])
    assert weights @ slip(WEST) == pytest.approx(moment_of(5.9), rel=0.4)
    assert abs(weights @ slip(NEXT_TO_WEST)) < 0.1 * moment_of(5.9)


@pytest.mark.parametrize("magnitude", [6.3, 6.8])
def test_what_a_large_slip_leaves_unexplained_is_no_second_slip(magnitude):
    assert len(slips_in(slip(WEST, magnitude))) == 1


@pytest.mark.parametrize(
    "trouble",
    [30 * np.random.default_rng(1).normal(size=32), np.full(32, -25.0), np.full(32, np.nan)],
    ids=["storm", "shift", "outage"],
)
def test_trouble_far_away_neither_hides_a_slip_nor_counts_against_it(trouble):
    (alone,) = slips_in(slip(WEST, 5.5))
    (beside,) = slips_in(slip(WEST, 5.5) + np.where(IN_THE_EAST, SIGMA * trouble, 0))
    assert (beside.lat, beside.lon) == (alone.lat, alone.lon)
    assert beside.score == pytest.approx(alone.score, rel=0.15)


def test_the_far_channels_foretell_the_near_ones_noise_as_a_regression_would():
    root = np.random.default_rng(0).normal(size=(6, 6)) * [[1e-9], [1e-9], [1e-3], [1e-3], [1], [1]]
    covariance = root @ root.T
    view = NetworkView(Stack(covariance, np.arange(6)), np.array([0, 0, 0, np.nan, 0, 0]))
    near, far = [0, 2], [1, 4, 5]
    cleaning, left = view.given_the_rest(np.array(near))
    slopes = covariance[np.ix_(near, far)] @ np.linalg.inv(covariance[np.ix_(far, far)])
    assert cleaning[:, far] == pytest.approx(-slopes, rel=1e-6, abs=0)
    assert left == pytest.approx(
        covariance[np.ix_(near, near)] - slopes @ covariance[np.ix_(far, near)], rel=1e-6, abs=0
    )


def walks(days, seed=0):
    steps = SIGMA * np.random.default_rng(seed).normal(size=(24 * days, 32)) / 24**0.5
    return Series(1.0, np.arange(24.0 * days), steps.cumsum(axis=0), np.zeros(steps.shape, dtype=bool))


def learned(series):
    return learn_noise(tabled(), series.windows(24.0).sampled(0, np.inf, 400), CHANNELS, patterns, 1.0, 1.0)


def test_a_station_built_late_counts_for_less_and_does_not_raise_the_threshold():
    """A threshold rests on five scores and scatters by a fifth, so three pasts are tried."""
    ratios = []
    for seed in range(3):
        series = walks(120, seed)
        whole = learned(series)
        series.values[: -24 * 9, 3] = np.nan
        series.values[: -24 * 3, 4] = np.nan
        young = learned(series)
        assert young.learned[3] and not young.learned[4]
        own = np.nanvar(series.windows(24.0).values[:, 3])
        ratios.append((young.covariance[3, 3] / own, young.threshold / whole.threshold))
    variance, threshold = np.median(ratios, axis=0)
    assert variance > 1.15 and threshold == pytest.approx(1, abs=0.05)


def test_a_station_silent_for_half_a_year_is_retired():
    series = walks(250)
    series.values[24 * 60 :, 3] = np.nan
    series.values[24 * 90 :, 4] = np.nan
    assert learned(series).learned[3:5].tolist() == [False, True]


def test_each_place_has_its_own_threshold():
    noise = replace(tabled(), threshold=5.0, places=[(*WEST, 1.0), (*EAST, 40.0)])
    finding = Detector(CHANNELS, patterns, {24.0: noise}).judge({24.0: (slip(WEST) + slip(EAST), DRY)})
    assert [(round(case.lon), case.threshold) for case in finding.cases] == [(133, 5.0)]


@pytest.mark.parametrize(("recent_share", "verdict"), [(0.25, "slip"), (0.0, "unclear")])
def test_a_long_difference_counts_only_while_its_slip_goes_on(recent_share, verdict):
    month, months = 30 * 24.0, 120 * 24.0
    change = slip(WEST, 5.45)
    long_and_short = Detector(CHANNELS, patterns, {lag: tabled(lag) for lag in (month, months)})
    assert long_and_short.judge({month: (0.25 * change, DRY)}).verdict != "slip"
    assert (
        long_and_short.judge({month: (recent_share * change, DRY), months: (change, DRY)}).verdict == verdict
    )


def test_a_slip_that_lies_wholly_in_a_short_lag_has_no_case_at_a_long_one():
    lags = 30 * 24.0, 120 * 24.0
    both = Detector(CHANNELS, patterns, {lag: tabled(lag) for lag in lags})
    assert [case.lag_hours for case in both.judge(dict.fromkeys(lags, (slip(WEST), DRY))).cases] == [lags[0]]


def test_ramp_weights_beat_even_ones_in_flicker_noise():
    """The noise is made from its spectrum, and not from the covariance that the weights assume."""
    random = np.random.default_rng(0)
    spectrum = np.fft.rfft(random.normal(size=2**17))
    flicker = np.fft.irfft(spectrum / np.sqrt(np.maximum(np.arange(len(spectrum)), 1)))
    noise = random.normal(size=2**17) + 0.6 * flicker / np.diff(flicker).std()

    def signal_over_noise(ends):
        ramp = np.maximum(np.arange(len(ends.weights)) - (len(ends.weights) - 13), 0)
        return ends.weights @ ramp / np.convolve(noise, ends.weights, "valid").std()

    ramp = ramp_ends(12 * 24, 24)
    assert signal_over_noise(ramp) > 1.15 * signal_over_noise(even_ends(12 * 24, 24, 1 / 3))
    assert (ramp.weights.sum(), ramp.weights.clip(min=0).sum()) == pytest.approx((0, 1))
