"""Stacks the network against predicted patterns, weighted by the noise covariance.

With a diagonal covariance this is the stacking of Miyaoka & Yokota (2012). Scores are in standard
deviations of the stacked noise.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from monitor.arrays import Floats, Indices
from monitor.detection.detector.patterns import Patterns

_MOST_KEPT = 8


@dataclass(frozen=True, eq=False)
class Disturbance:
    """Something other than slip that can move channels, by any mixture of the columns of `shapes`.

    `rarity` is -2 ln of the chance that it is at work in any one window.
    """

    kind: str
    name: str
    shapes: Floats
    rarity: float

    @property
    def is_local(self) -> bool:
        return self.kind in ("gauge", "station")


def whitener(covariance: Floats) -> tuple[Floats, float]:
    """The matrix that turns this noise into unit white noise, and the covariance's log determinant."""
    sigma = np.sqrt(np.diag(covariance))  # Metres and strains differ by too many orders to mix unscaled.
    root = np.linalg.cholesky(covariance / np.outer(sigma, sigma))
    return np.linalg.inv(root) / sigma, 2 * float(np.log(np.diag(root) * sigma).sum())


class Stack:
    """The channels `rows`, whitened, with the disturbances in `aside` left free."""

    def __init__(
        self,
        covariance: Floats,
        rows: Indices,
        disturbances: Sequence[Disturbance] = (),
        aside: tuple[Disturbance, ...] = (),
    ) -> None:
        self.covariance, self.rows, self.disturbances, self.aside = covariance, rows, disturbances, aside
        self.whiten, self.log_det = whitener(covariance)
        self.freedom = len(rows)
        self.scale = np.linalg.norm(self.whiten, axis=0)
        if aside:
            free = self._bases(np.hstack([d.shapes for d in aside])[None])[0]
            self.whiten = self.whiten - free @ (free.T @ self.whiten)
            self.freedom -= round(float((free**2).sum()))
        self._children: dict[Disturbance, Stack] = {}
        self._white: tuple[Patterns, Floats, Floats] | None = None

    def _bases(self, shapes: Floats) -> Floats:
        """Orthonormal whitened columns for each [channel, column] set; spent or repeated ones are 0."""
        length = np.linalg.norm(shapes * self.scale[:, None], axis=1, keepdims=True)
        white = self.whiten @ (shapes / np.where(length > 0, length, 1.0))
        power, turn = np.linalg.eigh(white.transpose(0, 2, 1) @ white)
        return white @ turn * np.where(power > 1e-10, np.maximum(power, 1e-10) ** -0.5, 0.0)[:, None, :]

    @cached_property
    def _directions(self) -> tuple[Floats, Indices, np.ndarray]:
        """Every disturbance's whitened directions as rows, where each one's rows begin, and its rank."""
        widths = np.array([d.shapes.shape[1] for d in self.disturbances])
        first = np.cumsum(widths) - widths
        rows = np.empty((widths.sum(), len(self.rows)))
        for width in np.unique(widths):
            which = (widths == width).nonzero()[0]
            bases = self._bases(np.array([self.disturbances[i].shapes for i in which]))
            rows[first[which, None] + np.arange(width)] = bases.transpose(0, 2, 1)
        return rows, first, np.round(np.add.reduceat((rows**2).sum(axis=1), first))

    def without(self, disturbance: Disturbance) -> "Stack":
        if disturbance not in self._children:
            if len(self._children) >= _MOST_KEPT:
                self._children.clear()
            aside = (*self.aside, disturbance)
            self._children[disturbance] = Stack(self.covariance, self.rows, self.disturbances, aside)
        return self._children[disturbance]

    def misfit(self, values: Floats) -> float:
        return float(((self.whiten @ values) ** 2).sum())

    def likeliest_disturbance(self, values: Floats) -> tuple[Disturbance, float, float]:
        """The one that best explains `values`: the misfit that it removes, and its price in the same unit."""
        rows, first, rank = self._directions
        removed = np.add.reduceat((rows @ (self.whiten @ values)) ** 2, first)
        # Each free amplitude pays for the range that it could have taken.
        price = rank * (1 + np.log(np.maximum(removed / np.maximum(rank, 1), 4.0)))
        price += [d.rarity for d in self.disturbances]
        best = int(np.argmax(np.where(rank > 0, removed - price, -np.inf)))
        return self.disturbances[best], float(removed[best]), float(price[best])

    def white(self, patterns: Patterns) -> tuple[Floats, Floats]:
        """The whitened patterns at unit length [channel, pattern], and the score that 1 N m would give."""
        if not self._white or self._white[0] is not patterns:
            spread = np.zeros((len(self.rows), len(patterns.response)))  # Cheaper than copying out the rows.
            spread[:, self.rows] = self.whiten
            white = spread @ patterns.response
            gain = np.maximum(np.sqrt(np.einsum("ij,ij->j", white, white)), 1e-60)
            white *= 1 / gain
            self._white = patterns, white, gain
        return self._white[1:]

    def scan(self, patterns: Patterns, values: Floats) -> tuple[Floats, Floats]:
        """Each pattern's score and best moment, for forward slip only. `values` may be [time, channel]."""
        unit, gain = self.white(patterns)
        score, taken = _forward((values @ self.whiten.T) @ unit, patterns.most_moment * gain)
        return score, taken / gain

    def surviving(self, unit: Floats, values: Floats) -> Floats:
        """[time, disturbance]: what is left of the score along `unit` once that one is left free as well.

        Both arguments are [time, channel], and `unit` is whitened.
        """
        rows, first, _ = self._directions
        white = values @ self.whiten.T
        shared, seen = unit @ rows.T, white @ rows.T
        left = 1 - np.add.reduceat(shared**2, first, axis=1)
        along = (unit * white).sum(axis=1, keepdims=True) - np.add.reduceat(shared * seen, first, axis=1)
        return np.where(left > 1e-9, along / np.sqrt(np.maximum(left, 1e-9)), 0.0)


class Glance:
    """One window as a stack of its present channels would see it, without the cost of building that stack.

    A channel that is NaN is left free, which is the same as leaving it out.
    """

    def __init__(self, stack: Stack, values: Floats) -> None:
        self._stack, missing = stack, np.isnan(values)
        gaps = stack.whiten[:, missing]
        self._free = np.linalg.qr(gaps)[0] if gaps.shape[1] > 1 else gaps / stack.scale[missing]
        white = stack.whiten @ np.where(missing, 0.0, values)
        self._white = white - self._free @ (self._free.T @ white)
        self.misfit, self.freedom = float(self._white @ self._white), len(values) - self._free.shape[1]
        precision = stack.scale**2 - ((self._free.T @ stack.whiten) ** 2).sum(axis=0)
        self.loudest = float(((self._white @ stack.whiten)[~missing] ** 2 / precision[~missing]).max() ** 0.5)

    def highest(self, patterns: Patterns) -> float:
        unit, gain = self._stack.white(patterns)
        along = self._white @ unit
        if self._free.size:
            left = np.sqrt(np.maximum(1 - ((self._free.T @ unit) ** 2).sum(axis=0), 1e-12))
            along, gain = along / left, gain * left
        return float(_forward(along, patterns.most_moment * gain)[0].max())


def _forward(along: Floats, most: Floats) -> tuple[Floats, Floats]:
    """The score of the best slip between none and `most`, and that slip; all in standard deviations."""
    taken = np.minimum(np.maximum(along, 0.0), most)
    return np.sqrt(np.abs(taken * (2 * along - taken))), taken
