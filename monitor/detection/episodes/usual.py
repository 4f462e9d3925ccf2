"""Whether an episode is like the slips that its place has had before. docs/episodes.md gives the rule."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from statistics import median

import numpy as np

from monitor.arrays import Floats
from monitor.detection.episodes.records import Episode, EpisodeRule, Usual, UsualReason
from monitor.detection.episodes.spans import radius_km
from monitor.elastic.geodesy import distance_km
from monitor.elastic.scaling import seismic_moment

# These are policy, and lean toward calling a slip unusual, which only tells more people.
_FEWEST = 3  # Earlier slips. A fourth like them is the largest by chance one time in four.
_NEAR_KM = 75.0  # Catalogues round places to half a degree, and the detector's are off by 20 km or more.
_DEPTH_MARGIN_KM = 10.0  # About the half-width in depth of a tremor belt.
_MAGNITUDE_MARGIN = 0.2  # Twice the moment, and about the error of an episode's magnitude.
_TIMES_LONGER = 2.0
_TIMES_FASTER = 5.0  # A rate has the errors of both the moment and the duration.
_TREMOR_KM = 50.0  # From the track.
_TREMOR_LEAD = timedelta(days=2)  # Tremor may begin before the slip can be measured.
_FEWEST_TREMORS = 3  # Lone epicentres are often false.
_FEWEST_IN_BELT = 10  # Earlier epicentres, for a place to be one that has tremor.
_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Precedent:
    """An earlier slip, from a catalogue or from the site's own episodes."""

    start: datetime
    end: datetime
    lat: float
    lon: float
    magnitude: float
    depth_km: float | None = None
    radius_km: float = 0.0
    sped_up: bool = False  # A catalogue does not say.

    @classmethod
    def of(cls, episode: Episode, rule: EpisodeRule) -> "Precedent":
        """A difference goes on showing a slip that has stopped, so its last detection is not its end."""
        source = episode.source
        start = episode.start if episode.has_curve else episode.first_detected - rule.step
        held = timedelta(hours=min(source.lag_hours, rule.present_hours))
        end = max(episode.end - held, episode.first_detected, start + rule.step)
        place = source.lat, source.lon
        return cls(
            start, end, *place, episode.magnitude, source.depth_km, radius_km(episode), episode.sped_up
        )

    @property
    def days(self) -> float:
        return (self.end - self.start) / _DAY


@dataclass(frozen=True)
class Epicentres:
    """Of tremor. `places` is [epicentre, lat/lon], and `times` are in seconds since 1970."""

    places: Floats
    times: Floats


def compare(
    episode: Episode,
    precedents: Sequence[Precedent],
    tremor: Epicentres | None,
    now: datetime,
    rule: EpisodeRule,
) -> Usual:
    """Only the precedents that ended before it began, and only tremor up to `now`, count."""
    this = Precedent.of(episode, rule)
    earlier = _distinct([its for its in precedents if its.end <= this.start])
    near = [its for its in earlier if _km_apart(this, its) <= _NEAR_KM + its.radius_km]
    tremors = _tremors_with(episode, this, tremor, now) if tremor else None

    def usual(answer: bool | None, reason: UsualReason, value: float = 0.0, limit: float = 0.0) -> Usual:
        always = answer is True and (episode.usual is None or episode.usual.always)
        return Usual(answer, reason, len(near), round(value, 2), round(limit, 2), tremors, always)

    if episode.cause == "afterslip":
        return usual(False, "afterslip")
    if len(earlier) >= _FEWEST and not near:
        return usual(False, "place", min(_km_apart(this, its) for its in earlier))
    if len(near) < _FEWEST:
        return usual(None, "too_little_history", limit=_FEWEST)
    lasted_days = (episode.end - episode.start) / _DAY
    speeding_up = episode.growth is not None and episode.growth.trend == "speeding_up"
    difference = _difference(this, lasted_days, speeding_up, near)
    if difference:
        return usual(False, *difference)
    if tremors is not None and tremors < _FEWEST_TREMORS:
        return usual(False, "no_tremor")
    return usual(True, "alike", this.magnitude, max(its.magnitude for its in near))


def _difference(
    this: Precedent, lasted_days: float, speeding_up: bool, near: Sequence[Precedent]
) -> tuple[UsualReason, float, float] | None:
    """The first way in which it stands out, with its own value and the precedents' nearest."""
    largest = max(its.magnitude for its in near)
    typical = median(its.magnitude for its in near)
    if round(this.magnitude - largest, 2) > _MAGNITUDE_MARGIN:
        return "size", this.magnitude, largest
    # Many slips gather speed as they begin. One that still does at its full size is another matter.
    if speeding_up and not (this.magnitude < typical and any(its.sped_up for its in near)):
        return "acceleration", this.magnitude, typical
    depths = [its.depth_km for its in near if its.depth_km is not None]
    if depths and this.depth_km is not None:
        nearest = float(np.clip(this.depth_km, min(depths), max(depths)))
        if abs(this.depth_km - nearest) > _DEPTH_MARGIN_KM:
            return "depth", this.depth_km, nearest
    longest = max(its.days for its in near)
    if this.days > _TIMES_LONGER * longest:
        return "duration", this.days, longest
    rates = [float(seismic_moment(its.magnitude)) / its.days for its in near if its.days > 0]
    times_faster = (
        float(seismic_moment(this.magnitude)) / max(lasted_days, this.days) / max(rates, default=np.inf)
    )
    # A faint first detection is overstated in size and understated in age.
    if times_faster > _TIMES_FASTER and this.magnitude >= typical - _MAGNITUDE_MARGIN:
        return "rate", times_faster, _TIMES_FASTER
    return None


def _distinct(precedents: Sequence[Precedent]) -> list[Precedent]:
    """A slip that is both in the catalogue and among the episodes counts once, as it is first listed."""
    kept: list[Precedent] = []
    for one in precedents:
        at_once = (its for its in kept if its.start <= one.end and one.start <= its.end)
        if not any(_km_apart(one, its) <= _NEAR_KM for its in at_once):
            kept.append(one)
    return kept


def _km_apart(one: Precedent, other: Precedent) -> float:
    return float(distance_km(one.lat, one.lon, other.lat, other.lon))


def _tremors_with(episode: Episode, this: Precedent, tremor: Epicentres, now: datetime) -> int | None:
    """None if the catalogue has nothing at all since it began, or the place is not one that has tremor."""
    known = tremor.times <= now.timestamp()
    during = known & (tremor.times >= (this.start - _TREMOR_LEAD).timestamp())
    if not during.any():
        return None
    away_km = np.full(len(known), np.inf)
    away_km[known] = distance_km(this.lat, this.lon, *tremor.places[known].T)
    there = away_km <= _TREMOR_KM + radius_km(episode)
    count = int(np.count_nonzero(there & during))
    return count if count or np.count_nonzero(there) >= _FEWEST_IN_BELT else None
