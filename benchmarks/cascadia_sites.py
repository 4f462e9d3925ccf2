"""Sites made from the Cascadia reference records by `init` and `ingest`, and their replay.

Only the plate, the slip azimuth, the region and a daily step are set. All else is the default.
"""

import csv
import gzip
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

DATA = Path(os.environ.get("SLIPWATCH_REFERENCE_DATA", Path(__file__).parents[2] / "shared" / "data"))
PLATE = DATA / "plates" / "slab2" / "cas_slab2_dep_02.24.18.grd"
NODE_SPACING = 0.2  # Degrees, as in the packaged Cascadia example.
CHANNELS_HEADER = "channel,station,kind,lat,lon,azimuth"
SETTINGS = """\
timezone: UTC
plate: {{file: plate/{plate}, slip_azimuth: {azimuth}}}
search:
  lat: [{lat[0]}, {lat[1]}, {spacing}]
  lon: [{lon[0]}, {lon[1]}, {spacing}]
records:
  step_hours: 24
"""


@dataclass(frozen=True)
class Network:
    """`prepare(site, scratch)` writes the site's channels.csv, and returns the files to ingest."""

    prepare: Callable[[Path, Path], list[Path]]
    slip_azimuth: float
    lat: tuple[float, float]
    lon: tuple[float, float]


@dataclass(frozen=True)
class Run:
    """A command's JSON, and what the command cost."""

    document: Any
    cpu_seconds: float
    peak_mb: float


def run(*arguments: object) -> Run:
    command = [sys.executable, "-m", "monitor", *map(str, arguments), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"slipwatch {arguments[0]} failed")
    return Run(json.loads(printed), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def slipwatch(*arguments: object) -> Any:
    return run(*arguments).document


def _margin_files(site: Path, scratch: Path) -> list[Path]:
    source = DATA / "cascadia-margin"
    shutil.copyfile(source / "channels.csv", site / "channels.csv")
    positions = scratch / "positions.csv"
    positions.write_bytes(gzip.decompress((source / "positions.csv.gz").read_bytes()))
    return [positions]


def _south_files(site: Path, scratch: Path) -> list[Path]:
    source = DATA / "cascadia-south"
    channels, files = [CHANNELS_HEADER], []
    with (source / "stations.csv").open(encoding="utf-8") as table:
        stations = list(csv.DictReader(table))
    for station in stations:
        name, place = station["station"], f"{station['lat']},{station['lon']}"
        channels += [
            f"{name}.E,{name},displacement,{place},90",
            f"{name}.N,{name},displacement,{place},0",
            f"{name}.U,{name},uplift,{place},",
        ]
        rows = [f"time,{name}.N (mm),{name}.E (mm),{name}.U (mm)"]
        for line in (source / "positions" / name).read_text(encoding="utf-8").splitlines():
            day, *position = line.split()[:4]
            rows.append(",".join([date.fromisoformat(day).isoformat(), *position]))
        files.append(scratch / f"{name}.csv")
        files[-1].write_text("\n".join(rows) + "\n", encoding="utf-8")
    (site / "channels.csv").write_text("\n".join(channels) + "\n", encoding="utf-8")
    return files


def _pbo_files(folder: str) -> Callable[[Path, Path], list[Path]]:
    """They bring their own channels."""
    return lambda site, scratch: sorted((DATA / folder).glob("*.csv"))


NETWORKS = {
    "margin": Network(_margin_files, 240, lat=(40.0, 51.0), lon=(-128.0, -121.0)),
    "south": Network(_south_files, 240, lat=(40.0, 45.0), lon=(-125.0, -121.0)),
    "early": Network(_pbo_files("cascadia-gnss-early"), 235, lat=(46.0, 49.0), lon=(-125.0, -122.0)),
    "gnss": Network(_pbo_files("cascadia-gnss"), 235, lat=(46.0, 49.0), lon=(-125.0, -122.0)),
}


def build_site(network: Network, site: Path) -> None:
    """A folder that already holds a site is left as it is."""
    if (site / "monitor.db").exists():
        return
    slipwatch("init", site, "--example", "cascadia", "--plate", PLATE)
    (site / "channels.csv").unlink()  # The example's strainmeters.
    (site / "noise.csv").unlink()
    settings = SETTINGS.format(
        plate=PLATE.name, azimuth=network.slip_azimuth, lat=network.lat, lon=network.lon, spacing=NODE_SPACING
    )
    (site / "monitor.yaml").write_text(settings, encoding="utf-8")
    scratch = site / "to_ingest"
    scratch.mkdir()
    slipwatch("ingest", "--site", site, *network.prepare(site, scratch))
    shutil.rmtree(scratch)


def replay_site(site: Path, first: date, last: date, *, cold: bool = True) -> Run:
    if cold:
        shutil.rmtree(site / ".cache" / "entries", ignore_errors=True)
    return run("replay", "--site", site, "--from", first, "--to", last)


def cache_mb(site: Path) -> float:
    return sum(path.stat().st_size for path in (site / ".cache").rglob("*") if path.is_file()) / 2**20
