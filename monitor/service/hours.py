"""What a cycle is given: the hour's differences and noise levels, from files or from stored records."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta

import sqlalchemy as sa

from monitor.detection.levels import NoiseTable, Reading
from monitor.service.incoming import incoming_span, read_incoming
from monitor.site.folder import Site
from monitor.sources.windows import CommonMode
from monitor.store.mutes import mutes_after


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


def data_span(site: Site, connection: sa.Connection) -> tuple[datetime, datetime] | None:
    """The first and last time of all that the site could be run on."""
    return incoming_span(site)


def read_hours(site: Site, connection: sa.Connection, times: Sequence[datetime]) -> Iterator[Hour]:
    """One Hour for each of the rising `times`, the same whether they are asked for together or apart."""
    if not times:
        return
    mutes = [mute for mute in mutes_after(connection, times[0]) if mute.channel in site.network.channels]
    order = {name: position for position, name in enumerate(site.network.channels)}
    for time, files in zip(times, read_incoming(site, times), strict=True):
        muted = {mute.channel for mute in mutes if mute.start <= time < mute.until}
        readings = [reading for reading in files.readings if reading.channel not in muted]
        readings.sort(key=lambda reading: (order[reading.channel], reading.lag_hours))
        yield Hour(time, readings, site.noise, files.problems, files.inputs, sorted(muted))
