"""Periods in which an operator has taken a channel out of the watch."""

from dataclasses import asdict, dataclass, replace
from datetime import datetime

import sqlalchemy as sa

from monitor.formats.channels import Network
from monitor.store.tables import mutes


@dataclass(frozen=True)
class Mute:
    """From `start`, and ending just before `until`."""

    channel: str
    start: datetime
    until: datetime
    reason: str


def add_mute(connection: sa.Connection, mute: Mute) -> None:
    connection.execute(mutes.insert(), asdict(mute))


def mutes_after(connection: sa.Connection, time: datetime, network: Network | None = None) -> list[Mute]:
    """Those in force at `time`, and those yet to start.

    Given the `network`, each has its channel's present name, and those of removed channels are left out.
    """
    rows = connection.execute(sa.select(mutes).where(mutes.c.until > time).order_by(mutes.c.id))
    stored = [Mute(row.channel, row.start, row.until, row.reason) for row in rows]
    if network is None:
        return stored
    return [replace(mute, channel=found.name) for mute in stored if (found := network.find(mute.channel))]


def follow_renames(connection: sa.Connection, network: Network) -> None:
    """Stores each mute under the name that its channel has now."""
    for name in connection.scalars(sa.select(mutes.c.channel).distinct()).all():
        channel = network.find(name)
        if channel and channel.name != name:
            connection.execute(mutes.update().where(mutes.c.channel == name).values(channel=channel.name))


def end_mutes(connection: sa.Connection, channel: str, time: datetime) -> int:
    """Ends those in force at `time`, and counts them. The part before it stays, since a replay needs it."""
    in_force = (mutes.c.channel == channel) & (mutes.c.start <= time) & (mutes.c.until > time)
    return connection.execute(mutes.update().where(in_force).values(until=time)).rowcount


def cancel_mutes(connection: sa.Connection, channel: str, time: datetime) -> int:
    """Removes those yet to start at `time`, and counts them."""
    to_come = (mutes.c.channel == channel) & (mutes.c.start > time)
    return connection.execute(mutes.delete().where(to_come)).rowcount
