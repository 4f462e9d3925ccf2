import numpy as np
import pytest

from monitor.elastic.sensors import Channel, Kind
from monitor.signals.tides.calibration import calibration_matrix, tidal_gain
from monitor.signals.tides.ephemeris import EARTH_RADIUS, GRAVITY, bodies, equilibrium
from monitor.signals.tides.groups import groups_for, waves
from monitor.signals.tides.solid_earth import LOVE_H, SHIDA_L, solid_tide, wave_heights

TIMES = 1.7e9 + 3600.0 * np.arange(0, 2000, 7)


def test_the_harmonics_add_up_to_the_ephemeris():
    groups = groups_for(366)
    summed = waves(TIMES, groups)[:, ::2] @ [group.height for group in groups]
    direct = equilibrium(TIMES)[1:].real.sum(axis=0)
    assert np.std(summed - direct) < 0.01 * np.std(direct)


@pytest.mark.parametrize(
    ("name", "speed", "height"),  # Cartwright & Tayler's equilibrium amplitudes, for g = 9.81.
    [("M2", 28.984104, 0.2423), ("S2", 30, 0.1128), ("K1", 15.041069, 0.1416), ("O1", 13.943036, 0.1005)],
)
def test_the_main_waves_are_the_published_ones(name, speed, height):
    (group,) = (group for group in groups_for(366) if group.name == name)
    assert group.speed == pytest.approx(speed, abs=1e-5)
    assert group.height == pytest.approx(height, rel=0.01)


def displacement(lat, lon):
    """Earth-fixed, by the vector formula of the IERS conventions, with no harmonics or derivatives in it."""
    up = np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    total = 0
    for gm, place in bodies(TIMES):
        distance = np.linalg.norm(place, axis=1, keepdims=True)
        cos = (place / distance @ up)[:, None]
        shape = LOVE_H * up * (1.5 * cos**2 - 0.5) + 3 * SHIDA_L * cos * (place / distance - cos * up)
        total = total + gm * EARTH_RADIUS**2 / (GRAVITY * distance**3) * shape
    return EARTH_RADIUS * up + total


@pytest.mark.parametrize(("lat", "azimuth"), [(35, 0), (35, 90), (35, 40), (-20, 130)])
def test_strain_is_the_stretching_of_a_short_line(lat, azimuth):
    phi, lon, angle = np.arctan(0.993306 * np.tan(np.radians(lat))), np.radians(138), np.radians(azimuth)
    north, east = 1e-3 * np.cos(angle), 1e-3 * np.sin(angle) / np.cos(phi)
    length = np.linalg.norm(
        displacement(phi + north, lon + east) - displacement(phi - north, lon - east), axis=1
    )
    stretch = length / length.mean() - 1
    gauge, heights = Channel("", "", Kind.EXTENSION, lat, 138, azimuth), equilibrium(TIMES)
    predicted = sum(
        (solid_tide(lat, m, 1.0).read_by(gauge, 0.25) * heights[m] * np.exp(1j * m * lon)).real
        for m in (1, 2)
    )
    slow = np.column_stack([heights[0].real, np.ones(len(TIMES))])
    left = stretch - predicted
    assert np.std(left - slow @ np.linalg.lstsq(slow, left, rcond=None)[0]) < 0.002 * np.std(stretch)


def test_the_ground_tilts_down_toward_the_tidal_bulge():
    """On the equator, M2's bulge lies to the east a quarter period before it is overhead."""
    tilt = solid_tide(0, *wave_heights(1.7e9)["M2"]).read_by(Channel("", "", Kind.TILT, 0, 0, 90), 0.25)
    assert tilt == pytest.approx(0.69 * 2j * 0.2436 / 6.378e6, rel=0.02)


def test_a_lagging_well_has_a_negative_gain_of_the_full_amplitude():
    predicted = np.array([12e-9, 7e-9 + 0j])
    found = tidal_gain(-4e7 * predicted * np.exp(-0.4j), np.array([0.01, 0.01]), predicted)
    assert found.gain == pytest.approx(-4e7)
    assert found.leads == pytest.approx([-22.9, -22.9], abs=0.1)


def test_gauges_that_all_point_one_way_have_no_matrix():
    strains = np.array([[20, 10], [-8, 2], [6j, -4j]])
    assert calibration_matrix(np.tile([0.5, 0.5, 0] @ strains, (4, 1)), strains) is None
