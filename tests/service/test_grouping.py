"""A large network is read and corrected a few channels and days at a time, which must change no result."""

import shutil

import numpy as np
import pytest
from record_cases import air_pressure, ask, at, corrected, differenced, ingest, ramp, strain

from monitor.service.records import layout
from monitor.service.records.noise_levels import noise_at
from monitor.signals import components, grouping
from support import NAMES

HOURS = 240


def test_small_groups_and_blocks_give_what_the_whole_network_does(site, monkeypatch):
    """The last station has its own barometer and rain gauge, and the others share the weather."""
    random = np.random.default_rng(0)
    pressure = air_pressure(random, HOURS)
    columns = {name: strain(random, HOURS, pressure, -3.0 - number) for number, name in enumerate(NAMES)}
    columns["D2"] += ramp(HOURS, 200, 1, 200) + ramp(HOURS, HOURS - 2, 1, 300)
    columns["B"][190:195] = np.nan
    columns["E"] += ramp(HOURS, 215, 1, 3)
    site.configure("records: {gauge_reach_km: 0, lags_hours: [3, 6]}\n")
    site.write("known_steps.txt", f"E {at(216):%Y-%m-%dT%H:%MZ}\n")
    ingest(site, columns | {"E pressure": pressure, "E rain": np.arange(HOURS) % 50 // 47 * 4.0})

    def results():
        shutil.rmtree(site.folder / ".cache", ignore_errors=True)
        return corrected(site, 0, HOURS), differenced(site, 150, HOURS), ask(site, noise_at, at(HOURS + 48))

    records, differences, noise = results()
    assert records.has_pressure.tolist() == [False] * 5 + [True] and differences.rain[..., 5].any()
    assert [step.channel for step in records.steps] == ["D2", "E"]
    assert differences.weight.any() and differences.held and noise

    monkeypatch.setattr(grouping, "CHANNELS_A_GROUP", 4)
    monkeypatch.setattr(grouping, "VALUES_A_BLOCK", 1000)
    monkeypatch.setattr(layout, "_MOST_VALUES_HELD", 0)
    monkeypatch.setattr(components, "_MANY_CHANNELS", 0)
    its_records, its_differences, its_noise = results()
    np.testing.assert_allclose(its_records.values, records.values, rtol=0, atol=1e-15)
    np.testing.assert_array_equal(its_records.rain, records.rain)
    assert [(s.channel, s.time) for s in its_records.steps] == [(s.channel, s.time) for s in records.steps]
    np.testing.assert_allclose(its_differences.values, differences.values, rtol=0, atol=1e-15)
    for name in ("rain", "rainfall", "loading", "weight"):
        np.testing.assert_allclose(getattr(its_differences, name), getattr(differences, name), rtol=1e-6)
    np.testing.assert_allclose(its_differences.held, differences.held, rtol=1e-6)
    assert {key: level.dry for key, level in its_noise.items()} == pytest.approx(
        {key: level.dry for key, level in noise.items()}, rel=1e-6, abs=0
    )
