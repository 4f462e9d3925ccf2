"""miniSEED, SAC and EarthScope's files as records. All but the last test's are synthetic."""

import gzip
import io
from datetime import UTC
from pathlib import Path

import numpy as np
import pytest
from record_cases import START
from seed_cases import seed_bytes

from monitor.errors import InputError
from monitor.formats.record_formats import format_of
from monitor.formats.series import Reading, RecordFile

GAUGES = "hokofallsbwa2005\tch0 [ms]\tch1 [ms]\n2026-01-01T00:00:00.000000Z\t0.0\t1.5\n2026-01-01T00:10:00.000000Z\t-2e-05\t1.25\n"
STATION = """<?xml version="1.0"?><strain_xml><inst_info><station_information><dot_number>B999</dot_number>
<install_date>2020-01-01</install_date><coordinate><lat>34.5</lat><long>137.25</long></coordinate></station_information>
<sensor_response><sensor_type>Gladwin_BSM_component_2_</sensor_type>
<orientation direction="east_of_north">-30</orientation></sensor_response>
<sensor_response><sensor_type>Gladwin_BSM_atm_pressure</sensor_type></sensor_response></inst_info></strain_xml>
"""


def read(data, name="file"):
    file, reading = RecordFile(Path(name), data), Reading(UTC)
    return {series.names[0]: series for series in format_of(file).read(file, reading)}, reading.warnings


@pytest.mark.parametrize("kind", ["MSEED", "SAC"])
def test_slow_samples_are_read_as_they_are(kind):
    found, _ = read(gzip.compress(seed_bytes("XX.AOI..RV1", START, 600, [5, -7, 999999], kind)))
    samples = found["XX.AOI..RV1"].samples
    assert (samples.times - START).tolist() == [0, 600, 1200]
    assert samples.values.tolist() == [5, -7, 999999]


def test_fast_samples_are_decimated_and_too_few_are_refused():
    samples = read(seed_bytes("XX.AOI..LV1", START, 1, np.arange(3601)))[0]["XX.AOI..LV1"].samples
    assert samples.times[-1] == START + 3600
    assert samples.values == pytest.approx(samples.times - START)
    with pytest.raises(InputError, match="30 minutes"):
        read(seed_bytes("XX.AOI..LV1", START, 1, np.arange(600)))


def test_earthscope_s_counts_are_made_linear_with_the_station_s_gap():
    data = b"".join(
        seed_bytes(code, START, 600, counts)
        for code, counts in {
            "PB.B004.T0.RS1": [50_000_000, 999999, 60_000_000],
            "PB.B018.T0.RS4": [50_000_000, 999999, 60_000_000],
            "PB.B004.TS.RDO": [1_013_250, 999999],
        }.items()
    )
    found, warnings = read(data)
    assert found["B004.CH0"].samples.values == pytest.approx([0, 0.5 * 2e-4 / 0.087])
    assert found["B018.CH3"].samples.values == pytest.approx([0, 0.5 * 1e-4 / 0.087])
    assert found["B004 pressure"].samples.values == pytest.approx([1013.25])
    assert ["B018" in warning.cause for warning in warnings] == [True]


@pytest.mark.parametrize("separator", ["\t", ",", ";"])
def test_a_gauge_file_is_in_microstrain_and_takes_its_station_from_its_name(separator):
    found, _ = read(GAUGES.replace("\t", separator).encode(), "PB.B004.T0.RS.txt")
    gauge = found["B004.CH1"]
    assert (gauge.samples.values * gauge.unit.size).tolist() == pytest.approx([1.5e-6, 1.25e-6])
    assert gauge.samples.times.tolist() == [START, START + 600]


def test_station_xml_adds_its_gauges_and_bad_xml_is_refused(site):
    assert site.run("ingest", site.write("B999.xml", STATION)).status == 0
    gauge = site.load().network.channels["B999.CH1"]
    assert (gauge.kind, gauge.lat, gauge.lon, gauge.azimuth) == ("extension", 34.5, 137.25, 330)
    for old, new, cause in [("</strain_xml>", "", "damaged"), ("east_of_north", "west", "no orientation")]:
        assert cause in site.run("ingest", site.write("bad.xml", STATION.replace(old, new))).err


def test_fdsn_station_xml_gives_each_gauge_s_latest_azimuth():
    from obspy import UTCDateTime
    from obspy.core.inventory import Channel, Inventory, Network, Station

    def xml(code):
        periods = [
            Channel(code, "T0", 34.5, 137.25, 0, 0, azimuth=azimuth, start_date=UTCDateTime(start))
            for start, azimuth in ((START + 9e6, 140.2), (START, 100.0))
        ]
        inventory = Inventory([Network("PB", [Station("B999", 34.5, 137.25, 0, periods)])])
        inventory.write(written := io.BytesIO(), "STATIONXML")
        return written.getvalue()

    gauge = read(xml("RS2"), "PB.xml")[0]["B999.CH1"].channel
    assert (gauge.kind, gauge.lat, gauge.lon, gauge.azimuth) == ("extension", 34.5, 137.25, 140.2)
    with pytest.raises(InputError, match="no gauge"):
        read(xml("BHZ"), "PB.xml")


def test_earthscope_s_own_files(site, reference):
    folder = reference / "formats"
    assert site.run("ingest", folder / "B916.xml").status == 0
    gauges = [channel.azimuth for channel in site.load().network if channel.station == "B916"]
    assert gauges == [303.6, 243.6, 183.6, 153.6]
    outcome = site.run("ingest", *folder.glob("PB.B916*"), "--json")
    assert outcome.json["channels"] == [f"B916.CH{gauge}" for gauge in range(4)]
    assert "own first sample" in outcome.err


def test_a_station_s_xml_serves_the_records_that_come_with_it(site):
    gauges = site.write("B999.2026.txt", GAUGES)
    outcome = site.run("ingest", gauges, site.write("B999.xml", STATION), "--json")
    assert outcome.json["channels"] == ["B999.CH1"] and outcome.json["samples"] == 2
