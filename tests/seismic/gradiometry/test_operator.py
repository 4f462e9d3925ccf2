"""The weighted least squares, against closed forms and a general solver. All fields are synthetic."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from monitor.elastic.geodesy import km_per_degree, offsets
from monitor.seismic.gradiometry.interpolation import find_neighbours
from monitor.seismic.gradiometry.layout import Layout, Places
from monitor.seismic.gradiometry.slowness import SlownessFit
from monitor.seismic.gradiometry.wavefield import Motion, Rebuilder, quantities
from monitor.seismic.gradiometry.weights import Ellipses, Mask

SCATTER = np.random.default_rng(0).uniform(-10, 10, (2, 80))


def places(east, north, lat=35.0, lon=139.0):
    per_lat, per_lon = km_per_degree(lat)
    return Places(
        lat + np.atleast_1d(north) / per_lat, (lon + np.atleast_1d(east) / per_lon + 180) % 360 - 180
    )


def metres(point, stations):
    seen = offsets(point.lat[0], point.lon[0], stations.lat, stations.lon)
    return seen.easting, seen.northing


def neighbours(stations, point, long, short=None, azimuth=0.0):
    return find_neighbours(Layout(stations), point, Ellipses(*np.array([[long], [short or long], [azimuth]])))


@given(
    st.floats(-6, 6),
    st.floats(3, 6),
    st.floats(1, 3),
    st.floats(0, 180),
    st.sampled_from([(35, 139), (-75, 180)]),
)
def test_a_linear_field_is_exact_under_any_weight(east, short, ratio, azimuth, where):
    stations, point = places(*SCATTER, *where), places(east, 1.0, *where)
    x, y = metres(point, stations)
    operator = neighbours(stations, point, short * ratio, short, azimuth).operator()
    assert operator((3 + 2e-4 * x - 5e-4 * y)[:, None]).ravel() == pytest.approx([3, 2e-4, -5e-4], rel=1e-5)


def test_the_operator_is_weighted_least_squares_with_the_short_axis_clockwise_from_north():
    stations, point = places(*SCATTER), places(1.0, 2.0)
    x, y = metres(point, stations)
    turn = np.radians(30)
    across, along = (x * np.sin(turn) + y * np.cos(turn)) / 2e3, (x * np.cos(turn) - y * np.sin(turn)) / 5e3
    root = np.exp(-(across**2 + along**2) / 4) * (np.hypot(across, along) <= 3)
    data = np.random.default_rng(1).normal(size=len(x))
    expected = np.linalg.lstsq(root[:, None] * np.column_stack([x**0, x, y]), root * data, rcond=None)[0]
    operator = neighbours(stations, point, 5, 2, 30).operator()
    assert operator(data[:, None]).ravel() == pytest.approx(expected, rel=1e-4)
    assert operator.matrix.nnz == 3 * np.count_nonzero(root)


def plane_wave(stations, point, slowness=(0.18, -0.24)):
    x, y = metres(point, stations)
    phase = np.arange(200) * np.pi / 20 - (slowness[0] * x + slowness[1] * y)[:, None] / 1e3
    return Motion(("up",), np.sin(phase)[None], np.cos(phase)[None])


def test_plane_waves_converge_as_the_spacing_shrinks():
    point, errors = places(0.0, 0.0), []
    phase = np.arange(200) * np.pi / 20
    true = np.array([np.sin(phase), -0.18e-3 * np.cos(phase), 0.24e-3 * np.cos(phase)])
    for scale in (0.4, 0.2, 0.1, 0.05):
        stations = places(*SCATTER * scale)
        found = neighbours(stations, point, 2.5 * scale).operator()(plane_wave(stations, point).values[0])
        errors.append(np.linalg.norm(found[:, 0] - true, axis=1) / np.linalg.norm(true, axis=1))
    orders = np.log2(np.array(errors[:-1]) / errors[1:])
    assert orders[:, 0] == pytest.approx(2, abs=0.1)
    assert (orders[:, 1:] > 0.9).all()
    assert max(errors[-1]) < 0.02


def test_slowness_points_away_from_the_source_whatever_the_gains():
    stations, point = places(*SCATTER / 20), places(0.0, 0.0)
    wave, gains = plane_wave(stations, point), np.exp(SCATTER[0] / 100)[:, None]
    fit = SlownessFit(1)
    rebuilder = Rebuilder(neighbours(stations, point, 0.15), float)
    for block in rebuilder.blocks(Motion(("up",), wave.values * gains, wave.rates * gains)):
        fit.add(block)
    assert fit.result().back_azimuth[0] == pytest.approx(323.13, abs=0.3)
    assert fit.result().s_per_km[0] == pytest.approx(0.3, rel=0.01)


@pytest.mark.parametrize(
    ("east", "north", "reason"),
    [
        ([0, 1, 50], [1, 0, 50], Mask.TOO_FEW_STATIONS),
        ([-2, -1, 1, 2], [-2, -1, 1.05, 2], Mask.COLLINEAR_STATIONS),
        ([4, 4.2, 4, 4.2], [0, 0, 0.2, 0.2], Mask.OUTSIDE_STATIONS),
    ],
)
def test_a_point_without_support_is_masked_and_never_zero(east, north, reason):
    operator = neighbours(places(east, north), places(0.0, 0.0), 2).operator()
    assert operator.mask.tolist() == [reason]
    assert np.isnan(operator(np.ones((len(east), 1)))).all()


def test_during_a_gap_the_result_is_that_of_the_other_stations():
    stations, point = places(*SCATTER), places(0.0, 0.0)
    motion, nearest = plane_wave(stations, point), np.hypot(*SCATTER).argmin()
    whole = neighbours(stations, point, 3).operator()(motion.values[0])
    others = neighbours(places(*np.delete(SCATTER, nearest, 1)), point, 3).operator()
    expected = others(np.delete(motion.values[0], nearest, 0))
    motion.values[0, nearest, 50:90] = motion.values[0, :, 150:160] = np.nan
    found = Rebuilder(neighbours(stations, point, 3), float).block(motion, slice(0, 200)).planes["up"]
    assert found[..., :50] == pytest.approx(whole[..., :50])
    assert found[..., 50:90] == pytest.approx(expected[..., 50:90], rel=1e-3)
    assert np.isnan(found[..., 150:160]).all()


def test_a_rigid_rotation_has_no_strain_and_a_stretch_no_rotation():
    spin = np.array([2.0, 3.0, 5.0])
    slopes = np.array([np.zeros(3), np.cross(spin, [1, 0, 0]), np.cross(spin, [0, 1, 0])]).T
    found = quantities(dict(zip(("east", "north", "up"), slopes, strict=True)))
    assert [found[f"rotation_{axis}"] for axis in ("east", "north", "up")] == list(spin)
    assert [found[name] for name in ("strain_ee", "strain_nn", "strain_en", "divergence")] == [0] * 4
    assert (found["tilt_east"], found["tilt_north"]) == (3, -2)  # Turning about north lowers the east.
    found = quantities({"east": np.array([0, 6.0, 1]), "north": np.array([0, 1, 3.0])})
    assert (found["divergence"], found["strain_en"], found["rotation_up"]) == pytest.approx((6, 1, 0))
