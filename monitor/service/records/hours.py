"""Each hour's differences and noise levels, worked out from a site's stored records."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

import numpy as np
import sqlalchemy as sa

from monitor.detection.epos.levels import NoiseTable, Reading
from monitor.service.records.correction import Differences, differences
from monitor.service.records.noise_levels import noise_tables
from monitor.site.folder import Site
from monitor.sources.windows import CommonMode

_VALUES_HELD = 1_500_000


@dataclass(frozen=True)
class Recorded:
    """`noise` is noise.csv, completed from the records' own past."""

    readings: list[Reading]
    noise: NoiseTable
    common_mode: CommonMode | None = None


def read_recorded(site: Site, connection: sa.Connection, times: Sequence[datetime]) -> Iterator[Recorded]:
    """One result for each of the rising `times`."""
    settings, pairs = site.settings, len(site.network.channels) * len(site.lags)
    age = max(
        timedelta(minutes=settings.incoming.max_age_minutes), timedelta(hours=settings.records.step_hours)
    )
    batch = max(1, _VALUES_HELD // pairs)
    for first in range(0, len(times), batch):
        some = times[first : first + batch]
        found = differences(site, connection, some[0] - age, some[-1])
        tabled = all((name, lag) in site.noise for name in found.channels for lag in found.lags)
        learned = [site.noise] * len(some) if tabled else noise_tables(site, connection, some)
        merged = {key: {**table, **site.noise} for key, table in {id(t): t for t in learned}.items()}
        counts = np.isfinite(found.values).any(axis=1).sum(axis=1)
        for time, table in zip(some, learned, strict=True):
            low, high = np.searchsorted(found.times, [(time - age).timestamp(), time.timestamp()], "right")
            fresh, noise = counts[low:high], merged[id(table)]
            if not fresh.any():
                yield Recorded([], noise)
            else:  # One time for all, as the common signal needs: the newest that most channels have reached.
                yield _at(found, int(low + np.flatnonzero(2 * fresh > fresh.max())[-1]), noise)


def _at(found: Differences, row: int, noise: NoiseTable) -> Recorded:
    time = datetime.fromtimestamp(int(found.times[row]), UTC)
    readings = [
        Reading(name, lag, time, value, rain)
        for lag, values, flags in zip(
            found.lags, found.values[row].tolist(), found.rain[row].tolist(), strict=True
        )
        for name, value, rain in zip(found.channels, values, flags, strict=True)
        if value == value and (name, lag) in noise  # NaN is not itself.
    ]
    if not (common := found.common_mode_at(row)):
        return Recorded(readings, noise)
    involved = np.flatnonzero(np.any(common, axis=0))
    loading, weight = (tuple(part[involved].tolist()) for part in common)
    return Recorded(readings, noise, CommonMode(tuple(found.channels[i] for i in involved), loading, weight))
