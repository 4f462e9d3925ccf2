"""The catalogue's rules: which analysis of an event stands, and which event came before it there."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from typing import TypeVar

import numpy as np

from monitor.arrays import Flags
from monitor.elastic.geodesy import km_per_degree, unwrap_longitude
from monitor.sources.doubts import Status

_ADJOINING_KM = 10.0  # A definition: about one step of the 0.1 degree grid of AIST and NIED (2015).
_SHARED_TIME = 0.5  # A definition: analyses of one event share at least this much of the shorter's period.


@dataclass(frozen=True)
class Event:
    """A fit or an inversion. One that is not `dated` has its `start` and `end` at the time it was made.

    The periods of one request share a `batch`. `region` is the box that a fit was confined to.
    """

    run: int
    kind: str
    start: datetime
    end: datetime
    dated: bool
    status: Status
    lat: float | None
    lon: float | None
    radius_km: float
    episode: int | None
    batch: int | None
    offsets_sha256: str | None
    region: Sequence[float] | None

    @property
    def found_slip(self) -> bool:
        return self.status != "no_slip"


AnyEvent = TypeVar("AnyEvent", bound=Event)


def near(event: Event, others: Sequence[AnyEvent]) -> list[AnyEvent]:
    """Those of the others that overlap or adjoin it, taking each as a disc."""
    events: list[Event] = [event, *others]
    discs = [(one.lat, one.lon, one.radius_km) for one in events]
    lat, lon, radius = np.array(discs, dtype=float).T
    north, east = km_per_degree((lat + lat[0]) / 2)
    apart = np.hypot(north * (lat - lat[0]), east * (unwrap_longitude(lon, lon[0]) - lon[0]))
    close: Flags = apart <= radius + radius[0] + _ADJOINING_KM
    return [other for other, is_close in zip(others, close[1:], strict=True) if is_close]


def same_event(a: Event, b: Event) -> bool:
    if a.episode is not None and a.episode == b.episode:
        return True
    if a.dated and b.dated:
        shared = min(a.end, b.end) - max(a.start, b.start)
        shorter = min(a.end - a.start, b.end - b.start)
        if shared < _SHARED_TIME * shorter:
            return False
        if near(a, [b]):
            return True
        asked_alike = (a.start, a.end) == (b.start, b.end)
    else:
        asked_alike = a.offsets_sha256 is not None and a.offsets_sha256 == b.offsets_sha256
    if not asked_alike:
        return False
    # Slip in two places at once is fitted by confining each fit to a region of its own.
    confined_apart = a.region is not None and b.region is not None and a.region != b.region
    return not confined_apart or bool(near(a, [b]))


def superseded(events: Sequence[Event]) -> dict[int, int]:
    """For each run that a later analysis of the same kind replaces, the latest such run."""
    start = np.array([event.start.timestamp() for event in events])
    end = np.array([event.end.timestamp() for event in events])
    episode = np.array([event.episode or "" for event in events], str)
    source = np.array([event.offsets_sha256 or "" for event in events], str)
    replaced: dict[int, int] = {}
    for i, event in enumerate(events):
        # A quick sieve, so that a long catalogue is not compared pair by pair.
        related = (start <= end[i]) & (end >= start[i])
        related |= (episode == episode[i]) & (episode != "")
        related |= (source == source[i]) & (source != "")
        later = [events[j].run for j in np.flatnonzero(related).tolist() if _replaces(events[j], event)]
        if later:
            replaced[event.run] = max(later)
    return replaced


def _replaces(new: Event, old: Event) -> bool:
    if new.run <= old.run or new.batch == old.batch or new.kind != old.kind:
        return False
    loses_dates = old.dated and not new.dated
    return not loses_dates and same_event(old, new)


def standing(events: Sequence[AnyEvent]) -> list[AnyEvent]:
    """Those that no later analysis replaces."""
    replaced = superseded(events)
    return [event for event in events if event.run not in replaced]


def earlier(event: Event, events: Sequence[AnyEvent]) -> list[AnyEvent]:
    """The dated slips that were over when it began, latest first. An inversion yields to its fit."""
    slips = [other for other in events if other.dated and other.found_slip and other.run != event.run]
    before = [other for other in slips if other.end <= event.start]
    return sorted(before, key=lambda other: (other.end, other.kind == "fit"), reverse=True)


def last_there(event: Event, events: Sequence[AnyEvent]) -> AnyEvent | None:
    """The latest earlier slip in the same place, other than the periods that were fitted with it."""
    if not event.dated or not event.found_slip:
        return None
    before = [other for other in earlier(event, events) if other.batch != event.batch]
    return next(iter(near(event, before)), None)


def slip_in_trend(event: Event, trend_start: datetime, events: Sequence[AnyEvent]) -> AnyEvent | None:
    """The latest slip in the same place during the days that gave this event's trend."""
    recent = [other for other in earlier(event, events) if other.end > trend_start]
    return next(iter(near(event, recent)), None)


def days_since(previous: Event | None, event: Event, zone: tzinfo) -> int | None:
    """Calendar days from the end of one to the start of the next, as AIST counts them."""
    if previous is None:
        return None
    return (event.start.astimezone(zone).date() - previous.end.astimezone(zone).date()).days


def grouped(events: Sequence[AnyEvent]) -> list[list[AnyEvent]]:
    """The analyses of each event, oldest event first. An inversion follows its fit, if there is one."""
    fits = [[event] for event in events if event.kind == "fit"]
    alone = []
    for inversion in (event for event in events if event.kind == "invert"):
        matches = [group for group in fits if same_event(group[0], inversion)]
        if matches:
            nearest = min(matches, key=lambda group: abs(group[0].start - inversion.start))
            nearest.append(inversion)
        else:
            alone.append([inversion])
    return sorted(fits + alone, key=lambda group: group[0].start)
