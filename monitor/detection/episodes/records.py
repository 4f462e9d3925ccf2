"""An episode, the rule that it is tracked by, and what an hour shows and does."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Literal, NamedTuple

import numpy as np

from monitor.detection.detector.description import Source
from monitor.detection.epos.levels import Levels
from monitor.detection.growth import LAST_SAMPLES, Growth
from monitor.elastic.geodesy import distance_km

Event = Literal["onset", "growth", "end"]
Cause = Literal["slow_slip", "afterslip"]
UsualReason = Literal[
    "alike",
    "too_little_history",
    "unreadable",
    "afterslip",
    "place",
    "size",
    "acceleration",
    "depth",
    "duration",
    "rate",
    "no_tremor",
]

# The longest difference that speaks of the present by itself: Nakamura's 24 h, or for daily data twice the
# silence that ends an episode.
_PRESENT = timedelta(hours=24)
_PRESENT_SILENCES = 2
_AVERAGED_SHARE = 1 / 3  # Of a change's time, at each end: the 7 days in 21 of the usual GNSS difference.


@dataclass(frozen=True)
class LastAlert:
    time: datetime
    magnitude: float
    stack: float


@dataclass(frozen=True)
class TrackPoint:
    """Where a detection put the slip. In an episode's track, `magnitude` is of all its slip up to `time`."""

    time: datetime
    lat: float
    lon: float
    magnitude: float
    lag_hours: float
    length_km: float
    spread_km: float  # The root mean square distance of the other places that it could be at.

    @classmethod
    def of(cls, source: Source, time: datetime) -> "TrackPoint":
        spread_km = 0.0
        if source.map:
            lat, lon, probability = np.array(source.map).T
            away_km = distance_km(source.lat, source.lon, lat, lon)
            spread_km = round(float(np.sqrt(np.average(away_km**2, weights=probability))), 1)
        return cls(
            time, source.lat, source.lon, source.magnitude, source.lag_hours, source.length_km, spread_km
        )


class ChannelShare(NamedTuple):
    weight: float  # N m for each unit of change.
    response: float  # Change for each N m.
    drift: float  # Change for each hour.


@dataclass(frozen=True)
class Patch:
    """One place on a track, with the weights that read the moment there from the channels."""

    lat: float
    lon: float
    stack: float
    channels: Mapping[str, ChannelShare]

    @classmethod
    def of(cls, source: Source) -> "Patch":
        channels = {
            fit.channel: ChannelShare(
                fit.weight, fit.predicted / source.moment_nm, fit.drift / source.lag_hours
            )
            for fit in source.channels
        }
        return cls(source.lat, source.lon, source.stack, channels)


@dataclass(frozen=True)
class Usual:
    """`value` is the episode's and `limit` the earlier slips', of the quantity that the `reason` names."""

    answer: bool | None
    reason: UsualReason
    compared: int  # The earlier slips near it.
    value: float = 0.0
    limit: float = 0.0
    tremors: int | None = None  # Near it since it began, if a catalogue can say.
    always: bool = False  # Whether it was usual at every message so far.


@dataclass(frozen=True)
class Episode:
    id: int
    start: datetime  # When the slip is thought to have begun.
    first_detected: datetime
    end: datetime  # Its last detection while it was still growing.
    last_sign: datetime  # The last hour in which the score there was above the closing threshold.
    magnitude: float  # Of all its slip, along the whole track.
    source: Source  # Its clearest detection.
    last_alert: LastAlert
    levels: Mapping[str, int]  # Each station's highest.
    track: Sequence[TrackPoint]  # Oldest first, and never empty.
    patches: Sequence[Patch] = ()  # Without any, the `source` is its only one.
    not_before: datetime | None = None  # The end of an earlier episode, whose slip is not this one's.
    open: bool = True
    growth: Growth | None = None
    fit_due: bool = True  # Whether it awaits a rectangle.
    cause: Cause = "slow_slip"
    usual: Usual | None = None  # As of its last message.
    sped_up: bool = False  # Whether any message found it speeding up.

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
            track=[TrackPoint.of(source, time)],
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
    reaches_hours: Mapping[float, float] = field(default_factory=dict)  # By lag, where its ends are averaged.

    @property
    def silence(self) -> timedelta:
        """Half a step less than the setting, since cycles do not run to the second."""
        return (self.end_after_steps - 0.5) * self.step

    @property
    def step_hours(self) -> float:
        return self.step / timedelta(hours=1)

    @property
    def present_hours(self) -> float:
        """A longer difference may hold a slip that is over."""
        return max(_PRESENT, _PRESENT_SILENCES * self.end_after_steps * self.step) / timedelta(hours=1)

    def reach_of(self, lag_hours: float) -> timedelta:
        return timedelta(hours=self.reaches_hours.get(lag_hours, lag_hours + self.step_hours))

    def looks_back_beyond(self, lag_hours: float, hours: float) -> bool:
        return self.reach_of(lag_hours) > timedelta(hours=hours) + self.step

    def samples_averaged(self, hours: float) -> int:
        """At each end of a change over `hours`. Records are averaged only if the detector does so too."""
        is_averaged = any(self.looks_back_beyond(lag, lag) for lag in self.reaches_hours)
        return max(LAST_SAMPLES, round(is_averaged * _AVERAGED_SHARE * hours / self.step_hours))


@dataclass(frozen=True)
class Sighting:
    """What an hour showed. One that was not `watched` had too few data to prolong an episode or to end it."""

    time: datetime
    stations: Levels
    slips: Sequence[Source] = ()  # The clearest first.
    signs: Sequence[Source] = ()  # Above the closing threshold, but no alarm.
    watched: bool = True
    quiet: bool = False  # Whether all was noise, so that nothing could hide a slip.


@dataclass(frozen=True)
class Change:
    """What an hour did to one episode."""

    episode: Episode
    event: Event | None = None
    changed: bool = True
    detected: bool = False  # Whether one of the hour's slips was this episode's.
    levels_are_news: bool = False  # Whether a station near it has risen, with no slip to explain that.
    abandoned: Episode | None = None  # An earlier one there, which a long outage left open, now closed.

    @property
    def needs_comparing(self) -> bool:
        """For each message; and between messages, for as long as it passes for usual."""
        usual = self.episode.usual
        return bool(self.event) or (
            self.changed and self.detected and usual is not None and usual.answer is True
        )


@dataclass(frozen=True)
class Progress:
    """What an hour did to every episode that it belongs to. Those with an event come first."""

    changes: Sequence[Change]

    @classmethod
    def of(cls, changes: Sequence[Change]) -> "Progress":
        def precedence(change: Change) -> tuple[bool, bool, bool, float]:
            return (
                not change.event,
                not change.episode.open,
                not change.detected,
                -change.episode.source.stack,
            )

        return cls(sorted(changes, key=precedence))

    @property
    def episode(self) -> Episode:
        return self.changes[0].episode

    @property
    def event(self) -> Event | None:
        return self.changes[0].event

    @property
    def announced(self) -> list[Change]:
        return [change for change in self.changes if change.event]

    @property
    def altered(self) -> list[Episode]:
        abandoned = [change.abandoned for change in self.changes if change.abandoned]
        return [*abandoned, *(change.episode for change in self.changes if change.changed)]

    def applied_to(self, episodes: Sequence[Episode]) -> list[Episode]:
        by_number = {episode.id: episode for episode in [*episodes, *self.altered]}
        return list(by_number.values())
