"""Periods in which an operator has taken a channel out of the watch."""

from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from monitor.store.tables import mutes


@dataclass(frozen=True)
class Mute:
    """From `start`, and ending just before `until`."""

    channel: str
    start: datetime
    until: datetime
    reason: str


def add_mute(connection: sa.Connection, mute: Mute) -> None:
    connection.execute(mutes.insert(), vars(mute))


def mutes_after(connection: sa.Connection, time: datetime) -> list[Mute]:
    """Those in force at `time`, and those yet to start."""
    rows = connection.execute(sa.select(mutes).where(mutes.c.until > time).order_by(mutes.c.id))
    return [Mute(row.channel, row.start, row.until, row.reason) for row in rows]


def end_mutes(connection: sa.Connection, channel: str, time: datetime, *, started_only: bool = False) -> int:
    """Keeps the part before `time`, which a replay needs. Returns how many were ended."""
    mine = (mutes.c.channel == channel) & (mutes.c.until > time)
    ended = connection.execute(mutes.update().where(mine, mutes.c.start <= time).values(until=time)).rowcount
    return ended if started_only else ended + connection.execute(mutes.delete().where(mine)).rowcount
