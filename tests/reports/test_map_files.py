import io
import json

import numpy as np
import pytest

from monitor.reports.documents.map_files import source_map_files, track_map_files


def gauge(kind, azimuth, offset, station="A B", gain=1.0):
    place = {"lat": -40.0, "lon": 181.0, "station": station, "channel": f"{station}{kind}{azimuth}"}
    values = {"offset": gain * offset, "predicted": gain * offset / 2, "common": 0.0, "sigma": 1e-3}
    return place | values | {"kind": kind, "azimuth": azimuth, "gain": gain}


def inversion(channels, status="decided"):
    knots = [
        {"lat": -40.0, "lon": lon, "slip_m": slip, "resolved": lon < 180}
        for lon, slip in ((179.8, 0.02), (180.0, 0.005))
    ]
    found = {"status": status, "lat": -40.0, "lon": 179.84, "prior": None, "spacing": 0.2}
    return found | {"knots": knots, "channels": channels}


def numbers(data, count):
    return np.loadtxt(io.BytesIO(data), usecols=range(count), ndmin=2).tolist()


def test_turned_gauges_become_the_columns_of_velo():
    # 3 mm east and 4 mm north; and 20 nanostrain of contraction toward N30E.
    moves = [gauge("displacement", a, 5e-3 * np.cos(np.radians(a) - np.arctan2(3, 4))) for a in (40, 130)]
    strains = [gauge("extension", a, -2e-8 * np.cos(np.radians(a - 30)) ** 2, gain=2) for a in (0, 60, 120)]
    files = source_map_files(inversion([*moves, *strains, gauge("displacement", 0, 1, station="half")]))
    assert numbers(files["displacement_observed.gmt"], 7) == [pytest.approx([181, -40, 3, 4, 1, 1, 0])]
    assert numbers(files["displacement_predicted.gmt"], 7) == [pytest.approx([181, -40, 1.5, 2, 0, 0, 0])]
    assert numbers(files["strain_observed.gmt"], 5) == [pytest.approx([181, -40, 0, -20, 30], abs=1e-6)]
    assert files["strain_observed.gmt"].endswith(b"\tA_B\n")


def test_slip_is_closed_polygons_that_are_cut_at_the_date_line_in_geojson():
    files = source_map_files(inversion([gauge("uplift", 0, 0.01)]))
    lines = files["slip.gmt"].decode().splitlines()
    assert [line for line in lines if line[0] == ">"] == ["> -Z20", "> -Z5"]
    assert lines[3] == lines[7] == "179.7\t-40.1"
    assert files["slip_resolved.gmt"].count(b">") == 1
    features = json.loads(files["source.geojson"])["features"]
    assert [(f["properties"]["layer"], f["geometry"]["type"]) for f in features] == [
        ("centre", "Point"),
        ("knot", "Polygon"),
        ("knot", "MultiPolygon"),
        ("channel", "Point"),
    ]
    x, y = np.transpose(features[1]["geometry"]["coordinates"][0])
    assert x[:-1] @ y[1:] - x[1:] @ y[:-1] == pytest.approx(2 * 0.2**2)  # Anticlockwise.
    assert features[3]["geometry"]["coordinates"] == [-179, -40]
    assert "slip.gmt" not in source_map_files(inversion([gauge("uplift", 0, 0)], "no_slip"))


def test_a_track_counts_days_and_gives_utc():
    times = ["2026-03-01T06:00+09:00", "2026-03-02T18:00+09:00"]
    files = track_map_files([{"time": time, "lat": 34.0, "lon": 137.0, "magnitude": 5.5} for time in times])
    assert files["track.gmt"].endswith(b"137\t34\t1.5\t5.5\t2026-03-02T09:00:00\n")
    assert json.loads(files["track.geojson"])["features"][1]["properties"]["time"] == times[1]
