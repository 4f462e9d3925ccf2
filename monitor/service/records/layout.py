"""Which stored series a site uses: its channels, and the barometers and rain gauges that serve each."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from monitor.elastic.sensors import Channel
from monitor.errors import InputError
from monitor.formats.values import name_key
from monitor.signals.epochs import Layout, Raw
from monitor.signals.sampling import DAY, Clock
from monitor.site.folder import Site
from monitor.store.records import CHANNEL, PRESSURE, RAIN, Contents, contents, load_reduced

_NEIGHBOURS = 2


@dataclass(frozen=True)
class Stored:
    """`barometers` and `gauges` name the columns that `layout` counts. `span` covers them all."""

    clock: Clock
    span: tuple[int, int]
    channels: list[str]
    starts: list[int]
    barometers: list[str]
    gauges: list[str]
    layout: Layout

    def load(self, connection: sa.Connection, first_day: int, end_day: int) -> Raw:
        per_day = DAY // self.clock.step
        slots = range(first_day * per_day, end_day * per_day)
        kinds = (CHANNEL, self.channels), (PRESSURE, self.barometers), (RAIN, self.gauges)
        values, pressure, rain = (
            load_reduced(connection, self.clock, [kind + name for name in names], slots)
            for kind, names in kinds
        )
        return Raw(first_day, per_day, self.clock.phase, values, pressure, rain, self.layout)


def clock_of(site: Site) -> Clock:
    """Hours are the site's own, which in a few zones begin at half past; longer steps count from 0 UTC."""
    step = round(3600 * site.settings.records.step_hours)
    offset = datetime(2020, 1, 1, tzinfo=site.zone).utcoffset()
    return Clock(step, -int(offset.total_seconds()) % step if offset and step <= 3600 else 0)


def stored_records(site: Site, connection: sa.Connection) -> Stored | None:
    """None if no channel of the site has records."""
    held = contents(connection)
    channels = [channel for channel in site.network if held and CHANNEL + channel.name in held.spans]
    if not held or not channels:
        return None
    if held.clock != clock_of(site):
        cause = f"the records were reduced to a step of {held.clock.step / 3600:g} h, or in another time zone"
        raise InputError(cause, "Run `slipwatch ingest` to reduce them again.", site.folder / "monitor.yaml")
    settings = site.settings.records
    barometers, pressure = _serving(site, channels, _names(held, PRESSURE), settings.barometers)
    gauges, rain = _serving(site, channels, _names(held, RAIN), settings.rain_gauges)
    stations = list(dict.fromkeys(channel.station for channel in channels))
    layout = Layout(
        tuple(stations.index(channel.station) for channel in channels),
        tuple(settings.common_weather and not channel.kind.reads_displacement for channel in channels),
        pressure,
        rain,
    )
    firsts, lasts = zip(*held.spans.values(), strict=True)
    names = [channel.name for channel in channels]
    starts = [held.spans[CHANNEL + name][0] for name in names]
    return Stored(held.clock, (min(firsts), max(lasts)), names, starts, barometers, gauges, layout)


def _names(held: Contents, kind: str) -> set[str]:
    return {name.removeprefix(kind) for name in held.spans if name.startswith(kind)}


def _serving(
    site: Site, channels: list[Channel], stored: Collection[str], assigned: Mapping[str, tuple[str, ...]]
) -> tuple[list[str], tuple[tuple[int, ...], ...]]:
    """In order: the gauge assigned to a channel's station, its own, the whole site's, and its neighbours'."""
    if not stored:
        return [], ((),) * len(channels)
    places = {name_key(c.station): c for c in site.network if name_key(c.station) in stored}
    users = {name_key(gauge): set(map(name_key, names)) for gauge, names in assigned.items()}
    wanted = []
    for channel in channels:
        station = name_key(channel.station)
        given = [gauge for gauge, names in users.items() if names & {station, name_key(channel.name)}]
        apart = sorted((_rough_km(channel, other), name) for name, other in places.items() if name != station)
        near = [name for km, name in apart[:_NEIGHBOURS] if km <= site.settings.records.gauge_reach_km]
        order = given if channel.kind.reads_displacement else dict.fromkeys([*given, station, "", *near])
        wanted.append([name for name in order if name in stored])
    column = {name: i for i, name in enumerate(sorted({name for names in wanted for name in names}))}
    return list(column), tuple(tuple(column[name] for name in names) for names in wanted)


def _rough_km(one: Channel, other: Channel) -> float:
    """On a local plane, which is enough to rank neighbours and spares every cycle the geodesy library."""
    east = ((one.lon - other.lon + 180) % 360 - 180) * math.cos(math.radians(one.lat))
    return 111.2 * math.hypot(one.lat - other.lat, east)
