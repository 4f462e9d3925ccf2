"""Removes old rows that no result depends on."""

from datetime import UTC, datetime

import sqlalchemy as sa

from monitor.store.state import recall, remember
from monitor.store.tables import cycles, messages, runs

_PRUNED_BEFORE = "pruned_before"
_FIRST_HOUR = "first_hour"


def prune_cycles(connection: sa.Connection, before: datetime, *, dry_run: bool) -> int:
    """Those that made no run. The newest stays, since the next one compares its levels with it."""
    latest = sa.select(sa.func.max(cycles.c.hour)).where(cycles.c.hour <= datetime.now(UTC))
    newest = connection.scalar(latest)
    if newest is None:
        return 0
    before = min(before, newest)
    if not dry_run:
        remember(connection, _FIRST_HOUR, (first_hour_watched(connection) or newest).isoformat())
        remember(connection, _PRUNED_BEFORE, max(before, pruned_before(connection) or before).isoformat())
    has_run = sa.exists().where(runs.c.cycle_id == cycles.c.id)
    return _prune(connection, cycles, (cycles.c.hour < before) & ~has_run, dry_run=dry_run)


def first_hour_watched(connection: sa.Connection) -> datetime | None:
    """That of the site's first cycle, even if it has been pruned."""
    stored = recall(connection, _FIRST_HOUR)
    kept = connection.scalar(sa.select(sa.func.min(cycles.c.hour)))
    return min(filter(None, [kept, stored and datetime.fromisoformat(stored)]), default=None)


def pruned_before(connection: sa.Connection) -> datetime | None:
    """An earlier hour that has no cycle was not missed, and must not be run again."""
    stored = recall(connection, _PRUNED_BEFORE)
    return datetime.fromisoformat(stored) if stored else None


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
