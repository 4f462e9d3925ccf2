"""The analytic waves and the search for weights."""

import numpy as np
import pytest

from monitor.formats.spool import Spool
from monitor.seismic.gradiometry.conditioning import Band
from monitor.seismic.gradiometry.example import synthetic_array
from monitor.seismic.gradiometry.interpolation import find_neighbours
from monitor.seismic.gradiometry.layout import Layout, Projected
from monitor.seismic.gradiometry.place_files import places_of, read_stations
from monitor.seismic.gradiometry.point_source import PointSource
from monitor.seismic.gradiometry.scoring import best_round_weight, score
from monitor.seismic.gradiometry.search import analytic_waves, search, trial_ellipses, usual_axes
from monitor.seismic.gradiometry.weights import Ellipses

BAND = Band(0.1, 0.2)
CENTRE = Projected(np.zeros((1, 2)), np.zeros(1))


def seismogram(source, places=CENTRE, band=BAND):
    hz = np.fft.rfftfreq(4096, 0.1)[1:800]
    return np.fft.irfft(np.pad(source.spectra(places, hz) * band.gain(hz), [(0, 0), (0, 0), (1, 0)]), 4096)


def test_the_rayleigh_wave_is_on_time_retrograde_and_of_the_textbook_ellipticity():
    east, north, up = seismogram(PointSource(270, distance_km=900, depth_km=1))[0]
    assert np.hypot(east / 0.681, up).argmax() / 10 == pytest.approx(900 / (0.9194 * 3.5), abs=0.5)
    assert east.std() / up.std() == pytest.approx(0.681, rel=0.01)
    assert np.corrcoef(up, np.gradient(east))[0, 1] < -0.95  # At the crest it moves back toward the source.
    assert np.abs(north).max() < 1e-9 * np.abs(east).max()


def test_p_from_a_deep_thrust_pushes_up_with_the_far_field_amplitude():
    hz, speed = np.array([0.15]), 3500 * np.sqrt(3)
    up = PointSource(0, distance_km=0.001, depth_km=300).spectra(CENTRE, hz)[0, 2, 0]
    rate = 2j * np.pi * hz[0]
    expected = 2 * rate * np.exp(-rate * 3e5 / speed) / (4 * np.pi * 2700 * speed**3 * 3e5)
    assert up / expected == pytest.approx(1, rel=1e-4)


def test_the_search_finds_the_best_trial_by_correlation_of_plain_seismograms():
    layout, source = Layout(synthetic_array(40, 9.0)), PointSource(100)
    points, trials = (
        layout.cover(layout.region(-8.0), 12.0),
        trial_ellipses(3, 12).take(np.arange(0, 1400, 50)),
    )
    recorded, true = (
        seismogram(source, at).reshape(len(at.km), -1) for at in (layout.projected, layout.project(points))
    )
    table = []
    for trial in range(len(trials.long_km)):
        operator = find_neighbours(layout, points, trials.take(np.full(len(points), trial))).operator()
        rebuilt = operator(recorded)[0]
        table.append(
            (rebuilt * true).sum(axis=1) / np.linalg.norm(rebuilt, axis=1) / np.linalg.norm(true, axis=1)
        )
    waves = [analytic_waves(source, layout, points, BAND)]
    found = score(layout, points, search(layout, points, trials, waves), waves).correlation
    assert found == pytest.approx(np.nanmax(table, axis=0), abs=2e-3)


def test_the_search_is_the_same_however_few_sources_and_points_are_held_at_once(monkeypatch):
    layout = Layout(synthetic_array(40, 9.0))
    points, trials = (
        layout.cover(layout.region(25.0), 16.0),
        trial_ellipses(2, 6).take(np.arange(0, 1400, 20)),
    )

    def best(azimuths):
        spool = Spool()
        waves = [analytic_waves(PointSource(azimuth), layout, points, BAND, spool) for azimuth in azimuths]
        found = search(layout, points, trials, waves)
        correlation = score(layout, points, found, waves).correlation
        return np.array([found.long_km, found.short_km, found.short_axis_azimuth, correlation])

    together = best([0, 70, 130])
    assert np.isnan(together).any() and not np.array_equal(together, best([130]), equal_nan=True)
    monkeypatch.setattr("monitor.seismic.gradiometry.search._VECTORS_AT_ONCE", 1)
    monkeypatch.setattr("monitor.seismic.gradiometry.search._PLACES_AT_ONCE", 7)
    monkeypatch.setattr("monitor.formats.spool._IN_MEMORY", 0)
    monkeypatch.setattr("monitor.signals.grouping.VALUES_A_BLOCK", 200)
    np.testing.assert_allclose(best([0, 70, 130]), together, rtol=1e-9)


def test_for_one_direction_the_weight_lies_along_the_wavefront():
    layout = Layout(synthetic_array(150, 12.0))
    points = layout.cover(layout.region(-14.0), 4.0)
    best = search(
        layout, points, trial_ellipses(1.5, 12), [analytic_waves(PointSource(60), layout, points, BAND)]
    )
    long = best.long_km > best.short_km
    assert long.mean() > 0.6
    assert np.median(np.abs(best.short_axis_azimuth[long] - 60)) <= 15


def test_a_wide_weight_loses_the_amplitude_that_gaussian_smoothing_predicts():
    layout = Layout(synthetic_array(3000, 15.0))
    points = layout.cover(layout.region(-30.0), 3.0)
    waves = [analytic_waves(PointSource(0, depth_km=1), layout, points, Band(0.145, 0.155))]
    found = score(layout, points, Ellipses.round(np.full(len(points), 3.0)), waves)
    wavenumber = 2 * np.pi * 0.15 / (0.9194 * 3.5)
    assert np.median(found.amplitude_ratios) == pytest.approx(np.exp(-((3 * wavenumber) ** 2) / 2), rel=0.05)


def test_on_mesonet_weights_are_small_and_round_inside_long_at_the_rim_and_cover_more(reference):
    layout = Layout(places_of(read_stations(reference / "stations" / "mesonet.csv")))
    points, axes = layout.cover(layout.region(0.0), 9.0), usual_axes(layout)
    fitted, tested = (
        [analytic_waves(PointSource(azimuth), layout, points, BAND) for azimuth in range(first, 360, 30)]
        for first in (0, 15)
    )
    best = search(layout, points, trial_ellipses(*axes), fitted)
    good = score(layout, points, best, tested).good
    assert good.sum() > 1.05 * best_round_weight(layout, points, axes, tested)[1].good.sum()
    company = layout.tree.query_ball_point(layout.project(points).km, 10.0, return_length=True)
    middle, rim, ratio = good & (company >= 12), good & (company < 5), best.long_km / best.short_km
    assert np.median(best.long_km[rim]) > 2 * np.median(best.long_km[middle])
    assert np.median(ratio[middle]) < 1.6 < np.median(ratio[rim])
