"""What is worked out from the records before a day, kept in the cache under a digest of those records."""

from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

from monitor.signals.monitoring.epochs import HISTORY_DAYS, Models, epoch_start, fit_epoch, plan_epochs
from monitor.signals.raw import Raw
from monitor.store.cache import Cache, fingerprint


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
