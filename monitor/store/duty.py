"""What people were told of each episode, and what they answered."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from datetime import datetime
from typing import Literal

import sqlalchemy as sa

from monitor.store.pruning import first_hour_watched
from monitor.store.tables import acknowledgements, calls, cycles, episode_messages, episodes, reviews

Judgement = Literal["real", "false", "unknown"]
MessageKind = Literal["alarm", "escalation", "acknowledgement"]


@dataclass(frozen=True)
class EpisodeMessage:
    """`recipients` are those it was addressed to: mail addresses, and the names of other channels."""

    episode: int
    time: datetime
    kind: MessageKind
    subject: str
    message_id: str
    recipients: list[str]
    run: int | None


@dataclass(frozen=True)
class Call:
    """An episode's alarm that awaits an acknowledgement, in the words of its latest message."""

    episode: int
    subject: str
    text: str
    run: int | None
    since: datetime | None = None  # The alarm or its last escalation. None until the alarm is posted.
    next_step: int | None = 0  # In the chain of escalation. None once there is nobody further to wake.


@dataclass(frozen=True)
class Acknowledgement:
    episode: int
    time: datetime
    author: str
    note: str


@dataclass(frozen=True)
class Review:
    episode: int
    time: datetime
    judgement: Judgement
    author: str
    note: str


@dataclass(frozen=True)
class Answers:
    """What stands for each episode, by its number."""

    acknowledged: Mapping[int, Acknowledgement] = field(default_factory=dict)
    reviews: Mapping[int, Review] = field(default_factory=dict)


def answers(connection: sa.Connection) -> Answers:
    return Answers(standing_acknowledgements(connection), latest_reviews(connection))


def add_message(connection: sa.Connection, message: EpisodeMessage) -> None:
    connection.execute(episode_messages.insert(), asdict(message))


def messages_of(connection: sa.Connection, episode: int) -> list[EpisodeMessage]:
    """Oldest first."""
    columns = [episode_messages.c[column.name] for column in fields(EpisodeMessage)]
    query = sa.select(*columns).where(episode_messages.c.episode == episode).order_by(episode_messages.c.id)
    return [EpisodeMessage(*row) for row in connection.execute(query)]


def open_calls(connection: sa.Connection) -> dict[int, Call]:
    """By episode."""
    rows = connection.execute(sa.select(calls).order_by(calls.c.episode))
    return {row.episode: Call(**row._asdict()) for row in rows}


def save_call(connection: sa.Connection, call: Call) -> None:
    close_call(connection, call.episode)
    connection.execute(calls.insert(), asdict(call))


def close_call(connection: sa.Connection, episode: int) -> None:
    connection.execute(calls.delete().where(calls.c.episode == episode))


def add_acknowledgement(connection: sa.Connection, acknowledgement: Acknowledgement) -> None:
    connection.execute(acknowledgements.insert(), asdict(acknowledgement))


def all_acknowledgements(connection: sa.Connection) -> list[Acknowledgement]:
    """Oldest first."""
    columns = [acknowledgements.c[column.name] for column in fields(Acknowledgement)]
    rows = connection.execute(sa.select(*columns).order_by(acknowledgements.c.id))
    return [Acknowledgement(*row) for row in rows]


def standing_acknowledgements(connection: sa.Connection) -> dict[int, Acknowledgement]:
    """Each episode's latest, unless the episode has got worse since."""
    latest = {each.episode: each for each in all_acknowledgements(connection)}
    waiting = set(connection.scalars(sa.select(calls.c.episode)))
    return {episode: each for episode, each in latest.items() if episode not in waiting}


def add_review(connection: sa.Connection, review: Review) -> None:
    connection.execute(reviews.insert(), asdict(review))


def latest_reviews(connection: sa.Connection) -> dict[int, Review]:
    """By episode."""
    columns = [reviews.c[column.name] for column in fields(Review)]
    rows = connection.execute(sa.select(*columns).order_by(reviews.c.id))
    return {row.episode: Review(*row) for row in rows}


def episode_ends(connection: sa.Connection) -> dict[int, datetime]:
    """Each episode's last detection."""
    return {row.id: row.end for row in connection.execute(sa.select(episodes.c.id, episodes.c.end))}


def hours_watched(connection: sa.Connection) -> tuple[datetime, datetime] | None:
    """Those of the first cycle, pruned or not, and of the last."""
    first, last = first_hour_watched(connection), connection.scalar(sa.select(sa.func.max(cycles.c.hour)))
    return (first, last) if first and last else None
