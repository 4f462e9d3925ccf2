"""Stacks the network against predicted patterns, weighted by the noise covariance.

With a diagonal covariance this is the stacking of Miyaoka & Yokota (2012). Scores are in standard
deviations of the stacked noise.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from monitor.arrays import Floats, Indices
from monitor.detection.detector.patterns import Patterns

# Sigmas squared: the least range that a disturbance's free amplitude pays for. Study: flat from 2 to 16.
_LEAST_RANGE = 4.0
_MOST_KEPT = 8  # Stacks that `without` keeps. It bounds memory, and changes no result.
# Guards against dividing by rounding error, which is about 1e-16 of a unit vector's squared length.
_SPENT_POWER = 1e-10  # Squared length under which a direction was already left free.
_SPENT_PATTERN = 1e-9  # Squared length under which a disturbance has taken all of a pattern.
_UNSEEN_PATTERN = 1e-12  # Squared length under which only missing channels would see a pattern.
_LEAST_GAIN = 1e-60  # Sigmas for 1 N m, in place of 0. A slip of Mw 6 that gives one sigma has 1e-18.

DisturbanceKind = Literal["gauge", "station", "common", "rain"]


@dataclass(frozen=True, eq=False)
class Disturbance:
    """Something other than slip that can move channels, by any mixture of the columns of `shapes`.

    `rarity` is -2 ln of the chance that it is at work in any one window.
    """

    kind: DisturbanceKind
    name: str
    shapes: Floats
    rarity: float

    @property
    def is_local(self) -> bool:
        return self.kind in ("gauge", "station")


class Whitener(NamedTuple):
    """The `matrix` that turns noise into unit white noise, and the log determinant of its covariance."""

    matrix: Floats
    log_det: float


class WhitePatterns(NamedTuple):
    """The whitened patterns at `unit` length [channel, pattern], and the score that 1 N m would give."""

    unit: Floats
    gain: Floats


class Scan(NamedTuple):
    """Each pattern's score, and its best moment in N m."""

    score: Floats
    moment: Floats


class Suspect(NamedTuple):
    """A disturbance, the misfit that it would remove, and its price in the same unit."""

    disturbance: Disturbance
    removed: float
    price: float


class _Directions(NamedTuple):
    """Every disturbance's whitened directions as `rows`, the `first` row of each, and each one's `rank`."""

    rows: Floats
    first: Indices
    rank: Floats


def whitener(covariance: Floats) -> Whitener:
    sigma = np.sqrt(np.diag(covariance))  # Metres and strains differ by too many orders to mix unscaled.
    root = np.linalg.cholesky(covariance / np.outer(sigma, sigma))
    log_det = 2 * float(np.log(np.diag(root) * sigma).sum())
    return Whitener(np.linalg.inv(root) / sigma, log_det)


