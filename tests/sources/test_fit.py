from dataclasses import replace

import numpy as np
import pytest
from slip_cases import noise_of, other_gauges, shikoku, slip_at, tiltmeters

from monitor.elastic.plate import GriddedPlate
from monitor.errors import InputError
from monitor.sources.doubts import doubt_fit, status
from monitor.sources.grid import Axis
from monitor.sources.observations import Observations, frame_shifts
from monitor.sources.rectangle.confidence import confidence
from monitor.sources.rectangle.fit import fit_rectangle
from monitor.sources.rectangle.search import search_rectangles, search_through_weather
from monitor.sources.rectangle.space import Confinement, Space, check_size, refined
from monitor.sources.rectangle.weighing import Weigher

SPACE = Space(
    Axis(33.1, 33.9, 0.1),
    Axis(132.3, 133.4, 0.1),
    Axis(10, 80, 5),
    Axis(10, 50, 5),
    (0.001, 0.1),
    (20, 20),
    Confinement(),
)


def search(channels, offsets, sigma=None, space=SPACE, **options):
    observations = Observations(channels, offsets, noise_of(channels) if sigma is None else sigma)
    return search_rectangles(Weigher(observations, shikoku().earth, space), **options)


def doubts(found):
    return doubt_fit(found, confidence(found))


def codes(found):
    return {doubt.code for doubt in doubts(found)}


@pytest.mark.parametrize("slip", [0.03, 0.4])
def test_the_closed_form_agrees_with_a_loop_over_slip(slip):
    channels = tiltmeters(3) + other_gauges()[-6:]
    sigma = noise_of(channels) * np.linspace(1, 9, len(channels))
    data = slip_at(channels, 33.53, 132.84, 33, 22, slip) + np.random.default_rng(1).normal(0, sigma)
    space = replace(
        SPACE,
        lat=Axis(33.4, 33.6, 0.1),
        lon=Axis(132.8, 132.9, 0.1),
        length_km=Axis(20, 50, 15),
        width_km=Axis(10, 30, 10),
    )
    slips, trials = np.arange(1, 100.01, 0.01) / 1e3, []
    for place in space.nodes.T:
        for size in space.sizes.T:
            misfit = (((np.outer(slips, slip_at(channels, *place, *size, 1)) - data) / sigma) ** 2).sum(
                axis=1
            )
            trials.append((misfit.min(), *place, *size, slips[misfit.argmin()]))
    found = search(channels, data, sigma, space, exhaustive=True)
    assert found.rectangles == len(trials) == 54
    assert [found.best.misfit[0], *found.best.geometry[:, 0], found.best.slip[0]] == pytest.approx(
        min(trials), rel=5e-4
    )


def test_two_stages_find_what_the_exhaustive_search_does():
    random, channels = np.random.default_rng(2), tiltmeters(6)
    for _ in range(6):
        truth = random.uniform([33.2, 132.4, 10, 10, 0.005], [33.8, 133.3, 80, 50, 0.05])
        data = slip_at(channels, *truth) + random.normal(0, 1e-8, 12)
        quick, whole = (search(channels, data, np.full(12, 1e-8), exhaustive=flag) for flag in (False, True))
        assert quick.best.misfit == pytest.approx(whole.best.misfit)
        assert len(quick.nodes) < len(whole.nodes) == 108


def test_every_basin_is_searched_and_a_rival_is_named():
    channels = tiltmeters(25)
    west, east = slip_at(channels, 33.4, 132.5, 20, 20), slip_at(channels, 33.7, 133.2, 20, 20)
    found = search(channels, west + east * np.linalg.norm(west) / np.linalg.norm(east))
    places = {tuple(place) for place in found.basins.geometry[:2].T}
    assert {(33.4, 132.5), (33.7, 133.2)} <= places
    assert {"rival", "poor_fit"} <= codes(found)


def test_faults_that_would_break_the_surface_are_not_counted():
    lat, lon = np.array([33.0, 34.0]), np.array([132.0, 134.0])
    earth = replace(shikoku().earth, plate=GriddedPlate(lat, lon, np.array([[-12.0, -12.0], [28.0, 28.0]])))
    channels = tiltmeters(4)
    found = search_rectangles(
        Weigher(Observations(channels, slip_at(channels), noise_of(channels)), earth, SPACE), exhaustive=True
    )
    under = earth.plate.at(*SPACE.nodes)
    tops = under.depth_km - SPACE.sizes[1][:, None] / 2 * np.sin(np.radians(under.dip))
    assert 0 < found.rectangles == (tops > 0).sum() < tops.size


