"""The part of a site's stored records that a command is asked to work on."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta

import sqlalchemy as sa

from monitor.errors import InputError
from monitor.formats.times import show_time
from monitor.service.records.correction import record_span
from monitor.service.records.layout import StoredRecords, stored_records
from monitor.site.folder import Site
from monitor.store.database import Database

MOST_YEARS, MOST_VALUES = 50, 10_000_000


@dataclass(frozen=True)
class StoredPeriod:
    """`start` and `end` lie within the records. `connection` is open for reading."""

    connection: sa.Connection
    stored: StoredRecords
    start: datetime
    end: datetime


@contextmanager
def stored_period(site: Site, start: datetime | None, end: datetime | None) -> Iterator[StoredPeriod]:
    """By default all of them."""
    if start and end and start > end:
        raise InputError("--from is later than --to", "Swap them.")
    with Database(site.folder, site.settings.database) as database, database.reading() as connection:
        span = record_span(connection)
        stored = stored_records(site.recording, connection)
        if not span or not stored:
            mend = "Store some with `slipwatch ingest`."
            raise InputError("the site has no raw records", mend, site.folder)
        oldest, newest = span
        first = max(start, oldest) if start else oldest
        last = min(end, newest) if end else newest
        if first > last:
            mend = f"They run from {show_time(oldest, site.zone)} to {show_time(newest, site.zone)}."
            raise InputError("there are no records in that period", mend)
        _check_size(stored, last - first)
        yield StoredPeriod(connection, stored, first, last)


def _check_size(stored: StoredRecords, length: timedelta) -> None:
    years = length.days / 365.25
    values = length.total_seconds() / stored.clock.step * len(stored.channels)
    if years > MOST_YEARS or values > MOST_VALUES:
        cause = f"that is {years:.1f} years of {len(stored.channels)} channels"
        mend = f"The limits are {MOST_YEARS} years and {MOST_VALUES:,} values; use --from and --to."
        raise InputError(cause, mend)
