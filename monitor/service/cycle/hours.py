"""What a cycle is given: the hour's differences and noise levels, from files or from stored records."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta
from itertools import repeat
from typing import TYPE_CHECKING

import sqlalchemy as sa

from monitor.detection.epos.levels import NoiseTable, Reading
from monitor.service.cycle.incoming import Incoming, incoming_span, read_incoming
from monitor.site.folder import Site
from monitor.sources.windows import CommonMode
from monitor.store.database import Database
from monitor.store.mutes import mutes_after
from monitor.store.records import contents

if TYPE_CHECKING:
    from monitor.service.records.hours import Recorded


@dataclass(frozen=True)
class Hour:
    """`readings` leaves out the `muted` channels. `common_mode` is that of the search's lag."""

    time: datetime
    readings: list[Reading]
    noise: NoiseTable
    problems: list[str] = field(default_factory=list)
    inputs: dict[str, str] = field(default_factory=dict)
    muted: list[str] = field(default_factory=list)
    common_mode: CommonMode | None = None


def step_of(site: Site) -> timedelta:
    """The time between cycles: an hour, or the step of slower records."""
    return timedelta(hours=max(1.0, site.settings.records.step_hours))


def hour_of(site: Site, time: datetime) -> datetime:
    """The start of the local hour, in UTC. Counting in UTC keeps clock changes out of it."""
    return time.astimezone(site.zone).replace(minute=0, second=0, microsecond=0).astimezone(UTC)


def slot_of(site: Site, time: datetime) -> datetime:
    """The start of the hour, or of the longer step, that a cycle at `time` belongs to."""
    if (step := step_of(site)) > timedelta(hours=1):
        return time - (time - datetime.fromtimestamp(0, UTC)) % step
    return hour_of(site, time)


def take_in_records(site: Site, database: Database) -> list[str]:
    """Stores what is new in the raw folder, and returns what could not be read."""
    with database.reading() as connection:
        if not (site.folder / site.settings.records.folder).is_dir() and not contents(connection):
            return []
    from monitor.service.records.ingest import (
        ingest_new,  # A site fed difference files never loads the correction.
    )

    return ingest_new(site, database)


def data_span(site: Site, connection: sa.Connection) -> tuple[datetime, datetime] | None:
    """The first and last time of all that the site could be run on."""
    from monitor.service.records.correction import record_span

    spans = [record_span(connection), incoming_span(site) if _fed_files(site, connection) else None]
    times = [time for span in spans if span for time in span]
    return (min(times), max(times)) if times else None


def _fed_files(site: Site, connection: sa.Connection) -> bool:
    """A site with records needs no incoming folder."""
    return not contents(connection) or (site.folder / site.settings.incoming.folder).exists()


def read_hours(site: Site, connection: sa.Connection, times: Sequence[datetime]) -> Iterator[Hour]:
    """One Hour for each of the rising `times`, the same whether they are asked for together or apart.

    Where a difference file and the records both give a channel and lag, the file's value is used.
    """
    if not times:
        return
    mutes = [mute for mute in mutes_after(connection, times[0]) if mute.channel in site.network.channels]
    order = {name: position for position, name in enumerate(site.network.channels)}
    incoming = read_incoming(site, times) if _fed_files(site, connection) else repeat(Incoming())
    for time, files, recorded in zip(times, incoming, _recorded(site, connection, times), strict=False):
        muted = {mute.channel for mute in mutes if mute.start <= time < mute.until}
        found = {
            (order[r.channel], r.lag_hours): r
            for r in [*(recorded.readings if recorded else []), *files.readings]
        }
        readings = [found[key] for key in sorted(found) if found[key].channel not in muted]
        noise, common = (recorded.noise, recorded.common_mode) if recorded else (site.noise, None)
        if common and (given := {r.channel for r in files.readings if r.lag_hours == site.search_lag}):
            kept = (
                0.0 if name in given else part
                for name, part in zip(common.channels, common.loading, strict=True)
            )
            common = replace(common, loading=tuple(kept))
        yield Hour(time, readings, noise, files.problems, files.inputs, sorted(muted), common)


def _recorded(
    site: Site, connection: sa.Connection, times: Sequence[datetime]
) -> Iterable["Recorded | None"]:
    if not contents(connection):
        return repeat(None)
    from monitor.service.records.hours import read_recorded

    return read_recorded(site, connection, times)
