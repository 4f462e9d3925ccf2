import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from monitor.elastic.okada import Rectangles, surface_displacement, surface_gradients

DIPS = [0, 1e-6, 20, 59.999, 60.001, 80, 89.99, 89.999999, 90]


def fault(**changes):
    usual = {"depth": 4.0, "length": 6.0, "width": 3.0, "strike": 90, "dip": 30, "rake": 50, "slip": 1.0}
    return Rectangles(**usual | changes)


def fields(faults, east, north, poisson=0.25):
    gradients = surface_gradients(faults, east, north, poisson)
    return np.vstack([surface_displacement(faults, east, north, poisson), *gradients])


@pytest.mark.parametrize(
    ("x", "y", "dip", "rake", "published"),
    [
        (2, 3, 70, 0, "-8.689e-3 -4.298e-3 -2.747e-3 -1.220e-3 2.470e-4 -8.191e-3 -5.814e-4 -5.175e-3 2.945e-4"),
        (2, 3, 70, 90, "-4.682e-3 -3.527e-2 -3.564e-2 -8.867e-3 -1.519e-4 4.057e-3 -1.035e-2 4.088e-3 2.626e-3"),
        (0, 0, 90, 0, "0 5.253e-3 0 0 -1.864e-2 -2.325e-3 0 0 2.289e-2"),
        (0, 0, 90, 90, "0 0 0 0 2.748e-2 0 0 0 -7.166e-2"),
    ],
)  # fmt: skip
def test_okada_1985_table_2(x, y, dip, rake, published):
    angle = np.radians(dip)  # The paper's origin is above the lower corner, at depth 4.
    rectangle = fault(depth=4 - np.sin(angle), length=3, width=2, dip=dip, rake=rake)
    ours = fields(rectangle, x - 1.5, y - np.cos(angle)).ravel()
    assert_allclose(ours, np.array(published.split(), float), rtol=5e-4, atol=1e-12)


@pytest.mark.parametrize("dip", DIPS)
@pytest.mark.parametrize("poisson", [-0.5, 0.0, 0.25, 0.4, 0.5])
def test_gradients_are_finite_differences_of_displacement(dip, poisson):
    east, north = np.random.default_rng(0).uniform(-15, 15, (2, 200))
    rectangle, h = fault(dip=dip, strike=37), 1e-4

    def u(de, dn):
        return surface_displacement(rectangle, east + de, north + dn, poisson)

    numeric = np.stack([u(h, 0) - u(-h, 0), u(0, h) - u(0, -h)], axis=1) / (2 * h)
    assert_allclose(surface_gradients(rectangle, east, north, poisson), numeric, atol=2e-9)


@pytest.mark.parametrize("dip", DIPS)
@pytest.mark.parametrize("poisson", [0.1, 0.45])
def test_a_small_fault_is_okadas_point_source(dip, poisson):
    """Eqs. 8-12 of the paper share no term with the finite fault's."""
    x, y = np.random.default_rng(1).uniform(-9, 9, (2, 50))
    d, s, c, m = 4.0, np.sin(np.radians(dip)), np.cos(np.radians(dip)), 1 - 2 * poisson
    p, q, r = y * c + d * s, y * s - d * c, np.sqrt(x * x + y * y + d * d)
    a, b, e = 1 / (r * (r + d) ** 2), (3 * r + d) / (r * (r + d)) ** 3, (2 * r + d) / (r**3 * (r + d) ** 2)
    i1, i2 = m * y * (a - x * x * b), m * x * (a - y * y * b)
    i3, i4, i5 = m * x / r**3 - i2, -m * x * y * e, m * (1 / (r * (r + d)) - x * x * e)
    position = np.array([x, y, d + 0 * x])
    for rake, expected in (
        (0, 3 * position * x * q / r**5 + np.array([i1, i2, i4]) * s),
        (90, 3 * position * p * q / r**5 - np.array([i3, i1, i5]) * s * c),
    ):
        small = fault(length=0.01, width=0.01, slip=1e4, dip=dip, rake=rake)
        assert_allclose(
            surface_displacement(small, x, y, poisson)[..., 0], -expected / (2 * np.pi), atol=1e-7
        )


