"""Consecutive detections as one episode, and the moments at which people should hear of it."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any, Literal

Event = Literal["onset", "growth", "end"]
_PAUSE_STEPS = 3  # Between two messages on growth, unless it has grown by twice the usual amount.


@dataclass(frozen=True)
class Episode:
    """`start` is when the slip is thought to have begun; `first` and `end` are its first and last detection.

    `source` describes the clearest detection, and `growth` the stacked series. `told` has the time,
    magnitude and stack of the last message, and `levels` each station's highest level.
    """

    id: int
    start: datetime
    end: datetime
    first: datetime
    last_sign: datetime
    magnitude: float
    source: dict[str, Any]
    told: tuple[datetime, float, float]
    levels: dict[str, int]
    open: bool = True
    growth: dict[str, Any] | None = None
    fit_due: bool = True


@dataclass(frozen=True)
class EpisodeRule:
    step: timedelta
    end_after_steps: int
    growth: float

    @property
    def silence(self) -> timedelta:
        """Half a step less than the setting, since cycles do not run to the second."""
        return (self.end_after_steps - 0.5) * self.step

    def has_grown(self, episode: Episode, time: datetime) -> bool:
        """The stack counts too, because a faint first detection may have overstated the magnitude."""
        told_at, magnitude, stack = episode.told
        gained = episode.magnitude - magnitude
        louder = episode.source["stack"] / stack >= 10 ** (1.5 * self.growth) * 1.5
        if time - told_at < (_PAUSE_STEPS - 0.5) * self.step:
            return gained >= 2 * self.growth
        return gained >= self.growth or louder


def told(episode: Episode, time: datetime) -> Episode:
    return replace(episode, told=(time, episode.magnitude, episode.source["stack"]), fit_due=True)
