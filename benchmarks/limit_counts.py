"""Cases of limits.py: whole commands at the limits on channels, grids, periods and values."""

import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import yaml
from ingest import stamps
from limit_case import Case, command, slipwatch, write_lines

from monitor.elastic.okada import Rectangles
from monitor.elastic.sensors import predict
from monitor.formats.channels import MAX_CHANNELS
from monitor.formats.exported import MOST_NETCDF_CELLS
from monitor.formats.record_sheet import MOST_STEPS
from monitor.service.analyses.offsets import MAX_PERIODS
from monitor.service.cycle.replay import MOST_CYCLES
from monitor.service.records.ingest import ingest_new
from monitor.service.records.period import MOST_VALUES
from monitor.site.folder import load_site
from monitor.sources.rectangle.space import MAX_NODES, MAX_SIZES, MAX_VALUES, MAX_VALUES_A_NODE
from monitor.sources.slip import knots
from monitor.sources.windows import MAX_CANDIDATE_VALUES, MAX_PREDICTIONS, MAX_TRIALS
from monitor.store.database import Database

SLIP = Rectangles(depth=25e3, length=30e3, width=20e3, strike=260, dip=15, rake=135, slip=0.03)
NOISE = 1e-8
HOUR = "2026-03-01T09:00"
WIDE = 100  # Channels, of the raw records.
FEW = 5
ROWS_A_FILE = 100_000


def settings(**sections: object) -> None:
    path = Path("monitor.yaml")
    path.write_text(yaml.safe_dump(yaml.safe_load(path.read_text("utf-8")) | sections))


def square(nodes: float, degrees: float = 1.5) -> dict[str, list[float]]:
    """A grid over Tokai with no more than so many."""
    steps = math.isqrt(int(nodes)) - 1
    step = round(degrees / steps, 5)
    return {
        name: [first, round(first + steps * step, 5), step]
        for name, first in (("lat", 35.5 - degrees), ("lon", 137))
    }


def network(channels: float, lags: Sequence[int] = (24,)) -> None:
    """Scattered strainmeters, which have all seen one slip."""
    names = [f"S{number}" for number in range(int(channels))]
    rows = (
        f"{name},{name},volumetric,{34.2 + 1.4 * (i * 0.618034 % 1):.4f},{137 + 1.5 * (i * 0.414214 % 1):.4f}"
        for i, name in enumerate(names)
    )
    write_lines("channels.csv", "channel,station,kind,lat,lon", rows)
    write_lines("noise.csv", "channel,lag_hours,noise", (f"{n},{lag},{NOISE}" for n in names for lag in lags))
    if channels > MAX_CHANNELS:
        return
    strains = predict(SLIP, 34.9, 137.7, list(load_site(".").network))[:, 0]
    strains += np.random.default_rng(0).normal(0, NOISE / 3, len(names))
    pairs = list(zip(names, strains, strict=True))
    write_lines(
        "offsets.csv", "channel,offset,sigma", (f"{name},{value},{NOISE / 3}" for name, value in pairs)
    )
    differences = (f"{HOUR},{name},{lag},{value}" for name, value in pairs for lag in lags)
    write_lines("incoming/a.csv", "time,channel,lag_hours,difference", differences)


def search_grid(trials: float, channels: int) -> None:
    network(channels)
    settings(search=square(trials / 10) | {"magnitude": [5.6, 6.5, 0.1]})


def wide_windows(values: float) -> None:
    """Every fault is a candidate."""
    network(FEW)
    grid = square(values / (FEW + 25) / 10, degrees=0.5) | {"mag": [5.1, 6.0, 0.1]}
    axes = [
        f"{name}_min:{low}\n{name}_max:{high}\nd{name}:{step}" for name, (low, high, step) in grid.items()
    ]
    write_lines("jobpara.txt", "\n".join(axes), (f"C:S{number}: -1, 1" for number in range(FEW)))


def fit_nodes(nodes: float) -> None:
    network(20)
    settings(fit=square(nodes))


