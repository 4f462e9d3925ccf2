"""What every format of raw records is read from, and into."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, tzinfo
from functools import cached_property
from pathlib import Path
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from monitor.elastic.sensors import Channel
from monitor.errors import InputError
from monitor.formats.packing import unpacked
from monitor.formats.text import Text, decode_text, read_bytes
from monitor.formats.times import DateOrder
from monitor.formats.units import Unit
from monitor.formats.values import narrow
from monitor.signals.sampling import Samples

FILE_LIMIT_MB = 200
_WARNINGS_KEPT = 5
_HEAD_LINES, _HEAD_WIDTH = 100, 500


class RecordFile:
    """The bytes of a file or a download, unpacked if they were packed. `path` names them in messages.

    If it `is_growing`, a last line that has no line break is left out.
    """

    def __init__(self, path: Path, data: bytes, *, is_growing: bool = False) -> None:
        self.path = path
        self.data = unpacked(data, path, FILE_LIMIT_MB)
        self.is_growing = is_growing
        self._is_on_disk = False

    @classmethod
    def at(cls, path: Path, *, is_growing: bool = False) -> "RecordFile":
        file = cls(path, read_bytes(path, FILE_LIMIT_MB), is_growing=is_growing)
        file._is_on_disk = True
        return file

    @classmethod
    def of_text(cls, text: Text) -> "RecordFile":
        file = cls(text.path, b"")
        file.text = text
        return file

    @property
    def stem(self) -> str:
        """Its name, less .csv, .csv.gz or .csv.zip."""
        return Path(self.path.name.removesuffix(".gz").removesuffix(".zip")).stem

    @cached_property
    def text(self) -> Text:
        text = decode_text(self.data, self.path)
        return text.without_last_line() if self.is_growing else text

    def forget_bytes(self) -> None:
        """Frees the memory of a file that will only be read as text. A download is kept."""
        if self._is_on_disk:
            self.text, self.data = self.text, b""

    @cached_property
    def head(self) -> str:
        """The start of each of its first lines, trimmed and in narrow letters."""
        return "\n".join(narrow(line[:_HEAD_WIDTH]) for line in self.text.lines[:_HEAD_LINES])


@dataclass(frozen=True)
class Series:
    """`names` are what it may be called, best first. Some formats also describe its `channel`.

    One from a workbook has the `reading` of its own sheet, as sheets may differ in units and dates.
    A logger's may hold a `statistic` of its scans.
    """

    names: tuple[str, ...]
    samples: Samples
    unit: Unit | None = None
    channel: Channel | None = None
    statistic: Literal["mean", "sum"] | None = None
    reading: "Reading | None" = None

    @classmethod
    def unread(cls, *names: str) -> "Series":
        """One that was not wanted, and is only named."""
        return cls(names, in_order([], [])[0])


@dataclass(frozen=True)
class Remark:
    """A comment's words that its `subject` is in this unit."""

    subject: str
    unit: Unit


@dataclass
class Reading:
    """`told_zone` overrides what a file says of itself, and `zone` serves if it is silent.

    A `lenient` reading passes over a bad cell or row, so that one of them cannot blind the watch.
    A series whose name is not `wanted` need not be read. `date_order` overrides what the dates show,
    and `usual_date_order` serves if they leave it open.
    """

    zone: tzinfo
    told_zone: tzinfo | None = None
    missing: tuple[float, ...] = ()
    lenient: bool = False
    wanted: Callable[[str], bool] = lambda name: True
    date_order: DateOrder | None = None
    usual_date_order: DateOrder | None = None
    warnings: list[InputError] = field(default_factory=list)
    further_warnings: int = 0

    # What the reader found. `dates_alone` have no clock, so each stands for a whole day.
    # Where it `stamps_starts`, a time opens the interval that its row speaks of.
    used_zone: tzinfo = UTC
    zone_note: str = "that of the format"
    date_note: str | None = None
    dates_alone: bool = False
    stamps_starts: bool = False
    has_unix_times: bool = False
    commented_unit: Unit | None = None
    remarks: list[Remark] = field(default_factory=list)
    mentions_running_total: bool = False

    def zone_of(self, stated: tzinfo | None, source: str = "the format") -> tzinfo:
        """The zone to read in, given the one `stated` by that `source`, if any."""
        if self.told_zone:
            zone, source = self.told_zone, "--timezone"
        elif stated:
            zone = stated
        else:
            zone, source = self.zone, "the site; the file names none"
        self.used_zone, self.zone_note = zone, f"{zone} (from {source})"
        return zone

    def warn(self, warning: InputError) -> None:
        """Keeps the first few, and counts the rest."""
        if len(self.warnings) < _WARNINGS_KEPT:
            self.warnings.append(warning.at(warning.file, warning.line))  # A copy, with no traceback.
        else:
            self.further_warnings += 1

    def fault(self, error: InputError) -> None:
        if not self.lenient:
            raise error
        self.warn(error)


def in_order(times: ArrayLike, values: ArrayLike) -> tuple[Samples, int]:
    """The later of two rows for one time stands. Also returns how many times had rows that disagreed."""
    times, values = np.asarray(times, dtype=np.int64), np.asarray(values, dtype=float)
    if (times[1:] > times[:-1]).all():
        return Samples(times, values), 0
    order = np.argsort(times, kind="stable")
    times, values = times[order], values[order]
    repeated = np.diff(times) == 0
    clashes = repeated & (values[1:] != values[:-1]) & ~(np.isnan(values[1:]) & np.isnan(values[:-1]))
    last = np.append(~repeated, True)[: len(times)]
    return Samples(times[last], values[last]), int(clashes.sum())
