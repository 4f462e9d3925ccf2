"""Which of the daemons that share a PostgreSQL database is the active one.

Only the database's clock is read, so the servers' own need not agree.
"""

from typing import TypedDict

import sqlalchemy as sa

from monitor.store.database import Database
from monitor.store.state import recall, remember

_KEY = "lease"


class _Lease(TypedDict):
    holder: str
    until: float  # Unix seconds.


def claim_lease(database: Database, holder: str, seconds: float) -> str:
    """Takes or renews the lease unless another holds it. Returns who holds it now."""
    with database.writing("lease") as connection:  # Its own lock: a long cycle must not delay renewal.
        present = lease_holder(connection)
        if present is not None and present != holder:
            return present
        remember(connection, _KEY, _Lease(holder=holder, until=_now(connection) + seconds))
    return holder


def release_lease(database: Database, holder: str) -> None:
    with database.writing("lease") as connection:
        if lease_holder(connection) == holder:
            remember(connection, _KEY, None)


def lease_holder(connection: sa.Connection) -> str | None:
    lease: _Lease | None = recall(connection, _KEY)
    if lease is None or lease["until"] <= _now(connection):
        return None
    return lease["holder"]


def _now(connection: sa.Connection) -> float:
    query = sa.select(sa.extract("epoch", sa.func.clock_timestamp()))
    return float(connection.execute(query).scalar_one())
