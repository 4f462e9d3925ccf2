"""What the correction costs, on SYNTHETIC records: the decomposition, the cycle's calls, a year's replay.

Usage: python benchmarks/correction.py

Times are CPU seconds, except the replay's. The decomposition's baseline is the same sums in dense algebra.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np

from monitor.service.records.correction import corrected_records, differences
from monitor.service.records.files import Options
from monitor.service.records.ingest import ingest_files
from monitor.signals.analysis import analyse
from monitor.signals.decomposition import decompose
from monitor.signals.raw import Record
from monitor.signals.tides.groups import groups_for, waves
from monitor.site.folder import Site, load_site
from monitor.store.database import Database

START, YEAR, CHANNELS = datetime(2025, 1, 1, tzinfo=UTC), 8760, 50


def cost(work: Callable[[], object], repeats: int = 1) -> float:
    spent = []
    for _ in range(repeats):
        began = time.process_time()
        work()
        spent.append(time.process_time() - began)
    return min(spent)


def synthetic(count: int, channels: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Times, [time, channel] nanostrain with 1% gaps, and pressure."""
    random, groups = np.random.default_rng(0), groups_for(0)
    times = START.timestamp() + 3600.0 * np.arange(count)
    pressure = 1010 + np.convolve(random.normal(size=count + 96), np.hanning(97), "valid")
    heights = np.repeat([group.height for group in groups], 2)[:, None]
    values = waves(times, groups) @ (heights * random.normal(0, 50, (len(heights), channels)))
    values += np.outer(pressure - 1010, random.uniform(-9, -3, channels))
    values += random.normal(0, 0.5, values.shape).cumsum(axis=0) + random.normal(0, 0.3, values.shape)
    return times, np.where(random.random(values.shape) < 0.01, np.nan, values), pressure


def decomposition() -> None:
    print("years  decomposition  with steps found first")
    for years in (1, 2, 4, 8):
        times, values, pressure = synthetic(years * YEAR, 1)
        record = Record(times, values[:, 0], pressure)
        alone = cost(lambda r=record: decompose(r.times, r.values, r.pressure), 3)
        print(f"{years:5} {alone:12.2f} s {cost(lambda r=record: analyse(r), 2):12.2f} s")
    times, values, _ = synthetic(count := 2160, 1)
    record, seen = values[:, 0], np.isfinite(values[:, 0])
    tides, rough = waves(times, groups_for(90)), np.diff(np.eye(count), 2, axis=0)
    design = np.block([[tides[seen], np.eye(count)[seen]], [np.zeros((count - 2, tides.shape[1])), rough]])
    dense = cost(lambda: np.linalg.solve(design.T @ design, design[: seen.sum()].T @ record[seen]))
    banded = cost(lambda: decompose(times, record), 3)
    print(f"90 days: the whole ABIC search {banded:.3f} s; dense algebra, one smoothness only, {dense:.2f} s")


def make_site(folder: Path) -> Site:
    times, values, pressure = synthetic(YEAR, CHANNELS)
    names = [f"S{number}" for number in range(CHANNELS)]
    rows = [f"{n},{n},volumetric,{34.6 + i // 10 * 0.15},{137 + i % 10 * 0.17}" for i, n in enumerate(names)]
    (folder / "channels.csv").write_text("\n".join(["channel,station,kind,lat,lon", *rows]))
    (folder / "monitor.yaml").write_text(
        "timezone: UTC\nplate: {model: nankai}\nrecords: {unit: nanostrain}\n"
    )
    lines = [
        f"{datetime.fromtimestamp(at, UTC):%Y-%m-%d %H:%M}," + ",".join(f"{value:.2f}" for value in row)
        for at, row in zip(times, np.column_stack([values, pressure]), strict=True)
    ]
    (folder / "year.csv").write_text("\n".join([",".join(["time", *names, "pressure"]), *lines]))
    return load_site(folder)


def monitoring(site: Site) -> None:
    print(f"A year of {CHANNELS} channels")
    print(f"  ingest {cost(lambda: ingest_files(site, [site.folder / 'year.csv'], Options())):.1f} s")
    command = [sys.executable, "-m", "monitor", "replay", "--site", site.folder, "--json"]
    for state in ("with every fit to make", "again"):
        began = time.perf_counter()
        result = json.loads(subprocess.check_output(command))
        spent = time.perf_counter() - began
        print(f"  replay, {state}: {spent:.1f} s by the clock (target 60 s); {result['verdicts']}")
    end = START + timedelta(hours=YEAR - 1)
    with Database(site.folder) as database, database.reading() as connection:
        months = cost(lambda: corrected_records(site.recording, connection, end - timedelta(days=60), end), 5)
        hour = cost(lambda: differences(site.recording, connection, end, end), 5)
    print(f"  with the fits cached: 60 days corrected {months:.3f} s; one hour's differences {hour:.3f} s")


if __name__ == "__main__":
    decomposition()
    with tempfile.TemporaryDirectory() as scratch:
        monitoring(make_site(Path(scratch)))
