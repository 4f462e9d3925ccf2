import numpy as np
import pytest
from numpy.testing import assert_allclose

from monitor.elastic.geodesy import km_per_degree
from monitor.elastic.nankai import NankaiPlate
from monitor.elastic.plate import GriddedPlate
from monitor.elastic.scattered import ScatteredPlate


def plane(lat, lon):
    """Dips 15 degrees toward N330E at 35N 137E."""
    north, east = km_per_degree(35)
    along = (lat - 35) * north * np.cos(np.radians(330)) + (lon - 137) * east * np.sin(np.radians(330))
    return 50 + np.tan(np.radians(15)) * along


def scattered(count):
    lat, lon = np.random.default_rng(0).uniform([34, 136], [36, 138], (count, 2)).T
    return ScatteredPlate(lat, lon, plane(lat, lon))


def gridded():
    lat, lon = np.linspace(34, 36, 11), np.linspace(136, 138, 21)
    return GriddedPlate(lat, lon, plane(lat[:, None], lon))


@pytest.mark.parametrize("make", [lambda: scattered(30), lambda: scattered(5000), gridded])
def test_a_plane_gives_back_its_depth_strike_and_dip_and_nothing_outside(make):
    under = make().at([35, 35, 37], [137, 137 - 360, 137])
    assert_allclose(
        [under.depth_km, under.strike, under.dip], [[v, v, np.nan] for v in (50, 240, 15)], atol=0.01
    )


def test_the_edge_of_a_grid_is_on_the_plate():
    assert np.isfinite(gridded().at([34, 36], [136, 138]).dip).all()


def test_curved_contours_have_no_flat_steps_and_no_data_in_their_bay():
    angle, radius = (v.ravel() for v in np.meshgrid(np.radians(np.arange(-80, 81, 4)), [60, 100, 140]))
    north, east = km_per_degree(0)
    cone = ScatteredPlate(radius * np.cos(angle) / north, radius * np.sin(angle) / east, radius / 4)
    between = cone.at(np.array([75, 95, 105, 125]) / north, 0)
    assert_allclose(between.dip, np.degrees(np.arctan(0.25)), atol=1.5)
    assert np.isnan(cone.at(40 / north, 0).depth_km)


def test_nankai_is_within_2_km_of_the_published_contours(reference):
    path = reference / "plates/hirose2008/phs_contours.csv"
    lon, lat, depth = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(0, 1, 2)).T
    scored = (depth <= 45) & (lon < 138.7) & (lat >= 31)
    error = (NankaiPlate().at(lat, lon).depth_km - depth)[scored]
    assert np.isfinite(error).mean() > 0.9
    assert np.sqrt(np.nanmean(error**2)) < 1.0


def test_nankai_slopes_are_its_depths_slopes_and_it_ends_at_the_trough():
    plate, (north, east) = NankaiPlate(), km_per_degree(34.9)
    d = plate.at([34.901, 34.899, 34.9, 34.9], [137.7, 137.7, 137.701, 137.699]).depth_km
    slope = np.hypot((d[0] - d[1]) / north, (d[2] - d[3]) / east) / 0.002
    assert plate.at(34.9, 137.7).dip == pytest.approx(np.degrees(np.arctan(slope)), abs=0.01)
    assert np.isnan(plate.at([34.0, 48, 37, 35.5], [138.5, -123, 137, 140]).depth_km).all()
