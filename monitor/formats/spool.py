"""Room for arrays that may be too large for memory."""

import tempfile
import weakref
from array import array
from bisect import bisect_right
from pathlib import Path

import numpy as np
from numpy.typing import DTypeLike, NDArray

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.formats.text import MEGABYTE

_IN_MEMORY = 64 * MEGABYTE


class Spool:
    """Bytes in memory while they are few, and then in a nameless file in `folder` or the temporary one."""

    def __init__(self, folder: Path | None = None) -> None:
        self.size = 0
        self._folder = str(folder) if folder else None
        self._file = tempfile.SpooledTemporaryFile(dir=self._folder, buffering=0)  # noqa: SIM115
        weakref.finalize(self, self._file.close)

    def write(self, offset: int, values: NDArray[np.number]) -> None:
        self.size = max(self.size, offset + values.nbytes)
        left = np.ascontiguousarray(values).reshape(-1).view(np.uint8).data
        try:
            if self.size > _IN_MEMORY:
                self._file.rollover()
            self._file.seek(offset)
            while left:
                left = left[self._file.write(left) :]
        except OSError as error:
            cause = f"working data cannot be kept here ({error.strerror})"
            mend = "Make room there." if self._folder else "Make room there, or set TMPDIR to another folder."
            raise InputError(cause, mend, self._folder or tempfile.gettempdir()) from None

    def read_into(self, offset: int, out: NDArray[np.number]) -> None:
        """`out` is contiguous."""
        self._file.seek(offset)
        self._file.readinto(out.reshape(-1).view(np.uint8).data)


class Spooled:
    """A growing series in a spool that others share. A slice of it is an array."""

    __slots__ = ("_bounds", "_offsets", "_spool", "dtype")

    def __init__(self, spool: Spool, dtype: DTypeLike) -> None:
        self.dtype = np.dtype(dtype)
        self._spool = spool
        self._offsets = array("q")  # Of each part, in the spool.
        self._bounds = array("q", [0])  # Of the parts, in the series.

    def __len__(self) -> int:
        return self._bounds[-1]

    def extend(self, values: NDArray[np.number]) -> None:
        self._offsets.append(self._spool.size)
        self._bounds.append(len(self) + len(values))
        self._spool.write(self._spool.size, values.astype(self.dtype, copy=False))

    def __getitem__(self, wanted: slice) -> NDArray[np.number]:
        first, end, _ = wanted.indices(len(self))
        out = np.empty(max(end - first, 0), self.dtype)
        part, done = bisect_right(self._bounds, first) - 1, first
        while done < end:
            until = min(self._bounds[part + 1], end)
            offset = self._offsets[part] + (done - self._bounds[part]) * self.dtype.itemsize
            self._spool.read_into(offset, out[done - first : until - first])
            part, done = part + 1, until
        return out


class SpooledRows:
    """A growing table of floats in a spool that others share. A slice of its rows is an array."""

    def __init__(self, spool: Spool, width: int) -> None:
        self.width = width
        self._count = 0
        self._values = Spooled(spool, float)

    def __len__(self) -> int:
        return self._count

    def extend(self, rows: Floats) -> None:
        self._count += len(rows)
        self._values.extend(rows.ravel())

    def __getitem__(self, wanted: slice) -> Floats:
        first, end, _ = wanted.indices(self._count)
        values = self._values[first * self.width : end * self.width]
        return np.asarray(values, float).reshape(end - first, self.width)
