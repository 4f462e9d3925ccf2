"""Raw records. Each series is kept as it was sampled and as reduced to the site's step, in blocks of days.

A block holds the samples after its first midnight and up to its last, so no step straddles two blocks.
"""

import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Floats
from monitor.signals.sampling import DAY, Clock, Samples, Seconds, merged
from monitor.store.state import recall, remember
from monitor.store.tables import records

CHANNEL, PRESSURE, RAIN = "channel:", "pressure:", "rain:"
_SAMPLED = "sampled:"
_BLOCK_SECONDS = 16 * DAY
_SAMPLES_AT_ONCE = 500_000  # Bounds the memory that a long series takes.
_SAMPLES_JOINED = 2_000_000  # Likewise, for a series that comes in many parts.
_STORED_FLOAT = "<f8"
_KEY = "records.contents"


@dataclass(frozen=True)
class Contents:
    """`spans` has each series' first and last time, on the `clock` that it was reduced to."""

    clock: Clock
    spans: dict[str, tuple[int, int]]

    def names(self, kind: str) -> set[str]:
        """Those of the series of one kind: CHANNEL, PRESSURE or RAIN."""
        return {name.removeprefix(kind) for name in self.spans if name.startswith(kind)}


@dataclass(frozen=True)
class Saved:
    """How many samples were new, and how many replaced another value."""

    added: int = 0
    replaced: int = 0

    def __add__(self, other: "Saved") -> "Saved":
        return Saved(self.added + other.added, self.replaced + other.replaced)

    @property
    def changed(self) -> int:
        return self.added + self.replaced


def contents(connection: sa.Connection) -> Contents | None:
    stored = recall(connection, _KEY)
    if not stored:
        return None
    spans = {name: (first, last) for name, (first, last) in stored["spans"].items()}
    return Contents(Clock(*stored["clock"]), spans)


def save_samples(connection: sa.Connection, clock: Clock, series: Mapping[str, Samples]) -> Saved:
    """What was stored on another clock is first reduced to this one."""
    return save_parts(connection, clock, {name: [samples] for name, samples in series.items()})


def save_parts(connection: sa.Connection, clock: Clock, series: Mapping[str, Iterable[Samples]]) -> Saved:
    """As `save_samples`. Parts are fetched as they are needed, and of two with one time the later stands."""
    held = contents(connection)
    if held and held.clock != clock:
        remember(connection, _KEY, None)
        save_parts(connection, clock, {name: _take_samples(connection, name) for name in held.spans})
        held = contents(connection)
    spans = held.spans if held else {}
    total = Saved()
    before = dict(spans)
    pieces = ((name, piece) for name, parts in series.items() for piece in _in_even_pieces(parts))
    for name, samples in pieces:
        saved, written, has_lost_values = _save_series(connection, clock, name, samples)
        total += saved
        known = spans.get(name, ())
        times = _valued_times(connection, clock, name) if has_lost_values else np.append(written, known)
        if len(times):
            spans[name] = int(times.min()), int(times.max())
        else:
            spans.pop(name, None)
    if spans != before:
        remember(connection, _KEY, {"clock": [clock.step, clock.phase], "spans": spans} if spans else None)
    return total


def _in_even_pieces(parts: Iterable[Samples]) -> Iterator[Samples]:
    """Short parts are joined, and long ones cut."""
    joined: list[Samples] = []
    count = 0
    for part in parts:
        if joined and count + len(part.times) > _SAMPLES_JOINED:
            yield from merged(joined).in_pieces(_SAMPLES_AT_ONCE)
            joined, count = [], 0
        joined.append(part)
        count += len(part.times)
    if joined:
        yield from merged(joined).in_pieces(_SAMPLES_AT_ONCE)


