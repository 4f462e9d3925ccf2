"""Keeps what was worked out from the records before a day, under a digest of all that it depends on.

It may be deleted, and a damaged or unwritable one costs only time.
"""

import hashlib
import io
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import numpy as np

from monitor import __version__
from monitor.formats.files import write_atomically
from monitor.signals.epochs import Raw

_METHOD = 6  # Raise it when a change to monitor/signals changes results between releases.


class RecordCache:
    def __init__(self, site_folder: Path, raw: Raw) -> None:
        self._folder, self._raw = site_folder / ".cache" / "records", raw
        self._stamp = repr((__version__, _METHOD, raw.per_day, raw.phase, raw.layout)).encode()
        self._days: dict[int, bytes] = {}

    def fetch(self, name: str, days: range, make: Callable[[], np.ndarray], *depends: object) -> np.ndarray:
        """What `make` gives for the records of `days`, and for whatever else it `depends` on."""
        parts = [self._stamp, repr(depends).encode(), *map(self._digest, days)]
        key, path = hashlib.sha256(b"".join(parts)).digest(), self._folder / f"{name}-{days.stop}"
        with suppress(OSError, ValueError):
            stored = path.read_bytes()
            if stored[:32] == hashlib.sha256(key + stored[32:]).digest():
                return np.load(io.BytesIO(stored[32:]))
        np.save(file := io.BytesIO(), made := make())
        with suppress(OSError):
            write_atomically(path, hashlib.sha256(key + file.getvalue()).digest() + file.getvalue())
        return made

    def _digest(self, day: int) -> bytes:
        """Empty for a day without records, whether or not it was loaded."""
        if day not in self._days:
            raw = self._raw
            rows = slice(raw.row(day), raw.row(day + 1))
            values = np.hstack([raw.values[rows], raw.pressure[rows], raw.rain[rows]])
            empty = np.isnan(values).all()
            self._days[day] = b"" if empty else hashlib.sha256(b"%d" % day + values.tobytes()).digest()
        return self._days[day]
