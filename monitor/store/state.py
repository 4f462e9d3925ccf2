"""Small facts that the service keeps between cycles, by name."""

from typing import Any

import sqlalchemy as sa

from monitor.store.tables import state

# Built once: a pass runs these dozens of times, and building one costs more than running it.
_VALUE = sa.select(state.c.value).where(state.c.key == sa.bindparam("name"))
_FORGET = state.delete().where(state.c.key == sa.bindparam("name"))


def recall(connection: sa.Connection, key: str, default: object = None) -> Any:
    """The stored JSON, whose shape the caller knows."""
    value = connection.scalar(_VALUE, {"name": key})
    return default if value is None else value


def remember(connection: sa.Connection, key: str, value: object) -> None:
    """None forgets. Call it inside `Database.writing`, which keeps other writers out."""
    connection.execute(_FORGET, {"name": key})
    if value is not None:
        connection.execute(state.insert(), {"key": key, "value": value})
