"""What a catch-up has found so far, kept until its one summary is posted."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

import sqlalchemy as sa

from monitor.store.state import recall, remember

_NAME = "held"


@dataclass(frozen=True)
class ChiefAlert:
    """The latest of the most serious."""

    rank: int
    subject: str
    text: str
    run: int | None


@dataclass(frozen=True)
class MissedHours:
    """Times are as the mail shows them."""

    first: str
    last: str
    count: int = 0
    blind: int = 0  # Hours that had no data, or failed.
    alerts: Sequence[tuple[str, int | None]] = ()  # Each one's subject and run.
    to: Sequence[str] = ()
    skipped: str | None = None  # The first of the hours that were too old to run.
    error: str | None = None
    chief: ChiefAlert | None = None


def load_missed_hours(connection: sa.Connection) -> MissedHours | None:
    stored = recall(connection, _NAME)
    if not stored:
        return None
    chief = ChiefAlert(**stored["chief"]) if stored.get("chief") else None
    return MissedHours(**{**stored, "chief": chief})


def save_missed_hours(connection: sa.Connection, missed: MissedHours | None) -> None:
    remember(connection, _NAME, asdict(missed) if missed else None)
