"""Memory and time just under each limit on a file's size, and the refusal just over it. Inputs are synthetic.

    python benchmarks/limits.py [--share 0.1] [NAME...]

Each case is read at a quarter of its size and at the whole, in a process of its own. `growth` is the ratio
of the times for a byte: 1 is linear, and 4 quadratic. `--share` shrinks the files, and estimates the memory.
"""

import argparse
import contextlib
import os
import resource
import shutil
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from itertools import count
from pathlib import Path

from monitor.errors import InputError
from monitor.formats.periods import parse_periods
from monitor.formats.text import MEGABYTE, read_text
from monitor.formats.tremor import parse_tremor
from monitor.seismic.gradiometry.place_files import read_stations
from monitor.seismic.rupture.waveform_files import read_records
from monitor.service.admin.new_site import create_site
from monitor.service.cycle.incoming import read_incoming
from monitor.service.records.files import Options
from monitor.service.records.ingest import ingest_files
from monitor.service.searches import search_file
from monitor.site.folder import load_site

MOST_MB = 1024
MOST_GROWTH = 2.0
MOST_SECONDS = 600
NOW = datetime(2026, 3, 1, tzinfo=UTC)
INCOMING = "time,channel,lag_hours,difference\n"


@dataclass(frozen=True)
class Case:
    file: str
    limit_mb: int
    head: str
    row: Callable[[int], str]
    read: Callable[[Path, Path], object]  # Given the site's folder and the file.
    tail: str = ""


def when(seconds_ago: int) -> str:
    return f"{NOW - timedelta(seconds=seconds_ago):%Y-%m-%dT%H:%M:%S}Z"


def plate_point(number: int) -> str:
    """Irrational steps scatter the points evenly over a dipping plane."""
    north, east = number * 0.618034 % 3, number * 0.414214 % 4
    return f"{33 + north:.4f},{136 + east:.4f},{10 + 9 * north:.1f}\n"


def site(folder: Path, _: Path) -> object:
    return load_site(folder)


def hours(folder: Path, _: Path) -> object:
    return list(read_incoming(load_site(folder).feed, [NOW - timedelta(hours=back) for back in (2, 1, 0)]))


def parameters(folder: Path, file: Path) -> object:
    return search_file(load_site(folder), file, mail=False)


def records(folder: Path, file: Path) -> object:
    return ingest_files(load_site(folder), [file], Options())


def plate(folder: Path, _: Path) -> object:
    (folder / "monitor.yaml").write_text("timezone: UTC\nplate: {file: plate.csv, slip_azimuth: 125}\n")
    return load_site(folder).earth


def incoming(row: Callable[[int], str]) -> Case:
    return Case("incoming/a.csv", 256, INCOMING, row, hours)


