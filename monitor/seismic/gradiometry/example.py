"""A synthetic array and earthquake to try the commands on."""

from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from monitor.elastic.geodesy import km_per_degree
from monitor.errors import InputError
from monitor.formats.outputs import write_output, writing
from monitor.seismic.gradiometry.layout import Layout, Places, Projected
from monitor.seismic.gradiometry.point_source import PointSource
from monitor.seismic.waveforms import Piece, miniseed

ORIGIN = datetime(2026, 1, 1, tzinfo=UTC).timestamp()
BACK_AZIMUTH = 235.0
_MOMENT_N_M, _CORNER_HZ = 1e17, 0.4
_LEAD_S, _SENSITIVITY, _NOISE_COUNTS = 30.0, 1e9, 200.0


def synthetic_array(count: int, spread_km: float) -> Places:
    """A jittered spiral that is dense in the middle and sparse at the rim."""
    index = np.arange(count)
    radius = spread_km * np.sqrt(-2 * np.log(1 - (index + 0.5) / (1.1 * count)))
    km = radius * np.array([np.cos(2.4 * index), np.sin(2.4 * index)])
    km += np.random.default_rng(1).normal(0, spread_km / np.sqrt(count), km.shape)
    north, east = km_per_degree(35.7)
    names = tuple(f"XX.S{number:03}" for number in index)
    return Places((35.7 + km[0] / north).round(5), (139.8 + km[1] / east).round(5), names)


def synthetic_traces(
    names: tuple[str, ...], places: Projected, source: PointSource, seconds: float, rate_hz: float
) -> dict[str, Piece]:
    """Velocity in counts, with white noise, from 30 s before the origin."""
    count, random = round(seconds * rate_hz), np.random.default_rng(2)
    hz = np.fft.rfftfreq(count, 1 / rate_hz)[1:].astype(float)
    hz = hz[hz < 3 * _CORNER_HZ]
    moment_rate = _MOMENT_N_M * np.exp(-((hz / _CORNER_HZ) ** 2) - 2j * np.pi * hz * _LEAD_S)
    spectra = np.pad(source.spectra(places, hz) * moment_rate, [(0, 0), (0, 0), (1, 0)])
    traces = {}
    for name, three in zip(names, spectra, strict=True):
        counts = _SENSITIVITY * rate_hz * np.fft.irfft(three, count) + random.normal(
            0, _NOISE_COUNTS, (3, count)
        )
        for letter, trace in zip("ENZ", counts.round().astype(np.int32), strict=True):
            traces[f"{name}..BH{letter}"] = Piece(ORIGIN - _LEAD_S, rate_hz, trace)
    return traces


def stations_csv(stations: Places) -> bytes:
    rows = zip(stations.names, stations.lat, stations.lon, strict=True)
    lines = [f"{name},{lat},{lon},{_SENSITIVITY:g}\n" for name, lat, lon in rows]
    return "".join(["# Synthetic stations\n", "station,lat,lon,sensitivity\n", *lines]).encode()


def write_example(folder: Path) -> list[str]:
    stations = synthetic_array(100, 14.0)
    traces = synthetic_traces(stations.names, Layout(stations).projected, PointSource(BACK_AZIMUTH), 180, 5)
    files = {folder / "stations.csv": stations_csv(stations), folder / "synthetic.mseed": miniseed(traces)}
    for path, data in files.items():
        with writing(path):
            if path.exists() and path.read_bytes() != data:
                raise InputError("the example would overwrite this file", "Name another folder.", path)
    return [write_output(path, data) for path, data in files.items()]
