"""The whole `gradiometry` commands, 286 stations to 2,500 points, against real time and five minutes.

Usage: python benchmarks/gradiometry.py [STATIONS]

STATIONS is a table of station,lat,lon, such as MeSO-net's; by default the layout is synthetic. The records
are synthetic: half an hour of three components at 20 Hz. Each command is timed from the start of Python, on
one thread. The baseline solves the same least squares anew at each point, with numpy, on records in memory.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from monitor.seismic.gradiometry import example
from monitor.seismic.gradiometry.layout import Layout, Places, grid_of
from monitor.seismic.gradiometry.place_files import places_of, read_stations
from monitor.seismic.gradiometry.point_source import PointSource
from monitor.seismic.waveforms import Piece, miniseed

SECONDS, SAVED_SECONDS, RATE_HZ = 1800, 300, 20


def run(folder: Path, label: str, arguments: str, record_s: float | None = None) -> dict:
    command = [sys.executable, "-m", "monitor", "gradiometry", *arguments.split()]
    command += ["--stations", "stations.csv", "--points", "points.csv", "--band", "0.1", "0.2", "--json"]
    start = time.perf_counter()
    with subprocess.Popen(
        command,
        cwd=folder,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    ) as process:
        result = json.load(process.stdout)
        usage: resource.struct_rusage = os.wait4(process.pid, 0)[2]
    wall, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    assert result.get("points") == 2500, result
    pace = f"{record_s / cpu:.0f} times real time" if record_s else f"{cpu / 300:.2f} of five minutes"
    masked = result["masked"] if record_s is None else sum(result["masked"].values())
    print(
        f"{label}: CPU {cpu:.1f} s ({pace}), wall {wall:.1f} s, {usage.ru_maxrss >> 10} MB, {masked} masked"
    )
    return result


def with_gaps(traces: dict[str, Piece]) -> bytes:
    """Every station loses ten seconds, each at its own time."""
    cuts = np.repeat(np.linspace(0.1, 0.9, len(traces) // 3) * SECONDS * RATE_HZ, 3).astype(int)
    before, after = {}, {}
    for (name, piece), cut in zip(traces.items(), cuts, strict=True):
        before[name] = replace(piece, data=piece.data[:cut])
        after[name] = Piece(piece.start + cut / RATE_HZ + 10, RATE_HZ, piece.data[cut + 10 * RATE_HZ :])
    return miniseed(before) + miniseed(after)


def baseline(layout: Layout, points: Places, width_km: float) -> float:
    """CPU seconds for the whole record, from every 25th point."""
    samples, start = (
        np.random.default_rng(0).normal(size=(len(layout.km), 3 * SECONDS * RATE_HZ)),
        time.process_time(),
    )
    for km in layout.project(points).km[12::25]:
        distance = np.hypot(*(layout.km - km).T) / width_km
        if (near := distance <= 3).sum() >= 3:
            root = np.exp(-(distance[near, None] ** 2) / 4)
            design = np.column_stack([np.ones(near.sum()), layout.km[near] - km])
            np.linalg.lstsq(root * design, root * samples[near], rcond=None)
    return 25 * (time.process_time() - start)


def main(folder: Path) -> None:
    given = (
        places_of(read_stations(Path(sys.argv[1]))) if sys.argv[1:] else example.synthetic_array(286, 22.0)
    )
    layout = Layout(replace(given, names=tuple(f"XX.S{i:03}" for i in range(len(given)))))
    south, north, west, east = layout.region(0.0)
    points = grid_of(np.linspace(south, north, 50), np.linspace(west, east, 50))
    np.savetxt(
        folder / "points.csv", np.column_stack([points.lat, points.lon]), delimiter=",", header="lat,lon"
    )
    (folder / "stations.csv").write_bytes(example.stations_csv(layout.stations))
    traces = example.synthetic_traces(
        layout.stations.names, layout.projected, PointSource(235), SECONDS, RATE_HZ
    )
    (folder / "whole.mseed").write_bytes(miniseed(traces))
    (folder / "gaps.mseed").write_bytes(with_gaps(traces))
    del traces

    run(folder, "optimize", "optimize")
    result = run(folder, "estimate, default weight", "estimate whole.mseed", SECONDS)
    print(f"  numpy's lstsq at each point: CPU {baseline(layout, points, result['width_km']):.1f} s")
    everywhere = "--weights weights.csv --min-correlation -1"
    run(folder, "estimate, optimised weights, no point spared", f"estimate whole.mseed {everywhere}", SECONDS)
    run(folder, "estimate, optimised weights", "estimate whole.mseed --weights weights.csv", SECONDS)
    run(folder, "estimate, a gap at every station", "estimate gaps.mseed", SECONDS)
    run(folder, "estimate, saved as NetCDF at 1 Hz", "estimate whole.mseed --rate 1 --out field.nc", SECONDS)
    saving = "estimate whole.mseed --to 2026-01-01T00:04:30 --out field.nc"
    run(folder, "estimate, five minutes saved as NetCDF at 20 Hz", saving, SAVED_SECONDS)
    print(f"  the file has {(folder / 'field.nc').stat().st_size >> 20} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
