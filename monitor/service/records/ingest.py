"""Stores raw records: files that a user names, and whatever is new in the site's raw folder."""

import os
import time
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from hashlib import blake2b
from pathlib import Path
from typing import Any

import numpy as np
import sqlalchemy as sa

from monitor.errors import InputError, describe
from monitor.formats.series import FILE_LIMIT_MB, in_order
from monitor.formats.text import read_text
from monitor.formats.times import iso_time
from monitor.service.records.correction import record_span
from monitor.service.records.files import Batch, Options, holds_records, read_records
from monitor.service.records.layout import clock_of
from monitor.service.records.site_growth import add_channels, make_daily
from monitor.signals.sampling import DAY, Samples, usual_interval
from monitor.site.folder import Site, load_site
from monitor.store.database import Database
from monitor.store.records import CHANNEL, contents, save_samples
from monitor.store.state import recall, remember

_SEEN, _WELL_UNITS = "ingest.seen", "records.well_units"
_NOT_FINISHED = (".tmp", ".part", ".partial", ".filepart", ".swp", "~")
_STILL_WRITING_SECONDS = 60
_FILES_AT_ONCE = 200


def ingest_files(
    site: Site,
    paths: Sequence[Path],
    options: Options,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> dict[str, Any]:
    """Returns what `ingest --json` prints. Nothing is stored unless every file can be."""
    notes: list[str] = []
    if not paths:
        folder = site.folder / site.settings.records.folder
        paths = [folder] if folder.is_dir() and _files_in(folder) else []
    files = [
        (file, path.is_dir()) for path in paths for file in (_files_in(path) if path.is_dir() else [path])
    ]
    batches = []
    for done, (path, in_folder) in enumerate(files):
        progress(done, len(files) + 1)
        if in_folder and not _holds_records(path):
            notes.append(f"{path} holds no records, and was passed over.")
        else:
            batches.append(read_records(site, read_text(path, FILE_LIMIT_MB), options))
    if paths and not batches:
        raise InputError("there is no file of records here", "See docs/records.md for the formats.", paths[0])
    progress(len(files), len(files) + 1)
    with Database(site.folder, site.settings.database) as database, database.writing() as connection:
        if not batches and not contents(connection):
            raise InputError("there is nothing to ingest", "Name a file or a folder of records.")
        site = _grown(load_site(site.folder, need_channels=False), batches, connection, notes)
        added, replaced = _store(site, connection, batches)
        span = record_span(connection)
    every = [(key, samples) for batch in batches for key, samples in batch.series.items()]
    return {
        "files": [{"file": str(batch.path), "format": batch.format} for batch in batches],
        "channels": list(dict.fromkeys(k.removeprefix(CHANNEL) for k, _ in every if k.startswith(CHANNEL))),
        "gauges": list(dict.fromkeys(k.rstrip(":") for k, _ in every if not k.startswith(CHANNEL))),
        "samples": sum(int(np.isfinite(samples.values).sum()) for _, samples in every),
        "missing": sum(int(np.isnan(samples.values).sum()) for _, samples in every),
        "added": added,
        "replaced": replaced,
        "from": span and iso_time(span[0], site.zone),
        "to": span and iso_time(span[1], site.zone),
        "notes": notes,
        "warnings": [line for batch in batches for line in batch.warnings],
    }


def ingest_new(site: Site, database: Database) -> list[str]:
    """Stores the raw folder's new and changed files, oldest first. Bad input is a warning, never an error.

    Call it outside any transaction. A file that gave nothing is warned of until it is mended or removed.
    """
    folder = site.folder / site.settings.records.folder
    with database.reading() as connection:
        held, seen = contents(connection), recall(connection, _SEEN, {})
    if held and held.clock != clock_of(site):
        with database.writing() as connection:
            save_samples(connection, clock_of(site), {})
    if not folder.is_dir():
        return []
    settings = site.settings.records
    reading = (
        settings.timezone,
        settings.unit,
        settings.missing,
        [*settings.barometers, *settings.rain_gauges],
    )
    # A new channel or another setting may change what an old file gives.
    stamp = zlib.crc32(repr((site.network.spellings, site.zone, *reading)).encode())
    done = set(seen.get("files", ())) if seen.get("stamp") == stamp else set()
    try:
        present = sorted(_marks(folder))
    except OSError as error:
        return [describe(error)]
    new, warnings = [entry for entry in present if entry[2] not in done], []
    done &= {mark for *_, mark in present}
    for first in range(0, len(new), _FILES_AT_ONCE):
        batches, before = [], len(done)
        for changed, path, mark in new[first : first + _FILES_AT_ONCE]:
            try:
                batch, is_whole = _read_dropped(site, Path(path), changed)
            except InputError as error:
                warnings.append(str(error))
                continue
            batches.append(batch)
            done |= {mark} if is_whole else set()
        if batches or len(done) != before:
            with database.writing() as connection:
                _store(site, connection, batches)
                remember(connection, _SEEN, {"stamp": stamp, "files": sorted(done)})
        warnings += [line for batch in batches for line in batch.warnings]
    return warnings


def _read_dropped(site: Site, path: Path, changed_ns: int) -> tuple[Batch, bool]:
    """The last line of a file that is being written may be cut short, and waits for the next cycle."""
    text = read_text(path, FILE_LIMIT_MB)
    is_whole = not text.lines[-1] or abs(time.time() - changed_ns / 1e9) > _STILL_WRITING_SECONDS
    if path.stem.upper() in ("README", "LICENSE", "LICENCE"):
        return Batch(path, ""), True
    text = text if is_whole else replace(text, lines=[*text.lines[:-1], ""])
    batch = read_records(site, text, Options(lenient=True))
    _check_interval(batch, clock_of(site).step)
    return batch, is_whole


def _marks(folder: Path) -> Iterator[tuple[int, str, str]]:
    """Each file's time of change, its path, and a short digest of these and its size."""
    for entry in _entries(folder):
        try:
            status = entry.stat()
        except FileNotFoundError:
            continue
        said = f"{entry.path[len(str(folder)) :]!r} {status.st_size} {status.st_mtime_ns}"
        yield status.st_mtime_ns, entry.path, blake2b(said.encode(), digest_size=8).hexdigest()


def _entries(folder: Path | str) -> Iterator[os.DirEntry[str]]:
    for entry in list(os.scandir(folder)):
        if entry.name.startswith((".", "~$")) or entry.name.endswith(_NOT_FINISHED):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from _entries(entry.path)
        elif entry.is_file():
            yield entry


def _files_in(folder: Path) -> list[Path]:
    try:
        return sorted(Path(entry.path) for entry in _entries(folder))
    except OSError as error:
        raise InputError(
            f"the folder cannot be read ({error.strerror})", "Check its permissions.", folder
        ) from None


def _holds_records(path: Path) -> bool:
    """A file that is named as a table is never passed over: what is wrong with it must be said."""
    if path.suffix.lower() in (".csv", ".tsv"):
        return True
    try:
        return holds_records(read_text(path, FILE_LIMIT_MB))
    except InputError as error:
        return "binary" not in error.cause and "not in UTF-8" not in error.cause


def _grown(site: Site, batches: list[Batch], connection: sa.Connection, notes: list[str]) -> Site:
    """The site with the channels that the files describe, and with a daily step if they need one."""
    known = set(filter(None, map(_interval, batches)))
    step = clock_of(site).step
    if known and min(known) == DAY > step and not contents(connection) and (note := make_daily(site)):
        notes.append(note)
        step = DAY
    for batch in batches:
        _check_interval(batch, step)
    new = {c.name: c for batch in batches for c in batch.new_channels if not site.network.find(c.name)}
    if new:
        notes.append(add_channels(site, list(new.values())))
    return load_site(site.folder)


def _check_interval(batch: Batch, step: int) -> None:
    if (interval := _interval(batch) or 0) > step:
        cause = f"the samples are {interval / 3600:g} h apart, and the site's step is {step / 3600:g} h"
        raise InputError(
            cause, "Set records.step_hours, or give such records a site of their own.", batch.path
        )


def _interval(batch: Batch) -> int | None:
    """Between the samples of the file's most often sampled channel. A few rows may just be corrections."""
    if batch.format == "PBO":
        return DAY
    channels = [s.times for key, s in batch.series.items() if key.startswith(CHANNEL) and len(s.times) > 10]
    return min(filter(None, map(usual_interval, channels)), default=None)


def _store(site: Site, connection: sa.Connection, batches: list[Batch]) -> tuple[int, int]:
    """Of two files with the same time, the later stands. A well stays in the unit it first came in."""
    units, parts = recall(connection, _WELL_UNITS, {}), defaultdict(list)
    for batch in batches:
        for key, samples in batch.series.items():
            if unit := batch.well_units.get(key):
                samples = Samples(
                    samples.times, samples.values * (unit.size / units.setdefault(key, unit.size))
                )
            parts[key].append(samples)
    remember(connection, _WELL_UNITS, units or None)
    series = {
        key: in_order(np.concatenate([s.times for s in its]), np.concatenate([s.values for s in its]))[0]
        for key, its in parts.items()
    }
    return save_samples(connection, clock_of(site), series)
