from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.stats import multivariate_normal
from slip_cases import noise_of, other_gauges, shikoku, slip_at, tiltmeters

from monitor.elastic.geodesy import distance_km, km_per_degree
from monitor.elastic.plate import GriddedPlate
from monitor.elastic.sensors import predict
from monitor.sources.doubts import doubt_inversion, status
from monitor.sources.grid import Axis
from monitor.sources.observations import Observations
from monitor.sources.slip.checkerboard import checkerboard
from monitor.sources.slip.inversion import Inverter
from monitor.sources.slip.knots import lay_knots

EARTH = shikoku().earth
BOARD, REGION = ((32.95, 33.85), (132.2, 133.1)), ((32.8, 34.3), (132.0, 133.8))


def knots_for(channels, lat, lon, earth=EARTH, spacing=0.18, tolerance=0.005):
    return lay_knots(Axis(*lat, spacing), Axis(*lon, spacing), earth, channels, noise_of(channels), tolerance)


@cache
def network(count, box):
    return tiltmeters(count), knots_for(tiltmeters(count), *box)


def test_even_slip_on_a_plane_is_one_okada_rectangle():
    """The plane ends at the outer knots, so their pyramids do too."""
    channels = [replace(c, lat=c.lat - 33.5, lon=c.lon - 132.85) for c in tiltmeters(5) + other_gauges()]
    axis = np.array([-0.18, 0.18])
    earth = replace(EARTH, plate=GriddedPlate(axis, axis, np.array([[20.0, 20.0], [35.0, 35.0]])))
    knots, under = knots_for(channels, axis, axis, earth), earth.plate.at(0, 0)
    north, east = (360 * km for km in km_per_degree(0))
    whole = under.rectangles(east, north / np.cos(np.radians(under.dip)), 1, earth.slip_azimuth)
    expected = predict(whole, 0, 0, channels)[:, 0] / noise_of(channels)
    assert len(knots) == 9 and knots.area.sum() == pytest.approx(whole.length * whole.width, rel=1e-4)
    assert knots.readings.sum(axis=1) / noise_of(channels) == pytest.approx(
        expected, abs=1e-3 * np.abs(expected).max()
    )


def test_a_pyramid_on_the_curved_plate_matches_a_fine_tiling():
    channels = tiltmeters(8)
    knots = knots_for(channels, (33.3, 33.3), (132.4, 132.4))
    north, east = np.reshape(np.meshgrid(*[np.arange(-29.5, 30) / 30] * 2), (2, -1))
    lat, lon = 33.3 + 0.18 * north, 132.4 + 0.18 * east
    under = EARTH.plate.at(lat, lon)
    side = 6 * np.sqrt(np.prod(km_per_degree(lat), axis=0) / np.cos(np.radians(under.dip)))
    tiles = under.rectangles(side, side, (1 - abs(north)) * (1 - abs(east)), EARTH.slip_azimuth)
    expected = predict(tiles, lat, lon, channels).sum(axis=1)
    assert np.linalg.norm(knots.readings[:, 0] - expected) < 0.002 * np.linalg.norm(expected)
    tighter = knots_for(channels, (33.3, 33.3), (132.4, 132.4), tolerance=1e-4)
    assert tighter.sub_faults > knots.sub_faults and tighter.change <= 1e-4 < knots.change <= 0.005


def test_plain_is_the_papers_least_squares():
    channels, knots = network(49, BOARD)
    truth, g = checkerboard(knots), knots.readings
    assert (len(knots), np.count_nonzero(truth)) == (36, 20)
    data = g @ truth + np.random.default_rng(1).uniform(-1e-8, 1e-8, 98)
    observations = Observations(channels, data, np.full(98, 1e-8))
    found = Inverter(knots).plain(observations, g)
    assert found.slip == pytest.approx(np.linalg.inv(g.T @ g) @ g.T @ data, abs=1e-8)
    assert found.sigma == pytest.approx(1e-8 * np.sqrt(np.diag(np.linalg.inv(g.T @ g))))
    assert found.slip.min() < -0.01 and not found.resolved.all()


def test_abic_is_the_marginal_likelihood():
    channels, knots = network(10, BOARD)
    data = knots.readings @ checkerboard(knots) + np.random.default_rng(2).normal(0, 1e-8, 20)
    observations = Observations(channels, data, np.full(20, 1e-8))
    design = knots.readings / 1e-8
    prior = Inverter(knots)._best_prior(observations, design)
    x = np.sqrt(3) * knots.distances_km() / prior.correlation_km
    seen = design @ ((1 + x) * np.exp(-x) + 1e-4 * np.eye(36)) @ design.T

    def abic(slip):
        return -2 * multivariate_normal(cov=prior.noise_scale * np.eye(20) + slip**2 * seen).logpdf(
            data / 1e-8
        ) - 20 * np.log(2 * np.pi)

    assert prior.abic == pytest.approx(abic(prior.slip_m))
    assert prior.abic < min(abic(prior.slip_m * 1.3), abic(prior.slip_m / 1.3))


def test_eight_noisy_tiltmeters_give_the_place_and_magnitude():
    channels, knots = network(8, REGION)
    random, inverter, good = np.random.default_rng(3), Inverter(knots), 0
    for _ in range(12):
        lat, lon = random.uniform([33.4, 132.7], [33.6, 133.0])
        data = slip_at(channels, lat, lon, 40, 35, 0.03) + random.uniform(-1e-8, 1e-8, 16)
        observations = Observations(channels, data, np.full(16, 1e-8))
        found = inverter.regularised(observations, knots.readings)
        miss = distance_km(lat, lon, *knots.centroid(found.slip)[:2])
        good += miss < 15 and abs(knots.magnitude(found.slip, 3e10) - 6.0) < 0.15
        assert (
            found.slip.min() >= 0 and status(doubt_inversion(knots, found, observations, 0.005)) == "decided"
        )
    assert good >= 11
    apart = distance_km(33.5, 132.85, knots.lat, knots.lon)
    assert found.resolved[apart < 20].all() and not found.resolved[apart > 90].any()
    plain = inverter.plain(observations, knots.readings)
    assert "underdetermined" in [doubt.code for doubt in doubt_inversion(knots, plain, observations, 0.005)]


@pytest.mark.parametrize("level", [0, 1e-8])
def test_noise_alone_is_no_slip(level):
    channels, knots = network(8, REGION)
    observations = Observations(channels, level * np.random.default_rng(4).normal(size=16), np.full(16, 1e-8))
    found = Inverter(knots).regularised(observations, knots.readings)
    assert status(doubt_inversion(knots, found, observations, 0.005)) == "no_slip"
