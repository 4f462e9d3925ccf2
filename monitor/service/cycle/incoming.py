"""Gathers each hour's differences from the site's incoming folder."""

import time as clock
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from monitor.detection.epos.levels import Reading
from monitor.errors import InputError
from monitor.formats.differences import DifferenceFile, parse_differences
from monitor.formats.text import Text, read_text
from monitor.service.cycle.incoming_index import IncomingIndex
from monitor.site.folder import Site

FILE_LIMIT_MB = 256
_SETTLE_SECONDS = 0.25
_PROBLEMS_SHOWN = 20
_READINGS_HELD = 1_500_000


@dataclass
class Incoming:
    """The newest fresh reading of each channel and lag, what was set aside, and the files' hashes."""

    readings: list[Reading] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    inputs: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class _File:
    path: Path
    sha256: str
    found: DifferenceFile


def read_incoming(site: Site, times: Sequence[datetime]) -> Iterator[Incoming]:
    """One result for each of the rising `times`. A file is parsed once for many hours."""
    batch = max(1, _READINGS_HELD // max(1, len(site.noise)))
    for first in range(0, len(times), batch):
        yield from _read_batch(site, times[first : first + batch])


def _read_batch(site: Site, times: Sequence[datetime]) -> Iterator[Incoming]:
    age = timedelta(minutes=site.settings.incoming.max_age_minutes)
    period = times[0] - age, times[-1]
    try:
        index = open_index(site)
    except InputError as error:
        yield from (Incoming(problems=[str(error)]) for _ in times)
        return
    entries = index.covering(*period, thorough=len(times) > 1)
    files = _parse(site, index, entries, *period)
    # Before calling a channel missing, see whether a long-dormant file has come back to life.
    if len(times) == 1 and sum(len(file.found.readings) for file in files) < len(site.noise):
        more = index.covering(*period, thorough=True)
        files = files if set(more) <= set(entries) else _parse(site, index, more, *period)
    index.save()
    # A file with no readable time may be any hour's.
    spans = [[t.timestamp() for t in f.found.span] if f.found.span else [-np.inf, np.inf] for f in files]
    first, last = np.reshape(spans, (-1, 2)).T
    for time in times:
        near = np.flatnonzero((last > (time - age).timestamp()) & (first <= time.timestamp()))
        yield _gather(site, [files[i] for i in near], time - age, time)


def incoming_span(site: Site) -> tuple[datetime, datetime] | None:
    """The first and last time in the folder."""
    index = open_index(site)
    never = datetime.fromtimestamp(0, site.zone)
    _parse(site, index, index.covering(never, never, thorough=True), never, never)
    index.save()
    return index.span()


def open_index(site: Site) -> IncomingIndex:
    folder = site.folder / site.settings.incoming.folder
    try:
        return IncomingIndex(folder, site.folder / ".cache" / "incoming", f"{folder} {site.zone}")
    except OSError as error:
        cause = f"the incoming folder cannot be read ({error.strerror})"
        raise InputError(cause, "Make it, or set incoming.folder.", folder) from None


def _parse(
    site: Site, index: IncomingIndex, entries: Iterable[tuple[int, Path]], after: datetime, until: datetime
) -> list[_File]:
    files = []
    for entry, path in entries:
        try:
            text = _read_settled(path)
            found = parse_differences(text, site.network, site.noise, site.zone, after, until)
        except InputError as error:
            files.append(_File(path, "", DifferenceFile(problems=[(None, error)])))
            continue
        if found.span:
            index.record(entry, found.span)
        found.readings.sort(key=_time_of)
        files.append(_File(path, text.sha256, found))
    return files


def _time_of(numbered: tuple[int, Reading]) -> datetime:
    return numbered[1].time


def _gather(site: Site, files: Iterable[_File], after: datetime, until: datetime) -> Incoming:
    newest: dict[tuple[str, float], Reading] = {}
    problems: list[InputError] = []
    inputs = {}
    for file in files:
        problems += [error for time, error in file.found.problems if time is None or after < time <= until]
        low, high = (bisect_right(file.found.readings, end, key=_time_of) for end in (after, until))
        if low < high:
            inputs[site.relative(file.path)] = file.sha256
        for line, reading in file.found.readings[low:high]:
            key = reading.channel, reading.lag_hours
            if (earlier := newest.setdefault(key, reading)) is reading:
                continue
            if earlier.time == reading.time and earlier != reading:
                cause = f"{key[0]} at {key[1]:g} h was already given as {earlier.difference:g} for this time"
                problems.append(InputError(cause, "This later value is used; remove one.", file.path, line))
            if earlier.time <= reading.time:
                newest[key] = reading
    return Incoming(list(newest.values()), describe_problems(problems), inputs)


def describe_problems(problems: Sequence[InputError | str]) -> list[str]:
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
