"""The commands, on the real Yellowknife record and on a synthetic plane wave written here."""

import csv
import io
import pickle
import sys
from pathlib import Path

import numpy as np
import obspy
import pytest
from obspy.core.inventory import (
    Channel,
    InstrumentSensitivity,
    Inventory,
    Network,
    PolesZerosResponseStage,
    Response,
    Station,
)
from PIL import Image
from scipy import signal
from scipy.io import netcdf_file

from monitor.elastic.geodesy import offsets
from monitor.seismic import waveforms
from monitor.seismic.gradiometry.sensors import Sensors
from support import slipwatch

START = obspy.UTCDateTime(2026, 3, 1)
SITES = {f"S{i}{j}": (35 + 0.002 * (i - 2), 139 + 0.0025 * (j - 2)) for i in range(5) for j in range(5)}
ESTIMATE = ("wave.mseed", "--stations", "stations.csv", "--band", 0.1, 0.4)
PERIOD = ("--from", "2026-03-01T00:01:00", "--to", "2026-03-01T00:02:00")
TRAVEL = np.array([np.sin(np.radians(70)), np.cos(np.radians(70))])  # From 250 degrees, at 0.25 s/km.
MOTION = np.array([*TRAVEL, 0.5]) * 1e-4  # Metres east, north and up, at 0.2 Hz.


def trace(name, code, direction, start=0.0, rate=10.0, place=None):
    """Velocity along `direction`, at 1e9 counts per m/s."""
    seen = offsets(35, 139, *(place or SITES[name]))
    delay = 0.25e-3 * (TRAVEL @ [seen.easting, seen.northing])
    data = (
        0.4e9 * np.pi * (MOTION @ direction) * np.cos(0.4 * np.pi * (np.arange(start, 180, 1 / rate) - delay))
    )
    header = {
        "network": "XX",
        "station": name,
        "channel": code,
        "starttime": START + start,
        "sampling_rate": rate,
    }
    return obspy.Trace(data.astype(np.float32), header)


def record():
    return obspy.Stream([trace(n, f"BH{c}", d) for n in SITES for c, d in zip("ENZ", np.eye(3), strict=True)])


def table(path, sites, extra="sensitivity", value="1e9"):
    rows = [f"{name},{lat},{lon},{value}\n" for name, (lat, lon) in sites.items()]
    path.write_text(f"station,lat,lon,{extra}\n" + "".join(rows))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    table(tmp_path / "stations.csv", SITES)
    (tmp_path / "wave.mseed").write_bytes(CLEAN)
    return tmp_path


def as_bytes(stream):
    stream.write(out := io.BytesIO(), "MSEED")
    return out.getvalue()


CLEAN = as_bytes(record())


def run(*arguments):
    outcome = slipwatch("gradiometry", *arguments, "--json")
    assert outcome.status == 0, outcome.err
    return outcome.json


def at_centre(*arguments, within=0.03):
    """Runs estimate, and checks its summary and its CSV against the wave's closed form."""
    result = run("estimate", *arguments, *PERIOD, "--at", "35,139", "--out", "out.csv")
    assert result["back_azimuth"] == pytest.approx(250, abs=0.5)
    assert result["slowness_s_per_km"] == pytest.approx(0.25, rel=0.01)
    with Path("out.csv").open() as file:
        rows = list(csv.DictReader(file))
    phase = 0.4 * np.pi * np.array([obspy.UTCDateTime(row["time"]) - START for row in rows])
    slope = -0.4 * np.pi * 0.25e-3 * np.cos(phase)
    expected = {
        "east": MOTION[0] * np.sin(phase),
        "north": MOTION[1] * np.sin(phase),
        "up": MOTION[2] * np.sin(phase),
        "divergence": 2 / 3 * 1e-4 * slope,
        "tilt_east": -MOTION[2] * TRAVEL[0] * slope,
    }
    for name, values in expected.items():
        assert np.abs([float(row[name]) for row in rows] - values).max() < within * values.max(), name
    return result


def field_of():
    """Leaves out the ends of the record, which the filter disturbs."""
    period = ("--from", "2026-03-01T00:00:30", "--to", "2026-03-01T00:02:30", "--scale", "normalise")
    result = run("estimate", *ESTIMATE, *period, "--step", 0.3, "--rate", 2, "--out", "field.nc")
    with netcdf_file("field.nc", mmap=False) as file:
        return result, {name: variable[:].copy() for name, variable in file.variables.items()}


