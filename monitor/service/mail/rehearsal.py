"""A rehearsed alarm, so that nothing fails for the first time on the day."""

from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from monitor.store.state import recall

_KEY = "rehearsal"


@dataclass(frozen=True)
class Rehearsal:
    """The service's latest. It passed if there are no `faults`."""

    time: datetime
    faults: tuple[str, ...]
    last_passed: datetime | None


def last_rehearsal(connection: sa.Connection) -> Rehearsal | None:
    """None before the first."""
    stored = recall(connection, _KEY)
    if not stored:
        return None
    last_passed = datetime.fromisoformat(stored["last_passed"]) if stored["last_passed"] else None
    return Rehearsal(datetime.fromisoformat(stored["time"]), tuple(stored["faults"]), last_passed)