@given(st.floats(0, 90), st.floats(0, 360), st.floats(-180, 180), st.floats(-0.9, 0.5))
def test_a_fault_is_the_sum_of_its_parts(dip, strike, rake, poisson):
    east, north = np.random.default_rng(2).uniform(-10, 10, (2, 20, 1))
    along, down = (values.ravel() for values in np.meshgrid([-2, 0, 2], [-0.75, 0.75]))
    sin, cos, out = np.sin(np.radians(strike)), np.cos(np.radians(strike)), down * np.cos(np.radians(dip))
    attitude = {"dip": dip, "strike": strike, "rake": rake}
    parts = fault(depth=4 + down * np.sin(np.radians(dip)), length=2, width=1.5, **attitude)
    summed = fields(parts, east - along * sin - out * cos, north - along * cos + out * sin, poisson).sum(
        axis=-1
    )
    assert_allclose(summed, fields(fault(**attitude), east, north, poisson)[..., 0], atol=1e-11)


@pytest.mark.parametrize("dip", [0, 30, 45, 90])
@pytest.mark.parametrize("strike", [0, 90])
def test_singular_lines_continue_their_surroundings(dip, strike):
    """Abreast of the ends, above the edges, and where the fault's plane meets the ground."""
    edge = 1.5 * np.cos(np.radians(dip))
    plane = [4 / np.tan(np.radians(dip))] if dip else []
    x, y = (v.ravel() for v in np.meshgrid([-9, -3, 0, 3, 9], [0, edge, -edge, *plane]))
    east, north = (x, y) if strike == 90 else (-y, x)
    rectangle = fault(dip=dip, strike=strike)
    on = fields(rectangle, east, north)
    assert np.isfinite(on).all()
    for shift in (1e-13, -1e-9, 1e-6):
        assert_allclose(on, fields(rectangle, east + shift, north + shift), atol=1e-11 + abs(shift))


@pytest.mark.parametrize("dip", [30, 90])
def test_a_surface_break_is_undefined_on_its_trace_alone(dip):
    rectangle = fault(depth=1.5 * np.sin(np.radians(dip)), dip=dip, rake=0)
    trace = 1.5 * np.cos(np.radians(dip))
    assert np.isnan(fields(rectangle, 1, trace)).all()
    beyond = fields(rectangle, [-7, 7], trace)
    assert np.isfinite(beyond).all()
    assert_allclose(beyond, fields(rectangle, [-7, 7], trace + 1e-7), atol=1e-7)
    sides = surface_displacement(rectangle, 0, [trace - 1e-6, trace + 1e-6])[0, :, 0]
    assert sides[0] - sides[1] == pytest.approx(1, abs=1e-4)


def test_a_long_vertical_fault_is_a_screw_dislocation():
    north = np.array([0.5, 2, 10])
    ours = surface_displacement(fault(length=1e6, dip=90, rake=0), 0, north)[0, :, 0]
    assert_allclose(ours, (np.arctan(north / 5.5) - np.arctan(north / 2.5)) / np.pi, rtol=1e-4)


def test_a_tiny_steep_fault_far_away_keeps_its_digits():
    tiny = fields(fault(depth=2e4, length=2, width=2, dip=89.9999), 3e4, 4e4)
    larger = fields(fault(depth=2e4, length=100, width=100, dip=90, slip=4e-4), 3e4, 4e4)
    assert_allclose(tiny, larger, rtol=1e-3)


def test_a_batch_equals_its_faults_one_by_one():
    batch = fault(dip=np.linspace(0, 90, 301), strike=np.linspace(0, 360, 301))
    together = fields(batch, [1, -5], [2, 7])
    for i in (0, 127, 128, 300):
        assert_allclose(together[..., i : i + 1], fields(batch[i : i + 1], [1, -5], [2, 7]), atol=1e-14)


@pytest.mark.parametrize(
    "change", [{"depth": -4}, {"depth": 0.5}, {"dip": 91}, {"width": 0}, {"slip": np.nan}]
)
def test_impossible_faults_are_refused(change):
    with pytest.raises(ValueError):
        surface_gradients(fault(**change), 1, 1)
