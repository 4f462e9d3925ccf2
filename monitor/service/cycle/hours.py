"""Reads what a cycle is given: the hour's differences and noise levels, from files or from stored records."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import repeat
from typing import TYPE_CHECKING

import sqlalchemy as sa

from monitor.detection.epos.levels import Reading
from monitor.detection.hour import Hour
from monitor.service.cycle.incoming import Incoming, incoming_span, read_incoming
from monitor.service.cycle.slots import slot_of
from monitor.site.folder import Site
from monitor.site.parts import Feed, Recording
from monitor.sources.windows import CommonMode
from monitor.store.database import Database
from monitor.store.mutes import mutes_after
from monitor.store.records import contents

if TYPE_CHECKING:
    from monitor.service.records.hours import Recorded


def take_in_records(recording: Recording, database: Database) -> list[str]:
    """Stores what is new in the raw folder, and returns what could not be read."""
    with database.reading() as connection:
        if not (recording.site_folder / recording.settings.folder).is_dir() and not contents(connection):
            return []
    from monitor.service.records.ingest import (
        ingest_new,  # A site fed difference files never loads the correction.
    )

    return ingest_new(recording, database)


def data_span(site: Site, connection: sa.Connection) -> tuple[datetime, datetime] | None:
    """The first and last time of all that the site could be run on."""
    from monitor.service.records.correction import record_span

    spans = [record_span(connection), incoming_span(site.feed) if _fed_files(site.feed, connection) else None]
    times = [time for span in spans if span for time in span]
    return (min(times), max(times)) if times else None


def _fed_files(feed: Feed, connection: sa.Connection) -> bool:
    """A site with records needs no incoming folder."""
    return not contents(connection) or feed.folder.exists()


def read_hours(site: Site, connection: sa.Connection, times: Sequence[datetime]) -> Iterator[Hour]:
    """One Hour for each of the rising `times`, the same whether they are asked for together or apart.

    Where a difference file and the records both give a channel and lag, the file's value is used.
    """
    if not times:
        return
    mutes = mutes_after(connection, times[0], site.network)
    order = {name: position for position, name in enumerate(site.network.channels)}
    incoming = read_incoming(site.feed, times) if _fed_files(site.feed, connection) else repeat(Incoming())
    for time, files, recorded in zip(times, incoming, _recorded(site, connection, times), strict=False):
        muted = {mute.channel for mute in mutes if mute.start <= time < mute.until}
        offered = [*(recorded.readings if recorded else []), *files.readings]
        by_place = {(order[reading.channel], reading.lag_hours): reading for reading in offered}
        readings = [by_place[place] for place in sorted(by_place)]
        yield Hour(
            time=time,
            slot=slot_of(time, site.zone, site.settings.step),
            readings=[reading for reading in readings if reading.channel not in muted],
            noise=recorded.noise if recorded else site.noise,
            problems=files.problems,
            inputs=files.inputs,
            muted=sorted(muted),
            common_mode=_common_mode(recorded, files.readings, site.search_lag),
            out_of_service=recorded.out_of_service if recorded else (),
            held=[one for one in recorded.held if one.channel not in muted] if recorded else (),
        )


def _common_mode(recorded: "Recorded | None", from_files: Sequence[Reading], lag: float) -> CommonMode | None:
    """Nothing was taken out of a difference that a file gave."""
    if not recorded or not recorded.common_mode:
        return None
    common = recorded.common_mode
    given = {reading.channel for reading in from_files if reading.lag_hours == lag}
    loadings = zip(common.channels, common.loading, strict=True)
    return replace(common, loading=tuple(0.0 if name in given else loading for name, loading in loadings))


def _recorded(
    site: Site, connection: sa.Connection, times: Sequence[datetime]
) -> Iterable["Recorded | None"]:
    if not contents(connection):
        return repeat(None)
    from monitor.service.records.hours import read_recorded

    return read_recorded(site, connection, times)