def test_shifts_of_the_whole_network_do_not_move_the_answer():
    channels = other_gauges()
    shift = np.array(
        [
            {
                "volumetric": 6e-8,
                "groundwater": -0.12,
                "displacement": 4e-3 - c.azimuth * 1e-4,
                "uplift": 9e-3,
            }.get(c.kind, 0)
            for c in channels
        ]
    )
    for extra, weather in ((shift, True), (0 * shift, False)):
        observations = Observations(
            channels, slip_at(channels) + extra, noise_of(channels), frame_shifts(channels)
        )
        found = search_through_weather(observations, shikoku().earth, SPACE)
        assert [*found.best.geometry[:, 0], found.best.slip[0]] == pytest.approx([33.5, 132.8, 40, 30, 0.025])
        assert ("volumetric" in found.weigher.observations.shifts) == weather
        assert found.weigher.observations.common(slip_at(channels)) == pytest.approx(extra, abs=1e-12)
    assert search(channels, slip_at(channels) + shift).best.slip[0] != pytest.approx(0.025, rel=0.1)


def test_ranges_cover_slips_that_lie_between_the_nodes():
    random, channels, covered, widths = np.random.default_rng(3), tiltmeters(8), [], []
    for sigma in [1e-9, 1e-8] * 10:
        truth = random.uniform([33.3, 132.6, 20, 15, 0.015], [33.7, 133.1, 70, 45, 0.04])
        found = search(channels, slip_at(channels, *truth) + random.normal(0, sigma, 16), np.full(16, sigma))
        magnitude = (np.log10(3e16 * truth[2:].prod()) - 9.1) / 1.5
        ranges = np.array(list(confidence(found).ranges.values()))
        covered.append((ranges[:, 0] <= [*truth, magnitude]) & (ranges[:, 1] >= [*truth, magnitude]))
        widths.append(np.ptp(ranges, axis=1))
    assert np.mean(covered) > 0.88
    assert (np.median(widths, axis=0) < [0.08, 0.1, 15, 15, 0.02, 0.12]).all()


def test_what_the_data_do_not_decide_is_said():
    channels = tiltmeters(8)
    assert doubts(search(channels, slip_at(channels))) == []
    assert status(doubts(search(channels, np.random.default_rng(4).normal(0, 2e-9, 16)))) == "no_slip"
    assert status(doubts(search(channels, np.zeros(16)))) == "no_slip"
    assert {"few_data", "vague_place"} <= codes(search(channels[:2], slip_at(channels[:2])))
    assert "one_station" in codes(search(channels, 4e-8 * np.eye(16)[0]))
    assert "grid_edge" in codes(search(channels, slip_at(channels, 33.4, 132.2)))
    assert "limit_length_km" in codes(search(channels, slip_at(channels, length=95)))
    assert "limit_slip_mm" in codes(search(channels, slip_at(channels, slip=0.2)))


@pytest.mark.parametrize(
    "confinement",
    [Confinement(region=(33.6, 33.7, -227.05, -226.85)), Confinement(epicentres=np.array([[33.66, 133.05]]))],
)
def test_the_centre_and_its_ranges_stay_confined(confinement):
    channels = tiltmeters(8)
    found = search(channels, slip_at(channels), space=replace(SPACE, confinement=confinement))
    assert found.best.geometry[0, 0] in (33.6, 33.7) and found.best.geometry[1, 0] in (133.0, 133.1)
    assert confidence(found).ranges["lon"][0] >= 132.94 and "confined_edge" in codes(found)


def test_impossible_searches_are_refused():
    channels = tiltmeters(3)
    with pytest.raises(InputError, match="no node on the plate lies in the region"):
        search(channels, slip_at(channels), space=replace(SPACE, confinement=Confinement((10, 11, 10, 11))))
    with pytest.raises(InputError, match="no rectangle fits on the plate"):
        search(channels, slip_at(channels), space=replace(SPACE, lat=Axis(10, 11, 0.5)))
    with pytest.raises(InputError, match="limit is 100,000"):
        check_size(replace(SPACE, lat=Axis(33, 34, 1e-5)), 10)


def test_a_whole_fit_describes_its_fault_with_the_upper_edge_first():
    channels = tiltmeters(8)
    observations = Observations(channels, slip_at(channels), noise_of(channels))
    found = fit_rectangle(observations, shikoku().earth, SPACE)
    assert found.predicted == pytest.approx(observations.offset, rel=1e-6, abs=0)
    assert found.fault.moment_nm == pytest.approx(3e10 * 40e3 * 30e3 * 0.025)
    assert found.basins[0] == found.fault and found.patch.length_km == 20
    lon, lat = found.fault.corners.T
    depth = shikoku().earth.plate.at(lat, lon).depth_km
    assert depth[:2].mean() < found.fault.depth_km < depth[2:].mean()


@pytest.mark.parametrize(("step", "finer"), [(0.05, 0.05), (0.1, 0.1), (0.3, 0.1), (0.25, 0.25 / 3)])
def test_a_refined_axis_is_as_fine_as_the_papers(step, finer):
    assert refined(Axis(33, 34, step)).step == pytest.approx(finer)
