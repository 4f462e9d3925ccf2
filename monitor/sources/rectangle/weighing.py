"""Weighs rectangles on the grid by chi-squared. Slip enters linearly, so its best value is a ratio."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from monitor.arrays import Flags, Floats, Indices
from monitor.elastic.gauges import Gauges
from monitor.elastic.okada import Rectangles
from monitor.elastic.outlook import Outlook
from monitor.elastic.plate import Interface
from monitor.errors import InputError
from monitor.sources.grid import Earth
from monitor.sources.observations import Observations
from monitor.sources.rectangle.space import Space
from monitor.threads import core_count

Progress = Callable[[int, int], None]
_NODES_A_TASK = 8  # A size limit, which moves no result.
_VALUES_AT_ONCE = 2_000_000  # Readings. A size limit: 16 MB an array.
_VALUES_SWEPT = 4_000_000  # Readings, in all threads together. With their gradients, at most 300 MB.
_PRIMING_BYTES = 30 * 2**20  # Just under 32 MiB, beyond which glibc does not raise its mmap threshold.
_LEAST_POWER = 1e-200  # Chi-squared per square metre of slip, in place of a zero divisor.


@dataclass(frozen=True)
class Weighed:
    """Rectangles, each with its best slip. `misfit` is chi-squared, and infinite where there is no fault."""

    geometry: Floats  # [lat/lon/length_km/width_km, rectangle]
    slip: Floats
    misfit: Floats

    @property
    def count(self) -> int:
        return int(np.isfinite(self.misfit).sum())

    def __getitem__(self, which: Flags | Indices) -> "Weighed":
        return Weighed(self.geometry[:, which], self.slip[which], self.misfit[which])

    def best(self) -> "Weighed":
        return self[np.array([self.misfit.argmin()])]

    @staticmethod
    def join(parts: Sequence["Weighed"]) -> "Weighed":
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return Weighed(*(np.concatenate(column, axis=-1) for column in columns))


def _weighed(observations: Observations, geometry: Floats, readings: Floats, slip_m: Floats) -> Weighed:
    unit = observations.whiten(readings)
    power = np.maximum(np.einsum("cr,cr->r", unit, unit), _LEAST_POWER)
    free = np.einsum("c,cr->r", observations.data, unit) / power
    slip = np.clip(free, *slip_m)
    misfit = np.maximum(observations.null_misfit - power * slip * (2 * free - slip), 0.0)
    return Weighed(geometry, slip, np.where(np.isnan(misfit), np.inf, misfit))


@dataclass(frozen=True)
class Weigher:
    """Lays the rectangles of one space on the model plate, under one network."""

    gauges: Gauges
    earth: Earth
    space: Space

    @cached_property
    def _interface(self) -> Interface:
        return self.earth.plate.at(*self.space.nodes)

    def _under(self, nodes: Indices | int) -> Interface:
        return Interface(*(values[nodes] for values in vars(self._interface).values()))

    def _unit_faults(self, under: Interface, length_km: ArrayLike, width_km: ArrayLike) -> Rectangles:
        length = np.multiply(length_km, 1e3)
        width = np.multiply(width_km, 1e3)
        return under.rectangles(length, width, 1.0, self.earth.slip_azimuth)

    @cached_property
    def on_plate(self) -> Flags:
        """The nodes with room for the narrowest of the usual rectangles."""
        return self._unit_faults(self._interface, 1.0, self.space.width_km.low).top > 0

    @cached_property
    def allowed(self) -> Flags:
        if not self.on_plate.any():
            mend = "Move the range under search: or fit: in monitor.yaml onto the plate model."
            raise InputError("no rectangle fits on the plate at any node of the grid", mend)
        allowed = self.on_plate & self.space.confinement.allows(*self.space.nodes)
        if not allowed.any():
            (south, west), (north, east) = self.space.limits[:, :2]
            mend = f"The grid covers latitude {south:g} to {north:g} and longitude {west:g} to {east:g}."
            raise InputError("no node on the plate lies in the region, or near enough to the tremor", mend)
        return allowed

    def readings(self, nodes: Indices, sizes_km: Floats) -> Floats:
        """[channel, node] for a metre of slip on a rectangle [length/width, node] at each."""
        lat, lon = self.space.nodes[:, nodes]
        return self.gauges.read(self._unit_faults(self._under(nodes), *sizes_km), lat, lon).readings

    def weigh(self, nodes: Indices, sizes_km: Floats, against: Sequence[Observations]) -> list[Weighed]:
        """A rectangle [length/width, node] at each of these nodes, against each of the observations."""
        slip_m = self.space.outer_limits[:, 2]
        geometry = np.vstack([self.space.nodes[:, nodes], sizes_km])
        pieces = 1 + len(nodes) * len(against[0].channels) // _VALUES_AT_ONCE
        parts = []
        for some in np.array_split(np.arange(len(nodes)), pieces):
            readings = self.readings(nodes[some], sizes_km[:, some])
            parts.append([_weighed(one, geometry[:, some], readings, slip_m) for one in against])
        return [Weighed.join(of_one) for of_one in zip(*parts, strict=True)]

    def sweep(self, observations: Observations, progress: Progress | None = None) -> tuple[Weighed, int]:
        """Every size at every allowed node: each node's best, and how many were weighed in all."""
        nodes = np.flatnonzero(self.allowed)
        bests = []
        rectangles = 0
        for best, count in self._swept(nodes, observations):
            bests.append(best)
            rectangles += count
            if progress:
                progress(len(bests), len(nodes))
        return Weighed.join(bests), rectangles

    def _swept(self, nodes: Indices, observations: Observations) -> Iterator[tuple[Weighed, int]]:
        """On all processors. Only each node's best is kept, so memory stays flat."""
        values_a_thread = _VALUES_SWEPT // core_count()

        def task(some: Indices) -> list[tuple[Weighed, int]]:
            lat, lon = self.space.nodes[:, some]
            outlook = Outlook(lat, lon, observations.channels, self.earth.medium.poisson)
            all_sizes = (
                self._all_sizes(observations, outlook, i, node, values_a_thread)
                for i, node in enumerate(some)
            )
            return [(weighed.best(), weighed.count) for weighed in all_sizes]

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

    def _all_sizes(
        self, observations: Observations, outlook: Outlook, centre: int, node: int, values_at_once: int
    ) -> Weighed:
        under = self._under(node)
        sizes = self.space.sizes
        half_height_km = 0.5 * sizes[1] * np.sin(np.radians(under.dip))
        sizes = sizes[:, under.depth_km > half_height_km]
        pieces = 1 + sizes.shape[1] * len(observations.channels) // values_at_once
        parts = []
        for some in np.array_split(sizes, pieces, axis=1):
            geometry = np.vstack([np.broadcast_to(self.space.nodes[:, [node]], some.shape), some])
            readings = outlook.readings(centre, self._unit_faults(under, *some))
            parts.append(_weighed(observations, geometry, readings, self.space.outer_limits[:, 2]))
        return Weighed.join(parts)
