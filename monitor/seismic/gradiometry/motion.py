"""All the stations' motion: put in a station at a time, and taken out a stretch of time at a time."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.formats.spool import Spool
from monitor.seismic.gradiometry.interpolation import Samples
from monitor.seismic.gradiometry.wavefield import COMPONENTS, Motion

_AN_INSTANT = (2, len(COMPONENTS))  # Value or rate, of each component.
_BYTES_AN_INSTANT = 4 * 2 * len(COMPONENTS)
# Limits on memory.
_INSTANTS_IN_A_STRETCH = 2_000_000  # Of all stations together.
_MOST_SUMS = 1_000_000  # Of power, for a component. A longer record shares each sum among its samples.


class MotionStore:
    """`power` and `present` are [component, station, time]: sums of squares, and their counts of samples."""

    def __init__(self, stations: int, count: int) -> None:
        self.count = count
        self._spool = Spool()
        self._samples_a_sum = -(-count // max(_MOST_SUMS // stations, 1))
        shape = len(COMPONENTS), stations, -(-count // self._samples_a_sum)
        self.power: Floats = np.zeros(shape)
        self.present: Floats = np.zeros(shape)

    def put(self, station: int, first: int, data: Samples) -> None:
        """[value/rate, component, time], from the sample `first` on."""
        self._spool.write(self._offset(station, first), np.moveaxis(data, -1, 0))
        sums = np.arange(first, first + data.shape[-1]) // self._samples_a_sum
        touched, within = slice(sums[0], sums[-1] + 1), sums - sums[0]
        for component, values in enumerate(data[0]):
            known = ~np.isnan(values)
            squares = np.square(np.where(known, values, 0), dtype=float)
            self.power[component, station, touched] += np.bincount(within, squares)
            self.present[component, station, touched] += np.bincount(within, known)

    def drop(self, component: int, stations: Flags) -> None:
        self.power[component, stations] = self.present[component, stations] = 0

    @property
    def has_data(self) -> Flags:
        """[component, station]"""
        found: Flags = self.present.sum(axis=2) > 0
        return found

    def read(self, stations: Indices, samples: slice) -> Samples:
        """[value/rate, component, station, time]"""
        first, end, _ = samples.indices(self.count)
        data = np.empty((*_AN_INSTANT, len(stations), end - first), np.float32)
        instants = np.empty((end - first, *_AN_INSTANT), np.float32)
        for row, station in enumerate(stations.tolist()):
            self._spool.read_into(self._offset(station, first), instants)
            data[:, :, row] = instants.transpose(1, 2, 0)
        data[:, ~self.has_data[:, stations]] = np.nan
        return data

    def _offset(self, station: int, sample: int) -> int:
        return (station * self.count + sample) * _BYTES_AN_INSTANT


@dataclass(frozen=True)
class StoredMotion:
    """The components and stations that are of use, each station divided by its factor."""

    store: MotionStore
    used_components: Flags
    stations: Indices
    factors: Floats | None = None

    @property
    def components(self) -> tuple[str, ...]:
        return tuple(name for name, used in zip(COMPONENTS, self.used_components, strict=True) if used)

    def between(self, samples: slice) -> Motion:
        data = self.store.read(self.stations, samples)
        if not self.used_components.all():
            data = data[:, self.used_components]
        if self.factors is not None:
            data /= self.factors[:, None]
        return Motion(self.components, *data)

    def stretches(self) -> Iterator[tuple[int, Motion]]:
        """Each with its first sample."""
        length = max(_INSTANTS_IN_A_STRETCH // len(self.stations), 1)
        for first in range(0, self.store.count, length):
            yield first, self.between(slice(first, first + length))