def load_reduced(connection: sa.Connection, clock: Clock, names: Sequence[str], slots: range) -> Floats:
    """[slot, series], NaN where there is no value."""
    size = _BLOCK_SECONDS // clock.step
    # Block b holds the slots from b * size + 1 to (b + 1) * size.
    first_block = (slots.start - 1) // size
    last_block = (slots.stop - 2) // size
    position = {name: number for number, name in enumerate(names)}
    values = np.full((len(names), (last_block + 1 - first_block) * size), np.nan)
    wanted = _among(list(names), range(first_block, last_block + 1))  # A range would scan every series.
    for block, name, data in connection.execute(sa.select(records).where(wanted)) if names else ():
        start = (block - first_block) * size
        values[position[name], start : start + size] = np.frombuffer(data, _STORED_FLOAT)
    skipped = slots.start - 1 - first_block * size
    return np.ascontiguousarray(values[:, skipped : skipped + len(slots)].T)


def sampled_names(connection: sa.Connection) -> set[str]:
    """Every series that has samples, even if none of them gives a value at the site's step."""
    query = sa.select(records.c.series).where(records.c.series.startswith(_SAMPLED)).distinct()
    return {name.removeprefix(_SAMPLED) for name in connection.scalars(query)}


def load_samples(connection: sa.Connection, name: str, first: int | None, last: int | None) -> Samples:
    """A series' known samples, as they were stored, between two times that are both included."""
    query = sa.select(records.c.data).where(records.c.series == _SAMPLED + name)
    if first is not None:
        query = query.where(records.c.block >= (first - DAY) // _BLOCK_SECONDS)  # A day covers any phase.
    if last is not None:
        query = query.where(records.c.block <= last // _BLOCK_SECONDS)
    whole = merged([_decode(None), *map(_decode, connection.scalars(query))])
    start = None if first is None else np.searchsorted(whole.times, first)
    end = None if last is None else np.searchsorted(whole.times, last, "right")
    return Samples(whole.times[start:end], whole.values[start:end])


def _among(names: list[str], blocks: Iterable[int]) -> sa.ColumnElement[bool]:
    return records.c.block.in_(list(blocks)) & records.c.series.in_(names)


def _in_blocks(samples: Samples, clock: Clock) -> dict[int, Samples]:
    blocks, starts = np.unique((samples.times - clock.phase - 1) // _BLOCK_SECONDS, return_index=True)
    ends = [*starts[1:], len(samples.times)]
    return {
        int(block): Samples(samples.times[start:end], samples.values[start:end])
        for block, start, end in zip(blocks, starts, ends, strict=False)
    }


def _blocks_near(times: Seconds, clock: Clock, reach: int) -> set[int]:
    """Those within `reach` seconds, which is under a block's length, of any of the times."""
    shifts = (-reach, 0, reach)
    blocks = (np.unique((times + shift - clock.phase - 1) // _BLOCK_SECONDS) for shift in shifts)
    return {block for some in blocks for block in some.tolist()}


def _stored_blocks(connection: sa.Connection, name: str, blocks: Iterable[int]) -> dict[int, bytes]:
    query = sa.select(records.c.block, records.c.data).where(_among([name], blocks))
    return {row.block: row.data for row in connection.execute(query)}


def _replace_blocks(connection: sa.Connection, name: str, blocks: Mapping[int, bytes]) -> None:
    if blocks:
        connection.execute(records.delete().where(_among([name], blocks)))
        rows = [{"block": block, "series": name, "data": data} for block, data in blocks.items()]
        connection.execute(records.insert(), rows)


def _save_series(
    connection: sa.Connection, clock: Clock, name: str, samples: Samples
) -> tuple[Saved, Seconds, bool]:
    """Also returns the times nearby that now have a reduced value, and whether any has lost its value."""
    from monitor.signals.reduction import REACH, reduced  # A site fed differences never needs it.

    affected = _blocks_near(samples.times, clock, REACH)
    context = {block + shift for block in affected for shift in (-1, 0, 1)}
    stored = _stored_blocks(connection, _SAMPLED + name, context)
    old = merged([_decode(None), *map(_decode, stored.values())])
    saved = _count_changes(old, samples)
    whole = merged([old, samples]) if stored else samples
    if saved.changed:
        given = _blocks_near(samples.times, clock, 0)
        blocks = {block: _encode(its) for block, its in _in_blocks(whole, clock).items() if block in given}
        changed = {block: data for block, data in blocks.items() if data != stored.get(block)}
        _replace_blocks(connection, _SAMPLED + name, changed)
    even = reduced(whole, clock, amounts=name.startswith(RAIN), smooth=name.startswith(PRESSURE))
    return saved, *_write_reduced(connection, clock, name, even, affected)


def _count_changes(old: Samples, new: Samples) -> Saved:
    _, in_new, in_old = np.intersect1d(new.times, old.times, assume_unique=True, return_indices=True)
    before = np.full(len(new.times), np.nan)
    before[in_new] = old.values[in_old]
    was_missing = np.isnan(before)
    added = was_missing & ~np.isnan(new.values)
    replaced = ~was_missing & (before != new.values)
    return Saved(int(added.sum()), int(replaced.sum()))


def _write_reduced(
    connection: sa.Connection, clock: Clock, name: str, even: Samples, blocks: set[int]
) -> tuple[Seconds, bool]:
    """Those of the `blocks` that differ from what is stored. See `_save_series` for the result."""
    size = _BLOCK_SECONDS // clock.step
    empty = np.full(size, np.nan, _STORED_FLOAT)
    stored, new = _stored_blocks(connection, name, blocks), _in_blocks(even, clock)
    changed, times, has_lost_values = {}, [even.times[:0]], False
    for block in sorted(blocks):
        values = empty.copy()
        if block in new:
            values[clock.slot(new[block].times) - 1 - block * size] = new[block].values
            times.append(new[block].times)
        old = stored.get(block, empty.tobytes())
        if values.tobytes() != old:
            changed[block] = values.tobytes()
            has_lost_values |= bool((np.isnan(values) > np.isnan(np.frombuffer(old, _STORED_FLOAT))).any())
    _replace_blocks(connection, name, changed)
    return np.concatenate(times), has_lost_values


def _valued_times(connection: sa.Connection, clock: Clock, name: str) -> Seconds:
    """Every time at which a series has a reduced value."""
    size = _BLOCK_SECONDS // clock.step
    rows = connection.execute(sa.select(records.c.block, records.c.data).where(records.c.series == name))
    slots = [
        block * size + 1 + np.flatnonzero(np.isfinite(np.frombuffer(data, _STORED_FLOAT)))
        for block, data in rows
    ]
    return clock.time(np.concatenate(slots))


def _encode(samples: Samples) -> bytes:
    """The intervals between the known samples, which compress better than their times; then the values."""
    known = np.isfinite(samples.values)
    plain = np.concatenate([np.diff(samples.times[known], prepend=0), samples.values[known]])
    return zlib.compress(plain.astype(_STORED_FLOAT).tobytes(), level=1)


def _decode(data: bytes | None) -> Samples:
    plain = zlib.decompress(data) if data else b""
    intervals, values = np.frombuffer(plain, _STORED_FLOAT).reshape(2, -1)
    return Samples(intervals.cumsum().astype(np.int64), values)


def _take_samples(connection: sa.Connection, name: str) -> Iterator[Samples]:
    """Removes a series when its first block is asked for, and gives each as it was sampled."""
    from monitor.formats.spool import Spool, Spooled

    query = sa.select(records.c.data).where(records.c.series == _SAMPLED + name).order_by(records.c.block)
    blocks, edges = Spooled(Spool(), np.uint8), [0]
    for data in connection.scalars(query.execution_options(yield_per=1)):
        blocks.extend(np.frombuffer(data, np.uint8))
        edges.append(len(blocks))
    connection.execute(records.delete().where(records.c.series.in_([name, _SAMPLED + name])))
    for first, end in pairwise(edges):
        yield _decode(blocks[first:end].tobytes())