def test_taking_the_work_in_small_parts_changes_nothing(monkeypatch):
    stream = obspy.Stream([each for each in record() if each.stats.channel == "BHZ"])
    stream += stream[12].slice(START + 100)
    stream[12].trim(None, START + 90)
    stream.write("wave.mseed", "MSEED", reclen=512)
    whole, expected = field_of()
    monkeypatch.setattr("monitor.formats.spool._IN_MEMORY", 10_000)
    for name, value in {
        "waveforms._PART_BYTES": 4096,
        "gradiometry.records._WINDOW_SAMPLES": 400,
        "gradiometry.motion._INSTANTS_IN_A_STRETCH": 2500,
        "gradiometry.motion._MOST_SUMS": 2500,
        "gradiometry.interpolation._PAIRS_IN_A_GROUP": 100,
        "gradiometry.field_files._VALUES_AT_ONCE": 1000,
    }.items():
        monkeypatch.setattr(f"monitor.seismic.{name}", value)
    in_parts, found = field_of()
    assert in_parts["warnings"] == whole["warnings"]
    assert in_parts["leave_one_out"]["stations"] == pytest.approx(
        whole["leave_one_out"]["stations"], abs=1e-4
    )
    assert len(waveforms.read_channels([Path("wave.mseed")], [])[0].pieces) == 1
    for name in ("time", "mask", "up", "tilt_north", "slowness_s_per_km"):
        within = 1e-3 * np.nanmax(np.abs(expected[name]))
        np.testing.assert_allclose(found[name], expected[name], atol=within, err_msg=name)


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [
        ("waveforms.MOST_PIECES", 74, "or of 74 pieces"),
        ("gradiometry.records.MOST_FILTERED", 2300, "filters 2,399 samples at once"),
    ],
)
def test_records_over_a_limit_are_refused(monkeypatch, limit, value, cause):
    monkeypatch.setattr(f"monitor.seismic.{limit}", value)
    outcome = slipwatch("gradiometry", "estimate", *ESTIMATE)
    assert outcome.status == 2 and cause in outcome.err


def test_a_clean_wave_gives_its_displacement_strain_and_tilt_with_no_warning():
    result = at_centre(*ESTIMATE)
    assert (result["warnings"], result["unit"]) == ([], "m")
    assert result["leave_one_out"]["correlation"] > 0.999


def test_gaps_dead_traces_strangers_and_unequal_starts_and_rates_are_named_and_do_no_harm():
    stream = record()
    for each in stream.select(station="S23") + stream.select(station="S12"):
        stream.remove(each)
    for code, direction in zip("ENZ", np.eye(3), strict=True):
        late = trace("S23", f"BH{code}", direction, start=50.037, rate=25)
        stream += obspy.Stream([late, trace("S12", f"BH{code}", direction)]).cutout(START + 110, START + 115)
    stream.select(id="XX.S22..BHZ")[0].data[:] = 12
    stream.select(id="XX.S21..BHE")[0].data *= 1e-4
    stream += trace("NEW", "BHZ", np.eye(3)[2], place=(35, 139))
    stream.write("wave.mseed")
    # With neighbours missing on one side, the gradient is that of a place some 0.2 km off: 6% in phase.
    said = " ".join(at_centre(*ESTIMATE, within=0.08)["warnings"])
    assert all(
        name in said for name in ("XX.S22..BHZ", "XX.S21 east", "XX.NEW", "XX.S23..BHE", "XX.S12..BHN")
    )


def test_stationxml_turns_the_horizontals_flips_the_vertical_and_removes_each_gain():
    stream, stations = obspy.Stream(), []
    for number, (name, place) in enumerate(SITES.items()):
        channels, gain = [], 1 + number
        for code, azimuth, dip in [
            ("BH1", 14 * number, 0),
            ("BH2", (14 * number + 90) % 360, 0),
            ("BHZ", 0, 90),
        ]:
            a, d = np.radians([azimuth, dip])
            stream += trace(
                name, code, gain * np.array([np.sin(a) * np.cos(d), np.cos(a) * np.cos(d), -np.sin(d)])
            )
            for value, dates in [(77, {"end_date": START - 99}), (gain, {"start_date": START - 99})]:
                response = Response(instrument_sensitivity=InstrumentSensitivity(value, 1, "nm/s", "counts"))
                channels.append(Channel(code, "", *place, 0, 0, azimuth, dip, response=response, **dates))
        stations.append(Station(name, *place, 0, channels))
    stream.write("wave.mseed")
    Inventory([Network("XX", stations)]).write("stations.xml", "STATIONXML")
    assert at_centre("wave.mseed", "--stations", "stations.xml", "--band", 0.1, 0.4)["warnings"] == []


def pendulum(period_s):
    return list(2 * np.pi / period_s * np.exp([0.75j * np.pi, -0.75j * np.pi]))


