"""Starts a scratch database with what people put into the live one, and none of its results."""

import sqlalchemy as sa

from monitor.store.tables import mutes, records, state

_ROWS_AT_ONCE = 1000


def copy_inputs(source: sa.Connection, scratch: sa.Connection) -> None:
    _copy(source, scratch, records, sa.true())
    _copy(source, scratch, mutes, sa.true())
    _copy(source, scratch, state, state.c.key.startswith("record"))


def _copy(
    source: sa.Connection, scratch: sa.Connection, table: sa.Table, which: sa.ColumnElement[bool]
) -> None:
    found = source.execute(sa.select(table).where(which)).mappings()
    for rows in found.partitions(_ROWS_AT_ONCE):
        scratch.execute(table.insert(), [dict(row) for row in rows])