CASES = {
    "settings_list": Case("monitor.yaml", 1, "x: [", lambda i: "a,", site, "]"),
    "settings_blanks": Case("monitor.yaml", 1, "name", lambda i: " ", site, "x"),
    "settings_keys": Case("monitor.yaml", 1, "", lambda i: f"setting_{i}: 1\n", site),
    "parameter_blanks": Case("j.txt", 1, "C:a", lambda i: " ", parameters, "b"),
    "parameter_cells": Case("j.txt", 1, "C:IRAKO:1", lambda i: " ", parameters, "2"),
    "parameter_colons": Case("j.txt", 1, "C:a", lambda i: ":", parameters, "#"),
    "channel_aliases": Case(
        "channels.csv",
        8,
        "channel,station,kind,lat,lon,aliases\n",
        lambda i: f"{i},{i},volumetric,34,138,{';'.join(f'{i}.{n}' for n in range(300))}\n",
        site,
    ),
    "channel_header": Case("channels.csv", 8, "channel,station,kind,lat,lon", lambda i: f",c{i}", site),
    "noise_unknown": Case("noise.csv", 8, "channel,lag_hours,noise\n", lambda i: f"IRAK{i},24,1\n", site),
    "noise_lags": Case("noise.csv", 8, "channel,lag_hours,noise\n", lambda i: f"IRAKO,{i + 1},1\n", site),
    "incoming_history": incoming(lambda i: f"{when(i * 60)},IRAKO,24,1e-9\n"),
    "incoming_one_hour": incoming(lambda i: f"2026030109,IRAKO,24,{i}e-16\n"),
    "incoming_bad_times": incoming(lambda i: f"01/02/2026 {i},IRAKO,24,1e-9\n"),
    "incoming_unknown": incoming(lambda i: f"2026030109,IRAK{i},24,1e-9\n"),
    "incoming_zeros": incoming(lambda i: "\0" * 1000),
    "incoming_blank_lines": incoming(lambda i: "\n" * 1000),
    "records": Case(
        "a.csv", 200, "time,IRAKO\n", lambda i: f"{when(10**9 - i * 60)},{i % 977}e-9\n", records
    ),
    "plate_points": Case(
        "plate.csv",
        32,
        "lat,lon,depth_km\n",
        plate_point,
        plate,
    ),
    "periods": Case(
        "a.csv",
        8,
        "start,end\n",
        lambda i: "2026030100,2026030101\n",
        lambda folder, file: parse_periods(read_text(file, 8), load_site(folder).network, UTC),
    ),
    "tremor": Case(
        "a.csv", 64, "lat,lon\n", lambda i: "34,138\n", lambda _, file: parse_tremor(read_text(file, 64), UTC)
    ),
    "gradiometry_stations": Case(
        "a.csv", 20, "station,lat,lon\n", lambda i: "a,1,1\n", lambda _, file: read_stations(file)
    ),
    "rupture_waveforms": Case(
        "a.csv", 50, "time_s,A\n", lambda i: f"{i},0\n", lambda _, file: read_records([file], None, [])
    ),
}


def write(case: Case, file: Path, size: int) -> None:
    left = size - len(case.head) - len(case.tail)
    with file.open("w", encoding="ascii") as out:
        out.write(case.head)
        for number in count():
            row = case.row(number)
            left -= len(row)
            if left < 0:
                break
            out.write(row)
        out.write(case.tail)


def measure(case: Case, example: Path, size: int) -> tuple[float, float]:
    """Seconds of CPU, and the peak in MB. A refusal is a result like any other."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(example, Path(scratch, "site"))
        file = folder / case.file
        too_large = size > case.limit_mb * MEGABYTE
        write(case, file, 1000 if too_large else size)
        if too_large:
            os.truncate(file, size)
        child = os.fork()
        if not child:
            resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))
            status = 1
            try:
                with contextlib.suppress(InputError):
                    case.read(folder, file)
                status = 0
            finally:
                os._exit(status)
        _, status, usage = os.wait4(child, 0)
    return float("inf") if status else usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("names", nargs="*", default=list(CASES))
    parser.add_argument("--share", type=float, default=1.0)
    asked = parser.parse_args()
    failed = []
    with tempfile.TemporaryDirectory() as scratch:
        example = Path(scratch, "example")
        create_site(example, "tokai", None)
        print("| case | limit, MB | read, MB | CPU, s | growth | peak, MB | refusal, s |")
        print("|---" * 7 + "|")
        for name in asked.names:
            case = CASES[name]
            limit = case.limit_mb * MEGABYTE
            size = int(limit * asked.share)
            (early_seconds, early_mb), (seconds, mb) = (measure(case, example, s) for s in (size // 4, size))
            mb += max(mb - early_mb, 0) * (limit - size) / (size - size // 4)
            growth = seconds / early_seconds / 4
            refusal, _ = measure(case, example, limit + 1)
            cells = f"{size / MEGABYTE:.1f} | {seconds:.1f} | {growth:.1f} | {mb:.0f} | {refusal:.2f}"
            print(f"| {name} | {case.limit_mb} | {cells} |", flush=True)
            if not (mb <= MOST_MB and growth <= MOST_GROWTH and refusal < 1):
                failed.append(name)
    if failed:
        raise SystemExit(f"These do not hold: {', '.join(failed)}")


if __name__ == "__main__":
    main()