# Code, unit, zeros and poles in rad/s: a broadband sensor, a 1 Hz geophone and an accelerometer.
INSTRUMENTS = [
    ("BH", "M/S", [0, 0], pendulum(120)),
    ("EH", "M/S", [0, 0], pendulum(1)),
    ("HN", "M/S**2", [], []),
]


def mixed_array(kinds, described=SITES):
    """SciPy runs each instrument in the time domain. The geophones' roots are written in hertz."""
    stream, stations = obspy.Stream(), []
    for name, place in SITES.items():
        code, unit, zeros, poles = INSTRUMENTS[int(name[1]) * kinds // 5]
        gain = 1 / abs(signal.freqs_zpk(zeros, poles, 1, [2 * np.pi * 5])[1][0])
        each = trace(name, f"{code}Z", [0, 0, 1], rate=20)
        if poles:
            digital = signal.bilinear_zpk(zeros, poles, gain, 20)
            each.data = signal.sosfilt(signal.zpk2sos(*digital), each.data).astype(np.float32)
        else:
            each.data = np.gradient(each.data, 0.05).astype(np.float32)
        stream += each
        unit_hz, kind = (2 * np.pi, "HERTZ") if code == "EH" else (1, "RADIANS/SECOND")
        roots = ([root / unit_hz for root in roots] for roots in (zeros, poles))
        stage = PolesZerosResponseStage(1, 1e9, 5, unit, "COUNTS", f"LAPLACE ({kind})", 5, *roots)
        response = Response(
            instrument_sensitivity=InstrumentSensitivity(1e9, 5, unit, "COUNTS"),
            response_stages=[stage] if name in described else [],
        )
        stations.append(
            Station(name, *place, 0, [Channel(f"{code}Z", "", *place, 0, 0, 0, -90, response=response)])
        )
    stream.write("wave.mseed")
    Inventory([Network("XX", stations)]).write("stations.xml", "STATIONXML")
    return ("estimate", "wave.mseed", "--band", 0.1, 0.4, *PERIOD, "--at", "35,139", "--stations")


@pytest.mark.parametrize("scale", ["sensitivity", "normalise"])
def test_mixed_sensors_are_made_alike(scale):
    result = run(*mixed_array(3), "stations.xml", "--scale", scale, "--out", "out.csv")
    assert result["back_azimuth"] == pytest.approx(250, abs=0.5)
    assert result["slowness_s_per_km"] == pytest.approx(0.25, rel=0.02)
    assert result["warnings"] == []
    if scale == "sensitivity":
        up = np.genfromtxt("out.csv", delimiter=",", names=True)["up"]
        assert up == pytest.approx(MOTION[2] * np.sin(0.4 * np.pi * np.arange(len(up)) / 20), abs=1.5e-6)


def test_sensors_that_cannot_be_made_alike_are_warned_of_or_refused():
    command = mixed_array(2)
    unaided = run(*command, "stations.csv")
    assert abs(unaided["back_azimuth"] - 250) > 15
    assert "different sensors (BH, EH)" in unaided["warnings"][0]
    assert "that of XX.S30..EHZ" in run(*command, "stations.xml", "--scale", "raw")["warnings"][0]
    partly = run(*mixed_array(2, described=SITES.keys() - {"S33"}), "stations.xml")
    assert "no usable poles and zeros are known for XX.S33..EHZ." in partly["warnings"][0]
    command = mixed_array(3)
    for stations in (["stations.csv"], ["stations.xml", "--scale", "raw"]):
        outcome = slipwatch("gradiometry", *command, *stations)
        assert (outcome.status, "XX.S44..HNZ record acceleration" in outcome.err) == (2, True)


def test_a_folder_of_sac_needs_no_stations_file_and_is_normalised(folder):
    (folder / "sac [1]").mkdir()
    (folder / "sac [1]" / "notes.txt").write_text("not a waveform")
    for number, (name, (lat, lon)) in enumerate(SITES.items()):
        each = trace(name, "U", [0, 0, 1 + number % 7])
        each.stats.sac = {"stla": lat, "stlo": lon}
        each.write(f"sac [1]/{name}.sac", "SAC")
    result = run("estimate", "sac [1]", "--band", 0.1, 0.4, *PERIOD)
    assert (result["scale"], result["components"]) == ("normalise", ["up"])
    assert (result["back_azimuth"], result["slowness_s_per_km"]) == pytest.approx((250, 0.25), rel=0.01)


def test_a_reversed_station_is_named_and_can_be_excluded():
    stream = record()
    for each in stream.select(station="S22"):
        each.data *= -1
    stream.write("wave.mseed")
    assert any("neighbours: XX.S22." in line for line in run("estimate", *ESTIMATE)["warnings"])
    assert at_centre(*ESTIMATE, "--exclude", "s22")["warnings"] == []


def test_netcdf_has_a_grid_units_fractional_times_and_nan_where_masked():
    period = ("--from", "2026-03-01T09:01:00.25+09:00", "--to", "2026-03-01T00:01:20")
    region = ("--region", 34.98, 35.02, 138.98, 139.02, "--step", 0.2)
    result = run(
        "estimate", *ESTIMATE, *period, *region, "--out", "a/f.nc", "--snapshot", "2026-03-01 00:01:10"
    )
    with netcdf_file("a/f.nc", mmap=False) as file:
        up, time, mask = (file.variables[name] for name in ("up", "time", "mask"))
        assert (up.dimensions, up.units, file.variables["rotation_up"].units) == (
            ("time", "lat", "lon"),
            b"m",
            b"rad",
        )
        assert (time.units, time[0]) == (b"seconds since 2026-03-01 00:01:00", 0.25)
        assert up[:, 11, 9] == pytest.approx(MOTION[2] * np.sin(0.4 * np.pi * time[:]), abs=1e-6)
        assert (np.isnan(up[5]) == (mask[:] > 0)).all()
        assert 0 < (mask[:] > 0).sum() == sum(result["masked"].values())
    assert len(Image.open(result["files"][1]).getcolors()) > 50


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--band", 0.4, 0.1), "lower first"),
        (("--band", "nan", 1), "impossible"),
        (("--band", 1, 9), "sampled at 10 Hz"),
        (("--from", "2026-03-02", "--to", "2026-03-01"), "not before"),
        (("--from", "2026-03-01 09:00"), "no offset is UTC"),
        (("--at", "139,35"), "latitude"),
        (("--at", "36,139"), "too few stations"),
        (("--at", "35,139", "--step", 1), "two ways"),
        (("--step", 0.001), "limit"),
        (("--width", "nan"), "--width"),
        (("--rate", 0.5), "too low"),
        (("--rate", 1e6), "limit"),
        (("--region", 36, 35, 138, 139), "not a box"),
        (("--exclude", "S222"), "Did you mean"),
        (("--channels", "HH?"), "BHE, BHN, BHZ"),
        (("--out", "stations.csv"), "overwrite an input"),
        (("--out", "wave.mseed/f.nc"), "cannot be written"),
        (("--snapshot", "2026-03-02"), "outside the period"),
        (("--weights", "stations.csv"), "long_km"),
        (("stations.csv",), "neither miniSEED nor SAC"),
        (("file:///wave.mseed",), "no such file"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arguments, words):
    outcome = slipwatch("gradiometry", "estimate", *ESTIMATE, *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("wave.mseed", lambda: pickle.dumps(record()), "neither"),
        ("wave.mseed", lambda: CLEAN[:60], "damaged"),
        ("wave.mseed", lambda: CLEAN + as_bytes(trace("S00", "HHZ", [0, 0, 1])), "--channels"),
        ("wave.mseed", lambda: as_bytes(record().select(station="S2?")), "collinear"),
        ("stations.csv", lambda: b"station,lat,lon\nA,1,2\n", "no position"),
        ("stations.csv", lambda: b"station,lat,lon\nA,1,2\na,1,3\n", "line 3"),
        ("stations.csv", lambda: b"<!DOCTYPE a><FDSNStationXML/>", "not plain"),
        ("stations.csv", lambda: b"<FDSNStationXML>", "damaged"),
    ],
)
def test_bad_files_are_refused_with_their_cause(folder, name, data, words):
    (folder / name).write_bytes(data())
    outcome = slipwatch("gradiometry", "estimate", *ESTIMATE)
    assert outcome.status == 2
    assert words in outcome.err


