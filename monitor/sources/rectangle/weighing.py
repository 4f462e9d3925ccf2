"""Weighs rectangles on the plate against the offsets. Slip enters linearly, so its best value is a ratio."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from monitor.arrays import Flags, Floats, Indices
from monitor.elastic.okada import Rectangles
from monitor.elastic.outlook import Outlook
from monitor.elastic.plate import Interface
from monitor.elastic.scaling import moment_magnitude
from monitor.elastic.sensors import predict
from monitor.sources.grid import Earth
from monitor.sources.observations import Observations
from monitor.sources.rectangle.space import Space
from monitor.threads import core_count

Summary = TypeVar("Summary")
_NODES_A_TASK = 8  # A size limit, which moves no result.
_VALUES_AT_ONCE = 2_000_000  # Readings. A size limit: 16 MB an array.
_PRIMING_BYTES = 30 * 2**20  # Just under 32 MiB, beyond which glibc does not raise its mmap threshold.
LEAST_POWER = 1e-200  # Chi-squared per square metre of slip, in place of a zero divisor.


@dataclass(frozen=True)
class Weighed:
    """Rectangles, each with its best slip. `misfit` is chi-squared, and infinite where there is no fault.

    With `free_slip` the slip that no limit holds, misfit grows by `power` times the squared distance from it.
    """

    geometry: Floats  # [lat/lon/length_km/width_km, rectangle]
    slip: Floats
    misfit: Floats
    free_slip: Floats
    power: Floats

    @property
    def count(self) -> int:
        return int(np.isfinite(self.misfit).sum())

    def __getitem__(self, which: Flags | Indices) -> "Weighed":
        return Weighed(*(values[..., which] for values in vars(self).values()))

    def one(self, index: int) -> "Weighed":
        return self[np.array([index])]

    def best(self) -> "Weighed":
        return self.one(int(self.misfit.argmin()))

    @staticmethod
    def join(parts: list["Weighed"]) -> "Weighed":
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return Weighed(*(np.concatenate(column, axis=-1) for column in columns))


@dataclass(frozen=True)
class Weigher:
    """Weighs rectangles of one space against one set of observations."""

    observations: Observations
    earth: Earth
    space: Space

    def magnitude(self, geometry: Floats, slip: ArrayLike) -> Floats:
        return moment_magnitude(self.earth.medium.rigidity * 1e6 * geometry[2] * geometry[3] * slip)

    def unit_faults(self, under: Interface, length_km: ArrayLike, width_km: ArrayLike) -> Rectangles:
        length = np.multiply(length_km, 1e3)
        width = np.multiply(width_km, 1e3)
        return under.rectangles(length, width, 1.0, self.earth.slip_azimuth)

    def readings(self, geometry: Floats) -> Floats:
        """[channel, rectangle] for a metre of slip. NaN off the plate, or if it would break the surface."""
        lat, lon, length, width = geometry
        faults = self.unit_faults(self.earth.plate.at(lat, lon), length, width)
        channels = self.observations.channels
        buried = faults.top > 0
        readings = np.full((len(channels), len(lat)), np.nan)
        if buried.any():
            poisson = self.earth.medium.poisson
            readings[:, buried] = predict(faults[buried], lat[buried], lon[buried], channels, poisson)
        return readings

    def weigh(self, geometry: Floats) -> Weighed:
        """Any rectangles, on the grid or off it."""
        pieces = 1 + geometry.shape[1] * len(self.observations.channels) // _VALUES_AT_ONCE
        parts = np.array_split(geometry, pieces, axis=1)
        return Weighed.join([self._weighed(part, self.readings(part)) for part in parts])

    def sweep(self, nodes: Indices, summarise: Callable[[Weighed], Summary]) -> Iterator[Summary]:
        """Every size at each node, on all processors. Only the summaries are kept, so memory stays flat."""

        def task(some: Indices) -> list[Summary]:
            lat, lon = self.space.nodes[:, some]
            outlook = Outlook(lat, lon, self.observations.channels, self.earth.medium.poisson)
            return [summarise(self._all_sizes(outlook, i, node)) for i, node in enumerate(some)]

        self._interface, self.observations.data  # noqa: B018 (computed once, before the threads want them)
        # glibc keeps freed blocks up to the largest that it has yet freed. Without this one, each node's
        # arrays would be handed back and faulted in again, which takes as long as the kernel.
        np.empty(_PRIMING_BYTES, np.uint8)
        pool = ThreadPoolExecutor(core_count())
        try:
            tasks = [nodes[first : first + _NODES_A_TASK] for first in range(0, len(nodes), _NODES_A_TASK)]
            for summaries in pool.map(task, tasks):
                yield from summaries
        finally:
            pool.shutdown(cancel_futures=True)

    @cached_property
    def _interface(self) -> Interface:
        return self.earth.plate.at(*self.space.nodes)

    @cached_property
    def on_plate(self) -> Flags:
        """The nodes with room for at least the narrowest rectangle."""
        return self.unit_faults(self._interface, 1.0, self.space.width_km.low).top > 0

    def _all_sizes(self, outlook: Outlook, centre: int, node: int) -> Weighed:
        under = Interface(*(values[node] for values in vars(self._interface).values()))
        sizes = self.space.sizes
        half_height_km = 0.5 * sizes[1] * np.sin(np.radians(under.dip))
        sizes = sizes[:, under.depth_km > half_height_km]
        geometry = np.vstack([np.broadcast_to(self.space.nodes[:, [node]], sizes.shape), sizes])
        return self._weighed(geometry, outlook.readings(centre, self.unit_faults(under, *sizes)))

    def _weighed(self, geometry: Floats, readings: Floats) -> Weighed:
        unit = self.observations.whiten(readings)
        power = np.maximum(np.einsum("cr,cr->r", unit, unit), LEAST_POWER)
        free = np.einsum("c,cr->r", self.observations.data, unit) / power
        slip = np.clip(free, *self.space.slip_m)
        misfit = np.maximum(self.observations.null_misfit - power * slip * (2 * free - slip), 0.0)
        return Weighed(geometry, slip, np.where(np.isnan(misfit), np.inf, misfit), free, power)
