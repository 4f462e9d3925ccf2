"""What is worked out from the records before a day: fitted responses, and corrected daily positions."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from weakref import WeakKeyDictionary

import sqlalchemy as sa

from monitor.service.records.layout import StoredRecords
from monitor.signals.monitoring.epochs import HISTORY_DAYS, Models, epoch_start, fit_epoch, plan_epochs
from monitor.signals.monitoring.positions import Positions, correct_positions
from monitor.signals.raw import Raw
from monitor.signals.sampling import DAY
from monitor.site.parts import Recording
from monitor.store.cache import Cache, fingerprint

_DAYS_AHEAD = 4000  # Enough for a replay, and a bound on the work that a mistyped year can make.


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
    recording: Recording, connection: sa.Connection, stored: StoredRecords, last_day: int
) -> Positions:
    """From the first record to that day at least, since each day builds on every day before it.

    They are worked out once in a transaction, and a whole replay is one. So a transaction that revises
    records must do so before it asks for these.
    """
    transaction = connection.get_transaction()
    assert transaction
    kept = _KEPT.get(transaction)
    if kept and (kept.recording, kept.stored) == (recording, stored) and last_day < kept.end_day:
        return kept.positions
    end_day = min(stored.last_time // DAY, last_day + _DAYS_AHEAD) + 1
    columns = position_columns(recording, stored)
    raw = stored.load(connection, epoch_start(stored.first_time // DAY), end_day)
    channels = [recording.network.channels[stored.channels[column]] for column in columns]
    positions = correct_positions(
        raw.first_day, raw.values[:, columns], channels, recording.known_steps, recording.settings.step_sigmas
    )
    _KEPT[transaction] = _Kept(recording, stored, end_day, positions)
    return positions


def record_digests(raw: Raw) -> Callable[[range], str]:
    """Gives a digest of any days of these records, which is the same however many others were loaded."""
    arrangement = fingerprint(raw.per_day, raw.phase, raw.layout, code=__name__)
    digest_of_day = cache(raw.digest_of_day)

    def digest(days: range) -> str:
        return fingerprint(arrangement, days, b"".join(map(digest_of_day, days)), code=__name__)

    return digest


def fitted_models(site_folder: Path, raw: Raw, first_day: int, last_day: int) -> dict[int, Models]:
    """The models of each day on which anything is refitted. `first_day` must be the start of an epoch."""
    kept = Cache(site_folder)
    digest = record_digests(raw)
    models = {}
    latest: Models | None = None
    for day, plan in plan_epochs(raw, first_day, last_day).items():
        # A refit within an epoch builds on the earlier ones, and so on all the records that they used.
        before = None if day == epoch_start(day) else latest
        days_used = range(epoch_start(day) - HISTORY_DAYS, day)
        key = fingerprint("models", digest(days_used), code=__name__)
        latest = kept.array(key, partial(fit_epoch, raw, day, plan, before))
        models[day] = latest
    return models
