"""Consecutive detections as one episode, and the moments at which people should hear of it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Literal

from monitor.detection.detector.description import Source
from monitor.detection.detector.training import Period
from monitor.detection.epoch_hours import hours_of, time_of
from monitor.detection.epos.levels import Levels
from monitor.detection.growth import Growth, MomentSeries, first_hour_needed
from monitor.detection.past import Past

Event = Literal["onset", "growth", "end"]

_HIGHEST_LEVEL = 3  # Nakamura, section 2.1.
# The rest are policies on how often people are mailed, and detect nothing. docs/detector.md states them.
_PAUSE_STEPS = 3  # Between two messages on growth,
_URGENT_GROWTHS = 2  # unless it has grown by this many times the usual amount.
_LOUDER = 1.5  # Times the stack that the usual growth would bring. A stack is noisier than a magnitude.
_OUTAGE_REACHES = 3  # Of the longest difference. After such a gap, new data say nothing of an old episode.
# Thresholds. An episode that reached this is taken for slip when the noise is learned, and a weaker one for
# noise. It is the bar that the learning itself sets for slip in the past (detector/learning.py).
_SURE_STRENGTH = 1.5


@dataclass(frozen=True)
class LastAlert:
    time: datetime
    magnitude: float
    stack: float


@dataclass(frozen=True)
class Episode:
    id: int
    start: datetime  # When the slip is thought to have begun.
    first_detected: datetime
    end: datetime  # Its last detection.
    last_sign: datetime  # The last hour in which the score was above the closing threshold.
    magnitude: float
    source: Source  # Its clearest detection.
    last_alert: LastAlert
    levels: Mapping[str, int]  # Each station's highest.
    open: bool = True
    growth: Growth | None = None
    fit_due: bool = True  # Whether it awaits a rectangle.

    @classmethod
    def opened_by(cls, source: Source, time: datetime, stations: Levels, *, number: int) -> "Episode":
        return cls(
            id=number,
            start=time - timedelta(hours=source.lag_hours),
            first_detected=time,
            end=time,
            last_sign=time,
            magnitude=source.magnitude,
            source=source,
            last_alert=LastAlert(time, source.magnitude, source.stack),
            levels={name: level or 0 for name, level in stations.items()},
        )

    @property
    def has_curve(self) -> bool:
        return bool(self.growth and self.growth.function)


@dataclass(frozen=True)
class EpisodeRule:
    step: timedelta
    end_after_steps: int
    growth: float  # In Mw: how much growth is worth another message.
    reach: timedelta  # Of the detector's longest difference.
    high_level: int  # The level at which one station starts a search.

    @property
    def silence(self) -> timedelta:
        """Half a step less than the setting, since cycles do not run to the second."""
        return (self.end_after_steps - 0.5) * self.step

    @property
    def step_hours(self) -> float:
        return self.step / timedelta(hours=1)


@dataclass(frozen=True)
class Sighting:
    """What an hour showed. One that was not `watched` had too few data to prolong an episode or to end it."""

    time: datetime
    stations: Levels
    slip: Source | None = None
    above_closing_threshold: bool = False
    watched: bool = True


@dataclass(frozen=True)
class Progress:
    """What an hour did to an episode."""

    episode: Episode
    event: Event | None = None
    changed: bool = True
    levels_are_news: bool = False  # Whether a search in this hour tells more than the episode's own mail.
    abandoned: Episode | None = None  # An earlier one that a long outage left open, now closed.


def track(
    episodes: Sequence[Episode], sighting: Sighting, past: Past, rule: EpisodeRule, next_number: int
) -> Progress | None:
    """None in an hour that belongs to no episode."""
    time = sighting.time
    episode = _episode_at(episodes, time, rule)
    if not episode:
        return _begin(sighting, past, rule, next_number)
    if not episode.open or time < episode.last_sign:  # An old hour, run again.
        return Progress(episode, changed=False, levels_are_news=not sighting.slip)
    if time - episode.last_sign > rule.silence + _OUTAGE_REACHES * rule.reach:
        begun = _begin(sighting, past, rule, next_number)
        if begun:
            return replace(begun, abandoned=replace(episode, open=False, fit_due=True))
    return _continue(episode, sighting, past, rule)


def periods_of_slip(episodes: Sequence[Episode], now: float) -> list[Period]:
    """What must not be learned as noise."""
    return [
        Period(hours_of(episode.start), now if episode.open else hours_of(episode.end))
        for episode in episodes
        if episode.open or episode.source.score >= _SURE_STRENGTH * episode.source.threshold
    ]


def past_needed(episodes: Sequence[Episode], now: float, lag_hours: float, step_hours: float) -> float:
    """The first hour that an open episode, or one that opens now, could be measured from at this lag."""
    still_open = [episode for episode in episodes if episode.open]
    start = min([now, *(hours_of(episode.start) for episode in still_open)])
    first_detected = min([now, *(hours_of(episode.first_detected) for episode in still_open)])
    return first_hour_needed(start, first_detected, lag_hours, step_hours)


def _episode_at(episodes: Sequence[Episode], time: datetime, rule: EpisodeRule) -> Episode | None:
    not_over = (episode for episode in episodes if episode.open or episode.end >= time)
    begun = (episode for episode in not_over if episode.first_detected - rule.silence <= time)
    return max(begun, key=lambda episode: episode.first_detected, default=None)


def _begin(sighting: Sighting, past: Past, rule: EpisodeRule, number: int) -> Progress | None:
    if not sighting.slip:
        return None
    episode = Episode.opened_by(sighting.slip, sighting.time, sighting.stations, number=number)
    return Progress(_announced(episode, sighting.time, past, rule), "onset")


def _continue(before: Episode, sighting: Sighting, past: Past, rule: EpisodeRule) -> Progress:
    time = sighting.time
    levels = {name: max(level or 0, before.levels.get(name, 0)) for name, level in sighting.stations.items()}
    episode = replace(before, levels=levels)
    event: Event | None = None
    if sighting.slip:
        episode = _detected_again(episode, sighting.slip, time, past, rule)
        reached_highest = max(before.levels.values()) < max(levels.values()) == _HIGHEST_LEVEL
        if reached_highest or _has_grown(episode, time, rule):
            event = "growth"
    elif sighting.above_closing_threshold:
        episode = replace(episode, last_sign=time)
    elif sighting.watched and time - before.last_sign >= rule.silence:
        episode = replace(episode, open=False)
        event = "end"
    if event:
        episode = _announced(episode, time, past, rule)
    newly_high = any(before.levels.get(name, 0) < rule.high_level <= level for name, level in levels.items())
    return Progress(episode, event, episode != before, levels_are_news=newly_high and not sighting.slip)


def _detected_again(
    episode: Episode, source: Source, time: datetime, past: Past, rule: EpisodeRule
) -> Episode:
    clearest = source if source.stack > episode.source.stack else episode.source
    episode = replace(episode, end=time, last_sign=time, source=clearest)
    return _measured(episode, _series(episode, time, past, rule))


def _has_grown(episode: Episode, time: datetime, rule: EpisodeRule) -> bool:
    """The stack counts too, because a faint first detection may have overstated the magnitude."""
    last = episode.last_alert
    gained = episode.magnitude - last.magnitude
    if time - last.time < (_PAUSE_STEPS - 0.5) * rule.step:
        return gained >= _URGENT_GROWTHS * rule.growth
    moment_ratio = 10 ** (1.5 * rule.growth)  # Hanks & Kanamori's definition of Mw.
    return gained >= rule.growth or episode.source.stack / last.stack >= moment_ratio * _LOUDER


def _series(episode: Episode, time: datetime, past: Past, rule: EpisodeRule) -> MomentSeries:
    start = hours_of(episode.start)
    source = episode.source
    first = first_hour_needed(start, hours_of(episode.first_detected), source.lag_hours, rule.step_hours)
    return past.moment(source, first, hours_of(time), rule.step_hours).from_zero_at(start)


def _measured(episode: Episode, series: MomentSeries) -> Episode:
    return replace(episode, magnitude=series.magnitude_at(hours_of(episode.end), episode.source.moment_nm))


def _announced(episode: Episode, time: datetime, past: Past, rule: EpisodeRule) -> Episode:
    """Ready for a message: measured, with its curve of growth, and due a new rectangle."""
    series = _series(episode, time, past, rule)
    episode = _measured(episode, series)
    growth, onset = series.growth()
    start = episode.start if onset is None else _start_given(onset, episode, rule)
    alert = LastAlert(time, episode.magnitude, episode.source.stack)
    return replace(episode, start=start, growth=growth, last_alert=alert, fit_due=True)


def _start_given(onset: float, episode: Episode, rule: EpisodeRule) -> datetime:
    start = time_of(math.floor(onset / rule.step_hours) * rule.step_hours)
    if not episode.open and episode.has_curve:
        # Of the curves, only the straight line can stop, and it cuts a slow start short.
        start = min(start, episode.start)
    return min(start, episode.first_detected - rule.step)
