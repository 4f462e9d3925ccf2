import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyproj import Geod
from scipy.optimize import minimize

from monitor.elastic import _kernel
from monitor.elastic.geodesy import distance_km, km_per_degree
from monitor.elastic.okada import Rectangles
from monitor.elastic.plate import Interface
from monitor.elastic.scaling import Medium, ScalingLaw
from monitor.elastic.sensors import Channel, Kind, predict

THRUST = Rectangles(depth=2e4, length=3e4, width=2e4, strike=250, dip=15, rake=110, slip=0.1)
SOURCE, PLACE = (60.0, 10.0), (60.2, 11.0)  # Far north, so that the meridians converge visibly.


def read(kind, azimuth=0.0, place=PLACE, poisson=0.25, gain=1.0):
    return predict(THRUST, *SOURCE, [Channel("x", "x", Kind(kind), *place, azimuth, gain)], poisson)[0, 0]


def either_side(azimuth, metres=5.0):
    """Two points on a geodesic through PLACE, each with the geodesic's own azimuth there."""
    ends = (Geod(ellps="WGS84").fwd(PLACE[1], PLACE[0], azimuth, d) for d in (metres, -metres))
    return [(back + 180, (lat, lon)) for lon, lat, back in ends]


def test_nakamura_figure_3_with_only_strike_and_dip_fitted():
    published = 1e-9 * np.array([[1.19, 1.46, 1.68, 1.68, 1.12], [-19.8, -26.6, -35.3, -45.6, -56.6]])
    gauges = [
        Channel("蒲郡", "", Kind.VOLUMETRIC, 34.85, 137.24),
        Channel("三ヶ日", "", Kind.VOLUMETRIC, 34.81, 137.55),
    ]
    sizes = ScalingLaw().dimensions([6.1, 6.2, 6.3, 6.4, 6.5], Medium())

    def errors(attitude):
        faults = Interface(np.array(31.8), *attitude).rectangles(*sizes, slip_azimuth=125)
        return (predict(faults, 35.0, 137.8, gauges) / published - 1).ravel()

    fit = minimize(lambda attitude: np.abs(errors(attitude)).max(), [265, 20], method="Nelder-Mead")
    assert fit.fun < 0.04
    assert_allclose(fit.x, [269.0, 22.5], atol=1.5)


@pytest.mark.parametrize("azimuth", [0, 35, 90, 200])
def test_tilt_is_positive_where_the_ground_goes_down(azimuth):
    ahead, behind = (read("uplift", place=place) for _, place in either_side(azimuth))
    assert read("tilt", azimuth) == pytest.approx((behind - ahead) / 10, rel=1e-3)


@pytest.mark.parametrize("azimuth", [0, 35, 90, 200])
def test_extension_is_the_stretching_of_a_baseline(azimuth):
    ahead, behind = (read("displacement", *end) for end in either_side(azimuth))
    assert read("extension", azimuth) == pytest.approx((ahead - behind) / 10, rel=1e-3)


@pytest.mark.parametrize("poisson", [0.1, 0.25, 0.5])
def test_strain_kinds_follow_from_a_rosette(poisson):
    north, north_east, east, south_east = (read("extension", a, poisson=poisson) for a in (0, 45, 90, 135))
    volume = (east + north) * (1 - 2 * poisson) / (1 - poisson)
    expected = {
        "areal": east + north,
        "differential_shear": east - north,
        "engineering_shear": north_east - south_east,
        "volumetric": volume,
        "groundwater": volume,
    }
    for kind, value in expected.items():
        assert read(kind, poisson=poisson, gain=-3) == pytest.approx(-3 * value, rel=1e-9, abs=1e-25)


def test_strain_and_tilt_do_not_pay_for_displacement(monkeypatch):
    monkeypatch.delattr(_kernel, "displacement")
    assert read("tilt") and read("volumetric")


def test_the_upper_plate_moves_toward_the_slip_azimuth():
    plate = Interface(np.array(3.0), np.array(250.0), np.array(1.0))
    wide = plate.rectangles(2e5, 2e5, 1.0, slip_azimuth=125)
    east, north = predict(wide, 35, 137, [Channel("", "", Kind.DISPLACEMENT, 35, 137, a) for a in (90, 0)])[
        :, 0
    ]
    assert np.degrees(np.arctan2(east, north)) == pytest.approx(125, abs=0.5)


def test_distances_are_on_wgs84():
    assert distance_km(0, 0, 90, 0) == pytest.approx(10001.966, abs=1e-3)
    assert_allclose(km_per_degree(35), [distance_km(34.5, 0, 35.5, 0), distance_km(35, 0, 35, 1)], rtol=1e-5)
