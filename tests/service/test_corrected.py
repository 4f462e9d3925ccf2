"""The monitor's correction, on synthetic records."""

import shutil
from functools import partial

import numpy as np
import pytest
from record_cases import NANO, air_pressure, ask, at, corrected, differenced, ingest, ramp, strain

from monitor.detection.hour import find_gaps
from monitor.service.cycle.hours import read_hours
from monitor.service.records.correction import corrected_records, muted_periods
from monitor.service.records.noise_levels import noise_at, noise_tables
from monitor.store.database import Database
from monitor.store.fingerprints import modules_behind
from support import NAMES, SmallSite, finish, spawn

HOURS = 900
RESPONSES = [-6, -9, -4, -5, -3, -8]


@pytest.fixture
def network():
    random = np.random.default_rng(0)
    pressure = air_pressure(random, HOURS)
    return {n: strain(random, HOURS, pressure, r) for n, r in zip(NAMES, RESPONSES, strict=True)}, pressure


@pytest.mark.parametrize("barometer", [True, False])
def test_a_value_depends_neither_on_the_future_nor_on_the_period_asked_for(
    site, tmp_path, network, barometer
):
    columns, pressure = network
    columns["A"] += ramp(HOURS, 600, 1, 200) + ramp(HOURS, 700, 5, 100)
    columns["B"][590:603] = columns["C"][:400] = np.nan
    columns |= {"pressure": pressure, "rain": np.arange(HOURS) % 100 // 97 * 4.0} if barometer else {}
    ingest(site, columns)
    whole, growing = differenced(site, 0, HOURS, 3, 24), SmallSite(tmp_path / "growing")
    hours = [200, 601, 602, 701, 703, 899]
    tables = ask(site, noise_tables, [at(hour) for hour in hours])
    for hour, table in zip(hours, tables, strict=True):
        ingest(growing, {name: values[: hour + 1] for name, values in columns.items()})
        now = differenced(growing, hour, hour, 3, 24)
        mine = [whole.channels.index(name) for name in now.channels]
        np.testing.assert_allclose(now.values[0], whole.values[hour][:, mine], rtol=0, atol=1e-15)
        np.testing.assert_array_equal(now.rain[0], whole.rain[hour][:, mine])
        assert {k: n.dry for k, n in ask(growing, noise_at, at(hour)).items()} == pytest.approx(
            {k: n.dry for k, n in table.items()}, rel=1e-6, abs=0
        )
    assert np.isfinite(whole.values[[200, 899], :, 0]).all() and len(tables[-1]) == 6 and not tables[0]


def test_a_week_is_enough_and_tide_weather_and_drift_are_gone(site, network):
    ingest(site, network[0] | {"pressure": network[1]})
    found = differenced(site, 0, HOURS - 1).values[:, 0] / NANO
    assert np.isnan(found[:144]).all() and np.isfinite(found[192:]).all()
    assert np.sqrt(np.mean(found[192:] ** 2)) < 1.5 * 0.2 * np.sqrt(24)
    assert corrected(site, 0, 300).has_pressure.all()


@pytest.mark.parametrize("hours", [3, 24, 240])
def test_slip_passes_whole_through_refits_and_a_step_does_not(site, network, hours):
    columns = {"A": network[0]["A"], "pressure": network[1]}
    ingest(site, columns)
    before, calm = corrected(site, 0, HOURS), differenced(site, 0, HOURS)
    ingest(site, columns | {"A": columns["A"] + ramp(HOURS, 500, hours, 90) + ramp(HOURS, 400, 1, -300)})
    after, slipping = corrected(site, 0, HOURS), differenced(site, 0, HOURS)
    passed = (after.values - before.values)[:, 0] / NANO
    assert passed[500 + hours] - passed[499] == pytest.approx(90, rel=0.05)
    daily = (slipping.values - calm.values)[524 : 524 + hours : 24, 0, 0] / NANO
    assert daily.sum() == pytest.approx(90, rel=0.05)
    assert np.isnan(passed[401]) and np.nanmax(np.abs(passed[:500])) < 2
    assert [(step.time, step.known, round(step.size / NANO, -1)) for step in after.steps] == [
        (at(401), at(402), -300)
    ]


def test_without_a_barometer_the_weather_goes_and_the_operator_says_how(site, network):
    columns, pattern = network[0], np.array([6.0, -4, 3, 0, 2, -1])
    ingest(site, columns)
    calm = differenced(site, 0, HOURS - 1)
    assert np.nanstd(calm.values[400:]) / NANO < 2 < 15 < np.std(columns["A"][24:] - columns["A"][:-24])
    ingest(
        site,
        {
            name: columns[name] + ramp(HOURS, 880, 12, size)
            for name, size in zip(NAMES, pattern / 2, strict=True)
        },
    )
    slipping = differenced(site, 895, 895)
    loading, weight = slipping.common_mode_at(0)
    assert loading / loading[0] == pytest.approx(np.array(RESPONSES) / RESPONSES[0], rel=0.05)
    seen = (slipping.values[0, 0] - calm.values[895, 0]) / NANO
    assert seen == pytest.approx(
        (pattern - loading * (weight @ pattern)) / 2, abs=0.3
    )  # Slip moves the weights a little.


def test_one_station_s_trouble_does_not_leak_into_the_others(site, network):
    ingest(site, network[0] | {"B": network[0]["B"] + ramp(HOURS, 870, 20, 2000)})
    found = differenced(site, 890, 890).values[0, 0] / NANO
    assert found[1] == pytest.approx(2000, rel=0.01) and np.abs(np.delete(found, 1)).max() < 5


def test_an_earthquake_that_steps_every_station_is_kept_out(site, network):
    sizes = dict(zip(NAMES, [-90, -120, -60, 80, -70, -150], strict=True))
    ingest(site, {name: values + ramp(HOURS, 850, 1, sizes[name]) for name, values in network[0].items()})
    assert np.nanmax(np.abs(differenced(site, 840, 890).values)) / NANO < 6
    assert [(step.channel, step.time) for step in corrected(site, 840, 890).steps] == [
        (n, at(851)) for n in NAMES
    ]


def test_past_slip_is_not_learned_as_weather(site):
    random = np.random.default_rng(1)
    ingest(
        site, {name: strain(random, 500) + ramp(500, 250, 48, 100 + 20 * i) for i, name in enumerate(NAMES)}
    )
    assert not differenced(site, 0, 499).loading.any()


def test_a_dead_barometer_a_frozen_gauge_and_a_long_gap_are_missing(site, network):
    columns, pressure = network
    pressure[800:] = np.nan
    columns["B"][500:] = columns["B"][500]
    columns["C"][400:550] = np.nan
    ingest(site, columns | {"pressure": pressure})
    found = differenced(site, 0, HOURS - 1, 24, 168).values
    assert np.isnan(found[800:]).all() and np.isfinite(found[799, 0, 0])
    assert np.isnan(found[504:, :, 1]).all()
    assert np.isnan(found[560, 1, 2]) and np.isfinite(found[580, 0, 2])


def test_rain_is_flagged_and_its_response_removed(site):
    random = np.random.default_rng(2)
    rain = np.where(np.arange(HOURS) % 130 > 123, random.uniform(2, 9, HOURS), 0)
    soaked = np.convolve(rain, -np.exp(-np.arange(300) / 30))[:HOURS]
    ingest(site, {"A": strain(random, HOURS) + soaked, "E": strain(random, HOURS), "A rain": rain})
    found = differenced(site, 0, HOURS - 1)
    assert found.rain[[770, 780, 830], 0, 0].tolist() == [False, True, False]
    assert not found.rain[:, 0, 1].any()  # The gauge is 120 km from E.
    assert np.abs(found.values[600:, 0, 0]).max() / NANO < 0.2 * np.abs(soaked).max()


def test_a_refit_amid_the_first_storm_invents_no_change(site):
    random = np.random.default_rng(1)
    hours, storm = 24 * 24, 20 * 24 - 4  # The refit of day 20 sees four hours of it.
    pressure, rain = air_pressure(random, hours), np.zeros(hours)
    rain[storm : storm + 8] = [2, 5, 9, 14, 11, 6, 3, 1]
    columns = {name: strain(random, hours, pressure) for name in ("A", "B", "C", "D1")}
    columns["D1"] += ramp(hours, storm + 2, 12, -25)
    ingest(site, columns | {"pressure (hPa)": pressure, "rain (mm)": rain})
    found = differenced(site, storm, hours - 1, 24)
    largest = dict(zip(found.channels, np.nanmax(np.abs(found.values[:, 0]), axis=0) / NANO, strict=True))
    assert found.rain[10, 0].all()
    assert largest.pop("D1") < 30 and max(largest.values()) < 5  # The noise of a day's change is 1.


def test_a_mute_follows_its_channel_to_a_new_name(site):
    assert site.run("mute", "A", "--until", "2099-01-01", "--reason", "repair").status == 0
    site.write("channels.csv", "channel,station,kind,lat,lon,aliases\nNew,New,volumetric,35,138,A\n")
    site.write("noise.csv", "channel,lag_hours,noise\nNew,24,2e-8\n")
    (muted,) = ask(site, lambda recording, connection: muted_periods(connection, at(0), recording.network))
    assert muted.channels == ["New"]


def test_daily_positions_keep_their_white_noise(site):
    site.write("channels.csv", "channel,station,kind,lat,lon,azimuth\nA,A,displacement,35,138,90\n")
    site.configure("records: {step_hours: 24}\n")
    random = np.random.default_rng(3)
    truth = random.normal(0, 1, 700) + ramp(700, 400, 10, 6)
    values = np.where(random.random(700) < 0.1, np.nan, truth + 40 * (np.arange(700) % 37 == 36))
    ingest(site, {"A": values}, unit="mm", step_hours=24)
    error = 1000 * corrected(site, 0, 24 * 699).values[:, 0] - truth
    assert np.isfinite(error[150:]).mean() > 0.8 and np.nanstd(np.diff(error)) < 0.02  # A smooth trend.
    as_measured = ask(site, partial(corrected_records, keep_trend=True), at(0), at(24 * 699))
    error = 1000 * as_measured.values[:, 0] - truth
    assert np.isfinite(error).mean() > 0.8 and np.nanstd(error) < 1e-3


def test_daily_positions_beside_a_strainmeter_are_as_they_were_when_they_came(site):
    site.write("channels.csv", "channel,station,kind,lat,lon\nS,S,volumetric,35,138\nA,A,uplift,35,138\n")
    (site.folder / "noise.csv").unlink()
    site.configure("records: {step_hours: 24}\n")
    noise = np.random.default_rng(3).normal(size=(2, 260))
    columns = {"S (nanostrain)": noise[0], "A (mm)": noise[1] + 30 * (np.arange(260) >= 200)}
    ingest(site, {name: values[:220] for name, values in columns.items()}, step_hours=24)
    live = differenced(site, 24 * 219, 24 * 219, 504).values[0]
    ingest(site, columns, step_hours=24)
    replayed = differenced(site, 24 * 150, 24 * 259, 504).values[219 - 150]
    assert np.isfinite(live).all() and abs(live[0, 1]) < 0.005
    np.testing.assert_array_equal(replayed, live)
    [step] = corrected(site, 24 * 190, 24 * 259).steps
    assert (step.channel, step.time, step.known) == ("A", at(24 * 200), at(24 * 203))


@pytest.mark.parametrize(("when", "held"), [("2026-01-30T04:30Z", 0), ("2026-01-30", 24)])
def test_a_listed_step_too_small_to_be_found_is_taken_out_of_hourly_records(site, when, held):
    ingest(site, {"A": strain(np.random.default_rng(0), HOURS) + 1.2 * (np.arange(HOURS) > 700)})
    unlisted = corrected(site, 690, 730)
    site.write("known_steps.txt", f"A {when}\n")
    listed = corrected(site, 690, 730)
    [step] = listed.steps
    assert not unlisted.steps and np.isnan(listed.values).sum() == held
    assert step.size == pytest.approx(1.2 * NANO, abs=0.6 * NANO * np.sqrt(1 + held))
    moved = (unlisted.values - listed.values)[:, 0]
    assert moved[-1] - moved[0] == pytest.approx(step.size, rel=1e-4)


def test_a_station_that_is_unbuilt_new_or_retired_is_not_missing(site):
    rows = "".join(
        f"{name},{name},uplift,35,138\n" for name in ["old", "dead", "gone", "new", "later", "never"]
    )
    site.write("channels.csv", "channel,station,kind,lat,lon\n" + rows)
    (site.folder / "noise.csv").unlink()
    site.configure("records: {step_hours: 24}\n")
    day, noise = np.arange(720), np.random.default_rng(0).normal(size=720)
    lives = {"old": (0, 720), "dead": (0, 600), "gone": (0, 300), "new": (650, 720), "later": (710, 720)}
    columns = {
        name: np.where((first <= day) & (day < end), noise, np.nan) for name, (first, end) in lives.items()
    }
    ingest(site, columns, unit="mm", step_hours=24)
    opened = site.load()
    with Database(site.folder) as database, database.reading() as connection:
        before, now = read_hours(opened, connection, [at(24 * 620), at(24 * 700)])
    levels = {name: 0 if name == "old" else None for name in opened.network.channels}
    assert find_gaps(before, levels).missing == ["dead", "gone"]
    gaps = find_gaps(now, levels)
    assert (gaps.missing, gaps.out_of_service) == (["dead"], ["gone", "new", "later", "never"])


def test_the_cache_changes_nothing_and_follows_a_correction(site, network):
    ingest(site, {"A": network[0]["A"]})
    first = differenced(site, 800, 810).values
    for path in (site.folder / ".cache" / "entries").iterdir():
        path.write_bytes(path.read_bytes()[:-9] + b"\1" * 9)
    np.testing.assert_array_equal(differenced(site, 800, 810).values, first)
    ingest(site, {"A": network[0]["B"][:500]})
    cached = differenced(site, 800, 810).values
    shutil.rmtree(site.folder / ".cache")
    np.testing.assert_array_equal(differenced(site, 800, 810).values, cached)
    assert not np.array_equal(cached, first)


def test_the_correction_loads_no_heavy_library(site, network):
    ingest(site, {"A": network[0]["A"]})
    spy = (
        "import atexit, sys; atexit.register(lambda: print({'scipy', 'pandas', 'numba'} & set(sys.modules)))"
    )
    outcome = finish(spawn("noise", "--site", site.folder, before=spy))
    assert outcome.status == 0 and outcome.out.endswith("set()\n")


def test_the_cache_s_keys_follow_all_the_code_behind_the_fits_and_the_noise_levels():
    fitting = ["regression", "responses", "robust", "raw", "tides.lines", "monitoring.weather"]
    running = ["steps", "monitoring.run", "monitoring.corrected", "monitoring.noise"]
    behind_fits = modules_behind("monitor.service.records.daily_fits")
    behind_levels = modules_behind("monitor.service.records.noise_levels")
    assert {f"monitor.signals.{name}" for name in fitting} <= behind_fits <= behind_levels
    assert {f"monitor.signals.{name}" for name in running} <= behind_levels
