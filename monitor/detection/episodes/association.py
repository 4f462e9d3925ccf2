"""Which episode a detection belongs to, by place and by time scale."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta

import numpy as np

from monitor.arrays import Floats
from monitor.detection.detector.description import Source
from monitor.detection.detector.long_lags import is_long
from monitor.detection.detector.stations import one_slip_within_km
from monitor.detection.episodes.records import Episode, EpisodeRule, TrackPoint
from monitor.elastic.geodesy import distance_km
from monitor.elastic.scaling import seismic_moment

_SPREADS = 2.0  # A circle of twice the root mean square distance holds 98% of a round Gaussian.
_MIGRATION_KM_AN_HOUR = 10 / 24  # Along strike, in Cascadia and Nankai alike: about 10 km a day.
_MOST_MIGRATION_KM = 50.0  # Between two detections: five days unseen, about the silence that ends an episode.
_JITTER_KM = 25.0  # By which the track of a slip that stays put wanders: about a step of the grid.
_LEAST_SPREAD_KM = 10.0  # However sharp its map, a detection is only placed to about a step of the grid.
_MOST_DOUBT_KM = 100.0  # So that a detection that could be anywhere does not join whatever is open.
# Long-term slip lasts months to years and short-term slip days to weeks. A short one is told from a long
# one by a short lag, and a rate this many times the long one's mean.
_LONG_TERM = timedelta(days=60)
_SCALES_APART = 3.0
_RATE_SCATTER = 2.0  # Factor between two detections of a steady slip, whose rectangles differ in size.
_SETTLED = timedelta(days=20)  # The slow start of a short slip may show first at a long lag, for a while.
_RATE_COST = 0.15  # Gates, for each doubling between two rates. It settles only which of two near episodes.
_CLEARLY_NEARER = 3.0  # Times. A detection in the middle half of the way between two episodes is of both.
_MOST_TRACK_POINTS = 60  # A limit of display and storage.
_HOUR = timedelta(hours=1)


@dataclass(frozen=True)
class Detection:
    source: Source
    point: TrackPoint


def gates_apart(point: TrackPoint, others: Sequence[TrackPoint], travelled_km: float = 0.0) -> float:
    """The distance to the nearest of the `others`, over the most that two sightings of one slip differ by."""
    lat, lon, length_km, spread_km = _places(others).T
    touching_km = one_slip_within_km(point.length_km, length_km)
    # While a slip is in sight, its track shows how it moves. It may have gone further only since then.
    hours_unseen = min(abs(point.time - its.time) for its in others) / _HOUR
    migration_km = min(_MIGRATION_KM_AN_HOUR * hours_unseen, _MOST_MIGRATION_KM)
    doubt_km = np.hypot(_SPREADS * np.hypot(point.spread_km, spread_km), migration_km)
    gate_km = touching_km + np.hypot(np.minimum(doubt_km, _MOST_DOUBT_KM), travelled_km)
    return float(np.min(distance_km(point.lat, point.lon, lat, lon) / gate_km))


def _places(points: Sequence[TrackPoint]) -> Floats:
    """[point, lat/lon/length/spread]."""
    return np.array([(its.lat, its.lon, its.length_km, its.spread_km) for its in points])


def gates_from(episode: Episode, point: TrackPoint, rule: EpisodeRule) -> float:
    """From the stretch of its track that the point's difference can hold."""
    since = min(episode.track[-1].time, point.time) - timedelta(hours=point.lag_hours) - rule.silence
    return gates_apart(point, [its for its in _steadied(episode.track) if its.time >= since])


def _steadied(track: Sequence[TrackPoint]) -> list[TrackPoint]:
    """Where the slip was at each point's time, by all the points, each weighted by its precision for then.

    Otherwise one vague or stray point would be a stepping stone from the episode to any slip beyond it.
    """
    places = _places(track)
    *_, spread_km = places.T
    hours = np.array([(its.time - track[0].time) / _HOUR for its in track])
    migration_km = _MIGRATION_KM_AN_HOUR * np.subtract.outer(hours, hours)
    weight = 1 / (spread_km**2 + _LEAST_SPREAD_KM**2 + migration_km**2)  # [time, point]
    means = weight @ places / weight.sum(axis=1, keepdims=True)
    return [
        replace(point, lat=lat, lon=lon, length_km=length_km, spread_km=spread_km)
        for point, (lat, lon, length_km, spread_km) in zip(track, means.tolist(), strict=True)
    ]


