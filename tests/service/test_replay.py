"""Replay, and the cycle on raw records. All data here are synthetic."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from monitor.elastic.sensors import predict
from support import HEADER, NAMES, NOISE

START = datetime(2026, 3, 1, tzinfo=UTC)
COMPARED = ("time", "started", "reason", "verdict", "levels")


def at(hour):
    return f"{START + timedelta(hours=hour):%Y-%m-%dT%H:%M}Z"


def live_files(site):
    paths = (path for path in site.folder.rglob("*") if path.is_file() and ".cache" not in path.parts)
    return {path: path.read_bytes() for path in paths if ".locks" not in path.parts}


def hour_by_hour(site, hours):
    return [{key: cycle[key] for key in COMPARED} for cycle in (site.cycle_at(at(hour)) for hour in hours)]


def test_a_replay_of_difference_files_equals_the_live_cycles_and_touches_nothing(site):
    ratios = {0: 0.1, 1: -3, 2: -3, 4: -1.9, 5: 0.1}
    rows = [
        f"{at(h)},{n},24,{(r if n == 'A' else 0.1) * NOISE},0\n" for h, r in ratios.items() for n in NAMES
    ]
    site.write("incoming/many.csv", HEADER + "".join(reversed(rows)) + f"{at(4)},B,24,oops,0\n")
    site.run("mute", "E", "--from", at(2), "--until", at(5), "--reason", "repair")
    live, before = hour_by_hour(site, range(6)), live_files(site)
    replayed = site.run("replay", "--hours", "--json").json
    assert replayed["hours"] == live and live_files(site) == before
    assert replayed["cycles_without_data"] == 1 and "'oops'" in replayed["warnings"][0]
    assert [run["candidates"] for run in replayed["runs"]] == [
        run["candidates"] for run in site.run("runs", "--json").json
    ]


def test_reports_go_to_the_folder_asked_for_and_nothing_is_overwritten(site, tmp_path):
    site.feed(at(0), A=-3)
    assert site.run("replay", "--out", tmp_path / "out").status == 0
    assert str(tmp_path / "out/1/jobpara.txt") in (tmp_path / "out/1/report.txt").read_text()
    assert (tmp_path / "out/1/map-all.png").exists() and not (site.folder / "monitor.db").exists()
    assert site.run("replay", "--out", tmp_path / "out").status == 2


@pytest.mark.parametrize(
    ("period", "cause"),
    [
        (["--from", at(2), "--to", at(1)], "later than"),
        (["--from", "2030-01-01"], "The data run from 2026-03-01 09:00 JST"),
        (["--from", "1950-01-01"], "the limit is"),
    ],
)
def test_a_period_that_cannot_be_replayed_is_refused(site, period, cause):
    assert "nothing to replay" in site.run("replay").err
    site.feed(at(0))
    outcome = site.run("replay", *period)
    assert outcome.status == 2 and cause in outcome.err


def write_records(site, name, hours, values):
    rows = [",".join([at(hour), *(f"{value:.6e}" for value in values[hour])]) for hour in hours]
    site.write(f"raw/{name}.csv", "\n".join([",".join(["time", *site.load().network.channels]), *rows, ""]))


@pytest.fixture
def recorded(site):
    """Twelve gauges with tides, drift, weather in common and no barometer; a slip over hours 700-712."""
    places = [(lat, lon) for lat in (34.7, 34.9, 35.1) for lon in (137.3, 137.6, 137.9, 138.2)]
    rows = [f"G{i},G{i},volumetric,{lat},{lon}\n" for i, (lat, lon) in enumerate(places)]
    site.write("channels.csv", "channel,station,kind,lat,lon\n" + "".join(rows))
    (site.folder / "noise.csv").unlink(), (site.folder / "incoming").rmdir()
    loaded, random, hours = site.load(), np.random.default_rng(1), np.arange(720)[:, None]
    earth = loaded.earth
    fault = earth.plate.at(34.8, 137.7).rectangles(*earth.scaling.dimensions(6.1, earth.medium), 125)
    slip = predict(fault, 34.8, 137.7, list(loaded.network))[:, 0]
    tide = 2e-8 * np.cos(2 * np.pi * hours / 12.4206 + random.uniform(0, 6, 12))
    weather = np.cumsum(random.normal(0, 4e-9, (720, 1)), axis=0) * random.uniform(0.7, 1.3, 12)
    own = np.cumsum(random.normal(0, 2e-10, (720, 12)), axis=0) - 1e-10 * hours
    return tide + weather + own + slip * np.clip((hours - 700) / 12, 0, 1)


@pytest.mark.usefixtures("no_figures")
def test_a_site_fed_raw_records_takes_them_in_and_finds_the_slip_through_the_weather(site, recorded):
    write_records(site, "past", range(698), recorded)
    live = hour_by_hour(site, [697])
    for hour in range(698, 706):
        write_records(site, hour, [hour], recorded)
        live += hour_by_hour(site, [hour])
    assert live[0]["verdict"] == "quiet" and None not in live[0]["levels"].values()

    write_records(site, "rest", range(706, 720), recorded)
    assert site.run("replay", "--from", at(697), "--to", at(705), "--hours", "--json").json["hours"] == live

    done = site.cycle_at(at(715))
    closest = min(done["candidates"], key=lambda candidate: candidate["misfit"])
    assert (closest["lat"], closest["lon"], closest["magnitude"]) == (34.8, 137.7, 6.1)
    assert done["verdict"] == "slip" and not done["warnings"]

    # The parameter file carries the removal to the forward model; without that, the answer is worse.
    lines = (site.folder / done["parameter_file"]).read_text().splitlines()
    blind = site.write("blind.txt", "\n".join(line for line in lines if not line.startswith("# common:")))
    assert site.run("search", done["parameter_file"], "--json").json["candidates"] == done["candidates"]
    misfits = [found["misfit"] for found in site.run("search", blind, "--json").json["candidates"]]
    assert min(misfits, default=9) > 2 * closest["misfit"]


def test_a_raw_file_that_cannot_be_read_reaches_the_administrators(site, recorded):
    write_records(site, "past", range(600), recorded)
    site.write("raw/new.csv", "time,G0\nyesterday,1e-8\n")
    assert site.cycle_at(at(599))["verdict"] == "quiet"
    assert ["Input set aside" in subject for subject in site.subjects()] == [True]
