"""One event's data, as the fit and the inversion take them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

import numpy as np

from monitor.arrays import Floats
from monitor.sources.doubts import Doubt
from monitor.sources.observations import Observations
from monitor.sources.offsets.measuring import Measured, Rule
from monitor.sources.offsets.records import Records

# Display limits.
_CHARTED_CHANNELS = 16
_CHARTED_TIMES = 1500


@dataclass(frozen=True)
class Chart:
    """What the figure of the records shows. `times` and the periods' `boundaries` are in seconds."""

    times: Floats
    series: Mapping[str, Floats]
    changes: Mapping[str, float]
    boundaries: Sequence[float]


@dataclass(frozen=True)
class Period:
    """`inputs` has the SHA-256 of each source of data, and `tremor` is [epicentre, lat/lon].

    Offsets from a file have `offsets_sha256`. Those from the records have `trend_start` and `chart`.
    """

    observations: Observations
    start: datetime | None
    end: datetime | None
    notes: list[Doubt]
    inputs: dict[str, str]
    offsets_sha256: str | None = None
    trend_start: datetime | None = None
    chart: Chart | None = None
    tremor: Floats = field(default_factory=lambda: np.zeros((0, 2)))


def chart_records(
    records: Records,
    measured: Measured,
    period: int,
    observations: Observations,
    boundaries: Sequence[float],
    rule: Rule,
) -> Chart:
    """The channels that moved most, over the trend's days and the period."""
    loudest = np.argsort(-np.abs(observations.data))[:_CHARTED_CHANNELS]
    channels = [observations.channels[row] for row in sorted(loudest.tolist())]
    columns = {channel.name: records.channels.index(channel) for channel in channels}
    before = max(rule.trend, boundaries[-1] - boundaries[0])
    rows = np.flatnonzero(records.times >= boundaries[0] - before)
    rows = rows[:: 1 + len(rows) // _CHARTED_TIMES]
    return Chart(
        times=records.times[rows],
        series={name: measured.series[rows, column] for name, column in columns.items()},
        changes={name: float(measured.changes[period, column]) for name, column in columns.items()},
        boundaries=boundaries,
    )
