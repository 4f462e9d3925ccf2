"""Removes old rows that no result depends on."""

from datetime import datetime

import sqlalchemy as sa

from monitor.store.tables import cycles, messages, runs


def prune_rows(connection: sa.Connection, before: datetime, *, dry_run: bool) -> dict[str, int]:
    """The newest cycle stays, since the next one compares its levels with it."""
    newest = sa.select(sa.func.max(cycles.c.hour)).correlate(None).scalar_subquery()
    has_run = sa.exists().where(runs.c.cycle_id == cycles.c.id)
    doomed = {
        cycles: (cycles.c.hour < before) & (cycles.c.hour < newest) & ~has_run,
        messages: (messages.c.created < before) & messages.c.due.is_(None),
    }
    counts = {}
    for table, which in doomed.items():
        counts[table.name] = (
            connection.scalar(sa.select(sa.func.count()).select_from(table).where(which)) or 0
        )
        if not dry_run:
            connection.execute(table.delete().where(which))
    return counts
