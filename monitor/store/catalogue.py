"""The stored fits and inversions, and the episodes that they are about."""

import json
from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from monitor.sources.events import Event
from monitor.store.source_details import Drawing, SourceDetails
from monitor.store.tables import episodes, files, runs

DRAWING = "drawing.json"


@dataclass(frozen=True)
class StoredEvent(Event):
    details: SourceDetails


@dataclass(frozen=True)
class CatalogueEntry:
    """`previous` is the last event in the same place, and `superseded_by` a run."""

    event: StoredEvent
    previous: StoredEvent | None
    superseded_by: int | None = None


def load_events(connection: sa.Connection) -> list[StoredEvent]:
    """Every fit and inversion, oldest event first, without the bulky tables of channels and knots."""
    columns = runs.c.id, runs.c.kind, runs.c.time, runs.c.details
    events = []
    for row in connection.execute(sa.select(*columns).where(runs.c.kind.in_(["fit", "invert"]))):
        row.details.pop("channels", None)
        row.details.pop("knots", None)
        events.append(as_event(row.id, row.kind, row.time, row.details))
    return sorted(events, key=lambda event: (event.start, event.run))


def as_event(run: int, kind: str, made: datetime, details: SourceDetails) -> StoredEvent:
    start, end = details["start"], details["end"]
    return StoredEvent(
        run=run,
        kind=kind,
        start=datetime.fromisoformat(start) if start else made,
        end=datetime.fromisoformat(end) if end else made,
        dated=start is not None,
        status=details["status"],
        lat=details["lat"],
        lon=details["lon"],
        radius_km=details["radius_km"],
        episode=details["episode"],
        batch=details["batch"],
        offsets_sha256=details["offsets_sha256"],
        region=details["region"],
        details=details,
    )


def load_details(connection: sa.Connection, run_id: int) -> SourceDetails:
    query = sa.select(runs.c.details).where(runs.c.id == run_id)
    details: SourceDetails = connection.execute(query).scalar_one()
    return details


def load_drawing(connection: sa.Connection, run_id: int) -> Drawing:
    query = sa.select(files.c.data).where(files.c.run_id == run_id, files.c.name == DRAWING)
    drawing: Drawing = json.loads(connection.execute(query).scalar_one())
    return drawing


def episode_periods(connection: sa.Connection) -> dict[int, tuple[datetime, datetime]]:
    query = sa.select(episodes.c.id, episodes.c.start, episodes.c.end).order_by(episodes.c.start)
    return {number: (start, end) for number, start, end in connection.execute(query)}
