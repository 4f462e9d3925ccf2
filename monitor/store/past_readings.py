"""The differences that past cycles graded: all the history that a site without raw records has."""

from datetime import datetime, timedelta

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Floats
from monitor.store.tables import cycles, readings

_OLDEST_READING = timedelta(days=10)  # The most that incoming.max_age_minutes allows.


def past_differences(connection: sa.Connection, start: datetime, end: datetime) -> dict[str, Floats]:
    """For each channel, rows of time (s), lag (s), difference and rain. The latest revision counts."""
    columns = (readings.c[name] for name in ("channel", "time", "lag_hours", "difference", "rain"))
    query = (
        sa.select(*columns)
        .join(cycles)
        .where(cycles.c.hour.between(start, end + _OLDEST_READING), readings.c.time.between(start, end))
        .order_by(cycles.c.id)
    )
    found: dict[str, dict[tuple[float, float], tuple[float, float]]] = {}
    for channel, time, lag_hours, difference, rain in connection.execute(query):
        found.setdefault(channel, {})[time.timestamp(), 3600 * lag_hours] = difference, rain
    return {name: np.array([(*key, *row) for key, row in rows.items()]) for name, rows in found.items()}
