"""A feed that repeats itself shows nothing, so its hours are not called quiet."""

from dataclasses import replace

import sqlalchemy as sa

from monitor.detection.cycle import CycleOutcome
from monitor.detection.hour import Hour
from monitor.detection.past import Past
from monitor.site.service_settings import HealthSettings
from monitor.store.frozen import frozen_differences


def doubt_if_frozen(
    health: HealthSettings, connection: sa.Connection, hour: Hour, outcome: CycleOutcome
) -> CycleOutcome:
    """Only `quiet` is ever overruled: a channel wrongly taken for frozen cannot silence an alarm."""
    if outcome.verdict != "quiet":
        return outcome
    tolerated = health.dead_fraction * len({reading.channel for reading in hour.readings})
    if _most_repeated(outcome.past) <= tolerated:  # Spares a replay the query.
        return outcome
    if len(frozen_differences(connection, hour.readings, hour.slot, health.frozen_cycles)) <= tolerated:
        return outcome
    finding = replace(outcome.assessment.finding, verdict="unclear", reason="sparse", watched=False)
    return replace(outcome, assessment=replace(outcome.assessment, finding=finding))


def _most_repeated(past: Past) -> int:
    """An upper bound on the count of channels that have kept their value since the cycle before."""
    counts = [
        int((windows.values[-1] == windows.values[-2]).sum()) if len(windows.hours) > 1 else len(past.names)
        for windows in past.graded.values()
    ]
    return max(counts, default=0)
