"""Stored episodes of slip."""

from datetime import datetime

import sqlalchemy as sa

from monitor.detection.episodes import Episode
from monitor.store.tables import episodes

_FITTED_AT_ONCE = 5


def next_episode_id(connection: sa.Connection) -> int:
    return (connection.scalar(sa.select(sa.func.max(episodes.c.id))) or 0) + 1


def save_episode(connection: sa.Connection, episode: Episode) -> None:
    details = {name: getattr(episode, name) for name in ("source", "levels", "growth", "fit_due")}
    details |= {"first": episode.first.isoformat(), "last_sign": episode.last_sign.isoformat()}
    details["told"] = [episode.told[0].isoformat(), *episode.told[1:]]
    row = {name: getattr(episode, name) for name in ("start", "end", "open", "magnitude")}
    row |= {"lat": episode.source["lat"], "lon": episode.source["lon"], "details": details}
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
    return next((e for e in reversed(load_episodes(connection, time)) if e.first <= time), None)


def episodes_to_fit(connection: sa.Connection) -> list[Episode]:
    """Among the newest few, which covers any catch-up."""
    newest = sa.select(episodes).order_by(episodes.c.id.desc()).limit(_FITTED_AT_ONCE)
    return [episode for episode in map(_episode, connection.execute(newest)) if episode.fit_due][::-1]


def load_episode(connection: sa.Connection, episode_id: int) -> Episode:
    return _episode(connection.execute(_ALL.where(episodes.c.id == episode_id)).one())


def _episode(row: sa.Row) -> Episode:
    details = dict(row.details)
    told_at, magnitude, stack = details.pop("told")
    times = {name: datetime.fromisoformat(details.pop(name)) for name in ("first", "last_sign")}
    return Episode(
        id=row.id,
        start=row.start,
        end=row.end,
        open=row.open,
        magnitude=row.magnitude,
        told=(datetime.fromisoformat(told_at), magnitude, stack),
        first=times["first"],
        last_sign=times["last_sign"],
        **details,
    )
