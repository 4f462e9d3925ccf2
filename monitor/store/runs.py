"""Stored runs: what was asked, what was found, and the files that show it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from monitor.detection.epos.search import Search
from monitor.sources.grid import Axis, Coverage, Grid
from monitor.sources.windows import Candidate, Condition, Exclusion, Parameters, SearchResult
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
    provenance: dict[str, object]


@dataclass(frozen=True)
class ListedRun:
    id: int
    kind: str
    time: datetime
    origin: int | None
    candidate_count: int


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


def list_runs(connection: sa.Connection, limit: int | None = None) -> list[ListedRun]:
    """The newest `limit` runs, oldest first."""
    query = sa.select(runs.c.id, runs.c.kind, runs.c.time, runs.c.origin, runs.c.candidate_count)
    newest_first = connection.execute(query.order_by(runs.c.id.desc()).limit(limit))
    return [ListedRun(*row) for row in newest_first][::-1]


def run_summaries(connection: sa.Connection, first: int, last: int) -> list[sa.Row[Any]]:
    """The runs numbered `first` to `last`, newest first, each with its cycle's verdict if it has one."""
    headline = sa.case((runs.c.cycle_id.is_(None), runs.c.details["headline"].as_string())).label("headline")
    event = sa.case((runs.c.kind == "episode", runs.c.details["assessment", "event"].as_string()))
    columns = runs.c.id, runs.c.kind, runs.c.time, runs.c.candidate_count, headline, cycles.c.verdict
    query = sa.select(*columns, event.label("event")).outerjoin(cycles, runs.c.cycle_id == cycles.c.id)
    return list(connection.execute(query.where(runs.c.id.between(first, last)).order_by(runs.c.id.desc())))


def run_time(connection: sa.Connection, run_id: int) -> datetime | None:
    time: datetime | None = connection.scalar(sa.select(runs.c.time).where(runs.c.id == run_id))
    return time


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


def stored_search(run: Run) -> Search:
    """Of a run whose kind is `cycle` or `search`. The common mode is in its parameter file alone."""
    details = run.details
    conditions = tuple(
        Condition(
            channel=line["channel"],
            window=(line["min"], line["max"]) if line["used"] else None,
            rain=line["rain"],
            ratio=line["ratio"],
            difference=line["difference"],
        )
        for line in details["conditions"]
    )
    grid = Grid(**{name: Axis(*axis) for name, axis in details["grid"].items()})
    parameters = Parameters(grid, conditions, run.time if details["dated"] else None, details["lag_hours"])
    if not details["coverage"]:
        return Search(parameters, None, details["error"])
    result = SearchResult(
        candidates=[Candidate(*(row[name] for name in Candidate.__slots__)) for row in run.candidates],
        coverage=Coverage(**details["coverage"]),
        exclusions=[Exclusion(**exclusion) for exclusion in details["exclusions"]],
        nearest_miss=Candidate(**details["nearest_miss"]) if details["nearest_miss"] else None,
    )
    return Search(parameters, result)
