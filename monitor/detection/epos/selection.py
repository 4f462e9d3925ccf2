"""Chooses the channels that constrain the search, and their windows (Nakamura's sections 2.2 and 3)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from monitor.detection.epos.levels import Graded, reaches
from monitor.elastic.geodesy import distance_km
from monitor.elastic.sensors import Channel
from monitor.sources.windows import Condition, window_around


@dataclass(frozen=True)
class SelectionRule:
    ratio: float = 0.7
    window: tuple[float, float] = (0.5, 2.0)


def select_channels(
    graded: Sequence[Graded], channels: Mapping[str, Channel], rule: SelectionRule
) -> tuple[Condition, ...]:
    """A condition for each of one lag's readings; only the chosen ones have a window."""
    present = [channels[g.reading.channel] for g in graded]
    chosen = {g.reading.channel for g in graded if reaches(g.ratio, rule.ratio)}
    if len({channels[name].station for name in chosen}) == 1:
        neighbour = _nearest_station(channels[min(chosen)], present)
        chosen |= {channel.name for channel in present if channel.station == neighbour}
    return tuple(
        Condition(
            g.reading.channel,
            _window(g, rule) if g.reading.channel in chosen else None,
            g.reading.rain,
            g.ratio,
            g.reading.difference,
        )
        for g in graded
    )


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
