import numpy as np
import pytest
from record_cases import START, air_pressure, ramp, strain, tide

from monitor.errors import InputError
from monitor.signals.analysis import analyse
from monitor.signals.decomposition import decompose
from monitor.signals.raw import Record
from monitor.signals.tides.groups import groups_for, waves


def times(count):
    return START + 3600.0 * np.arange(count)


def test_the_banded_solution_is_the_dense_one():
    values = strain(np.random.default_rng(0), 200) + np.random.default_rng(1).normal(0, 3, 200)
    values[50:70] = np.nan
    found, seen = decompose(times(200), values), np.isfinite(values)
    tides = waves(times(200), groups_for(8))
    assert len(found.waves) == 5
    rough = found.smoothness * np.diff(np.eye(200), 2, axis=0)
    design = np.block([[tides[seen], np.eye(200)[seen]], [np.zeros((198, 10)), rough]])
    dense = np.linalg.lstsq(design, np.append(values[seen], np.zeros(198)), rcond=None)[0]
    assert found.tide == pytest.approx(tides @ dense[:10], abs=1e-5)
    assert found.trend[seen] == pytest.approx(dense[10:][seen], abs=1e-5)


@pytest.mark.parametrize("smoothness", [2, 32])
def test_abic_finds_the_smoothness_that_made_the_trend(smoothness):
    random = np.random.default_rng(2)
    values = random.normal(0, 1 / smoothness, 3000).cumsum().cumsum() + random.normal(size=3000)
    found = decompose(times(3000), values)
    assert smoothness / 1.5 < found.smoothness < smoothness * 1.5
    assert found.sigma == pytest.approx(1, rel=0.06)


def test_the_errors_are_the_scatter_of_the_amplitudes():
    random = np.random.default_rng(3)
    fits = [decompose(times(360), random.normal(size=360)).waves[2] for _ in range(60)]
    assert np.std([[w.amplitude.real / w.error, w.amplitude.imag / w.error] for w in fits]) == pytest.approx(
        1, abs=0.2
    )


def test_lagged_pressure_and_rain_are_found_through_gaps_and_a_step():
    random, count = np.random.default_rng(4), 2400
    pressure = air_pressure(random, count)
    rain = random.exponential(4, count) * np.repeat(random.random(count // 6) < 0.04, 6)
    soaked = np.convolve(rain, -0.5 * np.exp(-np.arange(400) / 30))[:count]
    values = (
        tide(np.arange(count)) - 4 * pressure - 2 * np.roll(pressure, 2) + soaked + ramp(count, 900, 1, 300)
    )
    values += random.normal(0, 0.2, count)
    values[:2], values[1200:1700] = np.nan, np.nan
    found = analyse(Record(times(count), values, pressure, rain))
    assert found.decomposition.admittance[0] == pytest.approx(-6, rel=0.01)
    assert np.std(np.diff((found.rain - soaked)[::12])) < 0.2 * np.std(np.diff(soaked[::12]))
    assert [(jump.row, round(jump.size, -1)) for jump in found.jumps] == [(901, 300)]
    assert sum(found.parts.values()) == pytest.approx(values, nan_ok=True)


@pytest.mark.parametrize("until", [None, START + 3600.0 * 700])
@pytest.mark.parametrize("hours", [6, 48, 240])
def test_a_ramp_passes_through_whole(until, hours):
    """The decomposition fits the ramp too, and gives a little of a sharp one to the tide."""
    random = np.random.default_rng(5)
    pressure = air_pressure(random, 1400)
    values, slip = strain(random, 1400, pressure), ramp(1400, 900, hours, 60)
    without, with_slip = (analyse(Record(times(1400), v, pressure), until) for v in (values, values + slip))
    passed = (with_slip.corrected - with_slip.steps) - (without.corrected - without.steps)
    assert passed[900 + hours] - passed[900] == pytest.approx(60, rel=0.05 if until else 0.1)


def test_a_constant_record_is_no_error_and_a_short_one_is():
    assert analyse(Record(times(200), np.full(200, 5.0))).corrected == pytest.approx(5)
    with pytest.raises(InputError, match="at least 3"):
        analyse(Record(times(40), np.arange(40.0)))
