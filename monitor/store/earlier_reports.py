"""What earlier runs said, so that a message can say what has changed and how often it happens."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

import sqlalchemy as sa

from monitor.detection.epos.levels import Levels
from monitor.store.tables import cycles, runs

RECENT_DAYS = 30
_SAME_DISTURBANCE = timedelta(days=2)  # A day's difference holds a change for a day; so allow twice that.


@dataclass(frozen=True)
class EarlierReport:
    """The `magnitude`, the `place` (lat, lon) and `usual` are those of its episode, if it had one."""

    time: datetime
    verdict: str
    stations: Levels
    magnitude: float | None = None
    place: tuple[float, float] | None = None
    usual: bool | None = None


@dataclass(frozen=True)
class Earlier:
    last: EarlierReport | None = None
    alike: int = 0  # Recent searches with the same verdict.
    earthquake: datetime | None = None  # The time of one whose steps are still in the differences.


def earlier_of_episode(connection: sa.Connection, episode: int, first_detected: datetime) -> Earlier:
    """Its last event. Runs are asked, and not the messages, which a catch-up holds back."""
    since = sa.select(runs.c.id).where(runs.c.cycle_id.is_not(None), runs.c.time >= first_detected)
    for number in connection.scalars(since.order_by(runs.c.id.desc())).all():
        time, details = connection.execute(
            sa.select(runs.c.time, runs.c.details).where(runs.c.id == number)
        ).one()
        assessment = details.get("assessment") or {}
        if assessment.get("event") and assessment["episode"]["id"] == episode:
            return Earlier(_report(time, details))
    return Earlier()


def earlier_searches(connection: sa.Connection, time: datetime, verdict: str) -> Earlier:
    before = runs.c.kind == "cycle", runs.c.time <= time
    count = sa.select(sa.func.count()).select_from(runs.join(cycles, runs.c.cycle_id == cycles.c.id))
    count = count.where(
        *before, runs.c.time > time - timedelta(days=RECENT_DAYS), cycles.c.verdict == verdict
    )
    newest = sa.select(runs.c.time, runs.c.details).where(*before, runs.c.time >= time - _SAME_DISTURBANCE)
    row = connection.execute(newest.order_by(runs.c.id.desc()).limit(1)).first()
    last = _report(row.time, row.details) if row and row.details.get("assessment") else None
    return Earlier(last, connection.scalar(count) or 0)


def _report(time: datetime, details: Mapping[str, Any]) -> EarlierReport:
    verdict, episode = details["assessment"]["verdict"], details["assessment"]["episode"]
    if not episode:
        return EarlierReport(time, verdict, details["stations"])
    place = episode["lat"], episode["lon"]
    return EarlierReport(
        time, verdict, details["stations"], episode["magnitude"], place, episode.get("usual")
    )
