"""A network with more channels than the detector has room for."""

from dataclasses import replace

import numpy as np
import pytest
from earthquake_cases import QUAKE_RULES, STEP_NOISE, ramp, steps_of, wandering
from scipy.spatial.distance import pdist

from monitor.detection.detector.series import Series
from monitor.detection.detector.thinning import spread_evenly
from monitor.detection.detector.training import Training
from monitor.detection.earthquakes.events import ChannelStep, Earthquake
from monitor.detection.earthquakes.watch import _training_without
from monitor.elastic.sensors import Channel, Kind
from monitor.sources.grid import Axis, Grid
from support import NAMES, NOISE

GRID = Grid(Axis(-0.5, 0.5, 0.1), Axis(179.5, 180.5, 0.1), Axis(6, 6, 1))


def antennas(count, lat=0.0, seed=0):
    """Three channels a station, scattered across the date line."""
    places = np.random.default_rng(seed).uniform(-0.5, 0.5, (count, 2))
    return [
        Channel(
            f"{lat}/{i}/{azimuth}", f"{lat}/{i}", Kind.DISPLACEMENT, lat + north, east % 360 - 180, azimuth
        )
        for i, (north, east) in enumerate(places)
        for azimuth in (0, 45, 90)
    ]


def test_whole_stations_are_taken_and_spread_evenly():
    channels = antennas(200)
    taken = [channels[column] for column in spread_evenly(channels, 50, GRID)]
    places = list({(its.lat, its.lon % 360) for its in taken})
    assert (len(taken), len(places)) == (48, 16)
    assert (
        pdist(places).min() > 0.5 / 3
    )  # The method's bound: half the spacing of the best, a 4 by 4 lattice.


def test_a_rare_kind_of_sensor_is_kept_and_stations_far_from_the_search_give_way():
    crowd = antennas(100)
    strainmeter = replace(crowd[0], name="borehole", station="borehole", kind=Kind.VOLUMETRIC)
    channels = [*crowd, *antennas(100, lat=9.0), strainmeter]
    taken = [channels[column] for column in spread_evenly(channels, 61, GRID)]
    assert strainmeter in taken and sum(its.lat > 5 for its in taken) <= 3


def test_a_thinned_network_is_graded_whole_and_still_finds_slip_and_check_says_so(site):
    site.configure("detector: {max_channels: 5}\n")
    cycle = site.cycle(**dict(zip(NAMES, steps_of(site, 6.1) / NOISE, strict=True)))
    assert (cycle["verdict"], cycle["missing"]) == ("slip", [])
    assert cycle["episode"]["magnitude"] == pytest.approx(6.1, abs=0.2)
    assert "the detector takes 5 of the 6 channels" in site.run("check").err


def test_an_earthquake_leaves_the_training_alike_if_that_has_only_the_judged_channels():
    level = wandering(100) + ramp(100, 60, 1, np.linspace(1e-7, 2e-7, 12))
    training = Training(Series(1.0, np.arange(100.0), level, np.zeros(level.shape, dtype=bool)))
    steps = [ChannelStep(name, 1e-7, STEP_NOISE, None) for name in QUAKE_RULES.names]
    quakes = [Earthquake(60.0, 60.0, 0.0, steps)]
    whole = _training_without(training, quakes, QUAKE_RULES).of_channels([2, 7, 11])
    judged = _training_without(training.of_channels([2, 7, 11]), quakes, QUAKE_RULES).of_channels([2, 7, 11])
    np.testing.assert_array_equal(judged.records.values, whole.records.values)
    assert np.abs(np.diff(judged.records.values, axis=0)).max() < 5 * STEP_NOISE
