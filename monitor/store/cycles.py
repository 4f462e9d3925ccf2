"""Stored cycles: levels, readings, and why each started or did not."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cache
from typing import Any

import sqlalchemy as sa

from monitor.detection.assessment import DetectorSummary
from monitor.detection.epos.levels import Graded, Levels, Reading
from monitor.detection.epos.start import Start
from monitor.detection.hour import Gaps
from monitor.formats.times import iso_time
from monitor.store.detector_json import summary_from_json, summary_to_json
from monitor.store.tables import cycles, readings, runs, snapshots


@dataclass(frozen=True)
class CycleDetails:
    data_time: datetime | None = None  # Of the newest reading.
    gaps: Gaps = field(default_factory=Gaps)
    warnings: Sequence[str] = ()
    inputs: Mapping[str, str] = field(default_factory=dict)  # The SHA-256 of each file that was used.
    detector: DetectorSummary | None = None  # Cycles from before schema 0002 have none.


@dataclass(frozen=True)
class Cycle:
    hour: datetime
    time: datetime
    start: Start
    verdict: str
    levels: Levels
    details: CycleDetails
    revision: int = 1
    id: int | None = None
    run: int | None = None


def details_to_json(details: CycleDetails) -> dict[str, object]:
    stored: dict[str, object] = {
        "data_time": iso_time(details.data_time, UTC) if details.data_time else None,
        "missing": list(details.gaps.missing),
        "muted": list(details.gaps.muted),
        "out_of_service": list(details.gaps.out_of_service),
        "incomplete": {f"{lag:g}": list(names) for lag, names in details.gaps.incomplete.items()},
        "warnings": list(details.warnings),
        "inputs": dict(details.inputs),
    }
    if details.detector:
        stored["detector"] = summary_to_json(details.detector)
    return stored


def gaps_from_json(stored: Mapping[str, Any]) -> Gaps:
    """From a cycle's details, or its run's."""
    incomplete = {float(lag): names for lag, names in stored["incomplete"].items()}
    return Gaps(stored["missing"], stored.get("muted", []), incomplete, stored.get("out_of_service", []))


def _details_from_json(stored: Mapping[str, Any]) -> CycleDetails:
    return CycleDetails(
        data_time=datetime.fromisoformat(stored["data_time"]) if stored["data_time"] else None,
        gaps=gaps_from_json(stored),
        warnings=stored["warnings"],
        inputs=stored["inputs"],
        detector=summary_from_json(stored["detector"]) if "detector" in stored else None,
    )


# Built once: a replay runs these for every hour, and building one costs more than running it.
_SNAPSHOT = sa.select(snapshots.c.digest).where(snapshots.c.digest == sa.bindparam("digest"))
_NEW_CYCLE = cycles.insert().returning(cycles.c.id)
_FIRST_RUN = sa.select(sa.func.min(runs.c.id)).where(runs.c.cycle_id == cycles.c.id).scalar_subquery()
_RECENT = (
    sa.select(cycles, _FIRST_RUN.label("run"))
    .where(cycles.c.hour <= sa.bindparam("until", type_=cycles.c.hour.type))
    .order_by(cycles.c.hour.desc(), cycles.c.revision.desc())
    .limit(sa.bindparam("limit", type_=sa.Integer))
)


def add_snapshot(connection: sa.Connection, document: Mapping[str, object]) -> str:
    """A document must not change once it has been given: its digest is kept with the connection."""
    digest: str
    last, digest = connection.info.get("snapshot", (None, ""))
    if document is not last:
        digest = hashlib.sha256(json.dumps(document, sort_keys=True).encode()).hexdigest()
        connection.info["snapshot"] = document, digest
    if not connection.scalar(_SNAPSHOT, {"digest": digest}):
        connection.execute(snapshots.insert(), {"digest": digest, "document": document})
    return digest


def add_cycle(connection: sa.Connection, cycle: Cycle, graded: Sequence[Graded], snapshot: str) -> int:
    row = {
        "hour": cycle.hour,
        "revision": cycle.revision,
        "time": cycle.time,
        "created": datetime.now(UTC),
        "started": cycle.start.met,
        "reason": cycle.start.reason,
        "verdict": cycle.verdict,
        "levels": cycle.levels,
        "details": {**details_to_json(cycle.details), "deciding": cycle.start.stations},
        "snapshot": snapshot,
    }
    cycle_id: int = connection.execute(_NEW_CYCLE, row).scalar_one()
    if graded:
        _add_readings(connection, cycle_id, graded)
    return cycle_id


def _add_readings(connection: sa.Connection, cycle_id: int, graded: Sequence[Graded]) -> None:
    """Straight to the driver, since converting each row's values would be a fifth of a replay."""
    dialect = connection.dialect
    as_stored = cache(readings.c.time.type.dialect_impl(dialect).bind_processor(dialect))  # type: ignore[arg-type]
    rows = [
        (cycle_id, r.channel, r.lag_hours, as_stored(r.time), r.difference, r.rain, g.noise, g.level)
        for g in graded
        for r in [g.reading]
    ]
    columns = "cycle_id, channel, lag_hours, time, difference, rain, noise, level"
    marks = ", ".join(["?" if dialect.paramstyle == "qmark" else "%s"] * len(rows[0]))
    connection.exec_driver_sql(f"INSERT INTO readings ({columns}) VALUES ({marks})", rows)


def recent_cycles(connection: sa.Connection, until: datetime, limit: int) -> list[Cycle]:
    """The newest cycles up to an hour, newest first, revisions included."""
    return [
        Cycle(
            hour=row.hour,
            time=row.time,
            start=Start(row.reason, tuple(row.details["deciding"])),
            verdict=row.verdict,
            levels=row.levels,
            details=_details_from_json(row.details),
            revision=row.revision,
            id=row.id,
            run=row.run,
        )
        for row in connection.execute(_RECENT, {"until": until, "limit": limit}).all()
    ]


def last_cycle(connection: sa.Connection, until: datetime) -> Cycle | None:
    return next(iter(recent_cycles(connection, until, 1)), None)


def cycles_by_hour(
    connection: sa.Connection, after: datetime, until: datetime
) -> dict[datetime, sa.Row[Any]]:
    """The `reason`, `verdict` and `levels` of each hour's last revision, oldest first."""
    query = (
        sa.select(cycles.c.hour, cycles.c.reason, cycles.c.verdict, cycles.c.levels, cycles.c.started)
        .where(cycles.c.hour > after, cycles.c.hour <= until)
        .order_by(cycles.c.hour, cycles.c.revision)
    )
    return {row.hour: row for row in connection.execute(query)}


def graded_in(connection: sa.Connection, cycle: Cycle) -> list[Graded]:
    rows = connection.execute(sa.select(readings).where(readings.c.cycle_id == cycle.id))
    return [
        Graded(Reading(r.channel, r.lag_hours, r.time, r.difference, r.rain), r.noise, r.level) for r in rows
    ]
