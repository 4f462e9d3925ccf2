"""Mail that has been written, and who is still to get it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import UTC, datetime

import sqlalchemy as sa

from monitor.store.tables import messages


@dataclass(frozen=True)
class Letter:
    """A finished message. `name` is its file name under mail/; the addresses are the envelope's."""

    name: str
    sender: str
    recipients: Sequence[str]
    body: bytes


@dataclass(frozen=True)
class Receipt:
    """One try at one letter: reasons by address. The deferred are tried again, and the refused are not."""

    deferred: dict[str, str] = field(default_factory=dict)
    refused: dict[str, str] = field(default_factory=dict)
    reachable: bool = True

    @classmethod
    def unreachable(cls, letter: Letter, reason: str) -> "Receipt":
        """A letter to nobody still waits for its place in mail/."""
        addresses = letter.recipients if letter.recipients else ["mail/"]
        return cls(deferred=dict.fromkeys(addresses, reason), reachable=False)


@dataclass(frozen=True)
class Delivery:
    """What came of some letters. `mail` has the files written, or the addresses reached."""

    mail: list[str] = field(default_factory=list)
    mail_errors: list[str] = field(default_factory=list)

    def __add__(self, other: "Delivery") -> "Delivery":
        return Delivery(self.mail + other.mail, self.mail_errors + other.mail_errors)


@dataclass(frozen=True)
class WaitingMessage:
    """A row of the outbox without its body. `waiting` has the addresses that it has yet to reach."""

    id: int
    name: str
    sender: str
    waiting: list[str]
    refused: dict[str, str]
    attempts: int
    created: datetime
    due: datetime
    error: str | None
    alarm: str | None  # Set while it carries an alarm that nobody has.


def post(connection: sa.Connection, letter: Letter, alarm: str | None = None) -> None:
    now = datetime.now(UTC)
    row = {
        "name": letter.name,
        "sender": letter.sender,
        "waiting": letter.recipients,
        "body": letter.body,
        "refused": {},
        "attempts": 0,
        "created": now,
        "due": now,
        "alarm": alarm,
    }
    connection.execute(messages.insert(), row)


def waiting(connection: sa.Connection) -> list[WaitingMessage]:
    """Undelivered messages, oldest first."""
    columns = [messages.c[column.name] for column in fields(WaitingMessage)]
    # A range, and no ORDER BY, so that the index on `due` is used however many have been delivered.
    has_due_time = messages.c.due > datetime.min.replace(tzinfo=UTC)
    rows = connection.execute(sa.select(*columns).where(has_due_time))
    return sorted((WaitingMessage(*row) for row in rows), key=lambda message: message.id)


def undelivered_alarms(connection: sa.Connection) -> list[WaitingMessage]:
    """A message for each alarm that has reached nobody, oldest first. An untried one has no `error`."""
    first_of: dict[str, WaitingMessage] = {}
    for message in waiting(connection):
        if message.alarm:
            first_of.setdefault(message.alarm, message)
    return list(first_of.values())


def letter_of(connection: sa.Connection, message: WaitingMessage) -> Letter:
    """Addressed to those who still wait for it."""
    body = connection.execute(sa.select(messages.c.body).where(messages.c.id == message.id)).scalar_one()
    return Letter(message.name, message.sender, message.waiting, body)


def record_attempt(
    connection: sa.Connection,
    message_id: int,
    deferred: Mapping[str, str],
    refused: Mapping[str, str],
    due: datetime | None,
) -> None:
    """`deferred` and `refused` give the reason by address. Without `due`, no more is tried."""
    reasons = sorted({*deferred.values(), *refused.values()})
    update = messages.update().where(messages.c.id == message_id)
    update = update.values(
        waiting=list(deferred),
        refused=refused,
        due=due,
        error="; ".join(reasons) if reasons else None,
        attempts=messages.c.attempts + 1,
    )
    reached_everyone = due is None and not refused
    if reached_everyone:
        update = update.values(body=None)
    connection.execute(update)
