"""What is worked out from the records before a day: fitted responses, and corrected daily positions."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from weakref import WeakKeyDictionary

import sqlalchemy as sa

from monitor.service.records.layout import StoredRecords
from monitor.signals.monitoring.epochs import HISTORY_DAYS, Models, epoch_start, fit_epoch, plan_epochs
from monitor.signals.monitoring.models import EpochModels
from monitor.signals.monitoring.positions import Positions, correct_stretches
from monitor.signals.raw import RawSource, in_stretches
from monitor.signals.sampling import DAY
from monitor.site.parts import Recording
from monitor.store.cache import Cache, fingerprint

_DAYS_AHEAD = 4000  # Enough for a replay, and a bound on the work that a mistyped year can make.
# Values that are kept on either side of those asked for, since more are soon wanted. At 5,000 channels they
# cover the four years that the detector learns from.
_SPARE_POSITIONS = 7_500_000
_FEW_POSITIONS = 2_000_000  # 32 MB, with and without their trend.


@dataclass(frozen=True)
class _Kept:
    recording: Recording
    stored: StoredRecords
    end_day: int
    positions: Positions


_KEPT: WeakKeyDictionary[sa.RootTransaction, _Kept] = WeakKeyDictionary()


def position_columns(recording: Recording, stored: StoredRecords) -> list[int]:
    """Those of the stored channels that are daily positions, with no barometer or rain gauge assigned."""
    if stored.clock.per_day > 1:
        return []
    layout = stored.layout
    return [
        column
        for column, name in enumerate(stored.channels)
        if recording.network.channels[name].kind.reads_displacement
        and not (layout.barometers[column] or layout.gauges[column])
    ]


def corrected_positions(
    recording: Recording, connection: sa.Connection, stored: StoredRecords, first_day: int, last_day: int
) -> Positions:
    """Those days at least. Each builds on every day before it, from the first record.

    They are worked out once in a transaction, and a whole replay is one. So a transaction that revises
    records must do so before it asks for these.
    """
    transaction = connection.get_transaction()
    assert transaction
    kept = _KEPT.get(transaction)
    is_alike = kept and (kept.recording, kept.stored) == (recording, stored)
    if kept and is_alike and kept.positions.first_day <= first_day and last_day < kept.end_day:
        return kept.positions
    del kept  # It must not be held beside what replaces it.
    _KEPT.pop(transaction, None)
    columns = position_columns(recording, stored)
    spare_days = _SPARE_POSITIONS // len(columns)
    end_day = min(stored.last_time // DAY, last_day + min(_DAYS_AHEAD, spare_days)) + 1
    days = range(epoch_start(stored.first_time // DAY), end_day)
    kept_from = max(days.start, min(first_day, last_day - spare_days))
    stretches = (
        raw.values[:, columns] for raw in in_stretches(stored.source(connection, days.start, days.stop))
    )
    channels = [recording.network.channels[stored.channels[column]] for column in columns]
    positions = correct_stretches(
        days, stretches, channels, recording.known_steps, recording.settings.step_sigmas, kept_from
    )
    _KEPT[transaction] = _Kept(recording, stored, end_day, positions)
    return positions


def release_positions(connection: sa.Connection) -> None:
    """Forgets those that were worked out, unless they are few. What comes next needs their memory."""
    transaction = connection.get_transaction()
    if transaction and transaction in _KEPT and _KEPT[transaction].positions.level.size > _FEW_POSITIONS:
        del _KEPT[transaction]


def record_digests(source: RawSource) -> Callable[[range], str]:
    """Gives a digest of any days of these records, which is the same however many others were loaded."""
    arrangement = fingerprint(source.per_day, source.phase, source.layout, code=__name__)
    by_day = {
        day: raw.digest_of_day(day)
        for raw in in_stretches(source)
        for day in range(raw.first_day, raw.first_day + raw.days)
    }

    def digest(days: range) -> str:
        return fingerprint(arrangement, days, b"".join(by_day.get(day, b"") for day in days), code=__name__)

    return digest


def fitted_models(site_folder: Path, raw: RawSource, first_day: int, last_day: int) -> EpochModels:
    """The models of each day on which anything is refitted. `first_day` must be the start of an epoch."""
    return EpochModels.of(_each_model(Cache(site_folder), raw, first_day, last_day))


def _each_model(kept: Cache, raw: RawSource, first_day: int, last_day: int) -> Iterator[tuple[int, Models]]:
    digest = record_digests(raw)
    latest: Models | None = None
    for day, plan in plan_epochs(raw, first_day, last_day).items():
        # A refit within an epoch builds on the earlier ones, and so on all the records that they used.
        before = None if day == epoch_start(day) else latest
        days_used = range(epoch_start(day) - HISTORY_DAYS, day)
        key = fingerprint("models", digest(days_used), code=__name__)
        latest = kept.array(key, partial(fit_epoch, raw, day, plan, before))
        yield day, latest
