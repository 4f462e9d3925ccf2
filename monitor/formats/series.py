"""What every format of raw records is read into."""

from dataclasses import dataclass, field
from datetime import tzinfo

import numpy as np
from numpy.typing import ArrayLike

from monitor.elastic.sensors import Channel
from monitor.errors import InputError
from monitor.formats.units import Unit
from monitor.signals.sampling import Samples

FILE_LIMIT_MB = 200


@dataclass(frozen=True)
class Series:
    """`names` are what it may be called, best first. Some formats also describe its `channel`."""

    names: tuple[str, ...]
    samples: Samples
    unit: Unit | None = None
    channel: Channel | None = None


@dataclass
class Reading:
    """`told_zone` overrides what a file says of itself, and `zone` serves if it is silent.

    A `lenient` reading passes over a bad cell or row, so that one of them cannot blind the watch.
    """

    zone: tzinfo
    told_zone: tzinfo | None = None
    missing: tuple[float, ...] = ()
    lenient: bool = False
    warnings: list[InputError] = field(default_factory=list)

    def zone_of(self, stated: tzinfo | None) -> tzinfo:
        return self.told_zone or stated or self.zone

    def fault(self, error: InputError) -> None:
        if not self.lenient:
            raise error
        self.warnings.append(error)


def in_order(times: ArrayLike, values: ArrayLike) -> tuple[Samples, int]:
    """The later of two rows for one time stands. Also returns how many times had rows that disagreed."""
    order = np.argsort(times := np.asarray(times, dtype=np.int64), kind="stable")
    times, values = times[order], np.asarray(values, dtype=float)[order]
    repeated = np.diff(times) == 0
    clashes = repeated & (values[1:] != values[:-1]) & ~(np.isnan(values[1:]) & np.isnan(values[:-1]))
    last = np.append(~repeated, True)[: len(times)]
    return Samples(times[last], values[last]), int(clashes.sum())