class Stack:
    """The channels `rows`, whitened, with the disturbances in `aside` left free."""

    def __init__(
        self,
        covariance: Floats,
        rows: Indices,
        disturbances: Sequence[Disturbance] = (),
        aside: tuple[Disturbance, ...] = (),
    ) -> None:
        self.covariance = covariance
        self.rows = rows
        self.disturbances = disturbances
        self.aside = aside
        self.whiten, self.log_det = whitener(covariance)
        self.freedom = len(rows)
        self.scale: Floats = np.linalg.norm(self.whiten, axis=0)
        if aside:
            shapes = np.hstack([disturbance.shapes for disturbance in aside])
            free = self._bases(shapes[None])[0]
            self.whiten = self.whiten - free @ (free.T @ self.whiten)
            self.freedom -= round(float((free**2).sum()))
        self._children: dict[Disturbance, Stack] = {}
        self._last_patterns: Patterns | None = None
        self._last_white: WhitePatterns | None = None

    def _bases(self, shapes: Floats) -> Floats:
        """Orthonormal whitened columns for each [channel, column] set; spent or repeated ones are 0."""
        length = np.linalg.norm(shapes * self.scale[:, None], axis=1, keepdims=True)
        white = self.whiten @ (shapes / np.where(length > 0, length, 1.0))
        power, axes = np.linalg.eigh(white.transpose(0, 2, 1) @ white)
        to_unit = np.where(power > _SPENT_POWER, np.maximum(power, _SPENT_POWER) ** -0.5, 0.0)
        bases: Floats = white @ axes * to_unit[:, None, :]
        return bases

    @cached_property
    def _directions(self) -> _Directions:
        widths = np.array([disturbance.shapes.shape[1] for disturbance in self.disturbances])
        first = np.cumsum(widths) - widths
        rows = np.empty((widths.sum(), len(self.rows)))
        for width in np.unique(widths):  # Those of one width are worked out together.
            which = (widths == width).nonzero()[0]
            bases = self._bases(np.array([self.disturbances[i].shapes for i in which]))
            rows[first[which, None] + np.arange(width)] = bases.transpose(0, 2, 1)
        squared_length: Floats = np.add.reduceat((rows**2).sum(axis=1), first)
        return _Directions(rows, first, rank=np.round(squared_length))

    def without(self, disturbance: Disturbance) -> "Stack":
        """This stack with one more disturbance left free."""
        if disturbance not in self._children:
            if len(self._children) >= _MOST_KEPT:
                self._children.clear()
            aside = (*self.aside, disturbance)
            self._children[disturbance] = Stack(self.covariance, self.rows, self.disturbances, aside)
        return self._children[disturbance]

    def misfit(self, values: Floats) -> float:
        return float(((self.whiten @ values) ** 2).sum())

    def likeliest_disturbance(self, values: Floats) -> Suspect:
        """The one that best explains `values`, for its price."""
        rows, first, rank = self._directions
        removed = np.add.reduceat((rows @ (self.whiten @ values)) ** 2, first)
        # Each free amplitude pays for the range that it could have taken.
        amplitude_range = np.maximum(removed / np.maximum(rank, 1), _LEAST_RANGE)
        price = rank * (1 + np.log(amplitude_range))
        price += [disturbance.rarity for disturbance in self.disturbances]
        best = int(np.argmax(np.where(rank > 0, removed - price, -np.inf)))
        return Suspect(self.disturbances[best], float(removed[best]), float(price[best]))

    def white(self, patterns: Patterns) -> WhitePatterns:
        if self._last_white is None or self._last_patterns is not patterns:
            padded = np.zeros((len(self.rows), len(patterns.response)))  # Cheaper than copying out the rows.
            padded[:, self.rows] = self.whiten
            white = padded @ patterns.response
            gain = np.maximum(np.sqrt(np.einsum("ij,ij->j", white, white)), _LEAST_GAIN)
            white *= 1 / gain
            self._last_patterns = patterns
            self._last_white = WhitePatterns(white, gain)
        return self._last_white

    def scan(self, patterns: Patterns, values: Floats) -> Scan:
        """For forward slip only. `values` may be [time, channel]."""
        unit, gain = self.white(patterns)
        along = (values @ self.whiten.T) @ unit
        slip = _forward_slip(along, patterns.most_moment * gain)
        return Scan(_score(along, slip), slip / gain)

    def surviving(self, unit: Floats, values: Floats) -> Floats:
        """[time, disturbance]: what is left of the score along `unit` once that one is left free as well.

        Both arguments are [time, channel], and `unit` is whitened.
        """
        rows, first, _ = self._directions
        white = values @ self.whiten.T
        pattern_part = unit @ rows.T
        data_part = white @ rows.T
        pattern_left = 1 - np.add.reduceat(pattern_part**2, first, axis=1)
        along = (unit * white).sum(axis=1, keepdims=True)
        along_left = along - np.add.reduceat(pattern_part * data_part, first, axis=1)
        score = along_left / np.sqrt(np.maximum(pattern_left, _SPENT_PATTERN))
        return np.where(pattern_left > _SPENT_PATTERN, score, 0.0)


class WhitenedWindow:
    """One window as a stack of its present channels would see it, without the cost of building that stack.

    A channel that is NaN is left free, which is the same as leaving it out. `loudest` is the most sigmas
    by which a channel departs from what the others foretell.
    """

    def __init__(self, stack: Stack, values: Floats) -> None:
        missing = np.isnan(values)
        gaps = stack.whiten[:, missing]
        white = stack.whiten @ np.where(missing, 0.0, values)
        self._stack = stack
        self._free = np.linalg.qr(gaps)[0] if gaps.shape[1] > 1 else gaps / stack.scale[missing]
        self._white = white - self._free @ (self._free.T @ white)
        self.misfit = float(self._white @ self._white)
        self.freedom: int = len(values) - self._free.shape[1]

        precision = stack.scale**2 - ((self._free.T @ stack.whiten) ** 2).sum(axis=0)
        departure = self._white @ stack.whiten
        self.loudest = float((departure[~missing] ** 2 / precision[~missing]).max() ** 0.5)

    def highest(self, patterns: Patterns) -> float:
        """The best score of any pattern."""
        unit, gain = self._stack.white(patterns)
        along = self._white @ unit
        if self._free.size:
            unseen = ((self._free.T @ unit) ** 2).sum(axis=0)
            length_seen = np.sqrt(np.maximum(1 - unseen, _UNSEEN_PATTERN))
            along = along / length_seen
            gain = gain * length_seen
        slip = _forward_slip(along, patterns.most_moment * gain)
        return float(_score(along, slip).max())


def _forward_slip(along: Floats, most: Floats) -> Floats:
    """The best slip between none and `most`, for data that reach so far `along` a pattern; all in sigmas."""
    return np.minimum(np.maximum(along, 0.0), most)


def _score(along: Floats, slip: Floats) -> Floats:
    """The root of the misfit that the slip removes: along^2 - (along - slip)^2."""
    return np.sqrt(np.abs(slip * (2 * along - slip)))
