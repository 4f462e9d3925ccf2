"""Cases of limits.py: `gradiometry`."""

import math
import os
from pathlib import Path

import numpy as np
from limit_case import Case, command, slipwatch, text_file, write_lines

from monitor.formats.text import MEGABYTE
from monitor.seismic import waveforms
from monitor.seismic.gradiometry import example, records, station_xml
from monitor.seismic.gradiometry.field_files import MOST_VALUES
from monitor.seismic.gradiometry.interpolation import MOST_PAIRS
from monitor.seismic.gradiometry.layout import MOST_POINTS, MOST_STATIONS
from monitor.seismic.gradiometry.place_files import read_stations
from monitor.seismic.gradiometry.sensors import Sensors
from monitor.seismic.gradiometry.simulations import MOST_SAMPLES as SIMULATED_SAMPLES
from monitor.seismic.waveforms import Piece, miniseed

RATE_HZ = 20
QUANTITIES = 18  # In a saved field of three components.
ESTIMATE = "gradiometry estimate a.mseed --stations stations.csv"
USUAL = f"{ESTIMATE} --band 0.1 0.2"
OPTIMIZE = "gradiometry optimize --stations stations.csv --points points.csv"
SIMULATED = f"{OPTIMIZE} --band 2 4 --simulation 0.mseed --held-out 1.mseed"
STATION = slice(8, 13)  # Of a miniSEED record.
RECORD_BYTES = 4096
LOWEST = 30.1 * RATE_HZ  # Over a count of samples, the band whose padding is a fifth of them.
STAGE = """<Stage number="{}"><FIR>
<InputUnits><Name>V</Name></InputUnits><OutputUnits><Name>V</Name></OutputUnits>
<Symmetry>NONE</Symmetry>{}</FIR><StageGain><Value>1</Value><Frequency>1</Frequency></StageGain></Stage>"""
PLACE = "<Latitude>35</Latitude><Longitude>139</Longitude><Elevation>0</Elevation>"
XML_HEAD = """<FDSNStationXML xmlns="http://www.fdsn.org/xml/station/1" schemaVersion="1.1"><Source>-</Source>
<Created>2026-01-01T00:00:00</Created><Network code="XX">"""
XML_TAIL = "</Network></FDSNStationXML>"


def array(stations: float, samples: float = 600, codes: str = "ENZ") -> None:
    """Every station has the same noise."""
    places = example.synthetic_array(int(stations), 22.0)
    Path("stations.csv").write_bytes(example.stations_csv(places))
    noise = np.random.default_rng(0).integers(-100, 100, int(samples), np.int32)
    one = miniseed({f"XX.S..BH{code}": Piece(example.ORIGIN, RATE_HZ, noise) for code in codes})
    blocks = np.frombuffer(bytearray(one), np.uint8).reshape(-1, RECORD_BYTES)
    with Path("a.mseed").open("wb") as file:
        for name in places.names:
            blocks[:, STATION] = list(name.removeprefix("XX.").ljust(5).encode())
            file.write(blocks.data)


def large_files(megabytes: float) -> None:
    if megabytes <= waveforms.LIMIT_MB:
        array(1, 100_000)
        bytes_a_sample = Path("a.mseed").stat().st_size / 300_000
        array(300, megabytes * MEGABYTE / 900 / bytes_a_sample)
    else:
        array(3)
        os.truncate("a.mseed", int(megabytes * MEGABYTE))


