"""The part of a site's stored records that a command is asked to work on."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

import sqlalchemy as sa

from monitor.errors import InputError
from monitor.formats.times import show_time
from monitor.service.records.correction import record_span
from monitor.service.records.layout import Stored, stored_records
from monitor.site.folder import Site
from monitor.store.database import Database

MOST_YEARS, MOST_VALUES = 50, 10_000_000


@contextmanager
def stored_period(
    site: Site, start: datetime | None, end: datetime | None
) -> Iterator[tuple[sa.Connection, Stored, datetime, datetime]]:
    """By default all of them."""
    if start and end and start > end:
        raise InputError("--from is later than --to", "Swap them.")
    with Database(site.folder, site.settings.database) as database, database.reading() as connection:
        span, stored = record_span(connection), stored_records(site, connection)
        if not span or not stored:
            raise InputError(
                "the site has no raw records", "Store some with `slipwatch ingest`.", site.folder
            )
        first, last = max(start or span[0], span[0]), min(end or span[1], span[1])
        if first > last:
            mend = f"They run from {show_time(span[0], site.zone)} to {show_time(span[1], site.zone)}."
            raise InputError("there are no records in that period", mend)
        years, channels = (last - first).days / 365.25, len(stored.channels)
        if years > MOST_YEARS or (last - first).total_seconds() / stored.clock.step * channels > MOST_VALUES:
            cause = f"that is {years:.1f} years of {channels} channels"
            mend = f"The limits are {MOST_YEARS} years and {MOST_VALUES:,} values; use --from and --to."
            raise InputError(cause, mend)
        yield connection, stored, first, last
