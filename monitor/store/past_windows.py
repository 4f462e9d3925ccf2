"""An even sample of the differences that past cycles graded, for the detector to learn from."""

from collections.abc import Sequence
from datetime import datetime

import numpy as np
import sqlalchemy as sa

from monitor.detection.detector.learning import Windows
from monitor.store.tables import cycles, readings


def graded_span(connection: sa.Connection) -> tuple[datetime, datetime] | None:
    query = sa.select(sa.func.min(cycles.c.hour), sa.func.max(cycles.c.hour)).where(
        cycles.c.reason != "no_data"
    )
    first, last = connection.execute(query).one()
    return (first, last) if first else None


def past_windows(
    connection: sa.Connection,
    names: Sequence[str],
    lags: Sequence[float],
    period: tuple[datetime, datetime],
    step_hours: float,
    most: int,
) -> dict[float, Windows]:
    """The last revision of at most `most` hours of the period, both ends included."""
    newest = sa.select(sa.func.max(cycles.c.id)).where(cycles.c.hour.between(*period))
    newest = newest.where(cycles.c.reason != "no_data").group_by(cycles.c.hour).order_by(cycles.c.hour)
    every = np.array(connection.scalars(newest).all(), dtype=int)
    ids = every[np.linspace(0, len(every) - 1, min(most, len(every))).round().astype(int)].tolist()
    chosen = connection.execute(sa.select(cycles.c.id, cycles.c.hour).where(cycles.c.id.in_(ids)))
    times = {cycle.id: cycle.hour for cycle in chosen}
    hours = np.array([times[number].timestamp() / 3600 for number in ids])

    row, column = ({key: i for i, key in enumerate(keys)} for keys in (ids, names))
    wanted = sa.select(*(readings.c[name] for name in ("cycle_id", "channel", "difference", "rain")))
    found = {}
    for lag in lags:
        values = np.full(
            (len(ids), len(names) + 1), np.nan
        )  # The last column takes the channels that are gone.
        rain = np.zeros(values.shape, dtype=bool)
        query = wanted.where(readings.c.cycle_id.in_(ids), readings.c.lag_hours == lag)
        if rows := connection.execute(query).all():
            cycle, channel, difference, wet = zip(*rows, strict=True)
            at = [row[number] for number in cycle], [column.get(name, -1) for name in channel]
            values[at], rain[at] = difference, wet
        spacing = step_hours * len(every) / max(len(ids), 1)
        found[lag] = Windows(lag, spacing, hours, values[:, :-1], rain[:, :-1])
    return found