def test_without_obspy_it_says_how_to_install_and_optimize_still_works(monkeypatch):
    monkeypatch.setitem(sys.modules, "obspy", None)
    assert "slipwatch[seismic]" in slipwatch("gradiometry", "estimate", *ESTIMATE).err
    result = run("optimize", "--stations", "stations.csv", "--at", "35,139", "--back-azimuth", 250)
    assert result["optimised"]["good_points"] == 1


def test_the_worked_example_runs_and_estimate_takes_the_weights(folder):
    run("example", "demo")
    optimum = run("optimize", "--stations", "demo/stations.csv", "--step", 7)
    assert "not a 3-D simulation" in optimum["true_waves"]
    assert optimum["optimised"]["good_area_km2"] > optimum["isotropic"]["good_area_km2"]
    common = ("estimate", "demo/synthetic.mseed", "--stations", "demo/stations.csv", "--band", 0.1, 0.2)
    result = run(*common, "--weights", "weights.csv")
    assert result["back_azimuth"] == pytest.approx(235, abs=3) and result["warnings"] == []
    assert result["slowness_s_per_km"] == pytest.approx(1 / (0.9194 * 3.5), rel=0.15)
    with (folder / "weights.csv").open() as file:
        poor = sum(not float(row["correlation"] or 0) >= 0.9 for row in csv.DictReader(file))
    assert (result["points"], result["masked"]) == (optimum["points"], {"no_weight": poor})
    near_and_far = run(*common, "--weights", "weights.csv", "--at", "35.71,139.81", "--at", "37,139.8")["at"]
    assert [point["masked"] for point in near_and_far] == [None, "no_weight"]
    assert "overwrite" in slipwatch("gradiometry", "example", ".").err