def share_out(
    episodes: Sequence[Episode], detections: Sequence[Detection], rule: EpisodeRule
) -> tuple[dict[int, list[Detection]], list[Detection]]:
    """Each episode's detections by its number, the best match first; and those that are no episode's."""
    pairs = sorted(
        (gates + _rate_cost(episode, detection), row, column)
        for row, episode in enumerate(episodes)
        for column, detection in enumerate(detections)
        if (gates := gates_from(episode, detection.point, rule)) <= 1
        and not _is_short_beside_long(detection, episode)
    )
    shares: dict[int, list[Detection]] = {}
    taken: set[int] = set()
    for _, row, column in pairs:
        episode, detection = episodes[row], detections[column]
        share = shares.get(episode.id, [])
        if column not in taken and (not share or _is_same_slip(episode, share, detection)):
            shares[episode.id] = [*share, detection]
            taken.add(column)
    return shares, [detection for column, detection in enumerate(detections) if column not in taken]


def is_a_blend(detection: Detection, episode: Episode, other: Episode, rule: EpisodeRule) -> bool:
    """Whether it may be of the `other` as well: two slips at once are often detected as one between them."""
    gates = gates_from(other, detection.point, rule)
    if gates > 1 or _is_short_beside_long(detection, other):
        return False
    return gates < _CLEARLY_NEARER * gates_from(episode, detection.point, rule)


def was_taken_for(newcomer: TrackPoint, episode: Episode, own: TrackPoint) -> bool:
    """Whether the episode's earlier detections held a slip that is now told apart from its `own`."""
    if gates_apart(newcomer, episode.track) > 1:
        return False
    clearest = episode.source
    newcomer_km, own_km = (
        distance_km(clearest.lat, clearest.lon, its.lat, its.lon) for its in (newcomer, own)
    )
    return bool(newcomer_km < own_km) or gates_apart(newcomer, [own]) > 1


def extended(track: Sequence[TrackPoint], point: TrackPoint) -> list[TrackPoint]:
    """An hour that is run again replaces its point. A full track loses the point that it misses least."""
    points = [*(its for its in track if its.time < point.time), point]
    if len(points) > _MOST_TRACK_POINTS:
        del points[min(range(1, len(points) - 1), key=lambda i: points[i + 1].time - points[i - 1].time)]
    return points


def _is_same_slip(episode: Episode, share: Sequence[Detection], other: Detection) -> bool:
    """Two detections in an hour may be one slip at two lags, or the front and the tail of one that moves.

    Until they were told apart, its track lay between them. So they are at most twice its length apart.
    """
    point = other.point
    matched = next((its.point for its in share if its.point.lag_hours == point.lag_hours), share[0].point)
    hours = min((point.time - episode.first_detected) / _HOUR, max(matched.lag_hours, point.lag_hours))
    lat, lon = np.array([(its.lat, its.lon) for its in episode.track]).T
    moved_km = float(distance_km(matched.lat, matched.lon, lat, lon).max())
    moved_km = max(moved_km - _JITTER_KM, 0.0)
    if point.time - episode.start >= _LONG_TERM:  # Its track has had time to show how it moves, at any lag.
        point = replace(point, lag_hours=matched.lag_hours)
    return look_alike(matched, point, min(_MIGRATION_KM_AN_HOUR * max(hours, 0.0), 2 * moved_km))


def look_alike(one: TrackPoint, other: TrackPoint, travelled_km: float = 0.0) -> bool:
    """Of two detections in one hour. The detector has already told apart two that share a lag."""
    if one.lag_hours != other.lag_hours:
        return gates_apart(one, [other], travelled_km) <= 1
    touching_km = one_slip_within_km(one.length_km, other.length_km)
    return bool(distance_km(one.lat, one.lon, other.lat, other.lon) <= touching_km + travelled_km)


def _times_faster(source: Source, episode: Episode) -> float:
    clearest = episode.source
    return (source.moment_nm / source.lag_hours) / (clearest.moment_nm / clearest.lag_hours)


def _rate_cost(episode: Episode, detection: Detection) -> float:
    return _RATE_COST * abs(float(np.log2(_times_faster(detection.source, episode))))


def _is_short_beside_long(detection: Detection, episode: Episode) -> bool:
    source = detection.source
    began = detection.point.time - timedelta(hours=source.lag_hours)
    if began - episode.first_detected < _SETTLED or began - episode.start < _LONG_TERM:
        return False
    if is_long(source.lag_hours) or _times_faster(source, episode) < _RATE_SCATTER:
        return False
    mean_rate = float(seismic_moment(episode.magnitude)) / ((episode.end - episode.start) / _HOUR)
    return source.moment_nm / source.lag_hours >= _SCALES_APART * mean_rate
