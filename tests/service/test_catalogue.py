import base64
import csv
import io
import json
import re
import tomllib

import numpy as np
import pytest
from pyproj import Geod
from slip_cases import SlipSite, skip_figures, tiltmeters

from monitor.resources import packaged


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """AIST (2015) counts 127 days from 26-28 June 2014 to the event of 2 November."""
    site = SlipSite(tmp_path_factory.mktemp("catalogue"), tiltmeters(8))
    with pytest.MonkeyPatch.context() as patch:
        skip_figures(patch)
        for command, start, end, slip in [
            ("fit", "2014-11-02 12:00", "2014-11-04", {"slip": 0.01}),
            ("fit", "2014-06-26", "2014-06-28 18:00", {"lon": 132.7}),
            ("fit", "2014-09-01", "2014-09-03", {"lat": 33.7, "lon": 133.3, "length": 20, "width": 20}),
            ("fit", "2014-11-02 12:00", "2014-11-04 06:00", {}),
            ("invert", "2014-11-02 12:00", "2014-11-04", {}),
            ("fit", "2014-12-01", "2014-12-03", {"slip": 1e-6}),
        ]:
            site.json(command, site.offsets(**slip), "--from", start, "--to", end)
    return site


def test_the_latest_analysis_stands_and_days_are_counted_as_aist_does(site):
    rows = site.json("catalogue")
    assert [(r["run"], r["previous_run"], r["days_since_previous"]) for r in rows] == [
        (2, None, None),
        (3, None, None),
        (4, 2, 127),
        (5, 2, 127),
    ]
    everything = {r["run"]: (r["superseded_by"], r["status"]) for r in site.json("catalogue", "--all")}
    assert everything[1] == (4, "decided") and everything[6] == (None, "no_slip")
    assert [r["run"] for r in site.json("catalogue", "--from", "2014-09-02", "--to", "2014-10-01")] == [3]
    assert "superseded by 4" in site.run("catalogue", "--all").out


def test_csv_and_geojson(site, tmp_path):
    for name in ("c.csv", "c.geojson"):
        assert site.run("catalogue", "--out", tmp_path / name).status == 0
    text = (tmp_path / "c.csv").read_bytes().decode("utf-8-sig")
    assert text == site.run("catalogue", "--format", "csv").out
    row = list(csv.DictReader(io.StringIO(text)))[2]
    assert (row["start"], row["length_km"], row["episode"]) == ("2014-11-02T12:00:00+09:00", "40", "")

    *_, fit, inversion = json.loads((tmp_path / "c.geojson").read_text())["features"]
    ring, found = fit["geometry"]["coordinates"][0], fit["properties"]
    area, _ = Geod(ellps="WGS84").polygon_area_perimeter(*np.transpose(ring))
    assert ring[0] == ring[-1] and area == pytest.approx(
        40e3 * 30e3 * np.cos(np.radians(found["dip"])), rel=0.002
    )
    assert Geod(ellps="WGS84").inv(*ring[1], *ring[0])[0] % 360 == pytest.approx(found["strike"], abs=0.5)
    assert inversion["geometry"]["coordinates"] == pytest.approx([132.8, 33.5], abs=0.05)


def test_the_bulletin_in_japanese_holds_its_figures(site):
    result = site.json("bulletin", "--from", "2014-11-01", "--to", "2015-05-01", "--language", "ja")
    page = (site.folder / "bulletins" / "bulletin-20141101-20150501-ja.html").read_text(encoding="utf-8")
    assert [event["run"] for event in result["events"]] == [4] and result["warnings"] == []
    assert all(
        words in page
        for words in ("2014年11月2日", "Mw 5.90", "127日前", "すべり分布", "第5図", "認められません（")
    )
    images = re.findall(r'src="data:image/png;base64,([^"]+)"', page)
    assert len(images) == page.count("src=") == 5 and all(
        base64.b64decode(i).startswith(b"\x89PNG") for i in images
    )


def test_the_bulletin_in_english_and_an_empty_one(site, tmp_path, monkeypatch):
    skip_figures(monkeypatch)
    site.json("bulletin", "--out", out := tmp_path / "b.html")
    assert "3 events were analysed" in out.read_text() and "ended 127 days before" in out.read_text()
    site.json("bulletin", "--from", "2020-01-01", "--out", out)
    assert "does not show that there was no slip" in out.read_text()


@pytest.mark.parametrize(
    "arguments",
    [
        ("catalogue", "--out", "channels.csv"),
        ("catalogue", "--out", "monitor.db"),
        ("catalogue", "--out", "noise.csv/c.csv"),
        ("bulletin", "--out", "runs/2/report.html"),
        ("bulletin", "--from", "2015-01-01", "--to", "2014-01-01"),
    ],
)
def test_bad_requests_harm_nothing(site, monkeypatch, arguments):
    monkeypatch.chdir(site.folder)
    assert site.run(*arguments).status == 2
    assert len(site.json("catalogue")) == 4


def test_both_languages_have_every_phrase():
    english, japanese = (
        tomllib.loads((packaged("templates") / f"sources.{code}.toml").read_text("utf-8"))
        for code in ("en", "ja")
    )
    assert {k: set(re.findall(r"{(\w+)", v)) for k, v in english.items()} == {
        k: set(re.findall(r"{(\w+)", v)) for k, v in japanese.items()
    }
