"""The series that the stations' pages draw, cut into tiles so that a cycle rewrites only the newest.

A tile holds every channel. One for each UTC day has every sample; a coarse one for each 16 days serves the
view of a year. Each is a script, since a page that is opened from a folder may load no other kind of data.
"""

import base64
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from monitor.arrays import Floats
from monitor.signals.sampling import DAY

COARSE_DAYS = 16
# These add up over time. `change` is the corrected record's, from its previous sample.
_AMOUNTS = ("change", "rain")
_STORED_FLOAT = "<f4"
_CALL, _END = "slipwatch.receive(", ");\n"


@dataclass(frozen=True)
class Series:
    """`values` is [time, channel], from `start` in seconds since 1970, and `step` seconds apart."""

    start: int
    step: int
    values: Floats

    def of_day(self, day: int) -> "Series":
        """The series must begin in the first step of a day."""
        per_day = DAY // self.step
        first = (day - self.start // DAY) * per_day
        return Series(self.start + first * self.step, self.step, self.values[first : first + per_day])


class StepMark(NamedTuple):
    channel: str
    time: int
    size: float
    kind: str


@dataclass(frozen=True)
class Tile:
    channels: Sequence[str]
    series: Mapping[str, Series]
    steps: Sequence[StepMark]

    def of_day(self, day: int) -> "Tile":
        series = {name: each.of_day(day) for name, each in self.series.items()}
        return Tile(self.channels, series, [step for step in self.steps if step.time // DAY == day])


def day_name(day: int) -> str:
    return f"day-{day}"


def coarse_name(day: int) -> str:
    return f"days-{day // COARSE_DAYS * COARSE_DAYS}"


def as_script(name: str, content: Mapping[str, object]) -> bytes:
    return f"{_CALL}{json.dumps({'name': name, **content}, separators=(',', ':'))}{_END}".encode()


def tile_script(name: str, tile: Tile) -> bytes:
    series = {key: _packed(each) for key, each in tile.series.items() if np.isfinite(each.values).any()}
    return as_script(name, {"channels": tile.channels, "series": series, "steps": tile.steps})


def read_tile(script: bytes) -> Tile:
    stored = json.loads(script[len(_CALL) : -len(_END)])
    series = {}
    for key, each in stored["series"].items():
        above = np.frombuffer(base64.b64decode(each["data"]), _STORED_FLOAT).reshape(len(each["base"]), -1)
        series[key] = Series(each["start"], each["step"], above.T + np.array(each["base"], dtype=float))
    return Tile(stored["channels"], series, [StepMark(*step) for step in stored["steps"]])


def _packed(series: Series) -> dict[str, object]:
    """Single precision is enough for what lies above each channel's least value."""
    base = np.nan_to_num(np.fmin.reduce(series.values, axis=0))
    above = (series.values - base).T.astype(_STORED_FLOAT)
    data = base64.b64encode(above.tobytes()).decode()
    return {"start": series.start, "step": series.step, "base": base.tolist(), "data": data}


def coarse_tile(first_day: int, days: Mapping[int, Tile], channels: Sequence[str]) -> Tile:
    """Two values for each day: the totals of its halves, or its extremes, so that no spike is lost."""
    values: dict[str, Floats] = {}
    place = {name: column for column, name in enumerate(channels)}
    for day, tile in days.items():
        columns = [place.get(name, -1) for name in tile.channels]  # A last column takes those that are gone.
        row = 2 * (day - first_day)
        for key, series in tile.series.items():
            if key not in values:
                values[key] = np.full((2 * COARSE_DAYS, len(channels) + 1), np.nan)
            pair = _totals(series.values) if key in _AMOUNTS else _extremes(series.values)
            values[key][row : row + 2, columns] = pair
    start = first_day * DAY + DAY // 4
    halves = {key: Series(start, DAY // 2, each[:, :-1]) for key, each in values.items()}
    return Tile(channels, halves, [step for tile in days.values() for step in tile.steps])


def _totals(values: Floats) -> Floats:
    """A day with one sample has it in its first half, and nothing more in its second."""
    if len(values) == 1:
        return np.vstack([values, 0 * values])
    halves = np.array_split(values, 2)
    return np.array(
        [np.where(np.isnan(half).all(axis=0), np.nan, np.nansum(half, axis=0)) for half in halves]
    )


def _extremes(values: Floats) -> Floats:
    """In the order in which they came."""
    missing = np.isnan(values)
    lowest = np.where(missing, np.inf, values).argmin(axis=0)
    highest = np.where(missing, -np.inf, values).argmax(axis=0)
    return np.take_along_axis(values, np.sort([lowest, highest], axis=0), axis=0)
