"""Stored episodes of slip."""

from datetime import datetime
from typing import Any

import sqlalchemy as sa

from monitor.detection.episodes import Episode, LastAlert
from monitor.store.detector_json import growth_from_json, growth_to_json, source_from_json, source_to_json
from monitor.store.tables import episodes

_FITTED_AT_ONCE = 5


def next_episode_id(connection: sa.Connection) -> int:
    return (connection.scalar(sa.select(sa.func.max(episodes.c.id))) or 0) + 1


def save_episode(connection: sa.Connection, episode: Episode) -> None:
    alert = episode.last_alert
    details = {
        "source": source_to_json(episode.source),
        "levels": episode.levels,
        "growth": growth_to_json(episode.growth) if episode.growth else None,
        "fit_due": episode.fit_due,
        "first": episode.first_detected.isoformat(),
        "last_sign": episode.last_sign.isoformat(),
        "told": [alert.time.isoformat(), alert.magnitude, alert.stack],
    }
    row = {
        "start": episode.start,
        "end": episode.end,
        "open": episode.open,
        "lat": episode.source.lat,
        "lon": episode.source.lon,
        "magnitude": episode.magnitude,
        "details": details,
    }
    if not connection.execute(episodes.update().where(episodes.c.id == episode.id), row).rowcount:
        connection.execute(episodes.insert(), row | {"id": episode.id})


_ALL = sa.select(episodes).order_by(episodes.c.id)
_CURRENT = _ALL.where(episodes.c.open | (episodes.c.end >= sa.bindparam("since", type_=episodes.c.end.type)))


def load_episodes(connection: sa.Connection, since: datetime | None = None) -> list[Episode]:
    """Oldest first: all, or those that are open or were last detected at `since` or later."""
    rows = connection.execute(_CURRENT, {"since": since}) if since else connection.execute(_ALL)
    return [_episode(row) for row in rows]


def episode_at(connection: sa.Connection, time: datetime) -> Episode | None:
    """The one that was under way at `time`, or still is."""
    begun = [episode for episode in load_episodes(connection, time) if episode.first_detected <= time]
    return begun[-1] if begun else None


def episodes_to_fit(connection: sa.Connection) -> list[Episode]:
    """Among the newest few, which covers any catch-up."""
    newest = sa.select(episodes).order_by(episodes.c.id.desc()).limit(_FITTED_AT_ONCE)
    return [episode for episode in map(_episode, connection.execute(newest)) if episode.fit_due][::-1]


def load_episode(connection: sa.Connection, episode_id: int) -> Episode:
    return _episode(connection.execute(_ALL.where(episodes.c.id == episode_id)).one())


def _episode(row: sa.Row[Any]) -> Episode:
    details = row.details
    alerted, magnitude, stack = details["told"]
    return Episode(
        id=row.id,
        start=row.start,
        first_detected=datetime.fromisoformat(details["first"]),
        end=row.end,
        last_sign=datetime.fromisoformat(details["last_sign"]),
        magnitude=row.magnitude,
        source=source_from_json(details["source"]),
        last_alert=LastAlert(datetime.fromisoformat(alerted), magnitude, stack),
        levels=details["levels"],
        open=row.open,
        growth=growth_from_json(details["growth"]) if details["growth"] else None,
        fit_due=details["fit_due"],
    )
