"""All entries here are made up, in each publisher's layout."""

import csv
import os
from datetime import UTC, datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from monitor.detection.earthquakes.events import Hypocentre, Mechanism
from monitor.errors import InputError
from monitor.formats.earthquakes import parse_earthquakes
from monitor.formats.text import decode_text, read_text

ZONE = ZoneInfo("America/Los_Angeles")
ENTRY = Hypocentre(datetime(2031, 3, 4, 20, 6, 7, tzinfo=UTC), 34.51, 137.755, 23.0, 6.1, "ENSHUNADA")
COMCAT = """\
time,latitude,longitude,depth,mag,magType,place,type
2031-03-05T00:00:00.000Z,34,137,0,2.9,ml,"Pit, north",quarry blast
2031-03-04T20:06:07.500Z,34.51,137.755,23,6.1,mww,ENSHUNADA,earthquake
2031-03-03T00:00:00.000Z,34,137,5,,,Unsized,earthquake
"""
FDSN = """\
#EventID|Time|Latitude|Longitude|Depth/km|MagType|Magnitude|EventLocationName
1|2031-03-04T20:06:07.5|34.51|137.755|23|Mw|6.1|ENSHUNADA
"""
BULLETIN = """\
J203103050506075  012 343060 100 1374530 136 23     61V   711   5190ENSHUNADA                 9K
J2031030506000000 012 343060 100 1374530 136 2300136A2v   711   5190ENSHUNADA                 9A
"""
DAILY_LIST = """\
  年 月 日 時 分 秒    緯度        経度      深さ(km)  Ｍ   震央地名
-----------------------------------------------------------------
2031  3  5 05:06  7.5  34°30.6'N 137°45.3'E   23     6.1  ENSHUNADA
2031  3  5 05:09 30.1  34° 3.6'N 137° 5.3'E   23     -    遠州灘
"""
QUAKEML = """\
<?xml version="1.0" encoding="UTF-8"?>
<q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
<eventParameters publicID="smi:x/all"><event publicID="smi:x/1">
<description><text>ENSHUNADA</text></description>
<origin publicID="smi:x/old"><time><value>2031-03-04T20:06:00Z</value></time>
<latitude><value>30</value></latitude><longitude><value>130</value></longitude></origin>
<origin publicID="smi:x/new"><time><value>2031-03-04T20:06:07.5</value></time>
<latitude><value>34.51</value></latitude><longitude><value>137.755</value></longitude>
<depth><value>23000</value><uncertainty>900</uncertainty></depth></origin>
<magnitude publicID="smi:x/m"><mag><value>6.1</value></mag></magnitude>
<preferredOriginID>smi:x/new</preferredOriginID>
</event></eventParameters></q:quakeml>
"""


def parse(text, encoding="utf-8"):
    return parse_earthquakes(decode_text(text.encode(encoding), Path("quakes")), ZONE)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp932"])
@pytest.mark.parametrize("text", [COMCAT, COMCAT.replace("Z,", ","), FDSN, BULLETIN, DAILY_LIST, QUAKEML])
def test_every_format_gives_the_same_earthquake(text, encoding):
    assert parse(text, encoding) == [ENTRY]


def test_a_record_from_the_south_west_with_a_free_depth():
    [entry] = parse("U2031030505060750    - 73000    - 713000     2374   71B")
    assert (entry.lat, entry.lon, entry.depth_km, entry.magnitude) == (-7.5, -71.5, 23.74, 7.1)


def test_quakeml_gives_a_mechanism_and_drops_a_deleted_event():
    angles = "".join(
        f"<{k}><value>{v}</value></{k}>" for k, v in {"strike": 250, "dip": 20, "rake": 95}.items()
    )
    plane = f"<focalMechanism><nodalPlanes><nodalPlane1>{angles}</nodalPlane1></nodalPlanes></focalMechanism>"
    assert parse(QUAKEML.replace("</event>", plane + "</event>"))[0].mechanism == Mechanism(250, 20, 95)
    assert parse(QUAKEML.replace("</event>", "<type>not existing</type></event>")) == []


@pytest.mark.parametrize(
    ("text", "cause", "line"),
    [
        (COMCAT.replace(",23,", ",23000,"), "depth in km is 23000", 3),
        (COMCAT.replace(",mag,", ",size,"), "lacks mag", 1),
        (BULLETIN[:30], "no hypocentre", 1),
        (DAILY_LIST.replace("34°30.6'N", "34.51"), "no hypocentre", 3),
        (QUAKEML[:-30], "cut short", 12),
        (QUAKEML.replace("<q:q", '<!DOCTYPE q [<!ENTITY a "b">]><q:q'), "DOCTYPE", 2),
        ("<html><body>Error 503</body></html>", "not QuakeML", 1),
    ],
)
def test_a_bad_file_is_refused_with_its_line(text, cause, line):
    with pytest.raises(InputError, match=cause) as refusal:
        parse(text)
    assert refusal.value.line == line


def test_a_real_download_from_comcat():
    path = Path(os.environ.get("SLIPWATCH_REFERENCE_DATA", "../shared/data"), "earthquakes/comcat-2011.csv")
    if not path.exists():
        pytest.skip("the reference data are absent")
    with path.open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["type"] == "earthquake" and row["mag"]]
    read = {(entry.time, entry.magnitude) for entry in parse_earthquakes(read_text(path, 64), ZONE)}
    assert read == {(datetime.fromisoformat(row["time"][:19] + "Z"), float(row["mag"])) for row in rows}