def test_optimize_refuses_too_many_pairs_before_it_makes_any_wave(monkeypatch):
    monkeypatch.setattr("monitor.seismic.gradiometry.interpolation.MOST_PAIRS", 10)
    monkeypatch.setattr("monitor.seismic.gradiometry.optimizing.analytic_waves", None)
    refusal = slipwatch("gradiometry", "optimize", "--stations", "stations.csv", "--at", "35,139").err
    assert "pairs of point and station" in refusal


def test_optimize_takes_the_users_simulation_and_names_what_it_lacks(folder, monkeypatch):
    points = {"P1": (35.001, 139.001), "P2": (34.9993, 138.9985)}
    stream = record()
    stream.extend(
        [
            trace(n, f"BH{c}", d, place=p)
            for n, p in points.items()
            for c, d in zip("ENZ", np.eye(3), strict=True)
        ]
    )
    for each in stream.select(station="P2"):
        each.data = np.roll(each.data, 12)  # A quarter of a period late: no weight can rebuild it.
    stream.write("simulated.mseed")
    table(folder / "points.csv", points)
    command = ("optimize", "--stations", "stations.csv", "--points", "points.csv", "--simulation")
    assert "flatters" in run(*command, "simulated.mseed")["warnings"][0]
    with (folder / "weights.csv").open() as file:
        first, second = (float(row["correlation"]) for row in csv.DictReader(file))
    assert first > 0.999 and second < 0.5
    assert "missing or broken for P1, P2" in slipwatch("gradiometry", *command, "wave.mseed").err
    monkeypatch.setattr("monitor.seismic.gradiometry.simulations.MOST_SAMPLES", 1000)
    monkeypatch.setattr(
        "monitor.seismic.gradiometry.records._keep_usable", None
    )  # It comes after the filters.
    refusal = slipwatch("gradiometry", *command, "simulated.mseed").err
    assert "simulated.mseed" in refusal and f"the traces have {27 * 3 * 144:,}" in refusal


def yellowknife(reference, *arguments):
    records, stations = (next((reference / "yellowknife").glob(kind)) for kind in ("*.mseed", "*.xml"))
    period = ("--from", "2012-08-14T03:07:45", "--to", "2012-08-14T03:08:15")
    return run("estimate", records, "--stations", stations, *period, *arguments)


@pytest.mark.parametrize("scale", [(), ("--scale", "normalise")])
def test_yellowknife_sees_okhotsk_where_it_is_predicted(reference, scale):
    result = yellowknife(reference, "--band", 0.1, 0.3, *scale)
    assert result["back_azimuth"] == pytest.approx(305.6, abs=3)
    assert result["slowness_s_per_km"] == pytest.approx(0.0647, rel=0.15)
    assert result["leave_one_out"]["correlation"] > 0.99
    assert not any("too high" in line for line in result["warnings"])


def test_yellowknife_is_warned_of_a_high_band(reference):
    assert any("too high" in line for line in yellowknife(reference, "--band", 0.5, 2)["warnings"])


def test_yellowknifes_response_is_that_of_evalresp(reference):
    path = next((reference / "yellowknife").glob("*.xml"))
    network = obspy.read_inventory(path)[0]
    station, described = network[0], network[0][0]
    channel = waveforms.Channel(network.code, station.code, described.location_code, described.code, {})
    sensor = Sensors(path).describe(channel, obspy.UTCDateTime(2012, 8, 14).timestamp)
    hz = np.array([0.1, 0.3, 1.0, 2.0])
    expected = described.response.get_evalresp_response_for_frequencies(hz)
    assert sensor.sensitivity * sensor.shape.at(hz) == pytest.approx(expected, rel=0.03)
