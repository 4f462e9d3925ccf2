"""Things other than slip that can move channels, as directions that a stack may leave free."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from monitor.arrays import Floats, Indices

# Squared length under which a direction was already left free. Rounding is about 1e-16 of a unit vector's.
_SPENT_POWER = 1e-10


@dataclass(frozen=True, eq=False)
class Local:
    """Each of a station's `channels`, or its one wild gauge, moves by any amount.

    `rarity` is -2 ln of the chance that it is at work in any one window.
    """

    kind: Literal["gauge", "station"]
    name: str
    channels: Sequence[int]
    rarity: float


@dataclass(frozen=True, eq=False)
class Shared:
    """Many channels move, by any mixture of the columns of `shapes`."""

    kind: Literal["common", "rain"]
    shapes: Floats
    rarity: float
    name: str = ""


Disturbance = Local | Shared


class Directions(NamedTuple):
    """Every disturbance's whitened directions as `rows`, the `first` row of each, and each one's `rank`."""

    rows: Floats
    first: Indices
    rank: Floats


@dataclass(frozen=True, eq=False)
class Disturbances:
    """All that may disturb a set of channels. Those of one width are worked out together."""

    local: Sequence[Local] = ()
    shared: Sequence[Shared] = ()

    @cached_property
    def all(self) -> list[Disturbance]:
        return [*self.local, *self.shared]

    @cached_property
    def rarity(self) -> Floats:
        return np.array([disturbance.rarity for disturbance in self.all])

    @cached_property
    def stations(self) -> list[int]:
        """The places in `all` of those that are whole stations."""
        return [i for i, local in enumerate(self.local) if local.kind == "station"]

    @cached_property
    def _widths(self) -> Indices:
        return np.array(
            [len(its.channels) for its in self.local] + [its.shapes.shape[1] for its in self.shared]
        )

    @cached_property
    def _local_by_width(self) -> list[tuple[Indices, Indices]]:
        """Their places in `all`, and their channels [disturbance, width]."""
        widths = self._widths[: len(self.local)]
        groups = [(widths == width).nonzero()[0] for width in np.unique(widths)]
        return [(group, np.array([self.local[i].channels for i in group])) for group in groups]

    def directions(self, whiten: Floats, scale: Floats) -> Directions:
        first = np.cumsum(self._widths) - self._widths
        rows = np.empty((self._widths.sum(), len(scale)))
        by_channel = (whiten / scale).T
        for group, channels in self._local_by_width:
            rows[first[group, None] + np.arange(channels.shape[1])] = orthonormal(by_channel[channels])
        for start, shared in zip(first[len(self.local) :], self.shared, strict=True):
            white = whitened(shared, whiten, scale)
            rows[start : start + len(white)] = orthonormal(white[None])[0]
        squared_length: Floats = np.add.reduceat(np.einsum("ij,ij->i", rows, rows), first)
        return Directions(rows, first, rank=np.round(squared_length))


def whitened(disturbance: Disturbance, whiten: Floats, scale: Floats) -> Floats:
    """Its directions as rows, each of a length near 1. `scale` is the length of each column of `whiten`."""
    if isinstance(disturbance, Local):
        return (whiten[:, disturbance.channels] / scale[disturbance.channels]).T
    length = np.linalg.norm(disturbance.shapes * scale[:, None], axis=0)
    white: Floats = (whiten @ (disturbance.shapes / np.where(length > 0, length, 1.0))).T
    return white


def orthonormal(sets: Floats) -> Floats:
    """For each [direction, channel] set, orthonormal rows that span it. Spent or repeated ones are 0."""
    if sets.shape[1] == 1:
        power = np.einsum("ijk,ijk->ij", sets, sets)
    else:
        power, axes = np.linalg.eigh(sets @ sets.transpose(0, 2, 1))
        sets = axes.transpose(0, 2, 1) @ sets
    to_unit = np.where(power > _SPENT_POWER, np.maximum(power, _SPENT_POWER) ** -0.5, 0.0)
    bases: Floats = sets * to_unit[:, :, None]
    return bases
