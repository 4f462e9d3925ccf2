"""Raw records. Each series is kept as it was sampled and as reduced to the site's step, in blocks of days.

A block holds the samples after its first midnight and up to its last, so no step straddles two blocks.
"""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Floats
from monitor.signals.sampling import DAY, Clock, Samples, merged, reduced
from monitor.store.state import recall, remember
from monitor.store.tables import records

CHANNEL, PRESSURE, RAIN = "channel:", "pressure:", "rain:"
_SAMPLED = "sampled:"
_BLOCK_SECONDS = 16 * DAY
_KEY = "records.contents"


@dataclass(frozen=True)
class Contents:
    """`spans` has each series' first and last time, on the `clock` that it was reduced to."""

    clock: Clock
    spans: dict[str, tuple[int, int]]


def contents(connection: sa.Connection) -> Contents | None:
    if not (stored := recall(connection, _KEY)):
        return None
    return Contents(Clock(*stored["clock"]), {name: (a, b) for name, (a, b) in stored["spans"].items()})


def save_samples(connection: sa.Connection, clock: Clock, series: dict[str, Samples]) -> tuple[int, int]:
    """Returns how many samples were new, and how many replaced another value."""
    old = contents(connection)
    spans = old.spans if old else {}
    if old and old.clock != clock:
        stored = {name: _take_samples(connection, name) for name in spans}
        remember(connection, _KEY, None)
        save_samples(connection, clock, stored)
        return save_samples(connection, clock, series)
    added = replaced = 0
    for name, samples in series.items():
        blocks = dict(_in_blocks(samples, clock))
        query = sa.select(records.c.block, records.c.data).where(_among([_SAMPLED + name], blocks))
        held, changed = {block: data for block, data in connection.execute(query)}, {}  # noqa: C416
        for block, new in blocks.items():
            before = _decode(held.get(block))
            _, mine, theirs = np.intersect1d(new.times, before.times, True, return_indices=True)
            was = np.full(len(new.times), np.nan)
            was[mine] = before.values[theirs]
            differs = (was != new.values) & ~(np.isnan(was) & np.isnan(new.values))
            added += int((differs & np.isnan(was)).sum())
            replaced += int((differs & ~np.isnan(was)).sum())
            if differs.any():
                changed[block] = merged(before, new)
        if changed and len(times := np.append(_write(connection, clock, name, changed), spans.get(name, ()))):
            spans[name] = int(times.min()), int(times.max())
    if spans and (added or replaced):
        remember(connection, _KEY, {"clock": [clock.step, clock.phase], "spans": spans})
    return added, replaced


def load_reduced(connection: sa.Connection, clock: Clock, names: Sequence[str], slots: range) -> Floats:
    """[slot, series], NaN where there is no value."""
    size, column = _BLOCK_SECONDS // clock.step, {name: i for i, name in enumerate(names)}
    first, last = ((slot - 1) // size for slot in (slots.start, slots.stop - 1))
    values = np.full((len(names), (last + 1 - first) * size), np.nan)
    wanted = records.c.block.between(first, last) & records.c.series.in_(names)
    for block, name, data in connection.execute(sa.select(records).where(wanted)):
        values[column[name], (block - first) * size :][:size] = np.frombuffer(data, "<f8")
    return np.ascontiguousarray(values[:, slots.start - 1 - first * size :][:, : len(slots)].T)


def _among(names: list[str], blocks: Iterable[int]) -> sa.ColumnElement[bool]:
    return records.c.block.in_(list(blocks)) & records.c.series.in_(names)


def _in_blocks(samples: Samples, clock: Clock) -> Iterator[tuple[int, Samples]]:
    blocks, starts = np.unique((samples.times - clock.phase - 1) // _BLOCK_SECONDS, return_index=True)
    for block, first, end in zip(blocks, starts, [*starts[1:], len(samples.times)], strict=False):
        yield int(block), Samples(samples.times[first:end], samples.values[first:end])


def _write(connection: sa.Connection, clock: Clock, name: str, blocks: dict[int, Samples]) -> np.ndarray:
    """Returns the times that have a reduced value."""
    size, rows, times = _BLOCK_SECONDS // clock.step, [], []
    for block, samples in blocks.items():
        even, values = reduced(samples, clock, amounts=name.startswith(RAIN)), np.full(size, np.nan, "<f8")
        values[clock.slot(even.times) - 1 - block * size] = even.values
        known = np.isfinite(samples.values)
        plain = np.concatenate([np.diff(samples.times[known], prepend=0), samples.values[known]])
        packed = zlib.compress(plain.astype("<f8").tobytes(), 1)
        rows += [(block, name, values.tobytes()), (block, _SAMPLED + name, packed)]
        times.append(even.times)
    connection.execute(records.delete().where(_among([name, _SAMPLED + name], blocks)))
    connection.execute(records.insert(), [dict(zip(records.c.keys(), row, strict=True)) for row in rows])
    return np.concatenate(times)


def _decode(data: bytes | None) -> Samples:
    intervals, values = np.frombuffer(zlib.decompress(data) if data else b"", "<f8").reshape(2, -1)
    return Samples(intervals.cumsum().astype(np.int64), values)


def _take_samples(connection: sa.Connection, name: str) -> Samples:
    """Removes a series, and returns it as it was sampled."""
    query = sa.select(records.c.data).where(records.c.series == _SAMPLED + name).order_by(records.c.block)
    parts = [_decode(data) for data in connection.scalars(query)]
    connection.execute(records.delete().where(records.c.series.in_([name, _SAMPLED + name])))
    return Samples(np.concatenate([p.times for p in parts]), np.concatenate([p.values for p in parts]))
