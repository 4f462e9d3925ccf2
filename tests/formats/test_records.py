"""The files here are synthetic, in each format's layout."""

from datetime import UTC, timedelta, timezone

import numpy as np
import pytest

from monitor.elastic.sensors import Channel, Kind
from monitor.errors import InputError
from monitor.formats.predicted_tides import parse_predicted_tides
from monitor.formats.records.missing_marks import without_marks
from monitor.formats.series import RecordFile
from monitor.formats.text import read_text
from monitor.formats.units import split_unit
from monitor.service.records.files import Options, read_records

MIDNIGHT = 1_773_327_600  # 2026-03-13 00:00 JST.
TABLE_4 = """TABLE 4   HOURLY CUMULATIVE STRAIN DATA FROM BOREHOLE VOLUME STRAINMETERS

2026 MARCH
                     UNIT: 1.0E-06
DATE HOUR | MIKKAB         ELSEWH
          | * 11           * 03
-----------------------------------
  13   00 |    1.500        -11.000
  13   01 |    2.500          0.000* LOSS
  13   02 |    0.000* LOSS -111.000
"""
BAYTAP = "A (microstrain)  TIME = JST\n 34.8 137.5 0 980\n 2026 03 13 00\n 3 1.0 9000.D0\n(3F6.1)\n   1.5   2.59999.0\n"


def read(site, text, encoding="utf-8", **options):
    opened, file = site.load(), RecordFile.at(site.write("x.txt", text, encoding))
    return read_records(file, Options(**options), opened.network, opened.settings.records, opened.zone)


@pytest.mark.parametrize(
    "text",
    [
        "time,A\n2026-03-13 00:00,1.5e-6\n2026-03-13 01:00,2.5e-6\n2026-03-13 02:00,999999\n",
        "Exported 2026-03-14\n\nTime (UTC);三ヶ日 [µstrain];note\n12.03.2026 16:00;2,5;ok\n12.03.2026 15:00;1,5;\n",
        "date,time,a_nstrain\n2026/3/13,0:00,1500\n2026/3/13,1:00,2500\n2026/3/13,2:00,0.000* LOSS\n",
        "年\t月\t日\t時\tＡ\n\t\t\t\t1e-9\n2026\t3\t12\t24\t1500\n2026\t3\t13\t1\t2500\n",
        ",MIKKAB\n2026-03-13T00:00:00+09:00,1.5e-6\n2026-03-12T16:00:00Z,2.5e-6\n",
        "channel,time,value,unit\nA,2026-03-13 00:00,1.5,microstrain\nA,2026-03-13 01:00,2500,nanostrain\n",
        TABLE_4,
        BAYTAP,
    ],
)
def test_every_layout_gives_the_same_samples(site, text):
    samples = read(site, text, "utf-16").series["channel:A"]
    assert samples.times[:2].tolist() == [MIDNIGHT, MIDNIGHT + 3600]
    assert samples.values[:2] == pytest.approx([1.5e-6, 2.5e-6])
    assert np.isnan(samples.values[2:]).all()


@pytest.mark.parametrize(
    ("text", "cause", "line"),
    [
        ("", "empty", None),
        ("time,A\n", "no records", None),
        ("time,A\n2026-03-13 00:00,1\n2026-03-13 01:00,1O\n", "not a number", 3),
        ("time,A\nyesterday,1\n2026-03-13 01:00,1\n", "not a time", 2),
        ("time,A\nyesterday,1e-8\n2026-03-13 01:00,2e-8\n", "not a time", 2),
        ("time,A\n2026-03-13 00:00,inf\n", "not a number", 2),
        ("time,A\n2026-03-13 00:00,1,5\n", "3 cells", 2),
        ("time,A\n03/04/2026 00:00,1\n", "ambiguous", 2),
        ("time,A,A\n2026-03-13 00:00,1,2\n", "twice", 1),
        ("time,A,MIKKAB\n2026-03-13 00:00,1e-9,2e-9\n", "second series", None),
        ("time,A (mm)\n2026-03-13 00:00,1\n", "no unit of strain", None),
        ("time,Z\n2026-03-13 00:00,1\n", "not in channels.csv", None),
        ("time,channel,lag_hours,difference\n2026-03-13 00:00,A,24,1\n", "differences", None),
        (TABLE_4.replace("-11.000", ""), "each of its 2 stations", 8),
        (BAYTAP.replace(" 3 1.0", " 5 1.0"), "promises 5", 4),
    ],
)
def test_a_bad_file_is_refused_with_its_cause_and_line(site, text, cause, line):
    with pytest.raises(InputError, match=cause) as caught:
        read(site, text)
    assert caught.value.line == line


