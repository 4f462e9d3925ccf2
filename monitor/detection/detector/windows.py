"""Differences over one lag, at many times."""

from dataclasses import dataclass, replace

import numpy as np

from monitor.arrays import Flags, Floats, Indices


@dataclass(frozen=True)
class Windows:
    """Differences over one lag, [time, channel], NaN where missing. `hours` count from 1970.

    `spacing_hours` is the time that each row stands for.
    """

    lag_hours: float
    spacing_hours: float
    hours: Floats
    values: Floats
    rain: Flags

    def __getitem__(self, rows: Flags | Indices | slice) -> "Windows":
        return replace(self, hours=self.hours[rows], values=self.values[rows], rain=self.rain[rows])

    def followed_by(self, later: "Windows") -> "Windows":
        """With the spacing of these."""
        return replace(
            self,
            hours=np.concatenate([self.hours, later.hours]),
            values=np.concatenate([self.values, later.values]),
            rain=np.concatenate([self.rain, later.rain]),
        )

    def sampled(self, first: float, last: float, most: int) -> "Windows":
        """At most so many of the rows with data between two hours, evenly spread."""
        between = (self.hours >= first) & (self.hours <= last)
        with_data = np.isfinite(self.values).any(axis=1)
        rows = (between & with_data).nonzero()[0]
        kept = evenly(rows, most)
        return replace(self[kept], spacing_hours=self.spacing_hours * len(rows) / max(len(kept), 1))


def evenly(rows: Indices, most: int) -> Indices:
    """At most so many of the rows, evenly spread from the first to the last."""
    places = np.linspace(0, len(rows) - 1, min(most, len(rows)))
    kept: Indices = rows[places.round().astype(int)]
    return kept
