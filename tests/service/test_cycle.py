import hashlib
import os
import threading
import time
from pathlib import Path

import pytest

from monitor import __version__
from support import HEADER, NAMES, finish, spawn, text_of

AT = "2026-03-01T03:00"

pytestmark = pytest.mark.usefixtures("no_figures")


def test_a_run_starts_once_for_each_change(site):
    hours = [site.cycle(hour, A=ratio) for hour, ratio in enumerate([0.1, -3, -3.5, -1.9, 0.1])]
    assert [hour["reason"] for hour in hours] == ["below", "high_level", "unchanged", "high_level", "below"]
    assert [hour["run"] for hour in hours] == [None, 1, None, 2, None]
    assert (hours[0]["verdict"], len(site.mails("run"))) == ("quiet", 2)


def test_the_same_hour_again_changes_nothing_even_after_its_file_is_overwritten(site):
    site.feed(AT, file="latest", A=-3)
    first = site.cycle_at(AT)
    site.feed("2026-03-01T04:00", file="latest")
    again = site.cycle_at(AT)
    assert again["repeated"] and (again["run"], again["levels"]) == (1, first["levels"])
    assert len(site.mails("run")) == len(site.run("runs", "--json").json) == 1


def test_a_late_file_is_graded_when_the_hour_is_run_again(site):
    assert site.cycle_at(AT)["reason"] == "no_data"
    assert site.cycle(A=-3)["started"]


def test_missing_and_stale_are_never_level_0(site):
    site.feed("2026-03-01T02:00")
    site.feed("2026-03-01T03:01")
    site.write("incoming/now.csv", f"{HEADER}{AT},A,24,,\n{AT},B,24,NaN,\n{AT},C,24,0,\n{AT},D1,24,999999,\n")
    outcome = site.run("cycle", "--at", AT, "--json")
    assert outcome.json["levels"] == dict.fromkeys(NAMES) | {"C": 0}
    assert outcome.json["verdict"] == "unclear" and "No data from 5 channels" in outcome.err


def test_lags_have_their_own_levels_and_the_search_uses_24_hours(site):
    site.configure("levels: {1: [1, 3, 5]}")
    site.append("noise.csv", "A,1,1e-9,\n")
    site.write("incoming/short.csv", f"{HEADER}{AT},A,1,4e-9,0\n")
    result = site.cycle()
    assert (result["levels"]["A"], result["started"], result["candidates"]) == (2, True, [])
    assert "Nothing was searched" in text_of(site.mails("run")[0])
    assert site.cycle(4)["incomplete"] == {"1": ["A"]}


def test_a_site_without_24_hours_searches_its_longest_lag(site):
    site.write("noise.csv", "channel,lag_hours,noise\nA,1,1e-9\nA,3,2e-8\n")
    site.write("incoming/x.csv", f"{HEADER}{AT},A,3,-6e-8,0\n")
    assert site.cycle_at(AT)["candidates"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (f"{AT},B,24,oops,0\n", "not a number"),
        ("yesterday,B,24,1e-9,0\n", "not a time"),
        (f"{AT},Z,24,1e-9,0\n", "not in channels.csv"),
        (f"{AT},B,6,1e-9,0\n", "no noise level at 6 h"),
        (f"{AT},B,24,40,0\n", "same unit"),
        (f"{AT},B,24,1e-9,2\n", "rain is '2'"),
        (f"{AT},B,24,0.00000", "cut short"),
    ],
)
def test_a_bad_row_is_set_aside_and_reported(site, row, cause):
    site.append(site.feed(AT, B=None), row)
    result = site.cycle_at(AT)
    assert result["levels"] == dict.fromkeys(NAMES, 0) | {"B": None}
    assert "line 7" in result["warnings"][0] and cause in result["warnings"][0]


def test_an_hour_with_nothing_readable_is_bad_input(site):
    site.write("incoming/x.csv", "time,channel\n")
    assert "lacks lag_hours, difference" in site.cycle_at(AT, status=2)["warnings"][0]


def test_the_last_line_of_a_growing_file_is_not_believed(site):
    path = site.write("incoming/x.csv", f"time,channel,lag_hours,difference\n{AT},A,24,1e-9\n{AT},B,24,0.0")
    done = threading.Event()

    def write_on():
        with path.open("a", buffering=1) as file:
            while not done.wait(0.02):
                print("0", end="", file=file, flush=True)

    (writer := threading.Thread(target=write_on)).start()
    try:
        levels = site.cycle_at(AT)["levels"]
    finally:
        done.set()
        writer.join()
    assert (levels["A"], levels["B"]) == (0, None)


def test_of_two_values_the_later_is_used_and_reported(site):
    site.append(site.feed(AT), f"{AT},MIKKAB,24,2.5e-8,0\n")
    result = site.cycle_at(AT)
    assert result["levels"]["A"] == 1 and "already given" in result["warnings"][0]


def test_a_dormant_file_that_is_rewritten_is_noticed(site):
    path = site.feed("2025-01-01T00:00", file="ring")
    site.cycle(1)
    stamp = path.stat()
    time.sleep(0.01)
    os.utime(site.feed(AT, file="ring"), ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
    assert site.cycle_at(AT)["missing"] == []


def test_damaged_caches_cost_nothing_but_time(site):
    first = site.cycle(1, A=-3, B=-2)
    for path in filter(Path.is_file, (site.folder / ".cache").rglob("*")):
        path.write_bytes(path.read_bytes()[:150])
    site.cycle(2)
    assert site.cycle(3, A=-3, B=-2)["candidates"] == first["candidates"] != []


def test_the_prediction_cache_follows_the_settings(site):
    first = site.cycle(1, A=-3, B=3)["run"]
    before = site.run("show", first, "--json").json
    site.configure("medium: {rigidity_gpa: 40}")
    after = site.run("search", before["parameter_file"], "--json").json
    assert (after["candidates"] or after["nearest_miss"]) != (before["candidates"] or before["nearest_miss"])


def test_provenance_is_stored(site):
    site.cycle(A=-3)
    provenance = site.run("show", 1, "--json").json["provenance"]
    assert (provenance["version"], provenance["settings"]["timezone"]) == (__version__, "Asia/Tokyo")
    assert len(provenance["inputs"]) == 4
    for name, digest in provenance["inputs"].items():
        assert hashlib.sha256((site.folder / name).read_bytes()).hexdigest() == digest


def test_the_levels_are_mailed_even_if_the_search_fails(site):
    site.write("monitor.yaml", "timezone: Asia/Tokyo\nplate: {file: gone.csv, slip_azimuth: 125}")
    assert "gone.csv" in site.cycle(A=-3, status=1)["error"]
    assert "Level 3 at A: SEARCH FAILED" in site.mails("run")[0]["Subject"]


def test_a_quiet_hour_loads_no_heavy_library(site):
    site.cycle(2)
    site.feed(AT)
    report = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    outcome = finish(spawn("cycle", "--site", site.folder, "--at", AT, before=report))
    loaded = set(outcome.err.split())
    assert outcome.status == 0 and "sqlalchemy" in loaded
    science = {"numba", "matplotlib", "scipy", "pandas", "pyproj", "obspy", "h5py", "openpyxl", "PIL"}
    services = {"alembic", "psycopg", "apprise", "apscheduler", "smtplib", "http.client", "rich", "filelock"}
    own = {"cli.records", "service.records", "service.analyses", "service.mail.alarms", "seismic"}
    assert not loaded & {*science, *services, *(f"monitor.{name}" for name in own)}
