from dataclasses import replace

import numpy as np
import pytest
from slip_cases import noise_of, other_gauges, shikoku, slip_at, tiltmeters

from monitor.elastic.gauges import Gauges
from monitor.elastic.outlook import Outlook
from monitor.elastic.plate import GriddedPlate
from monitor.elastic.sensors import predict
from monitor.errors import InputError
from monitor.sources import sampling
from monitor.sources.doubts import doubt_units, status
from monitor.sources.grid import Axis
from monitor.sources.observations import Observations, frame_shifts
from monitor.sources.rectangle.fit import fit_rectangle
from monitor.sources.rectangle.search import search_rectangles, with_start
from monitor.sources.rectangle.space import SIZES, Confinement, Space, check_size, refined
from monitor.sources.rectangle.weighing import Weigher
from monitor.sources.stated_errors import GaugeErrors, StatedErrors

SPACE = Space(
    Axis(33.1, 33.9, 0.1),
    Axis(132.3, 133.4, 0.1),
    Axis(10, 80, 5),
    Axis(10, 50, 5),
    (0.001, 0.1),
    (20, 20),
    Confinement(),
)


WIDENING = replace(SPACE, widening=SIZES)


def observed(channels, offsets, sigma=None, **more):
    return Observations(channels, offsets, noise_of(channels) if sigma is None else sigma, **more)


def fit(channels, offsets, sigma=None, space=SPACE, **options):
    return fit_rectangle(observed(channels, offsets, sigma), shikoku().earth, space, **options)


@pytest.fixture
def few_draws(monkeypatch):
    """For the tests that hardly look at the ranges."""
    for name, value in (
        ("_POPULATION", 100),
        ("_FIRST_DRAWS", 400),
        ("_LAST_MOVES", 4),
        ("_MOVES_A_STAGE", 2),
    ):
        monkeypatch.setattr(sampling, name, value)


def codes(found):
    return {doubt.code: doubt.fields for doubt in found.doubts}


def numbers(fault):
    return [fault.lat, fault.lon, fault.length_km, fault.width_km, fault.slip_m]


def test_a_sweep_holds_few_readings_at_once_on_any_number_of_cores_and_finds_the_same(monkeypatch):
    channels = tiltmeters(3)
    space = replace(SPACE, lat=Axis(33.4, 33.6, 0.1), lon=Axis(132.8, 132.9, 0.1))
    weigher = Weigher(Gauges(channels, 0.25), shikoku().earth, space)
    observations = observed(channels, slip_at(channels))
    whole, rectangles = weigher.sweep(observations)
    held, readings = [], Outlook.readings

    def counted(outlook, centre, faults):
        held.append(len(faults) * len(channels))
        return readings(outlook, centre, faults)

    monkeypatch.setattr(Outlook, "readings", counted)
    monkeypatch.setattr("monitor.sources.rectangle.weighing._VALUES_SWEPT", 1000)
    monkeypatch.setattr("monitor.sources.rectangle.weighing.core_count", lambda: 4)
    in_pieces, count = weigher.sweep(observations)
    assert 4 * max(held) <= 1000 and count == rectangles
    assert np.array_equal(in_pieces.geometry, whole.geometry)
    assert in_pieces.misfit == pytest.approx(whole.misfit)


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
            residuals = np.outer(slips, slip_at(channels, *place, *size, 1) / sigma)
            residuals -= data / sigma
            misfit = np.einsum("sc,sc->s", residuals, residuals)
            trials.append((misfit.min(), *place, *size, slips[misfit.argmin()]))
    weigher = Weigher(Gauges(channels, 0.25), shikoku().earth, space)
    bests, rectangles = weigher.sweep(observed(channels, data, sigma))
    best = bests.best()
    assert rectangles == len(trials) == 54
    assert [best.misfit[0], *best.geometry[:, 0], best.slip[0]] == pytest.approx(min(trials), rel=5e-4)


def test_the_coarse_search_finds_the_peak_that_the_exhaustive_one_leads_to():
    random, channels = np.random.default_rng(2), tiltmeters(6)
    for _ in range(3):
        truth = random.uniform([33.2, 132.4, 10, 10, 0.005], [33.8, 133.3, 80, 50, 0.05])
        data = slip_at(channels, *truth) + random.normal(0, 1e-8, 12)
        observations = observed(channels, data, np.full(12, 1e-8))
        quick = search_rectangles(observations, shikoku().earth, SPACE)
        whole = with_start(quick, quick.weigher.sweep(observations)[0].best())
        assert quick.best.cost == pytest.approx(whole.best.cost, abs=0.5)


