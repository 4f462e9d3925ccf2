"""What is known of an earthquake."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from monitor.detection.epoch_hours import time_of


@dataclass(frozen=True)
class Mechanism:
    """Either nodal plane, in degrees, as in Aki & Richards."""

    strike: float
    dip: float
    rake: float


@dataclass(frozen=True)
class Hypocentre:
    """An entry of a catalogue."""

    time: datetime
    lat: float
    lon: float
    depth_km: float
    magnitude: float
    name: str = ""
    mechanism: Mechanism | None = None


class PointSource(NamedTuple):
    """All of an entry that decides whether it can be felt."""

    lat: float
    lon: float
    depth_km: float
    magnitude: float


@dataclass(frozen=True)
class Size:
    """The source that best fits the steps. `low` and `high` hold 90% of the magnitude's probability."""

    lat: float
    lon: float
    depth_km: float
    magnitude: float
    low: float
    high: float
    on_plate: bool  # Whether it is a thrust on the plate boundary, or else a source with a free mechanism.
    fits: bool  # Whether it explains the steps.


@dataclass(frozen=True)
class ChannelStep:
    """In the channel's unit. `expected` is a size without a sign, and `noise` that of a one-step change."""

    channel: str
    expected: float
    noise: float
    observed: float | None = None  # As first measured, at a channel that clearly moved.
    predicted: float | None = None  # By a catalogue's mechanism.


@dataclass(frozen=True)
class Earthquake:
    """The samples from `first` on show it, and those from `whole` on show all of it.

    One that is not `felt` is a catalogue's entry that moved nothing clearly. It is taken out, and no more.
    """

    first: float
    whole: float
    delay_hours: float  # By which the cycles ran behind their data then.
    steps: Sequence[ChannelStep]  # Of the channels that it may have reached.
    stations: Sequence[str] = ()  # Those that clearly moved, the clearest first.
    seen: float | None = None  # The first sample that clearly shows it, if that is not `first`.
    size: Size | None = None
    hypocentre: Hypocentre | None = None
    announced: datetime | None = None  # The slot of the cycle that named it.
    withdrawn: bool = False  # The motion went on, or came back, after it was announced.

    @property
    def felt(self) -> bool:
        return bool(self.stations)

    @property
    def time(self) -> datetime:
        return self.hypocentre.time if self.hypocentre else time_of(self.seen or self.first)

    @property
    def source(self) -> Hypocentre | Size | None:
        """Where it was and how large, by the catalogue if that has it."""
        return self.hypocentre or self.size

    def holds(self, hours: float, step_hours: float) -> bool:
        """Whether a sample of that time falls in its steps. Records may be finer than those."""
        return self.first - step_hours < hours <= self.whole

    def overlaps(self, other: "Earthquake") -> bool:
        """Whether they fall in the same step, where their steps cannot be told apart."""
        return self.first <= other.whole and other.first <= self.whole
