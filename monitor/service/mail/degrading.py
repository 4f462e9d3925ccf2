"""An alarm degrades and never vanishes: every alarm's rendering goes through `degrade`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import sqlalchemy as sa

from monitor.errors import describe
from monitor.reports.mail.letters import sendable
from monitor.service.run_folders import Output

Made = TypeVar("Made")
_FULLEST_FIRST = (Output.FULL, Output.TEXT, Output.NONE)


@dataclass(frozen=True)
class Degraded(Generic[Made]):
    """Nothing is `made` if every try failed. Whatever lacks words then gets those of last resort."""

    made: Sequence[Made]
    faults: Sequence[str]


def degrade(
    connection: sa.Connection, make: Callable[[Output], Sequence[Made]], output: Output
) -> Degraded[Made]:
    """Asks `make` for less and less: without figures, then without a report. A failed try stores nothing.

    Only a database that cannot be written gets past it, and then the whole hour is run again.
    """
    faults: dict[str, None] = {}
    for less in _FULLEST_FIRST[_FULLEST_FIRST.index(output) :]:
        try:
            with connection.begin_nested():
                return Degraded(make(less), list(faults))
        except sa.exc.OperationalError:
            raise
        except Exception as error:
            faults[f"The alarm's report failed: {sendable(describe(error))}"] = None
    return Degraded([], list(faults))
