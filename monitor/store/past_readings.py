"""The differences that past cycles graded: all the history that a site without raw records has."""

from collections.abc import Sequence
from datetime import datetime, timedelta

import numpy as np
import sqlalchemy as sa

from monitor.elastic.sensors import Channel
from monitor.sources.offsets.accumulation import Differences
from monitor.store.tables import cycles, readings

_OLDEST_READING = timedelta(days=10)  # The most that incoming.max_age_minutes allows.


def past_differences(
    connection: sa.Connection, channels: Sequence[Channel], start: datetime, end: datetime
) -> list[Differences]:
    """For those of the channels that have any. The latest revision of a difference counts."""
    columns = (readings.c[name] for name in ("channel", "time", "lag_hours", "difference", "rain"))
    query = (
        sa.select(*columns)
        .join(cycles)
        .where(cycles.c.hour.between(start, end + _OLDEST_READING), readings.c.time.between(start, end))
        .order_by(cycles.c.id)
    )
    latest: dict[str, dict[tuple[datetime, float], tuple[float, float, float, bool]]] = {}
    for name, time, lag_hours, difference, rain in connection.execute(query):
        latest.setdefault(name, {})[time, lag_hours] = time.timestamp(), 3600 * lag_hours, difference, rain
    found = []
    for channel in channels:
        if channel.name in latest:
            times, lags, values, wet = np.array(list(latest[channel.name].values())).T
            found.append(Differences(channel, times, lags, values, wet > 0))
    return found
