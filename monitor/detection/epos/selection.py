"""Chooses the channels that constrain the search, and their windows (Nakamura's sections 2.2 and 3)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from monitor.detection.epos.levels import Graded, reaches
from monitor.elastic.geodesy import distance_km
from monitor.elastic.sensors import Channel
from monitor.sources.windows import Condition, window_around


@dataclass(frozen=True)
class SelectionRule:
    """A channel is used if it moved by `ratio` times its noise level.

    A fault must then predict between the two multiples in `window` of its difference. The defaults are
    those of Nakamura's section 2.2.
    """

    ratio: float = 0.7
    window: tuple[float, float] = (0.5, 2.0)


def select_channels(
    graded: Sequence[Graded], channels: Mapping[str, Channel], rule: SelectionRule
) -> tuple[Condition, ...]:
    """A condition for each of one lag's readings; only the chosen ones have a window."""
    chosen = _chosen_channels(graded, channels, rule)
    conditions = []
    for one in graded:
        reading = one.reading
        window = _window(one, rule) if reading.channel in chosen else None
        conditions.append(Condition(reading.channel, window, reading.rain, one.ratio, reading.difference))
    return tuple(conditions)


def _chosen_channels(
    graded: Sequence[Graded], channels: Mapping[str, Channel], rule: SelectionRule
) -> set[str]:
    """Those that moved. One station alone fits too many faults, so its neighbour joins it (section 3)."""
    moved = {one.reading.channel for one in graded if reaches(one.ratio, rule.ratio)}
    stations = {channels[name].station for name in moved}
    if len(stations) != 1:
        return moved
    present = [channels[one.reading.channel] for one in graded]
    neighbour = _nearest_station(channels[min(moved)], present)
    return moved | {channel.name for channel in present if channel.station == neighbour}


def _window(graded: Graded, rule: SelectionRule) -> tuple[float, float]:
    if graded.reading.difference == 0:  # No fault predicts exactly 0, so ask only that it did not move.
        return -rule.ratio * graded.noise, rule.ratio * graded.noise
    return window_around(graded.reading.difference, rule.window)


def _nearest_station(lone: Channel, present: Sequence[Channel]) -> str | None:
    others = [channel for channel in present if channel.station != lone.station]
    if not others:
        return None
    distances = distance_km(lone.lat, lone.lon, [c.lat for c in others], [c.lon for c in others])
    return others[int(distances.argmin())].station
