import csv

import numpy as np
import pytest
from pyproj import Geod
from slip_cases import SlipSite, noise_of, other_gauges, skip_figures, slip_at, tiltmeters

from monitor.elastic.sensors import Channel, Kind

FAULT = ("--lat", 33.5, "--lon", 132.8, "--length-km", 40, "--width-km", 30)
HEADER = "lat,lon,length_km,width_km,slip_m"


@pytest.fixture
def site(tmp_path, monkeypatch):
    skip_figures(monkeypatch)
    return SlipSite(tmp_path / "site", tiltmeters(6) + other_gauges())


def readings(document):
    return np.array([row["predicted"] for row in document["channels"]])


def sigmas_apart(site, document, expected):
    return np.abs((readings(document) - expected) / noise_of(site.channels)).max()


def place(east_km, north_km):
    bearing, metres = np.degrees(np.arctan2(east_km, north_km)), 1e3 * np.hypot(east_km, north_km)
    return Geod(ellps="WGS84").fwd(0, 0, bearing, metres)[1::-1]


# Okada (1985), Table 2, case 2: ux, uy, uz, dux/dx, duy/dy, duz/dx and duz/dy.
@pytest.mark.parametrize(
    ("rake", "expected"),
    [
        (0, [-8.689e-3, -4.298e-3, -2.747e-3, -1.220e-3, -5.814e-4, -5.175e-3, 2.945e-4]),
        (90, [-4.682e-3, -3.527e-2, -3.564e-2, -8.867e-3, -1.035e-2, 4.088e-3, 2.626e-3]),
    ],
)
@pytest.mark.parametrize(
    ("position", "along", "up_dip"),
    [
        ("bottom-start", 0, 0),
        ("bottom-centre", 1.5, 0),
        ("centre", 1.5, 1),
        ("top-start", 0, 2),
        ("top-center", 1.5, 2),
    ],
)
def test_okadas_table_from_each_point_of_the_fault(tmp_path, rake, expected, position, along, up_dip):
    kinds = [(Kind.DISPLACEMENT, 90), (Kind.DISPLACEMENT, 0), (Kind.UPLIFT, 0)]
    kinds += [(kind, azimuth) for kind in (Kind.EXTENSION, Kind.TILT) for azimuth in (90, 0)]
    site = SlipSite(tmp_path, [Channel(f"C{n}", "S", k, *place(2, 3), a) for n, (k, a) in enumerate(kinds)])
    dip = np.radians(70)
    lat, lon = place(along, up_dip * np.cos(dip))
    where = ("--lat", lat, "--lon", lon, "--depth-km", 4 - up_dip * np.sin(dip), "--position", position)
    fault = ("--length-km", 3, "--width-km", 2, "--slip-m", 1, "--strike", 90, "--dip", 70, "--rake", rake)
    in_his_units = readings(site.json("predict", *where, *fault)) * [1, 1, 1, 1e3, 1e3, -1e3, -1e3]
    assert in_his_units == pytest.approx(expected, rel=6e-4)


def test_a_fault_on_the_plate_is_compared_with_offsets_and_exported(site, tmp_path):
    offsets = site.offsets(slip=0.05)
    options = ("--slip-m", 0.025, "--offsets", offsets, "--exclude", "WELL", "--out", tmp_path / "p.csv")
    found = site.json("predict", *FAULT, *options)
    assert sigmas_apart(site, found, slip_at(site.channels)) < 0.01
    assert found["magnitude"] == pytest.approx(5.903, abs=1e-3)
    assert (found["best_scale"], found["variance_reduction"]) == pytest.approx((2, 0.75), rel=1e-3)
    assert found["misfit_with_errors"] < found["misfit"] and found["channels"][-1]["offset"] is None
    with (tmp_path / "p.csv").open(encoding="utf-8-sig") as file:
        assert [float(row["predicted"]) for row in csv.DictReader(file)] == pytest.approx(readings(found))
    backward = site.run("predict", *FAULT, "--magnitude", 5.903, "--rake", -90, "--offsets", offsets)
    assert "opposite slip" in backward.err and "read as its centre" in backward.out


@pytest.mark.parametrize(
    "header",
    [
        "Table 1. Fault parameters\nNo.;Lat. (°N);Lon. (°E);Length (km);Width (km);Slip (mm);Mw;Slip error",
        "期間;緯度;経度;長さ(km);幅(km);すべり量(mm);Mw;備考",
    ],
)
def test_a_papers_table_is_the_sum_of_its_rectangles(site, header):
    table = site.write("paper.csv", f"{header}\nA;33.5;132.8;40;30;25;5.9;1\nB;33.7;133.1;20;10;8;5.1;2\n")
    expected = slip_at(site.channels) + slip_at(site.channels, 33.7, 133.1, 20, 10, 0.008)
    assert sigmas_apart(site, site.json("predict", table), expected) < 0.01


@pytest.mark.parametrize("command", ["fit", "invert"])
def test_a_stored_run_is_predicted_again(site, command):
    run = site.json(command, site.offsets())
    again = site.json("predict", "--run", run["run"])
    assert sigmas_apart(site, again, readings(run)) < 0.3 and again["warnings"] == []
    assert again["magnitude"] == pytest.approx(run["magnitude"], abs=0.002)
    if command == "invert":
        from_file = site.json("predict", site.folder / "runs/1/knots.csv")
        assert from_file["magnitude"] == pytest.approx(run["magnitude"], abs=0.002)
    site.write("channels.csv", (site.folder / "channels.csv").read_text("utf-8").replace(",1.0\n", ",2.0\n"))
    assert "have changed" in site.json("predict", "--run", 1)["warnings"][0]


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        (None, (), "takes one model"),
        (None, FAULT, "lacks slip_m"),
        (None, (*FAULT, "--slip-m", "nan"), "slip_m is nan"),
        (None, (*FAULT, "--slip-m", 1, "--position", "middle"), "top-start"),
        (None, (*FAULT, "--slip-m", 1, "--depth-km", 0, "--dip", 60), "13 km above the ground"),
        (None, ("--run", 9), "no fit or inversion"),
        (f"{HEADER}\n33.5,132.8,40,30,1\n10,10,40,30,1", (), "line 3: the plate model does not reach"),
        (f"{HEADER}\n33.5,132.8,40000,30000,1", (), "line 2: length_km is 40000"),
        (f"{HEADER},top depth\n33.5,132.8,40,30,1,5", (), "unknown column 'top depth'"),
        ("lat,lon,length,width,slip\n33.5,132.8,40,30,25", (), "unknown column 'slip'"),
        ("lat,lon,slip_m\n33.5,132.8,1\n33.6,132.8,1\n33.5,132.95,1", (), "not on a grid"),
        ("lat,lon,slip_m\n33.5,132.8,1\n33.6,132.8,1\n33.5,132.8,1", (), "comes twice"),
    ],
)
def test_a_bad_model_is_refused_with_its_cause(site, table, options, words):
    outcome = site.run("predict", *([site.write("model.csv", table)] if table else []), *options)
    assert outcome.status == 2 and words in outcome.err
