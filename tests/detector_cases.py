"""The Tokai example's network, and synthetic slips and noise for it."""

import csv
from datetime import UTC, datetime, timedelta
from functools import cache

import numpy as np

from monitor.detection.detector.lag_noise import tabled_noise
from monitor.detection.detector.patterns import Patterns, pattern_grid
from monitor.elastic.sensors import predict
from monitor.resources import packaged
from monitor.site.folder import load_site
from monitor.sources.grid import lay_trials

START = datetime(2026, 3, 1, tzinfo=UTC)


@cache
def tokai():
    return load_site(packaged("config") / "tokai")


@cache
def patterns():
    trials = lay_trials(pattern_grid(tokai().settings.search.grid), tokai().earth)
    return Patterns.of(trials, predict(trials.faults, trials.lat, trials.lon, list(tokai().network)))


def tabled(site=None):
    site = site or tokai()
    return tabled_noise(site.noise, list(site.network), 24.0)


def sigma(site=None):
    return np.sqrt(np.diag(tabled(site).covariance))


def slip(magnitude=6.0, lat=34.86, lon=137.74, site=None):
    """Off the grid, 24 km square whatever its magnitude, and 10 degrees off the site's direction."""
    site = site or tokai()
    amount = 10 ** (1.5 * magnitude + 9.1) / (30e9 * 24e3**2)
    fault = site.earth.plate.at(lat, lon).rectangles(24e3, 24e3, amount, 135)
    return predict(fault, lat, lon, list(site.network))[:, 0]


def at(hour):
    return START + timedelta(hours=hour)


def write_differences(site, differences, first_hour=0):
    """`differences` is [hour, channel], over 24 h."""
    with (site.folder / "incoming" / f"from-{first_hour}.csv").open(
        "w", encoding="utf-8", newline=""
    ) as file:
        writer = csv.writer(file)
        writer.writerow(["time", "channel", "lag_hours", "difference"])
        for hour, row in enumerate(differences, first_hour):
            pairs = zip(site.network.channels, row, strict=True)
            writer.writerows((at(hour).isoformat(), name, 24, f"{v:.5e}") for name, v in pairs if v == v)
