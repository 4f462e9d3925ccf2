"""Removes old rows that no result depends on."""

from datetime import datetime

import sqlalchemy as sa

from monitor.store.tables import cycles, messages, runs


def prune_cycles(connection: sa.Connection, before: datetime, *, dry_run: bool) -> int:
    """Those that made no run. The newest stays, since the next one compares its levels with it."""
    newest = sa.select(sa.func.max(cycles.c.hour)).correlate(None).scalar_subquery()
    has_run = sa.exists().where(runs.c.cycle_id == cycles.c.id)
    old = (cycles.c.hour < before) & (cycles.c.hour < newest) & ~has_run
    return _prune(connection, cycles, old, dry_run=dry_run)


def prune_messages(connection: sa.Connection, before: datetime, *, dry_run: bool) -> int:
    """Those that wait for no further try."""
    old = (messages.c.created < before) & messages.c.due.is_(None)
    return _prune(connection, messages, old, dry_run=dry_run)


def _prune(
    connection: sa.Connection, table: sa.Table, which: sa.ColumnElement[bool], *, dry_run: bool
) -> int:
    count = connection.execute(sa.select(sa.func.count()).select_from(table).where(which)).scalar_one()
    if not dry_run:
        connection.execute(table.delete().where(which))
    return count
