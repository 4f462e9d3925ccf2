from datetime import UTC, datetime
from pathlib import Path

import pytest

from monitor.errors import InputError
from monitor.formats.slip_catalogue import parse_slip_catalogue
from monitor.formats.text import decode_text
from monitor.formats.tremor import parse_tremor

HEADER = "start,end,lat,lon,magnitude\n"


def text(content, encoding="utf-8"):
    return decode_text(content.encode(encoding), Path("slips.csv"))


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        ("一覧\nStart\tEnd\t緯度\t経度\tMw\tDepth\n\n2020/1/2\t2020/1/5\t34.9\t137.7\t5.8\t30\n", "cp932"),
        (
            "start,end,status,magnitude,lat,lon,depth_km,superseded_by\n"
            "2020-01-02,2020-01-05,slip,6.5,34.9,137.7,30,9\n"
            "2020-01-02,2020-01-05,slip,5.8,34.9,137.7,30,\n"
            "2021-01-02,2021-01-05,no_slip,,,,,\n"
            ",,slip,5.8,34.9,137.7,30,\n",
            "utf-16",
        ),
    ],
)
def test_a_list_of_ones_own_and_the_exported_catalogue_are_read(content, encoding):
    (slip,) = parse_slip_catalogue(text(content, encoding), UTC)
    assert slip.start == datetime(2020, 1, 2, tzinfo=UTC)
    assert (slip.days, slip.lat, slip.lon, slip.magnitude, slip.depth_km) == (3, 34.9, 137.7, 5.8, 30)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (HEADER, "no slips"),
        ("start,end,lat,lon\n", "lacks magnitude"),
        (HEADER + "2020-01-05,2020-01-02,34.9,137.7,5.8\n", "ends before"),
        (HEADER + "2020-01-02,2020-01-05,137.7,34.9,5.8\n", "lat is 137.7"),
        (HEADER + "2020-01-02,2020-01-05,34.9,137.7,\n", "magnitude"),
    ],
)
def test_a_bad_catalogue_is_refused_with_its_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        parse_slip_catalogue(text(content), UTC)


def test_tremor_in_the_layout_of_the_world_tremor_database_needs_no_header():
    row = '2031-02-03,04:05:06,34.500000,137.250000,31.000,1.20,9,0.5000,"2031/02/03 04:05:06.0"\n'
    tremor = parse_tremor(text(2 * row), UTC)
    assert tremor.places.tolist() == [[34.5, 137.25]] * 2
    assert tremor.times[0] == datetime(2031, 2, 3, 4, 5, 6, tzinfo=UTC).timestamp()
