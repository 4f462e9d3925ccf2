"""Remembers the times that each incoming file covers, so that years of old files cost almost nothing.

The index is a cache: it may be deleted, and a damaged or unwritable one costs only time.
"""

import io
import os
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from monitor.formats.files import write_atomically

_SUFFIXES = (".csv", ".tsv")
_SIZE, _CHANGED, _FIRST, _LAST = range(4)
_UNREAD = (-1, -1, -(2**62), 2**62)  # Covers all time, so the file is opened.
_DORMANT_SECONDS = 35 * 86400


class IncomingIndex:
    def __init__(self, folder: Path, cache: Path, stamp: str) -> None:
        """`stamp` names whatever else decides a file's times: the folder and the time zone."""
        self.folder, self._cache, self._stamp = folder, cache, stamp
        self._names: list[str] = []
        self._rows = np.empty((0, 4), np.int64)
        with suppress(OSError, ValueError, EOFError), cache.open("rb") as file:
            stored, *names = os.fsdecode(np.load(file).tobytes()).split("\0")
            rows = np.load(file)
            if stored == stamp and rows.shape == (len(names), 4):
                self._names, self._rows = names, rows
        self._dirty = False
        self._follow_folder()

    def _follow_folder(self) -> None:
        listed = set(os.listdir(self.folder))  # noqa: PTH208 (a Path each would triple the cost)
        before = len(listed)
        listed.difference_update(self._names)
        if before - len(listed) < len(self._names):
            present = set(os.listdir(self.folder))  # noqa: PTH208
            kept = [i for i, name in enumerate(self._names) if name in present]
            self._names, self._rows, self._dirty = [self._names[i] for i in kept], self._rows[kept], True
        if new := sorted(
            n for n in listed if n.lower().endswith(_SUFFIXES) and not n.startswith((".", "~$"))
        ):
            self._names += new
            self._rows = np.vstack([self._rows, np.tile(_UNREAD, (len(new), 1))])

    def covering(self, after: datetime, until: datetime, *, thorough: bool) -> list[tuple[int, Path]]:
        """The files that may have rows in the period, least recently changed first.

        Unless `thorough`, a file whose rows ended weeks before the period is taken to be unchanged.
        """
        start, end = after.timestamp(), until.timestamp()
        watched = np.flatnonzero(thorough | (self._rows[:, _LAST] > start - _DORMANT_SECONDS))
        states = np.reshape([self._state(self._names[i]) for i in watched.tolist()], (-1, 2)).astype(np.int64)
        changed = (states != self._rows[watched, :_FIRST]).any(axis=1)
        self._rows[watched[changed], :_FIRST] = states[changed]
        self._rows[watched[changed], _FIRST:] = _UNREAD[_FIRST:]
        found = np.flatnonzero((self._rows[:, _LAST] > start) & (self._rows[:, _FIRST] <= end)).tolist()
        found.sort(key=lambda i: (self._rows[i, _CHANGED], self._names[i]))
        return [(i, self.folder / self._names[i]) for i in found]

    def _state(self, name: str) -> tuple[int, int]:
        try:
            status = os.stat(f"{self.folder}/{name}")  # noqa: PTH116
        except OSError:
            return -1, -1
        return status.st_size, status.st_ctime_ns  # Unlike mtime, no copy can preserve ctime.

    def record(self, entry: int, span: tuple[datetime, datetime]) -> None:
        seconds = [int(time.timestamp()) for time in span]
        self._dirty |= seconds != self._rows[entry, _FIRST:].tolist()
        self._rows[entry, _FIRST:] = seconds

    def span(self) -> tuple[datetime, datetime] | None:
        """Of the files whose times have been recorded."""
        known = self._rows[self._rows[:, _FIRST] != _UNREAD[_FIRST]]
        if not len(known):
            return None
        first, last = int(known[:, _FIRST].min()), int(known[:, _LAST].max())
        return datetime.fromtimestamp(first, UTC), datetime.fromtimestamp(last, UTC)

    def save(self) -> None:
        if self._dirty:
            out = io.BytesIO()
            np.save(out, np.frombuffer(os.fsencode("\0".join([self._stamp, *self._names])), np.uint8))
            np.save(out, self._rows)
            with suppress(OSError):
                write_atomically(self._cache, out.getvalue())