def test_two_patches_are_both_reported(few_draws):
    channels = tiltmeters(25)
    found = fit(channels, slip_at(channels, 33.4, 132.5, 20, 20) + slip_at(channels, 33.7, 133.2, 25, 20))
    assert [numbers(patch) for patch in found.patches] == [
        pytest.approx([33.7, 133.2, 25, 20, 0.025], rel=1e-3),
        pytest.approx([33.4, 132.5, 20, 20, 0.025], rel=1e-3),
    ]
    together = (np.log10(3e16 * 900 * 0.025) - 9.1) / 1.5
    assert codes(found)["two_patches"]["magnitude"] == pytest.approx(together, abs=0.002)
    assert found.uncertainty.ranges["magnitude"][1] > together
    assert status(found.doubts) == "undecided" and "wild_gauge" not in codes(found)


def test_a_wild_gauge_is_named_and_moves_nothing(few_draws):
    channels = tiltmeters(8)
    found = fit(channels, slip_at(channels) + 1e-4 * np.eye(16)[3])
    assert numbers(found.fault) == pytest.approx([33.5, 132.8, 40, 30, 0.025], rel=1e-3)
    assert codes(found)["wild_gauge"] == {"channels": [channels[3].name]}


def test_backward_slip_is_a_rival(few_draws):
    channels = tiltmeters(8)
    found = fit(channels, -slip_at(channels))
    backward = codes(found)["backward_slip"]
    assert [backward["lat"], backward["lon"], backward["magnitude"]] == pytest.approx(
        [33.5, 132.8, 5.9], abs=0.04
    )
    assert status(found.doubts) != "decided"


def test_only_limits_left_at_their_defaults_widen(few_draws):
    channels = tiltmeters(10)
    data = slip_at(channels, 33.5, 132.8, 120, 70, 0.8)
    found = fit(channels, data, space=WIDENING)
    assert numbers(found.fault) == pytest.approx([33.5, 132.8, 120, 70, 0.8], rel=1e-3)
    assert status(found.doubts) == "decided"
    capped = fit(channels, data, space=replace(SPACE, widening=["slip_mm", "width_km"]))
    assert capped.fault.length_km == 80 and codes(capped)["at_least"] == {"settings": "fit.length_km"}
    assert status(capped.doubts) == "undecided"


def test_a_deeper_plate_and_a_turned_rake_are_found(few_draws):
    channels, earth = tiltmeters(10), shikoku().earth
    fault = earth.plate.at(33.5, 132.8).rectangles(40e3, 30e3, 0.1, earth.slip_azimuth)
    moved = replace(fault, depth=fault.depth + 4e3, rake=fault.rake - 15)
    found = fit(channels, predict(moved, 33.5, 132.8, channels)[:, 0], space=WIDENING)
    assert [found.plate_shift_km, found.rake_shift] == pytest.approx([4, -15], abs=0.2)
    assert found.fault.depth_km == pytest.approx(moved.depth[0] / 1e3, abs=0.2)


def test_stated_errors_set_the_range_and_the_dominant_error_is_named():
    channels = tiltmeters(8)

    def uncertainty(gain):
        errors = StatedErrors({c.name: GaugeErrors(gain, 0) for c in channels}, plate_km=0, rake=0)
        return fit_rectangle(
            observed(channels, slip_at(channels), errors=errors), shikoku().earth, SPACE
        ).uncertainty

    exact, rough = uncertainty(0), uncertainty(0.4)
    assert np.ptp(rough.ranges["magnitude"]) > 2 * np.ptp(exact.ranges["magnitude"])
    assert (rough.dominant, exact.budget["gain"], rough.ranges["plate_shift_km"]) == ("gain", 0, (0, 0))
    assert np.linalg.norm(list(rough.budget.values())) == pytest.approx(
        rough.draws["magnitude"].std(), rel=0.3
    )


def test_faults_that_would_break_the_surface_are_not_counted():
    lat, lon = np.array([33.0, 34.0]), np.array([132.0, 134.0])
    earth = replace(shikoku().earth, plate=GriddedPlate(lat, lon, np.array([[-12.0, -12.0], [28.0, 28.0]])))
    channels = tiltmeters(4)
    _, rectangles = Weigher(Gauges(channels, 0.25), earth, SPACE).sweep(observed(channels, slip_at(channels)))
    under = earth.plate.at(*SPACE.nodes)
    tops = under.depth_km - SPACE.sizes[1][:, None] / 2 * np.sin(np.radians(under.dip))
    assert 0 < rectangles == (tops > 0).sum() < tops.size


def test_shifts_of_the_whole_network_do_not_move_the_answer(few_draws):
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
        found = fit_rectangle(observations, shikoku().earth, SPACE, test_weather=True)
        assert numbers(found.fault) == pytest.approx([33.5, 132.8, 40, 30, 0.025])
        assert ("volumetric" in found.observations.shifts) == weather
        assert found.agreement.common / observations.sigma == pytest.approx(
            extra / observations.sigma, abs=1e-2
        )


