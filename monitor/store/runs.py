"""Stored runs: what was asked, what was found, and the files that show it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from monitor.store.tables import candidates, cycles, files, runs, snapshots


@dataclass(frozen=True)
class Run:
    """`time` is the data's time where that is known. docs/commands.md lists what `details` holds."""

    id: int
    kind: str
    time: datetime
    created: datetime
    origin: int | None
    details: dict[str, Any]
    candidates: list[dict[str, Any]]
    provenance: dict[str, Any]


def newest_run_ids(connection: sa.Connection, limit: int) -> list[int]:
    return list(connection.scalars(sa.select(runs.c.id).order_by(runs.c.id.desc()).limit(limit)))


def add_run(
    connection: sa.Connection, run: Run, contents: Mapping[str, bytes], snapshot: str, cycle_id: int | None
) -> None:
    row = {name: getattr(run, name) for name in ("id", "kind", "time", "created", "origin", "details")}
    row |= {"cycle_id": cycle_id, "candidate_count": len(run.candidates), "snapshot": snapshot}
    connection.execute(runs.insert(), row)
    if run.candidates:
        connection.execute(candidates.insert(), [{"run_id": run.id, **found} for found in run.candidates])
    connection.execute(
        files.insert(), [{"run_id": run.id, "name": k, "data": v} for k, v in contents.items()]
    )


def list_runs(connection: sa.Connection, limit: int | None = None) -> list[Any]:
    """The newest `limit` runs, oldest first."""
    columns = runs.c.id, runs.c.kind, runs.c.time, runs.c.created, runs.c.origin, runs.c.candidate_count
    return list(connection.execute(sa.select(*columns).order_by(runs.c.id.desc()).limit(limit)))[::-1]


def run_summaries(connection: sa.Connection, first: int, last: int) -> list[sa.Row[Any]]:
    """The runs numbered `first` to `last`, newest first, each with its cycle's verdict if it has one."""
    headline = sa.case((runs.c.cycle_id.is_(None), runs.c.details["headline"].as_string())).label("headline")
    event = sa.case((runs.c.kind == "episode", runs.c.details["assessment", "event"].as_string()))
    columns = runs.c.id, runs.c.kind, runs.c.time, runs.c.candidate_count, headline, cycles.c.verdict
    query = sa.select(*columns, event.label("event")).outerjoin(cycles, runs.c.cycle_id == cycles.c.id)
    return list(connection.execute(query.where(runs.c.id.between(first, last)).order_by(runs.c.id.desc())))


def run_time(connection: sa.Connection, run_id: int) -> datetime | None:
    return connection.scalar(sa.select(runs.c.time).where(runs.c.id == run_id))


def load_run(connection: sa.Connection, run_id: int) -> Run | None:
    query = sa.select(runs, snapshots.c.document).join(snapshots).where(runs.c.id == run_id)
    if (row := connection.execute(query).first()) is None:
        return None
    columns = [column for column in candidates.c if column.name != "run_id"]
    found = connection.execute(sa.select(*columns).where(candidates.c.run_id == run_id).order_by("number"))
    listed = [dict(candidate) for candidate in found.mappings()]
    return Run(row.id, row.kind, row.time, row.created, row.origin, row.details, listed, row.document)


def run_files(connection: sa.Connection, run_id: int) -> dict[str, bytes]:
    query = sa.select(files.c.name, files.c.data).where(files.c.run_id == run_id)
    return {name: data for name, data in connection.execute(query)}  # noqa: C416 (dict() misreads a Result)
