import csv
import io
import json
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from monitor.errors import InputError
from monitor.formats.catalogue import Feature, as_csv, as_geojson
from monitor.formats.channels import parse_channels
from monitor.formats.offsets import parse_offsets
from monitor.formats.text import read_text
from monitor.formats.tremor import parse_tremor
from monitor.sources.stated_errors import GaugeErrors


def offsets(site, text, encoding="utf-8"):
    rows, missing = parse_offsets(read_text(site.write("o.csv", text, encoding), 1), site.load().network)
    return [(channel.name, *values) for channel, *values in rows], missing


def test_offsets_as_a_spreadsheet_saves_them(site):
    text = "3月の変化量\nSigma;Channel;Offset\n\n2,0E-9;B;－1,5E-8\n1e-9;三ヶ日;3e-8\n;C;\n1e-9;E;999999\n"
    assert offsets(site, text, "cp932") == ([("A", 3e-8, 1e-9), ("B", -1.5e-8, 2e-9)], ["C", "E"])


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Z,1e-8,1e-9", "not in channels.csv"),
        ("MIKKAB,1e-8,1e-9", "twice"),
        ("B,1e-8,0", "above zero"),
        ("B,1e-8,", "sigma is empty"),
        ("B,inf,1e-9", "not a number"),
        ("B,25,2", "more than any slip"),
        ("B,1e-8,1e-300", "not a gauge's noise"),
    ],
)
def test_a_bad_offset_is_refused_at_its_line(site, row, cause):
    with pytest.raises(InputError, match=f"line 3.*{cause}"):
        offsets(site, f"channel,offset,sigma\nA,1e-8,1e-9\n{row}\n")


@pytest.mark.parametrize(
    ("header", "mark"), [("time", " "), ("Date,Time", ","), ("starttime", "T"), ("日時", " ")]
)
def test_tremor_is_chosen_by_its_time(site, header, mark):
    text = (
        f"{header},Latitude,Longitude\n2015-01-02{mark}08:00,33.1,132.1\n2015-01-02{mark}10:00,33.2,132.2\n"
    )
    tremor = parse_tremor(read_text(site.write("t.csv", text), 1), ZoneInfo("Asia/Tokyo"))
    assert tremor.between(datetime(2015, 1, 2, tzinfo=UTC), datetime(2015, 1, 3, tzinfo=UTC)).tolist() == [
        [33.2, 132.2]
    ]


def test_csv_keeps_text_as_text_and_missing_as_empty():
    data = as_csv(["a", "b", "c"], [{"a": "=1+1", "b": -2.5, "c": None}])
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))[1] == ["'=1+1", "-2.5", ""]


def test_geojson_keeps_longitudes_in_range_and_cuts_at_the_date_line():
    def geometry(west):
        corners = [[west, 1], [west + 1, 1], [west + 1, 2], [west, 2]]
        collection = json.loads(as_geojson([Feature(1, 1.5, west + 0.5, corners, {})]))
        return collection["features"][0]["geometry"]

    assert geometry(236)["coordinates"] == [[[-124, 1], [-123, 1], [-123, 2], [-124, 2], [-124, 1]]]
    assert [{lon for lon, _ in part[0]} for part in geometry(179.5)["coordinates"]] == [
        {179.5, 180},
        {-180, -179.5},
    ]


def test_the_sea_floor_may_move_tens_of_metres_but_millimetres_are_not_taken_for_them(site):
    site.write("channels.csv", "channel,station,kind,lat,lon\nU,U,uplift,38,143\n")
    network = parse_channels(read_text(site.folder / "channels.csv", 1))

    def read(row):
        return parse_offsets(read_text(site.write("o.csv", f"channel,offset,sigma\n{row}\n"), 1), network)

    assert read("U,24,0.3")[0][0][1:] == (24, 0.3)
    with pytest.raises(InputError, match="look like millimetres"):
        read("U,24,1.5")


@pytest.mark.parametrize(
    ("columns", "cells", "expected"),
    [
        ("gain_error,azimuth_error", "0.1,", GaugeErrors(0.1, None)),
        ("Azimuth Error", "0", GaugeErrors(None, 0)),
        ("azimuth_deg", "3", None),
        ("gain_error", "25", "0.25 for 25%"),
        ("gain,gain_eror", "1,0.1", "Did you mean 'gain_error'"),
    ],
)
def test_a_channels_own_errors(site, columns, cells, expected):
    path = site.write(
        "channels.csv", f"channel,station,kind,lat,lon,azimuth,{columns}\nT,T,tilt,34,137,0,{cells}\n"
    )
    if isinstance(expected, str):
        with pytest.raises(InputError, match=expected):
            parse_channels(read_text(path, 1))
    else:
        assert parse_channels(read_text(path, 1)).errors.get("T") == expected
