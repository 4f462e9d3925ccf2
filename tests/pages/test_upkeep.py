"""What a pass writes under www/, and what it leaves alone."""

import shutil

import numpy as np
import pytest
from record_cases import NANO, START, corrected, ingest, strain

from monitor.elastic.geodesy import distance_km
from monitor.elastic.margin import MarginLine
from monitor.elastic.plate import GriddedPlate
from monitor.reports.pages.links import station_file
from monitor.reports.pages.tiles import Series, Tile, coarse_tile, read_tile, tile_script
from monitor.service.pages.refresh import refresh_pages
from monitor.signals.sampling import DAY, HOUR
from monitor.store.database import Database


def refresh(site):
    """Returns the files that it wrote, less the few that every pass does."""
    www = site.folder / "www"
    before = {path: path.stat().st_mtime_ns for path in www.rglob("*.*")}
    with Database(site.folder) as database:
        refresh_pages(site.load(), database)
    written = {str(p.relative_to(www)) for p in www.rglob("*.*") if before.get(p) != p.stat().st_mtime_ns}
    return written - {
        "index.html",
        "levels.html",
        "runs.html",
        "slipwatch.prom",
        ".ledger.json",
        "data/now.js",
    }


def joined(site, key, days):
    tiles = [read_tile((site.folder / f"www/data/day-{START // DAY + day}.js").read_bytes()) for day in days]
    return np.concatenate([tile.series[key].values[:, 0] for tile in tiles])


def test_a_backlog_is_drawn_in_bounded_passes_whose_tiles_join_up(site, monkeypatch):
    monkeypatch.setattr("monitor.service.pages.series._MOST_SAMPLES", 1)
    record = strain(np.random.default_rng(0), 14 * 24)
    record[230:245] = np.nan
    ingest(site, {"A": record})
    days_written = [sum(name.startswith("data/day-") for name in refresh(site)) for _ in range(5)]
    assert days_written == [4, 4, 4, 2, 0]

    assert joined(site, "raw", range(14)) / NANO == pytest.approx(record, abs=1e-3, nan_ok=True)
    change, level = joined(site, "change", range(8, 14)), corrected(site, 8 * 24, 14 * 24 - 1).values[:, 0]
    assert (np.isnan(change) == np.isnan(level)).all()
    known = np.flatnonzero(np.isfinite(level))
    drift = (np.diff(level[known]) - change[known][1:]) / np.diff(known) / NANO
    assert drift == pytest.approx(1 / 12, abs=0.05)

    ingest(site, {"A": record[-30:] + 1}, first=len(record) - 30)
    assert sum(name.startswith("data/day-") for name in refresh(site)) == 3


def test_a_quiet_pass_rewrites_only_the_newest_tiles_and_lost_files_come_back(site):
    site.cycle(10)
    www = site.folder / "www"
    assert refresh(site) == set()
    (www / "stations/A.html").unlink()
    shutil.rmtree(www / "data")
    assert refresh(site) == {"stations/A.html", "data/day-20513.js", "data/days-20512.js"}
    (www / ".ledger.json").write_text("[")
    assert "static/bokeh.min.js" in refresh(site)
    site.configure("language: ja")
    assert {name.partition("/")[0] for name in refresh(site)} == {"stations", "history.html"}


def test_older_runs_move_to_lists_of_their_own_and_no_address_is_published(site, monkeypatch):
    monkeypatch.setattr("monitor.service.pages.runs._RUNS_A_PAGE", 2)
    monkeypatch.setattr("monitor.reports.figures.candidate_maps.draw_candidate_maps", lambda *_: [])
    for hour, ratio in enumerate([-3, -1.9, -3]):
        site.cycle(hour, A=ratio)
    www = site.folder / "www"
    newest, older = ((www / name).read_text() for name in ("runs.html", "runs-1.html"))
    assert "runs/3/" in newest and "runs/1/" not in newest and "runs-1.html" in newest and "runs/1/" in older
    assert not [path for path in www.rglob("*.*") if b"duty@example.org" in path.read_bytes()]


def test_a_tile_keeps_small_changes_on_a_large_value_and_its_year_keeps_spikes_and_totals():
    values = np.full((24, 2), 6.4e6)
    values[[5, 3], 0] += [-0.001, 0.002]
    values[:, 1] = np.nan
    series = {"raw": Series(DAY, HOUR, values), "rain": Series(DAY, HOUR, values * 0 + 1)}
    day = read_tile(tile_script("day-1", Tile(["a", "b"], series, [])))
    year = coarse_tile(0, {1: day}, ["b", "a"])
    assert year.series["raw"].values[2:4, 1] - 6.4e6 == pytest.approx([0.002, -0.001], abs=1e-8)
    assert year.series["rain"].values[2:4, 1].tolist() == [12, 12]
    assert np.isnan(year.series["rain"].values[:, 0]).all()


@pytest.mark.parametrize("west", [135.0, 179.5])
def test_distance_along_a_margin_that_strikes_north_east(west):
    lat, lon = np.meshgrid(np.linspace(0, 1, 5), west + np.linspace(0, 1, 5), indexing="ij")
    plate = GriddedPlate(lat[:, 0], lon[0], 30 + 10 * (lat - (lon - west)))
    line = MarginLine.through(plate, lat.ravel(), lon.ravel())
    diagonal = float(distance_km(0, west, 1, west + 1))
    assert line.azimuth == pytest.approx(45, abs=0.5)
    along = line.distance_km([0, 1, 0, 1], [west, west, west + 1, west + 1 - 360])
    assert along == pytest.approx(diagonal * np.array([0, 0.5, 0.5, 1]), abs=1)


def test_any_station_has_a_file_of_its_own_inside_the_folder():
    files = [station_file(name) for name in ("../x", "..x", "三ヶ日", "蒲郡", "a b", "ab", "x" * 999)]
    assert len(set(files)) == len(files)
    assert all(
        file.isascii() and file.count("/") == 1 and ".." not in file and len(file) < 60 for file in files
    )
