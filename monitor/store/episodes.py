"""Stored episodes of slip."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from monitor.detection.episodes import Episode, LastAlert, TrackPoint, Usual
from monitor.detection.episodes.records import ChannelShare, Patch
from monitor.store.cycles import Cycle
from monitor.store.detector_json import growth_from_json, growth_to_json, source_from_json, source_to_json
from monitor.store.runs import Run, load_run
from monitor.store.tables import cycles, episodes, reviews, runs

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
        "track": [vars(point) | {"time": point.time.isoformat()} for point in episode.track],
        "patches": [vars(patch) for patch in episode.patches],
        "not_before": episode.not_before.isoformat() if episode.not_before else None,
        "cause": episode.cause,
        "usual": vars(episode.usual) if episode.usual else None,
        "sped_up": episode.sped_up,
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


def trusted_episode_ids(connection: sa.Connection) -> list[int]:
    """Of those that have ended, less those whose latest review found them false."""
    in_order = sa.select(reviews.c.episode, reviews.c.judgement).order_by(reviews.c.id)
    judgements = {row.episode: row.judgement for row in connection.execute(in_order)}
    ended = connection.scalars(sa.select(episodes.c.id).where(~episodes.c.open).order_by(episodes.c.id))
    return [number for number in ended if judgements.get(number) != "false"]


def episodes_at(connection: sa.Connection, time: datetime) -> list[Episode]:
    """Those that were under way at `time`, or still are."""
    return [episode for episode in load_episodes(connection, time) if episode.first_detected <= time]


def last_judged(connection: sa.Connection, until: datetime) -> datetime | None:
    """The time of the last cycle that had data, and so could have changed an episode."""
    query = sa.select(cycles.c.time).where(cycles.c.hour <= until, cycles.c.reason != "no_data")
    time: datetime | None = connection.scalar(query.order_by(cycles.c.hour.desc()).limit(1))
    return time


def further_runs(connection: sa.Connection, cycle: Cycle) -> list[Run]:
    """A cycle has a run for each episode's event. These are those after its first."""
    if not cycle.run:
        return []
    query = sa.select(runs.c.id).where(runs.c.cycle_id == cycle.id, runs.c.id > cycle.run).order_by(runs.c.id)
    return [run for number in connection.scalars(query).all() if (run := load_run(connection, number))]


def episodes_to_fit(connection: sa.Connection) -> list[Episode]:
    """The newest few of those that await a rectangle, oldest first."""
    due = sa.select(episodes).where(episodes.c.details["fit_due"].as_boolean())
    newest = due.order_by(episodes.c.id.desc()).limit(_FITTED_AT_ONCE)
    return [_episode(row) for row in connection.execute(newest)][::-1]


def load_episode(connection: sa.Connection, episode_id: int) -> Episode:
    return _episode(connection.execute(_ALL.where(episodes.c.id == episode_id)).one())


def _episode(row: sa.Row[Any]) -> Episode:
    details = row.details
    alerted, magnitude, stack = details["told"]
    source = source_from_json(details["source"])
    first_detected = datetime.fromisoformat(details["first"])
    not_before = details.get("not_before")
    track = [_track_point(point) for point in details.get("track", [])]
    if not track:  # Release 0.1.0 kept only the clearest detection.
        track = [replace(TrackPoint.of(source, row.end), magnitude=row.magnitude)]
    return Episode(
        id=row.id,
        start=row.start,
        first_detected=first_detected,
        end=row.end,
        last_sign=datetime.fromisoformat(details["last_sign"]),
        magnitude=row.magnitude,
        source=source,
        last_alert=LastAlert(datetime.fromisoformat(alerted), magnitude, stack),
        levels=details["levels"],
        open=row.open,
        growth=growth_from_json(details["growth"]) if details["growth"] else None,
        fit_due=details["fit_due"],
        track=track,
        patches=[_patch(patch) for patch in details.get("patches", [])],
        not_before=datetime.fromisoformat(not_before) if not_before else None,
        cause=details.get("cause", "slow_slip"),
        usual=Usual(**details["usual"]) if details.get("usual") else None,
        sped_up=details.get("sped_up", False),
    )


def _track_point(stored: Mapping[str, Any]) -> TrackPoint:
    return TrackPoint(**{**stored, "time": datetime.fromisoformat(stored["time"])})


def _patch(stored: Mapping[str, Any]) -> Patch:
    channels = {name: ChannelShare(*share) for name, share in stored["channels"].items()}
    return Patch(stored["lat"], stored["lon"], stored["stack"], channels)
