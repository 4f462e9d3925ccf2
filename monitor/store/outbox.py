"""Mail that has been written, and who is still to get it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa

from monitor.store.tables import messages


@dataclass(frozen=True)
class Letter:
    """A finished message. `name` is its file name under mail/; the addresses are the envelope's."""

    name: str
    sender: str
    recipients: Sequence[str]
    body: bytes


@dataclass
class Receipt:
    """Reasons by address. The deferred are tried again; the refused got a 5xx of their own."""

    deferred: dict[str, str] = field(default_factory=dict)
    refused: dict[str, str] = field(default_factory=dict)
    reachable: bool = True

    @classmethod
    def unreachable(cls, letter: Letter, reason: str) -> "Receipt":
        return cls(dict.fromkeys(letter.recipients or ["mail/"], reason), reachable=False)

    def add(self, address: str, code: int, reply: bytes | str) -> None:
        text = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
        # 530 asks for a login, which says nothing against the address.
        final = 500 <= code < 600 and code != 530
        (self.refused if final else self.deferred)[address] = " ".join(f"{code} {text}".split())


def post(connection: sa.Connection, letter: Letter) -> None:
    now = datetime.now(UTC)
    row = {"name": letter.name, "sender": letter.sender, "waiting": letter.recipients, "body": letter.body}
    connection.execute(messages.insert(), {**row, "refused": {}, "attempts": 0, "created": now, "due": now})


def waiting(connection: sa.Connection) -> list[sa.Row[Any]]:
    """Undelivered messages, oldest first, without their bodies."""
    columns = [column for column in messages.c if column.name != "body"]
    rows = connection.execute(sa.select(*columns).where(messages.c.due > datetime.min.replace(tzinfo=UTC)))
    return sorted(rows, key=lambda row: row.id)


def body_of(connection: sa.Connection, message_id: int) -> bytes:
    body: bytes = connection.execute(
        sa.select(messages.c.body).where(messages.c.id == message_id)
    ).scalar_one()
    return body


def record_attempt(
    connection: sa.Connection,
    message_id: int,
    deferred: dict[str, str],
    refused: dict[str, str],
    due: datetime | None,
) -> None:
    """`deferred` and `refused` give the reason by address. Without `due`, no more is tried."""
    error = "; ".join(sorted({*deferred.values(), *refused.values()})) or None
    values = {"waiting": list(deferred), "refused": refused, "due": due, "error": error}
    if due is None and not refused:
        values["body"] = None
    connection.execute(
        messages.update()
        .where(messages.c.id == message_id)
        .values(**values, attempts=messages.c.attempts + 1)
    )
