"""Commands on a site with feeds."""

import csv
from datetime import datetime

import numpy as np
from record_cases import START, at

from monitor.service.health.problems import open_problems
from monitor.store.database import Database


def with_feeds(site, *feeds, extra=""):
    site.configure(f"feeds: [{', '.join(feeds)}]\n{extra}")


def fetch(site, hour, *options, status=0):
    outcome = site.run("fetch", "--to", at(hour).isoformat(), *options, "--json")
    assert outcome.status == status, outcome.err
    return outcome.json


def exported(site, *arguments):
    outcome = site.run("export", *arguments, "--out", site.folder / "out.csv")
    assert outcome.status == 0, outcome.err
    with (site.folder / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def stored(site, name):
    """Seconds since START, and values."""
    rows = exported(site, name)
    times = [datetime.fromisoformat(row["time"]).timestamp() - START for row in rows]
    return np.array(times), np.array([float(row["value"]) for row in rows])


def feeds_down_at(site, hour):
    """Runs that hour's pass."""
    outcome = site.run("cycle", "--at", at(hour).isoformat(), "--json")
    assert "verdict" in outcome.json, outcome.err
    with Database(site.folder, None) as database, database.reading() as connection:
        return [
            line for each in open_problems(connection) if each.kind == "feed_down" for line in each.details
        ]
