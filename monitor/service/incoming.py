"""Gathers an hour's differences from the site's incoming folder."""

import time as clock
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path

from monitor.detection.levels import Reading
from monitor.errors import InputError
from monitor.formats.differences import parse_differences
from monitor.formats.text import Text, read_text
from monitor.service.incoming_index import IncomingIndex
from monitor.site.folder import Site

FILE_LIMIT_MB = 256
_SETTLE_SECONDS = 0.25
_PROBLEMS_SHOWN = 20


@dataclass
class Hour:
    """The newest fresh reading of each channel and lag, what was set aside, and the files' hashes."""

    readings: list[Reading] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    inputs: dict[str, str] = field(default_factory=dict)


def read_hour(site: Site, time: datetime) -> Hour:
    after = time - timedelta(minutes=site.settings.incoming.max_age_minutes)
    try:
        index = open_index(site)
    except InputError as error:
        return Hour(problems=[str(error)])
    files = index.covering(after, time, thorough=False)
    hour = _read_files(site, index, files, after, time)
    # Before calling a channel missing, see whether a long-dormant file has come back to life.
    if len(hour.readings) < len(site.noise) and (more := index.covering(after, time, thorough=True)):
        hour = hour if set(more) <= set(files) else _read_files(site, index, more, after, time)
    index.save()
    return hour


def open_index(site: Site) -> IncomingIndex:
    folder = site.folder / site.settings.incoming.folder
    try:
        return IncomingIndex(folder, site.folder / ".cache" / "incoming", f"{folder} {site.zone}")
    except OSError as error:
        cause = f"the incoming folder cannot be read ({error.strerror})"
        raise InputError(cause, "Make it, or set incoming.folder.", folder) from None


def _read_files(
    site: Site, index: IncomingIndex, files: Iterable[tuple[int, Path]], after: datetime, until: datetime
) -> Hour:
    newest: dict[tuple[str, float], Reading] = {}
    problems: list[InputError] = []
    inputs = {}
    for entry, path in files:
        try:
            text = _read_settled(path)
            found = parse_differences(text, site.network, site.noise, site.zone, after, until)
        except InputError as error:
            problems.append(error)
            continue
        # A row whose time cannot be read may be this hour's, unless the whole file is of another time.
        if not found.span or (found.span[1] > after - (until - after) and found.span[0] <= until):
            problems += [error for _, error in found.problems]
        if found.span:
            index.record(entry, found.span)
        if found.readings:
            inputs[site.relative(path)] = text.sha256
        for line, reading in found.readings:
            key = reading.channel, reading.lag_hours
            earlier = newest.setdefault(key, reading)
            if earlier.time == reading.time and earlier != reading:
                cause = f"{key[0]} at {key[1]:g} h was already given as {earlier.difference:g} for this time"
                problems.append(InputError(cause, "This later value is used; remove one.", path, line))
            if earlier.time <= reading.time:
                newest[key] = reading
    order = {name: position for position, name in enumerate(site.network.channels)}
    readings = sorted(newest.values(), key=lambda reading: (order[reading.channel], reading.lag_hours))
    return Hour(readings, describe_problems(problems), inputs)


def describe_problems(problems: list[InputError]) -> list[str]:
    more = len(problems) - _PROBLEMS_SHOWN
    return [
        *map(str, problems[:_PROBLEMS_SHOWN]),
        *([f"... and {more} more like these."] if more > 0 else []),
    ]


def _read_settled(path: Path) -> Text:
    """A last line with no line break may be half written. If the file is still growing, it is."""
    text = read_text(path, FILE_LIMIT_MB)
    if not text.lines[-1] or clock.time() - path.stat().st_mtime > _SETTLE_SECONDS:
        return text
    clock.sleep(_SETTLE_SECONDS)
    again = read_text(path, FILE_LIMIT_MB)
    return again if again == text else Text(path, [*again.lines[:-1], ""], again.sha256)
