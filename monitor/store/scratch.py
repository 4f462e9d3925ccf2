"""Starts a scratch database with what people put into the live one, and none of its results."""

import sqlalchemy as sa

from monitor.store.tables import mutes, records, state


def copy_inputs(source: sa.Connection, scratch: sa.Connection) -> None:
    for table, which in ((records, sa.true()), (mutes, sa.true()), (state, state.c.key.startswith("record"))):
        for rows in source.execute(sa.select(table).where(which)).mappings().partitions(1000):
            scratch.execute(table.insert(), [dict(row) for row in rows])
