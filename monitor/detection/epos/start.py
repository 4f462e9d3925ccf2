"""The start conditions of Nakamura's section 2.1."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Literal

from monitor.detection.epos.levels import Levels, station_levels
from monitor.elastic.geodesy import distance_km
from monitor.elastic.sensors import Channel


@dataclass(frozen=True)
class StartRule:
    """One station at `level`, or `neighbours` stations at level 1. Groups replace the radius.

    The level and the count are conditions 2 and 3 of the section. It says only "neighbouring", so the
    radius is this project's choice, which a site can set.
    """

    level: int = 2
    neighbours: int = 3
    radius_km: float = 30.0
    groups: Sequence[Sequence[str]] = ()


@dataclass(frozen=True)
class Start:
    """Why a search started or did not, and the stations that decided it."""

    reason: Literal["high_level", "neighbours", "unchanged", "below", "no_data"]
    stations: tuple[str, ...] = ()

    @property
    def met(self) -> bool:
        return self.reason in ("high_level", "neighbours")


def start_conditions(levels: Levels, previous: Levels, channels: Sequence[Channel], rule: StartRule) -> Start:
    """`previous` has the last cycle's channel levels; a channel that it lacks was at level 0."""
    stations = station_levels(levels, channels)
    if all(level is None for level in stations.values()):
        return Start("no_data")
    raised = {name: level for name, level in stations.items() if level}
    high = tuple(name for name, level in raised.items() if level >= rule.level)
    if high:
        start = Start("high_level", high)
    else:
        cluster = _largest_cluster(list(raised), channels, rule)
        if not cluster:
            return Start("below")
        start = Start("neighbours", cluster)
    unchanged = all(level == previous.get(name, 0) for name, level in levels.items())
    if unchanged:
        return Start("unchanged", start.stations)
    return start


def _largest_cluster(raised: list[str], channels: Sequence[Channel], rule: StartRule) -> tuple[str, ...]:
    """The largest set of neighbouring raised stations, or none if it is too small."""
    if len(raised) < rule.neighbours:
        return ()
    if rule.groups:
        clusters = [tuple(name for name in raised if name in group) for group in rule.groups]
    else:
        clusters = _within_radius(raised, channels, rule.radius_km)
    largest = max(clusters, key=len)
    if len(largest) < rule.neighbours:
        return ()
    return largest


def _within_radius(
    stations: list[str], channels: Sequence[Channel], radius_km: float
) -> list[tuple[str, ...]]:
    """For each station, those around it and itself. A station stands where its first channel does."""
    first_channel: dict[str, Channel] = {}
    for channel in channels:
        first_channel.setdefault(channel.station, channel)
    places = [first_channel[name] for name in stations]
    lats = [place.lat for place in places]
    lons = [place.lon for place in places]
    clusters = []
    for centre in places:
        near = distance_km(centre.lat, centre.lon, lats, lons) <= radius_km
        clusters.append(tuple(compress(stations, near)))
    return clusters