def test_ranges_cover_slips_between_the_nodes_under_miscalibrated_gauges():
    random, channels, covered, widths = np.random.default_rng(3), tiltmeters(8), [], []
    for _ in range(8):
        truth = random.uniform([33.3, 132.6, 20, 15, 0.015], [33.7, 133.1, 70, 45, 0.04])
        actual = [
            replace(c, gain=random.normal(1, 0.25), azimuth=random.normal(c.azimuth, 7)) for c in channels
        ]
        found = fit(channels, slip_at(actual, *truth) + random.normal(0, 2e-9, 16))
        magnitude = (np.log10(3e16 * truth[2:].prod()) - 9.1) / 1.5
        names = "lat", "lon", "length_km", "width_km", "slip_m", "magnitude"
        ranges = np.array([found.uncertainty.ranges[name] for name in names])
        covered.append((ranges[:, 0] <= [*truth, magnitude]) & (ranges[:, 1] >= [*truth, magnitude]))
        widths.append(np.ptp(ranges, axis=1))
    assert np.mean(covered) > 0.88
    assert (np.median(widths, axis=0)[[0, 1, 5]] < [0.12, 0.15, 0.25]).all()


def test_what_the_data_do_not_decide_is_said(few_draws):
    channels = tiltmeters(8)
    noise = np.random.default_rng(4).normal(0, 2e-9, 16)
    assert status(fit(channels, noise).doubts) == "no_slip"
    assert status(fit(channels, np.zeros(16)).doubts) == "no_slip"
    assert {"few_data", "vague_place"} <= codes(fit(channels[:2], slip_at(channels[:2]))).keys()
    assert {"no_slip", "wild_gauge"} <= codes(fit(channels, 4e-8 * np.eye(16)[0])).keys()
    assert "one_station" in codes(fit(channels, slip_at(channels), np.repeat([1e-9, 1e-6], [2, 14])))
    assert "grid_edge" in codes(fit(channels, slip_at(channels, 33.4, 132.2)))
    assert "limit_slip_mm" in codes(fit(channels, slip_at(channels, slip=0.2)))
    poor = fit(channels, slip_at(channels) + 60 * noise)
    assert "poor_fit" in codes(poor) and status(poor.doubts) == "undecided"


@pytest.mark.parametrize(
    "confinement",
    [Confinement(region=(33.6, 33.7, -227.05, -226.85)), Confinement(epicentres=np.array([[33.66, 133.05]]))],
)
def test_the_centre_and_its_ranges_stay_confined(confinement, few_draws):
    channels = tiltmeters(8)
    found = fit(channels, slip_at(channels), space=replace(SPACE, confinement=confinement))
    assert 33.56 < found.fault.lat <= 33.75 and 132.94 <= found.fault.lon <= 133.16
    assert found.uncertainty.ranges["lon"][0] >= 132.94 and "confined_edge" in codes(found)


@pytest.mark.parametrize(("sigma", "expected"), [(0.002, "decided"), (0.2, "undecided"), (2.0, "undecided")])
def test_displacements_in_centimetres_or_millimetres_are_doubted(sigma, expected):
    channels = other_gauges()
    observations = observed(channels, slip_at(channels), noise_of(channels, strain=sigma / 1e5))
    assert status(doubt_units(observations)) == expected


def test_impossible_searches_are_refused():
    channels = tiltmeters(3)
    with pytest.raises(InputError, match="no node on the plate lies in the region"):
        fit(channels, slip_at(channels), space=replace(SPACE, confinement=Confinement((10, 11, 10, 11))))
    with pytest.raises(InputError, match="no rectangle fits on the plate"):
        fit(channels, slip_at(channels), space=replace(SPACE, lat=Axis(10, 11, 0.5)))
    with pytest.raises(InputError, match="limit is 100,000"):
        check_size(replace(SPACE, lat=Axis(33, 34, 1e-5)), 10)


def test_a_whole_fit_describes_its_fault_with_the_upper_edge_first(few_draws):
    channels = tiltmeters(8)
    observations = Observations(channels, slip_at(channels), noise_of(channels))
    found = fit_rectangle(observations, shikoku().earth, SPACE)
    assert found.predicted == pytest.approx(observations.offset, abs=2e-12)
    assert status(found.doubts) == "decided" and set(codes(found)) <= {"vague_size"}
    assert found.fault.moment_nm == pytest.approx(3e10 * 40e3 * 30e3 * 0.025)
    assert found.basins[0] == found.fault and found.patch.length_km == 20
    lon, lat = found.fault.corners.T
    depth = shikoku().earth.plate.at(lat, lon).depth_km
    assert depth[:2].mean() < found.fault.depth_km < depth[2:].mean()


@pytest.mark.parametrize(("step", "finer"), [(0.05, 0.05), (0.1, 0.1), (0.3, 0.1), (0.25, 0.25 / 3)])
def test_a_refined_axis_is_as_fine_as_the_papers(step, finer):
    assert refined(Axis(33, 34, step)).step == pytest.approx(finer)
