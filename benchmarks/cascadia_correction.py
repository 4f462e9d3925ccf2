"""The correction of daily positions, on the raw records of Oregon and northern California, up to 2008.

Usage: python benchmarks/cascadia_correction.py

The scatter of its differences is set against that of the same stations as Xue & Freymueller (2023) cleaned
them, with hindsight. Synthetic slips and steps are then added to the raw records, to see what is left.
The detector plays no part. The correction's constants were chosen with these years in view.
"""

import tempfile
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np
from cascadia_sites import NETWORKS, build_site

from monitor.arrays import Floats
from monitor.elastic.geodesy import distance_km
from monitor.elastic.sensors import Channel
from monitor.service.records.layout import stored_records
from monitor.signals.monitoring.positions import Positions, correct_positions
from monitor.signals.steps import STEP_SIGMAS
from monitor.site.folder import load_site
from monitor.store.database import Database

FIRST_DAY, END_DAY = ((date(year, 1, 1) - date(1970, 1, 1)).days for year in (2004, 2009))
MM = 1e-3
END_DAYS = 5  # Each end of a difference is the mean of so many.
SLIPS = [(7, 7), (21, 5), (42, 3), (180, 10), (365, 20)]  # Days, and mm at the centre.
SLIP_PLACES = [(800, 41.0), (1100, 43.5), (1300, 41.0), (1400, 44.5)]  # The day of the record, and latitude.
SLIP_LON, SLIP_RADIUS_KM = -123.5, 50.0
STEPS_MM = (4, 6, 10, 20)


@dataclass(frozen=True)
class Records:
    channels: list[Channel]
    values: Floats

    def corrected(self, added: Floats | float = 0.0) -> Positions:
        return correct_positions(FIRST_DAY, self.values + added, self.channels, [], STEP_SIGMAS)


def read(name: str, scratch: Path) -> Records:
    build_site(NETWORKS[name], scratch / name)
    site = load_site(scratch / name)
    with Database(site.folder) as database, database.reading() as connection:
        stored = stored_records(site.recording, connection)
        values = stored.load(connection, FIRST_DAY, END_DAY).values
    return Records([site.network.channels[name] for name in stored.channels], values)


def differences(values: Floats, lag: int) -> Floats:
    level = np.nanmean(np.lib.stride_tricks.sliding_window_view(values, END_DAYS, axis=0), axis=-1)
    return (level[lag:] - level[:-lag]) / MM


def print_scatter(raw: Records, corrected: Positions, cleaned: Records) -> None:
    shared = [channel.name for channel in raw.channels if channel.name in {c.name for c in cleaned.channels}]

    def columns(records: Records) -> list[int]:
        return [[channel.name for channel in records.channels].index(name) for name in shared]

    versions = {
        "steps and outliers out": corrected.with_trend[:, columns(raw)],
        "corrected": corrected.level[:, columns(raw)],
        "cleaned with hindsight": cleaned.values[:, columns(cleaned)],
    }
    direction = np.array([name[-1] for name in shared])
    print(f"Differences at {len(shared) // 3} stations in mm: rms, and rms less the day's median")
    for lag in (14, 30):
        found = {name: differences(values, lag) for name, values in versions.items()}
        in_all = np.isfinite(sum(found.values()))
        for name, values in found.items():
            parts = [np.where(in_all, values, np.nan)[:, direction == each] for each in "ENU"]
            own = [part - np.nanmedian(part, axis=1, keepdims=True) for part in parts]
            print(f"  {lag} d, {name:23} east, north, up: {_rms(parts)};  {_rms(own)}")


def _rms(parts: Sequence[Floats]) -> str:
    return " ".join(f"{np.sqrt(np.nanmean(part**2)):.2f}" for part in parts)


def shift(added: Floats, first: int, last: int) -> Floats:
    return np.nanmean(added[last : last + END_DAYS], axis=0) - np.nanmean(
        added[first - END_DAYS : first], axis=0
    )


def print_slips(raw: Records, corrected: Positions) -> None:
    day = np.arange(len(raw.values))[:, None]
    is_east = np.array([channel.name.endswith("E") for channel in raw.channels])
    lats, lons = [c.lat for c in raw.channels], [c.lon for c in raw.channels]
    for days, mm in SLIPS:
        shares = []
        for first, lat in SLIP_PLACES:
            pattern = is_east * np.exp(-((distance_km(lat, SLIP_LON, lats, lons) / SLIP_RADIUS_KM) ** 2) / 2)
            slip = -mm * MM * pattern
            left = raw.corrected(slip * np.clip((day - first) / days, 0, 1)).level - corrected.level
            shares += list(shift(left, first, first + days)[pattern > 0.3] / slip[pattern > 0.3])
        count, mean, least = np.isfinite(shares).sum(), np.nanmean(shares), np.nanmin(shares)
        print(f"{mm} mm in {days} d: {mean:.0%} is left, {least:.0%} at worst of {count}")


def print_steps(raw: Records, corrected: Positions) -> None:
    day = np.arange(len(raw.values))[:, None]
    rows = np.random.default_rng(0).integers(900, 1800, len(raw.channels))
    stepped = [
        column
        for column, (channel, row) in enumerate(zip(raw.channels, rows, strict=True))
        if not channel.name.endswith("U")
        and np.isfinite(corrected.level[row - 15 : row + 10, column]).mean() > 0.8
    ]
    for mm in STEPS_MM:
        steps = mm * MM * (day >= rows) * np.isin(np.arange(len(rows)), stepped)
        left = raw.corrected(steps).level - corrected.level
        errors = (
            np.abs([shift(left[:, column], rows[column], rows[column] + END_DAYS) for column in stepped]) / MM
        )
        out = errors < mm / 2
        print(f"Steps of {mm} mm: {out.sum()} of {len(out)} taken out, to {np.median(errors[out]):.1f} mm")


def main() -> None:
    warnings.simplefilter("ignore", RuntimeWarning)  # A mean of nothing is NaN.
    with tempfile.TemporaryDirectory() as scratch:
        raw, cleaned = read("south", Path(scratch)), read("margin", Path(scratch))
    corrected = raw.corrected()
    print_scatter(raw, corrected, cleaned)
    print_slips(raw, corrected)
    print_steps(raw, corrected)


if __name__ == "__main__":
    main()
