"""Which of the daemons that share a PostgreSQL database is the active one.

Only the database's clock is read, so the servers' own need not agree.
"""

import sqlalchemy as sa

from monitor.store.database import Database
from monitor.store.state import recall, remember


def claim_lease(database: Database, holder: str, seconds: float) -> str:
    """Takes or renews the lease unless another holds it. Returns who holds it now."""
    with database.writing("lease") as connection:  # Its own lock: a long cycle must not delay renewal.
        if (present := lease_holder(connection)) not in (None, holder):
            return str(present)
        remember(connection, "lease", {"holder": holder, "until": _now(connection) + seconds})
    return holder


def release_lease(database: Database, holder: str) -> None:
    with database.writing("lease") as connection:
        if lease_holder(connection) == holder:
            remember(connection, "lease", None)


def lease_holder(connection: sa.Connection) -> str | None:
    lease = recall(connection, "lease")
    return lease["holder"] if lease and lease["until"] > _now(connection) else None


def _now(connection: sa.Connection) -> float:
    return float(connection.execute(sa.select(sa.extract("epoch", sa.func.clock_timestamp()))).scalar_one())
