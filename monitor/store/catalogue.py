"""The stored fits and inversions, and the episodes that they are about."""

import json
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from monitor.sources.events import Event
from monitor.store.tables import episodes, files, runs

DRAWING = "drawing.json"  # What the figures show besides the run's details.
_BULKY = ("channels", "knots")


def load_events(connection: sa.Connection) -> list[Event]:
    """Every fit and inversion, oldest event first, without the tables of channels and knots."""
    columns = runs.c.id, runs.c.kind, runs.c.time, runs.c.details
    events = []
    for row in connection.execute(sa.select(*columns).where(runs.c.kind.in_(["fit", "invert"]))):
        details = {key: value for key, value in row.details.items() if key not in _BULKY}
        events.append(as_event(row.id, row.kind, row.time, details))
    return sorted(events, key=lambda event: (event.start, event.run))


def as_event(run: int, kind: str, time: datetime, details: dict[str, Any]) -> Event:
    start, end = (datetime.fromisoformat(details[k]) if details[k] else time for k in ("start", "end"))
    return Event(run, kind, start, end, details)


def load_details(connection: sa.Connection, run_id: int) -> Any:
    return connection.execute(sa.select(runs.c.details).where(runs.c.id == run_id)).scalar_one()


def load_drawing(connection: sa.Connection, run_id: int) -> Any:
    query = sa.select(files.c.data).where(files.c.run_id == run_id, files.c.name == DRAWING)
    return json.loads(connection.execute(query).scalar_one())


def episode_periods(connection: sa.Connection) -> dict[int, tuple[datetime, datetime]]:
    query = sa.select(episodes.c.id, episodes.c.start, episodes.c.end).order_by(episodes.c.start)
    return {number: (start, end) for number, start, end in connection.execute(query)}
