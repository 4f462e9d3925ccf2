"""incoming/*.csv: each channel's change over each lag. A bad row is set aside, not fatal."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, tzinfo
from operator import itemgetter
from pathlib import Path

from monitor.detection.epos.levels import NoiseTable, Reading
from monitor.errors import InputError
from monitor.formats.channels import Network
from monitor.formats.table import Row, find_table
from monitor.formats.text import Text
from monitor.formats.values import quoted

# No earthquake does this to a working gauge, but a wrong unit, 999999 or "4.0e-0" cut short does.
_IMPOSSIBLE_RATIO = 1e7
_MISSING_MARKS = (9999.0, 99999.0, 999999.0, 9999999.0)
# Limits on memory.
_PROBLEMS_LISTED = 1000
_TIMES_KNOWN = 20_000


@dataclass
class DifferenceFile:
    """What a file holds for a period. `span` is its first and last time, in the period or not."""

    readings: list[tuple[int, Reading]] = field(default_factory=list)
    problems: list[tuple[datetime | None, InputError]] = field(default_factory=list)
    span: tuple[datetime, datetime] | None = None


def parse_differences(
    text: Text,
    network: Network,
    noise: NoiseTable,
    zone: tzinfo,
    after: datetime,
    until: datetime,
    cycles: Sequence[datetime] = (),
) -> DifferenceFile:
    """The readings later than `after` and up to `until`, each with its line number.

    Only those that can be graded are kept: each channel's newest at `until` and at the rising `cycles`.
    """
    table = find_table(text, ["time", "channel", "lag_hours", "difference"], ["rain"])
    times = _Times(zone)
    kept = _Kept(cycles)
    for row in table:
        time = times.of(row)
        if isinstance(time, InputError):
            kept.add_problem(None, time, row)
        elif after < time <= until:
            try:
                reading = _reading(row, time, network, noise, hints=not kept.is_full)
            except InputError as error:
                kept.add_problem(time, error, row)
                continue
            if reading:
                kept.add_reading(row.line, reading)
    return DifferenceFile(kept.readings(), kept.problems(text.path), times.span)


class _Times:
    """Many rows share a time, so each spelling is read once."""

    def __init__(self, zone: tzinfo) -> None:
        self.span: tuple[datetime, datetime] | None = None
        self._zone = zone
        self._known: dict[str, datetime | InputError] = {}

    def of(self, row: Row) -> datetime | InputError:
        spelt = None
        try:
            spelt = row.cell("time")
            if spelt in self._known:
                return self._known[spelt]
            time = row.time("time", self._zone)
        except InputError as error:
            if spelt is not None:
                self._note(spelt, error.at(None))
            return error
        first, last = self.span or (time, time)
        self.span = min(first, time), max(last, time)
        self._note(spelt, time)
        return time

    def _note(self, spelt: str, meaning: datetime | InputError) -> None:
        if len(self._known) >= _TIMES_KNOWN:
            self._known.clear()
        self._known[spelt] = meaning


class _Kept:
    """Grows with the cycles and the channels, however many rows there are."""

    def __init__(self, cycles: Sequence[datetime]) -> None:
        self._cycles = cycles
        self._newest: dict[tuple[int, str, float], tuple[int, Reading]] = {}
        self._contradicted: dict[tuple[int, str, float], tuple[int, Reading]] = {}  # By a later line.
        self._problems: list[tuple[datetime | None, InputError]] = []
        self._cycles_with_problems: set[int | None] = set()
        self._unlisted = 0

    @property
    def is_full(self) -> bool:
        return len(self._problems) >= _PROBLEMS_LISTED

    def add_reading(self, line: int, reading: Reading) -> None:
        key = bisect_left(self._cycles, reading.time), reading.channel, reading.lag_hours
        earlier = self._newest.get(key)
        if earlier and earlier[1].time > reading.time:
            return
        if earlier and earlier[1].time == reading.time and earlier[1] != reading:
            self._contradicted[key] = earlier
        self._newest[key] = line, reading

    def add_problem(self, time: datetime | None, error: InputError, row: Row) -> None:
        cycle = None if time is None else bisect_left(self._cycles, time)
        if not self.is_full or cycle not in self._cycles_with_problems:
            self._cycles_with_problems.add(cycle)
            self._problems.append((time, row.error(error.cause, error.mend)))
        else:
            self._unlisted += 1

    def readings(self) -> list[tuple[int, Reading]]:
        return sorted([*self._contradicted.values(), *self._newest.values()], key=itemgetter(0))

    def problems(self, path: Path) -> list[tuple[datetime | None, InputError]]:
        if not self._unlisted:
            return self._problems
        cause = f"{len(self._problems) + self._unlisted:,} rows cannot be used"
        total = InputError(cause, "The first of them follow.", path)
        return [(self._problems[0][0], total), *self._problems]


def _reading(row: Row, time: datetime, network: Network, noise: NoiseTable, *, hints: bool) -> Reading | None:
    row.check_shape()
    unterminated = row.line == len(row.table.text.lines)
    columns = row.table.columns
    if len(row.cells) < (len(row.table.headings) if unterminated else columns["difference"] + 1):
        raise row.error("the row is cut short", "If the file was still being written, run the cycle again.")
    channel = network.find(name := row.name("channel"))
    if channel is None and not hints:  # A hint costs a search of every channel's name.
        raise row.error(f"channel {quoted(name)} is not in channels.csv", "Add it there, or as an alias.")
    if channel is None:
        raise row.error(*network.unknown(name))
    lag = row.positive("lag_hours")
    if not row.has("difference"):
        return None
    difference = row.number("difference")
    if (level := noise.get((channel.name, lag))) is None:
        raise row.error(f"{quoted(name)} has no noise level at {lag:g} h", "Add one to noise.csv.")
    if abs(difference) in _MISSING_MARKS and abs(difference) > 100 * level.dry:
        return None
    if abs(difference) > _IMPOSSIBLE_RATIO * level.dry:
        cause = f"the difference {difference:g} is over ten million times the noise level {level.dry:g}"
        raise row.error(cause, "Give both in the same unit, and leave a missing value empty.")
    return Reading(channel.name, lag, time, difference, row.flag("rain"))
