"""Remembers what each file under www/ was made from, so that a cycle rewrites only what has changed."""

import hashlib
import json
import os
from collections.abc import Callable, Collection
from functools import cache
from pathlib import Path

from monitor.formats.files import write_atomically

_FILE = ".ledger.json"
_MARK_DIGITS = 12


def mark_of(*facts: object) -> str:
    """The `repr` of each fact must be whole, and the same in every process."""
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:_MARK_DIGITS]


class Ledger:
    """Names are relative to www/. A lost or damaged ledger costs only the time to write the files again."""

    def __init__(self, www: Path) -> None:
        self.www = www
        self._stored = _read_marks(www / _FILE)
        listing = cache(lambda folder: _names_in(www / folder))
        self._marks = {}
        for name, mark in self._stored.items():
            folder, _, file = name.rpartition("/")
            if file in listing(folder):
                self._marks[name] = mark

    def __enter__(self) -> "Ledger":
        return self

    def __exit__(self, *exception: object) -> None:
        if self._marks != self._stored:
            write_atomically(self.www / _FILE, json.dumps(self._marks).encode())

    def mark(self, name: str) -> str | None:
        """None if the file is not there."""
        return self._marks.get(name)

    def write(self, name: str, mark: str, data: bytes) -> None:
        write_atomically(self.www / name, data)
        self._marks[name] = mark

    def keep(self, name: str, mark: str, make: Callable[[], bytes]) -> None:
        """Writes the file, unless it was made from the same facts."""
        if self.mark(name) != mark:
            self.write(name, mark, make())

    def keep_page(self, name: str, mark: str, make: Callable[[], str]) -> None:
        self.keep(name, mark, lambda: make().encode())

    def remove_others(self, prefix: str, wanted: Collection[str]) -> None:
        """Of the files that it wrote whose names begin so."""
        for name in [name for name in self._marks if name.startswith(prefix) and name not in wanted]:
            (self.www / name).unlink(missing_ok=True)
            del self._marks[name]


def _read_marks(path: Path) -> dict[str, str]:
    try:
        marks = json.loads(path.read_bytes())
        return {name: mark for name, mark in marks.items() if ".." not in name and not name.startswith("/")}
    except (OSError, ValueError, AttributeError):
        return {}


def _names_in(folder: Path) -> set[str]:
    return set(os.listdir(folder)) if folder.is_dir() else set()  # noqa: PTH208