def fit_sizes(sizes: float, nodes: float = 9) -> None:
    """With as many channels as the most sizes allow."""
    network(MAX_VALUES_A_NODE // MAX_SIZES)
    steps = math.isqrt(int(sizes)) - 1
    axis = [10, 10 + steps / 8, 1 / 8]
    settings(fit=square(nodes) | {"length_km": axis, "width_km": axis})


def fit_readings(readings: float) -> None:
    """The most that a node may have, at as many nodes as the square holds."""
    fit_sizes(MAX_SIZES, nodes=readings / MAX_VALUES_A_NODE)


def inversion(count: float, channels: float) -> None:
    network(channels)
    grid = square(count)
    settings(invert={"lat": grid["lat"][:2], "lon": grid["lon"][:2], "spacing": grid["lat"][2]})


def rectangles(rows: float) -> None:
    network(MAX_CHANNELS / 10)
    lines = (
        f"{34.3 + i * 0.618034 % 1:.4f},{137.2 + i * 0.414214 % 1:.4f},2,2,0.01" for i in range(int(rows))
    )
    write_lines("model.csv", "lat,lon,length_km,width_km,slip_m", lines)


def long_record(steps: float) -> None:
    minutes = np.arange(int(steps))
    level = 50 * np.sin(2 * np.pi * minutes / 745.2) + np.random.default_rng(0).normal(size=len(minutes))
    rows = (f"{time},{value:.2f}" for time, value in zip(stamps(0, len(level), "m"), level, strict=True))
    write_lines("well.csv", "time,level", rows)


def raw_files(values: float) -> None:
    """Hourly random walks."""
    network(WIDE)
    settings(timezone="UTC")
    rows, random = int(values / WIDE) - 1, np.random.default_rng(0)
    header = ",".join(["time", *(f"S{number}" for number in range(WIDE))])
    for first in range(0, rows, ROWS_A_FILE):
        count = min(ROWS_A_FILE, rows - first)
        walks = random.integers(-9, 10, (count, WIDE)).cumsum(axis=0)
        lines = zip(stamps(first, count), walks, strict=True)
        write_lines(
            f"raw{first}.csv", header, (f"{t},{','.join(map(str, row.tolist()))}" for t, row in lines)
        )


def ingest_named(_: float) -> None:
    slipwatch(f"ingest --unit nanostrain {' '.join(map(str, sorted(Path().glob('raw*.csv'))))}")


def ingest_dropped(_: float) -> None:
    """As a cycle takes them from the raw folder."""
    settings(records={"folder": "dropped", "unit": "nanostrain"})
    Path("dropped").mkdir()
    for path in Path().glob("raw*.csv"):
        path.rename(Path("dropped", path.name))
    with Database(Path()) as database:
        assert not ingest_new(load_site(".").recording, database)


def stored_records(values: float) -> None:
    raw_files(values)
    ingest_named(values)


def migrating(values: float) -> None:
    """Hourly records: twelve days that teach the correction, and then a slip of two."""
    network(values // MAX_PERIODS)
    settings(timezone="UTC")
    channels = list(load_site(".").network)
    grown = np.clip((np.arange(15 * 24) - 12 * 24) / 48, 0, 1)
    strains = np.outer(grown, 1e9 * predict(SLIP, 34.9, 137.7, channels)[:, 0])
    strains += np.random.default_rng(0).normal(0, 1, strains.shape)
    lines = zip(stamps(0, len(grown)), strains.round(2).tolist(), strict=True)
    header = ",".join(["time", *(channel.name for channel in channels)])
    write_lines("raw.csv", header, (f"{time},{','.join(map(str, row))}" for time, row in lines))
    slipwatch("ingest --unit nanostrain raw.csv")


def migration(_: float) -> None:
    slipwatch(f"migration --from 1990-01-13 --to 1990-01-15 --periods {MAX_PERIODS} --out moved")
    assert Path("moved/track.geojson").exists(), "No slip was found, so none was traced."


def hourly_differences(cycles: float) -> None:
    """Noise, in one file. Past the limit, its ends are enough."""
    settings(timezone="UTC")
    site, random = load_site("."), np.random.default_rng(0)
    times = list(stamps(0, int(cycles)))
    rows = (
        f"{time},{name},{lag:g},{random.normal(0, level.dry / 4):.0e}"
        for time in (times if cycles <= MOST_CYCLES else [times[0], times[-1]])
        for (name, lag), level in site.noise.items()
    )
    write_lines("incoming/a.csv", "time,channel,lag_hours,difference", rows)


cycle = command(f"cycle --at {HOUR}")
CASES = {
    "search_trials": Case(
        MAX_TRIALS, "faults", lambda n: search_grid(n, MAX_PREDICTIONS // MAX_TRIALS), cycle
    ),
    "search_values": Case(MAX_PREDICTIONS, "values", lambda n: search_grid(n / 1000, 1000), cycle),
    "candidates": Case(MAX_CANDIDATE_VALUES, "values", wide_windows, command("search jobpara.txt")),
    "fit_nodes": Case(MAX_NODES, "nodes", fit_nodes, command("fit offsets.csv")),
    "fit_sizes": Case(MAX_SIZES, "sizes", fit_sizes, command("fit offsets.csv --exhaustive")),
    "fit_readings": Case(MAX_VALUES, "readings", fit_readings, command("fit offsets.csv --exhaustive")),
    "fit_channels": Case(MAX_CHANNELS, "channels", network, command("fit offsets.csv"), refusal="channels"),
    "invert_knots": Case(knots.MAX_KNOTS, "knots", lambda n: inversion(n, 20), command("invert offsets.csv")),
    "invert_channels": Case(knots.MAX_CHANNELS, "channels", network, command("invert offsets.csv")),
    "predict": Case(20_000, "rectangles", rectangles, command("predict model.csv")),
    "correct": Case(
        MOST_STEPS,
        "steps",
        long_record,
        command("correct well.csv --column level --out clean.csv"),
        refusal="more than",
    ),
    "migration": Case(20_000, "values", migrating, migration),
    "replay": Case(MOST_CYCLES, "cycles", hourly_differences, command("replay --hours --json")),
    # The count of files has no limit.
    "ingest_named": Case(100_000_000, "values", raw_files, ingest_named, over=None),
    "ingest_dropped": Case(100_000_000, "values", raw_files, ingest_dropped, over=None),
    "noise": Case(MOST_VALUES, "values", stored_records, command("noise")),
    "steps": Case(MOST_VALUES, "values", stored_records, command("steps")),
    "export": Case(MOST_NETCDF_CELLS, "cells", stored_records, command("export --out samples.nc")),
}
