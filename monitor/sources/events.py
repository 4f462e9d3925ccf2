"""The catalogue's rules: which analysis of an event stands, and which event came before it there."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import numpy as np

from monitor.arrays import Flags
from monitor.elastic.geodesy import km_per_degree, unwrap_longitude

_ADJOINING_KM = 10.0


@dataclass(frozen=True)
class Event:
    """A fit or an inversion. One with no dates has its `start` and `end` at the time it was made."""

    run: int
    kind: str
    start: datetime
    end: datetime
    details: dict[str, Any]

    @property
    def dated(self) -> bool:
        return self.details["start"] is not None

    @property
    def found_slip(self) -> bool:
        return bool(self.details["status"] != "no_slip")


def near(event: Event, others: Sequence[Event]) -> Flags:
    """Which of the others overlap or adjoin it, taking each as a disc."""
    keys = "lat", "lon", "radius_km"
    lat, lon, radius = np.array([[e.details[key] for key in keys] for e in (event, *others)], dtype=float).T
    north, east = km_per_degree((lat + lat[0]) / 2)
    apart = np.hypot(north * (lat - lat[0]), east * (unwrap_longitude(lon, lon[0]) - lon[0]))
    return (apart <= radius + radius[0] + _ADJOINING_KM)[1:]


def same_event(a: Event, b: Event) -> bool:
    one, other = a.details, b.details
    if one["episode"] is not None and one["episode"] == other["episode"]:
        return True
    if not (a.dated and b.dated):
        asked_alike = one["offsets_sha256"] is not None and one["offsets_sha256"] == other["offsets_sha256"]
    else:
        shared = min(a.end, b.end) - max(a.start, b.start)
        if 2 * shared < min(a.end - a.start, b.end - b.start):
            return False
        if near(a, [b])[0]:
            return True
        asked_alike = (a.start, a.end) == (b.start, b.end)
    # Slip in two places at once is fitted by confining each fit to a region of its own.
    regions = one["region"], other["region"]
    return asked_alike and (None in regions or regions[0] == regions[1] or bool(near(a, [b])[0]))


def superseded(events: Sequence[Event]) -> dict[int, int]:
    """For each run that a later analysis of the same kind replaces, that later run. Dates are never lost."""
    start, end = (np.array([getattr(e, side).timestamp() for e in events]) for side in ("start", "end"))
    episode, source = (
        np.array([e.details[k] or "" for e in events], str) for k in ("episode", "offsets_sha256")
    )
    replaced: dict[int, int] = {}
    for i, event in enumerate(events):
        related = (start <= end[i]) & (end >= start[i])
        related |= (episode == episode[i]) & (episode != "") | (source == source[i]) & (source != "")
        for other in (events[j] for j in np.flatnonzero(related).tolist()):
            later = other.run > event.run and other.details["batch"] != event.details["batch"]
            dated = other.dated or not event.dated
            if later and dated and other.kind == event.kind and same_event(event, other):
                replaced[event.run] = max(other.run, replaced.get(event.run, 0))
    return replaced


def earlier(event: Event, events: Sequence[Event]) -> list[Event]:
    """The dated slips that were over when it began, latest first. An inversion yields to its fit."""
    before = [e for e in events if e.dated and e.found_slip and e.end <= event.start and e.run != event.run]
    return sorted(before, key=lambda e: (e.end, e.kind == "fit"), reverse=True)


def last_there(event: Event, events: Sequence[Event]) -> Event | None:
    """The latest earlier slip in the same place, other than the periods that were fitted with it."""
    if not event.dated or not event.found_slip:
        return None
    before = [e for e in earlier(event, events) if e.details["batch"] != event.details["batch"]]
    return next((e for e, close in zip(before, near(event, before), strict=True) if close), None)