def test_gauges_are_known_by_their_headings(site):
    batch = read(site, "time,気圧 (kPa),D.pressure,rain_B_mm,pore pressure\n2026-03-13,101.3,999.0,2,7\n")
    assert {key: its.values[0] for key, its in batch.series.items()} == {
        "pressure:": 1013,
        "pressure:d": 999,
        "rain:b": 2,
    }
    assert "pore pressure" in batch.warnings[0]


def test_options_name_the_zone_and_the_channel(site):
    text = "time,level\n2026-03-12 23:00,1e-9\n"
    zone = timezone(timedelta(hours=8))
    assert read(site, text, zone=zone, channel="B").series["channel:B"].times == [MIDNIGHT]
    assert list(read(site, text, zone=UTC, renamed={"Level": "C"}).series) == ["channel:C"]


def test_nines_are_a_mark_only_away_from_the_record():
    assert np.isnan(without_marks(np.array([1.0, 2, -9999, 9999.9, 999999]), ())).tolist() == [0, 0, 1, 1, 1]
    assert np.isfinite(without_marks(np.array([1001.0, 1002, 999.9, 999]), ())).all()


def test_a_name_that_only_ends_like_a_unit_keeps_it():
    assert split_unit("掛川 1") == ("掛川 1", None)
    assert split_unit("g1 (-)") == ("g1 (-)", None)
    assert split_unit("g1 (x10^-9)")[1].size == 1e-9


def test_spotl_and_a_table_give_the_same_strain(site):
    spotl = "S  D     35.1000  137.8000   0.\nO M2   2 0 0 0 0 0  a model\nL g   Phases are Greenwich, lags negative\nX\n"
    spotl += "s    4.0000  -84.4000  2.0000-174.4000  1.0000    5.6000\n"
    table = (
        "station,wave,component,amplitude,lag,unit\nD,M2,ee,4,0,1e-9\nD,M2,nn,2,90,1e-9\nD,M2,en,1,-90,1e-9\n"
    )
    network = site.load().network
    for text in (spotl, table):
        ground = parse_predicted_tides(read_text(site.write("t.txt", text), 1), network)["d", "M2"]
        assert 1e9 * ground.gradients[:2] == pytest.approx(np.array([[4, 1j], [1j, -2j]]))


def gotic2_table(title, components, longitude="135d  0m  0.0s East"):
    """Laid out as the program does. Each component has the amplitude and Greenwich lag of its total."""
    lines = [f" {'=' * 24} {title} {'=' * 24}", " Station       D", f" Longitude     {longitude}"]
    lines += ["      Amplitude : Unit in radian.", "    " + 5 * "       Amplitude G-phase"]
    for name, (amplitude, lag) in components.items():
        lines += [
            f" {name:8}",
            " M2  " + 4 * "     7.0000E-10   11.000" + f"   {amplitude:12.4E}{lag:9.3f}",
            " ",
        ]
    lines += ["     " + 3 * "       Amplitude  A-phase  R-phase"]
    for name in components:
        lines += [f" {name:8}", " M2  " + 3 * "      9.0000E-09   12.000   13.000"]
    return "\n".join([*lines, ""])


def test_gotic2_s_greenwich_lags_become_local_and_its_tilt_ours(site):
    """At 135E, an M2 that lags Greenwich by 90 degrees is in phase with the local potential."""
    strains = {
        "N-S": (2e-9, 180),
        "E-W": (4e-9, 90),
        "Shear": (1e-9, 0),
        "Azimuth": (8e-9, 5),
        "Areal": (8e-9, 5),
    }
    text = gotic2_table("Strain", strains) + gotic2_table("Tilt", {"N-S": (3e-9, 90), "E-W": (5e-9, 90)})
    text += gotic2_table("Radial displacement", {"": (0.01, 90)}, "135d  0m  0.0s West")
    network = site.load().network
    ground = parse_predicted_tides(read_text(site.write("t.txt", text), 1), network)["d", "M2"]
    assert 1e9 * ground.gradients[:2] == pytest.approx(np.array([[4, 1j], [1j, -2j]]))
    assert ground.read_by(Channel("t", "D", Kind.TILT, 35, 135, 0), 0.25) == pytest.approx(-3e-9, abs=1e-15)
    assert ground.displacement[2] == pytest.approx(-0.01) and np.isnan(ground.displacement[0])
    with pytest.raises(InputError, match=r"line 7.*four meshes"):
        parse_predicted_tides(read_text(site.write("t.txt", text.replace("180.000", "", 1)), 1), network)
