"""Remembers the times that each incoming file covers, so that years of old files cost almost nothing."""

import os
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from monitor.store.cache import Cache, pack_arrays, unpack_arrays

_SUFFIXES = (".csv", ".tsv")
_HIDDEN_PREFIXES = (".", "~$")  # The second marks Excel's lock files.
_DORMANT_SECONDS = 35 * 86400  # Over a month, so that a file for each month is watched until it is full.

# A file's size and change time when it was last looked at, and its first and last time in Unix seconds.
_ROW = np.dtype([("size", np.int64), ("changed_ns", np.int64), ("first", np.int64), ("last", np.int64)])
_UNKNOWN = -1
_EARLIEST, _LATEST = -(2**62), 2**62  # An unread file covers all time, so any period opens it.


@dataclass(frozen=True)
class IndexedFile:
    row: int
    path: Path


class IncomingIndex:
    def __init__(self, folder: Path, cache: Cache, key: str) -> None:
        """Raises OSError if the folder cannot be listed."""
        self._folder = folder
        self._cache = cache
        self._key = key
        self._names: list[str] = []
        self._rows = np.empty(0, _ROW)
        self._unsaved = False
        self._load()
        self._follow_folder()

    def covering(self, after: datetime, until: datetime, *, thorough: bool) -> list[IndexedFile]:
        """The files that may have rows in the period, least recently changed first.

        Unless `thorough`, a file whose rows ended weeks before the period is taken to be unchanged.
        """
        start, end = after.timestamp(), until.timestamp()
        self._forget_changed_files(ending_after=_EARLIEST if thorough else start - _DORMANT_SECONDS)
        overlapping = (self._rows["last"] > start) & (self._rows["first"] <= end)
        rows = np.flatnonzero(overlapping).tolist()
        changed_ns = self._rows["changed_ns"]
        rows.sort(key=lambda row: (changed_ns[row], self._names[row]))
        return [IndexedFile(row, self._folder / self._names[row]) for row in rows]

    def record(self, file: IndexedFile, first: datetime, last: datetime) -> None:
        """Notes the times that a file was found to cover."""
        for column, time in (("first", first), ("last", last)):
            seconds = int(time.timestamp())
            if self._rows[column][file.row] != seconds:
                self._rows[column][file.row] = seconds
                self._unsaved = True

    def span(self) -> tuple[datetime, datetime] | None:
        """Of the files whose times have been recorded."""
        known = self._rows[self._rows["first"] != _EARLIEST]
        if not len(known):
            return None
        first = datetime.fromtimestamp(int(known["first"].min()), UTC)
        last = datetime.fromtimestamp(int(known["last"].max()), UTC)
        return first, last

    def newest_until(self, time: datetime) -> datetime | None:
        """The last time of the file that ends latest, of those that end by `time`."""
        ends = self._rows["last"][self._rows["last"] <= time.timestamp()]
        return datetime.fromtimestamp(int(ends.max()), UTC) if len(ends) else None

    def ending_after(self, time: datetime) -> list[IndexedFile]:
        """Of the files whose times have been recorded."""
        ends = self._rows["last"]
        rows = np.flatnonzero((ends > time.timestamp()) & (ends != _LATEST)).tolist()
        return [IndexedFile(row, self._folder / self._names[row]) for row in rows]

    def save(self) -> None:
        if self._unsaved:
            names = np.frombuffer(os.fsencode("\0".join(self._names)), np.uint8)
            self._cache.put(self._key, pack_arrays([names, self._rows]))

    def _load(self) -> None:
        stored = self._cache.get(self._key)
        if stored is None:
            return
        names, self._rows = unpack_arrays(stored)
        if len(self._rows):
            self._names = os.fsdecode(names.tobytes()).split("\0")

    def _follow_folder(self) -> None:
        """Drops the files that have gone, and adds the new ones as unread."""
        listed = os.listdir(self._folder)  # noqa: PTH208 (a Path each would triple the cost)
        unindexed = set(listed)
        unindexed.difference_update(self._names)
        still_there = len(listed) - len(unindexed)
        if still_there < len(self._names):
            self._keep_only(set(listed))
        new = sorted(name for name in unindexed if _is_table(name))
        if new:
            unread = np.array([(_UNKNOWN, _UNKNOWN, _EARLIEST, _LATEST)] * len(new), _ROW)
            self._names += new
            self._rows = np.concatenate([self._rows, unread])

    def _keep_only(self, names: set[str]) -> None:
        kept = [row for row, name in enumerate(self._names) if name in names]
        self._names = [self._names[row] for row in kept]
        self._rows = self._rows[kept]
        self._unsaved = True

    def _forget_changed_files(self, ending_after: float) -> None:
        watched = np.flatnonzero(self._rows["last"] > ending_after)
        known = self._rows[["size", "changed_ns"]][watched].tolist()
        for row, before in zip(watched.tolist(), known, strict=True):
            now = self._size_and_change_time(self._names[row])
            if now != before:
                self._rows[row] = (*now, _EARLIEST, _LATEST)

    def _size_and_change_time(self, name: str) -> tuple[int, int]:
        try:
            status = os.stat(f"{self._folder}/{name}")  # noqa: PTH116
        except OSError:
            return _UNKNOWN, _UNKNOWN
        return status.st_size, status.st_ctime_ns  # Unlike mtime, no copy can preserve ctime.


def _is_table(name: str) -> bool:
    return name.lower().endswith(_SUFFIXES) and not name.startswith(_HIDDEN_PREFIXES)
