"""A cycle's earthquakes at the edges: the site's catalogue, and what is stored."""

import hashlib
import json
from dataclasses import replace
from datetime import tzinfo
from itertools import islice
from pathlib import Path

import numpy as np
import sqlalchemy as sa

from monitor.detection.cycle import CycleOutcome, Rules
from monitor.detection.earthquakes.catalogued import are_within_reach, within_reach
from monitor.detection.earthquakes.events import Hypocentre
from monitor.detection.earthquakes.large_changes import large_change
from monitor.detection.earthquakes.rules import EarthquakeRules
from monitor.detection.hour import Hour
from monitor.errors import InputError, describe
from monitor.formats.text import Text, decode_text, read_bytes
from monitor.service.cycle.rules import site_rules
from monitor.site.folder import Site
from monitor.store.cache import Cache, fingerprint
from monitor.store.earthquakes import (
    hypocentre_from_json,
    hypocentre_to_json,
    large_change_at,
    save_earthquake,
    save_large_change,
)

MOST_MB = 64  # Of one file: two years of JMA's bulletin, or 300,000 rows of ComCat.
# Of one file. No file of ComCat has too many, nor any of QuakeML, whose shortest event takes 194 bytes.
MOST_FELT = 350_000
_ENTRIES_AT_ONCE = 10_000


def with_catalogue(site: Site, rules: Rules) -> Rules:
    if not (rules.earthquakes and site.settings.earthquakes.catalogue):
        return rules
    return replace(rules, earthquakes=_with_entries(site, rules.earthquakes))


def _with_entries(site: Site, rules: EarthquakeRules) -> EarthquakeRules:
    """A file that cannot be read is a problem to show. Earthquakes are then found without it."""
    entries: dict[Hypocentre, None] = {}
    problems = []
    for name in site.settings.earthquakes.catalogue:
        for path in _files(site.folder / name):
            try:
                entries |= dict.fromkeys(_entries_in(path, site, rules))
            except InputError as error:
                problems.append(f"The earthquake catalogue was left out: {describe(error)}")
    return replace(rules, catalogue=sorted(entries, key=lambda entry: entry.time), problems=problems)


def _files(path: Path) -> list[Path]:
    """A folder stands for the files in it. One that cannot be listed is reported when it is read."""
    try:
        return sorted(file for file in path.iterdir() if file.is_file() and not file.name.startswith("."))
    except OSError:
        return [path]


def _entries_in(path: Path, site: Site, rules: EarthquakeRules) -> list[Hypocentre]:
    """Parsed only when the file has changed."""
    data = read_bytes(path, MOST_MB)

    def parse() -> bytes:
        felt = _felt(decode_text(data, path), site.zone, rules)
        return json.dumps([hypocentre_to_json(entry) for entry in felt]).encode()

    key = fingerprint(hashlib.sha256(data).hexdigest(), site.settings.timezone, rules.channels, code=__name__)
    return [hypocentre_from_json(entry) for entry in json.loads(Cache(site.folder).fetch(key, parse))]


def _felt(text: Text, zone: tzinfo, rules: EarthquakeRules) -> list[Hypocentre]:
    """A file that is long enough to hold too many is skimmed first, so that it is refused soon."""
    from monitor.formats.earthquakes import each_earthquake, skim_earthquakes

    if len(text.lines) > MOST_FELT:
        sources, count = skim_earthquakes(text), 0
        while points := list(islice(sources, _ENTRIES_AT_ONCE)):
            with np.errstate(all="ignore"):  # They are unchecked, and the reading below names a wild one.
                count += int(are_within_reach(points, rules).sum())
            _check_count(count, text.path)
    entries = each_earthquake(text, zone)
    felt: list[Hypocentre] = []
    while some := list(islice(entries, _ENTRIES_AT_ONCE)):
        felt += within_reach(some, rules)
        _check_count(len(felt), text.path)
    return felt


def _check_count(felt: int, path: Path) -> None:
    if felt > MOST_FELT:
        cause = f"the earthquakes that the stations could feel pass the limit of {MOST_FELT:,}"
        raise InputError(cause, "Leave out the smallest, or the oldest.", path)


def earthquake_warnings(rules: Rules, outcome: CycleOutcome) -> list[str]:
    of_catalogue = rules.earthquakes.problems if rules.earthquakes else ()
    return [*of_catalogue, *filter(None, [outcome.watch.error])]


def holds_news(site: Site, connection: sa.Connection, hour: Hour) -> bool:
    """For an hour that was run before: whether held samples have since come that must be mailed."""
    if not hour.held:
        return False
    rules = site_rules(site, has_records=True).earthquakes
    assert rules
    large = large_change(hour.held, (), hour.noise, rules, large_change_at(connection, hour.slot))
    return large is not None and large.is_news


def save_earthquakes(connection: sa.Connection, hour: Hour, outcome: CycleOutcome) -> None:
    if outcome.watch.large:
        save_large_change(connection, hour.slot, outcome.watch.large.third)
    for quake in outcome.watch.changed:
        save_earthquake(connection, quake)
