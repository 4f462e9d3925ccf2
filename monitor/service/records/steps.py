"""`steps`: the steps and spikes in a site's records."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

import numpy as np
import sqlalchemy as sa

from monitor.errors import InputError
from monitor.formats.times import iso_time
from monitor.service.records.correction import corrected_records
from monitor.service.records.layout import Stored
from monitor.service.records.period import stored_period
from monitor.signals.analysis import analyse, record_of
from monitor.signals.sampling import DAY
from monitor.site.folder import Site

_HINDSIGHT_DAYS = 32


def list_steps(
    site: Site, start: datetime | None = None, end: datetime | None = None
) -> list[dict[str, Any]]:
    """Oldest first. `known` is None for one found in hindsight, in the days that taught the correction."""
    with stored_period(site, start, end) as (connection, stored, first, last):
        found = corrected_records(site, connection, first, last)
        steps: list[tuple] = [
            (s.time, s.channel, s.kind, s.size, iso_time(s.known, site.zone)) for s in found.steps
        ]
        for column, name in enumerate(found.channels):
            watched = found.times[np.isfinite(found.values[:, column])]
            until = watched[0] if len(watched) else last.timestamp()
            steps += _in_hindsight(connection, stored, name, first.timestamp(), until)
    keys = "time", "channel", "kind", "size", "known"
    steps.sort(key=lambda step: step[:2])
    return [dict(zip(keys, (iso_time(time, site.zone), *rest), strict=True)) for time, *rest in steps]


def _in_hindsight(
    connection: sa.Connection, stored: Stored, name: str, first: float, until: float
) -> Iterator[tuple]:
    column = stored.channels.index(name)
    day = stored.starts[column] // DAY
    if first >= min(until, DAY * (day + _HINDSIGHT_DAYS)):
        return
    record = record_of(stored.load(connection, day, day + _HINDSIGHT_DAYS), column)
    with suppress(InputError):  # Too short to tell.
        for jump in analyse(record).jumps:
            if first <= (time := record.times[jump.row]) <= until:
                yield datetime.fromtimestamp(time, UTC), name, jump.kind, jump.size, None
