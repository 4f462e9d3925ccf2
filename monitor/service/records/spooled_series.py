"""Samples that wait to be stored, on disk once they are many."""

from collections.abc import Iterator, Mapping, MutableMapping

import numpy as np

from monitor.formats.spool import Spool
from monitor.signals.sampling import Samples


class SpooledSeries(MutableMapping[str, Samples]):
    """By name, in a spool that others may share. Each is read anew whenever it is asked for."""

    def __init__(self, spool: Spool, series: Mapping[str, Samples]) -> None:
        self._spool = spool
        self._places: dict[str, tuple[int, int]] = {}  # The offset in bytes, and the count of samples.
        self.update(series)

    def __setitem__(self, name: str, samples: Samples) -> None:
        self._places[name] = self._spool.size, len(samples.times)
        self._spool.write(self._spool.size, samples.times.astype(np.int64, copy=False))
        self._spool.write(self._spool.size, samples.values.astype(float, copy=False))

    def __getitem__(self, name: str) -> Samples:
        offset, count = self._places[name]
        samples = Samples(np.empty(count, np.int64), np.empty(count))
        self._spool.read_into(offset, samples.times)
        self._spool.read_into(offset + samples.times.nbytes, samples.values)
        return samples

    def __delitem__(self, name: str) -> None:
        del self._places[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)
