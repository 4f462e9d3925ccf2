"""The start conditions of Nakamura's section 2.1."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from monitor.detection.epos.levels import Levels, station_levels
from monitor.elastic.geodesy import distance_km
from monitor.elastic.sensors import Channel


@dataclass(frozen=True)
class StartRule:
    """One station at `level`, or `neighbours` stations at level 1. Groups replace the radius."""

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
    deciding = high or _cluster(list(raised), channels, rule)
    if not deciding:
        return Start("below")
    if all(level == previous.get(name, 0) for name, level in levels.items()):
        return Start("unchanged", deciding)
    return Start("high_level" if high else "neighbours", deciding)


def _cluster(raised: list[str], channels: Sequence[Channel], rule: StartRule) -> tuple[str, ...]:
    """The largest set of neighbouring raised stations, if it is large enough."""
    if len(raised) < rule.neighbours:
        return ()
    if rule.groups:
        clusters = [tuple(name for name in raised if name in group) for group in rule.groups]
    else:
        place = {channel.station: channel for channel in reversed(channels)}
        lat, lon = [place[name].lat for name in raised], [place[name].lon for name in raised]
        rows = (
            distance_km(here_lat, here_lon, lat, lon) for here_lat, here_lon in zip(lat, lon, strict=True)
        )
        clusters = [tuple(raised[i] for i in (row <= rule.radius_km).nonzero()[0]) for row in rows]
    largest = max(clusters, key=len)
    return largest if len(largest) >= rule.neighbours else ()
