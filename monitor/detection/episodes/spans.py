"""The stretches of time and of plate that episodes take up."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np

from monitor.detection.detector.training import Period
from monitor.detection.episodes.records import Episode, EpisodeRule
from monitor.detection.epoch_hours import hours_of
from monitor.detection.growth import first_hour_needed
from monitor.elastic.geodesy import distance_km, km_per_degree
from monitor.elastic.sensors import Channel

# Thresholds. An episode that reached this is taken for slip when the noise is learned, and a weaker one for
# noise. It is the bar that the learning itself sets for slip in the past (detector/learning.py).
_SURE_STRENGTH = 1.5
# km from a slip's edge. Three depths away, strain and displacement are about a tenth of their peak.
_FELT_KM = 100.0
_BOX_MARGIN_KM = 20.0  # For the error of a place: about a step of the grid.


def remembered(episodes: Sequence[Episode], time: datetime, rule: EpisodeRule) -> list[Episode]:
    """Those that are open, or whose slip the longest difference may still hold."""
    return [episode for episode in episodes if episode.open or episode.end >= time - rule.reach]


def periods_of_slip(episodes: Sequence[Episode], now: float) -> list[Period]:
    """What must not be learned as noise."""
    return [
        Period(
            first=hours_of(episode.start),
            last=now if episode.open else hours_of(episode.end),
            lat=episode.source.lat,
            lon=episode.source.lon,
            radius_km=radius_km(episode),
        )
        for episode in episodes
        if episode.open or episode.source.score >= _SURE_STRENGTH * episode.source.threshold
    ]


def radius_km(episode: Episode) -> float:
    """Of the circle about its clearest detection that holds all of its track."""
    source, track = episode.source, episode.track
    away_km = distance_km(source.lat, source.lon, [p.lat for p in track], [p.lon for p in track])
    return float(np.max(away_km + [point.length_km / 2 for point in track]))


def own_box(episode: Episode, others: Sequence[Episode]) -> tuple[float, float, float, float] | None:
    """South, north, west and east of where to seek it. None unless another slipped at the same time."""
    at_once = (other for other in others if other.start < episode.end and episode.start < other.end)
    if all(other.id == episode.id for other in at_once):
        return None
    lat, lon = episode.source.lat, episode.source.lon
    north_km, east_km = km_per_degree(lat)
    half_km = radius_km(episode) + _BOX_MARGIN_KM
    height, width = float(half_km / north_km), float(half_km / east_km)
    return max(lat - height, -90.0), min(lat + height, 90.0), lon - width, lon + width


def beyond_reach(
    stations: Sequence[str], episodes: Sequence[Episode], channels: Sequence[Channel]
) -> list[str]:
    """Those of the stations that none of the episodes could have moved."""
    theirs = [channel for channel in channels if channel.station in stations]
    felt = {channel.station for channel in theirs if any(_is_felt(episode, channel) for episode in episodes)}
    return [station for station in stations if station not in felt]


def _is_felt(episode: Episode, channel: Channel) -> bool:
    if any(
        fit.channel == channel.name and abs(fit.predicted) >= fit.sigma for fit in episode.source.channels
    ):
        return True
    track = episode.track
    away_km = distance_km(channel.lat, channel.lon, [p.lat for p in track], [p.lon for p in track])
    return bool(np.any(away_km <= [_FELT_KM + point.length_km / 2 for point in track]))


def first_hour_of(episode: Episode, step_hours: float) -> float:
    """Where its series of moment begins."""
    start, first_detected = hours_of(episode.start), hours_of(episode.first_detected)
    return first_hour_needed(start, first_detected, episode.track[0].lag_hours, step_hours)


def past_needed(episodes: Sequence[Episode], now: float, lag_hours: float, step_hours: float) -> float:
    """The first hour that an episode within this lag, or one that opens now, could be measured from."""
    within = [episode for episode in episodes if episode.open or hours_of(episode.end) > now - lag_hours]
    start = min([now, *(hours_of(episode.start) for episode in within)])
    first_detected = min([now, *(hours_of(episode.first_detected) for episode in within)])
    return first_hour_needed(start, first_detected, lag_hours, step_hours)


def wound_back(episode: Episode, latest: datetime) -> Episode:
    """With no time after `latest`, for one that a pass with a fast clock has left in the future."""
    first_detected = min(episode.first_detected, latest)
    start = episode.start
    if first_detected < episode.first_detected:
        start = latest - timedelta(hours=episode.track[0].lag_hours)
    earlier = [point for point in episode.track if point.time <= latest]
    return replace(
        episode,
        start=min(start, episode.start),
        first_detected=first_detected,
        end=min(episode.end, latest),
        last_sign=min(episode.last_sign, latest),
        last_alert=replace(episode.last_alert, time=min(episode.last_alert.time, latest)),
        track=earlier or [replace(episode.track[-1], time=latest)],
        not_before=episode.not_before and min(episode.not_before, start),
    )