def broken_records(pieces: float) -> None:
    """Ten pieces a channel, which reaches both limits."""
    import obspy

    noise = np.random.default_rng(0).integers(-100, 100, 40, np.int32)
    traces = [obspy.Trace(noise, {"starttime": obspy.UTCDateTime(100 * number)}) for number in range(10)]
    obspy.Stream(traces).write("a.mseed", "MSEED", reclen=256)
    blocks = np.fromfile("a.mseed", np.uint8).reshape(-1, 256)
    with Path("a.mseed").open("wb") as file:
        for number in range(int(pieces) // 10):
            blocks[:, STATION] = list(f"{number:05}".encode())
            file.write(blocks.data)


def sac_file(megabytes: float) -> None:
    import obspy

    obspy.Trace(np.zeros(int(megabytes * MEGABYTE / 4) - 200, np.float32)).write("a.sac", "SAC")


def points(count: float, stations: int = 300, samples: float = 600) -> None:
    array(stations, samples)
    side = np.linspace(-0.2, 0.2, math.isqrt(int(count)))
    write_lines("points.csv", "lat,lon", (f"{35.7 + y:.5f},{139.8 + x:.5f}" for y in side for x in side))


def saved_field(suffix: str) -> Case:
    return Case(
        MOST_VALUES[suffix],
        "values",
        lambda values: points(2500, 30, values / 2500 / QUANTITIES),
        command(f"{USUAL} --points points.csv --out field{suffix}"),
    )


def xml_channel(number: int, taps: int = 100) -> str:
    coefficients = "<NumeratorCoefficient>0.0123456</NumeratorCoefficient>\n" * taps
    response = "".join(STAGE.format(stage, coefficients) for stage in (1, 2, 3))
    opening = f'<Channel code="BHZ" locationCode="{number}">{PLACE}<Depth>0</Depth>'
    return f"{opening}<Response>{response}</Response></Channel>"


def xml_station(number: int, channels: int = 3, taps: int = 100) -> str:
    inside = "".join(xml_channel(each, taps) for each in range(channels))
    return f'<Station code="S{number}">{PLACE}<Site><Name>-</Name></Site>{inside}</Station>\n'


def one_station(megabytes: float) -> None:
    channels = int(0.94 * megabytes * MEGABYTE / len(xml_channel(1000, 1)))
    Path("a.xml").write_text(XML_HEAD + xml_station(0, channels, 1) + XML_TAIL)


def epochs(count: float) -> None:
    """Nine channels a station, with no response."""
    channel = f'<Channel code="BHZ" locationCode="">{PLACE}<Depth>0</Depth></Channel>'
    inside = f"{PLACE}<Site><Name>-</Name></Site>{channel * 9}"
    stations = (f'<Station code="S{number}">{inside}</Station>' for number in range(int(count) // 10))
    write_lines("a.xml", XML_HEAD, [*stations, XML_TAIL])


def sensors(_: float) -> object:
    return Sensors(Path("a.xml"))


def simulations(samples: float, stations: int = 300, sources: int = 2) -> None:
    """Noise of its own at each station, and at 20 points among them. The band takes it at 16 Hz."""
    places = example.synthetic_array(stations + 20, 22.0)
    head = "station,lat,lon"
    rows = [
        f"{name},{lat},{lon}" for name, lat, lon in zip(places.names, places.lat, places.lon, strict=True)
    ]
    write_lines("points.csv", head, rows[:20])
    write_lines("stations.csv", head, rows[20:])
    count = int(samples / len(places) / 3 * RATE_HZ / 16)
    random = np.random.default_rng(0)
    for source in range(sources):
        traces = {
            f"{name}..BH{code}": Piece(example.ORIGIN, RATE_HZ, random.integers(-100, 100, count, np.int32))
            for name in places.names
            for code in "ENZ"
        }
        Path(f"{source}.mseed").write_bytes(miniseed(traces))


def every_simulation(sources: float) -> None:
    named = " ".join(f"--simulation {source}.mseed" for source in range(int(sources)))
    slipwatch(f"{OPTIMIZE} --band 2 4 {named}")


CASES = {
    "waveform_files": Case(
        waveforms.LIMIT_MB, "MB", large_files, command(f"{USUAL} --to 2026-01-01T00:05 --at 35.7,139.8")
    ),
    "sac_file": Case(
        waveforms.SAC_LIMIT_MB, "MB", sac_file, lambda _: waveforms.read_channels([Path("a.sac")], [])
    ),
    "pieces": Case(
        waveforms.MOST_PIECES,
        "pieces",
        broken_records,
        lambda _: waveforms.read_channels([Path("a.mseed")], []),
    ),
    "samples": Case(
        records.MOST_SAMPLES, "samples", lambda n: array(30, n / 90), command(f"{USUAL} --at 35.7,139.8")
    ),
    "filtered": Case(
        records.MOST_FILTERED,
        "samples",
        lambda n: array(3, n * 0.8),
        lambda n: slipwatch(f"{ESTIMATE} --band {LOWEST / n} 0.2 --at 35.7,139.8"),
    ),
    "stations": Case(MOST_STATIONS, "stations", array, command(USUAL), refusal="takes up to"),
    "points": Case(MOST_POINTS, "points", points, command(f"{USUAL} --points points.csv"), refusal="rows"),
    "pairs": Case(
        MOST_PAIRS, "pairs", lambda n: points(n / 300), command(f"{USUAL} --points points.csv --width 100")
    ),
    "field_netcdf": saved_field(".nc"),
    "field_csv": saved_field(".csv"),
    "station_xml": text_file("a.xml", station_xml.LIMIT_MB, XML_HEAD, xml_station, sensors, XML_TAIL),
    "epochs": Case(station_xml.MOST_EPOCHS, "epochs", epochs, sensors),
    "one_station": Case(station_xml.STATION_LIMIT_MB, "MB", one_station, sensors, over=1.2),
    "station_table": text_file(
        "a.csv",
        20,
        "station,lat,lon\n",
        lambda i: "a,1,1\n",
        lambda _: read_stations(Path("a.csv")),
        is_wrong=True,
    ),
    "optimize": Case(
        20_000,
        "points",
        lambda n: points(n, 30),
        command(OPTIMIZE),
    ),
    "simulations": Case(SIMULATED_SAMPLES, "samples", simulations, command(SIMULATED)),
    # Their count has no limit. Each of these has the most samples, at the most stations.
    "many_simulations": Case(
        10,
        "sources",
        lambda sources: simulations(SIMULATED_SAMPLES, 5000, int(sources)),
        every_simulation,
        over=None,
    ),
}
