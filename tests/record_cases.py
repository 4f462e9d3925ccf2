"""Synthetic raw records, and a site that stores them."""

from datetime import UTC, datetime

import numpy as np

from monitor.service.records.correction import corrected_records, differences
from monitor.store.database import Database

START = 1_767_225_600  # 2026-01-01 00:00 UTC.
NANO = 1e-9


def at(hour):
    return datetime.fromtimestamp(START + 3600 * hour, UTC)


def tide(hours, phase=0.0):
    """Five plain sinusoids in nanostrain, which owe nothing to the product's own tidal model."""
    lines = ((28.9841042, 15), (30.0, 7), (28.4397295, 3), (15.0410686, 7), (13.9430356, 5))
    return sum(size * np.cos(np.radians(speed * hours) + phase + size) for speed, size in lines)


def air_pressure(random, count):
    """In hPa, wandering over a few days."""
    kernel = np.exp(-((np.arange(-60, 61) / 20) ** 2))
    return 1010 + np.convolve(random.normal(size=count + 120), kernel, "valid") + random.normal(0, 0.1, count)


def strain(random, count, pressure=None, response=-6.0):
    """In nanostrain: tide, weather, a drift of 2 a day, and a random walk."""
    hours = np.arange(count)
    weather = 0 if pressure is None else response * (pressure - 1010)
    return tide(hours, random.uniform(0, 6)) + weather + hours / 12 + random.normal(0, 0.2, count).cumsum()


def ramp(count, first, hours, size):
    return size * np.clip((np.arange(count) - first) / hours, 0, 1)


def wide(columns, step_hours=1, first=0):
    rows = (
        f"{at(first + row * step_hours):%Y-%m-%dT%H:%MZ},"
        + ",".join("" if np.isnan(value) else f"{value:.4f}" for value in values)
        for row, values in enumerate(zip(*columns.values(), strict=True))
    )
    return "\n".join(["time," + ",".join(columns), *rows, ""])


def ingest(site, columns, *options, unit="nanostrain", **layout):
    outcome = site.run(
        "ingest", site.write("in.csv", wide(columns, **layout)), "--unit", unit, *options, "--json"
    )
    assert outcome.status == 0, outcome.err
    return outcome.json


def ask(site, function, *arguments):
    opened = site.load()
    with Database(site.folder, opened.settings.database) as database, database.reading() as connection:
        return function(opened.recording, connection, *arguments)


def corrected(site, first, last):
    return ask(site, corrected_records, at(first), at(last))


def differenced(site, first, last, *lags):
    return ask(site, differences, at(first), at(last), lags or None)
