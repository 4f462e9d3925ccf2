"""The records around a period: the corrected raw ones, or else the stored differences, added up."""

from collections.abc import Callable
from datetime import datetime, timedelta

import sqlalchemy as sa

from monitor.site.analysis_settings import FitSettings
from monitor.site.folder import Site
from monitor.site.parts import Recording
from monitor.sources.offsets.accumulation import rebuild_records
from monitor.sources.offsets.measuring import Rule
from monitor.sources.offsets.records import DAY_S, HOUR_S, Records
from monitor.store.past_readings import past_differences

Reader = Callable[[datetime, datetime], Records | None]


def records_around(
    site: Site, connection: sa.Connection, start: datetime, end: datetime
) -> tuple[Records, Rule] | None:
    """With enough history for the trend and the noise. None if nothing was recorded in the period."""
    settings = site.settings.fit
    expected_step = HOUR_S * site.settings.records.step_hours

    def corrected(first: datetime, last: datetime) -> Records | None:
        return _corrected(site.recording, connection, first, last)

    def accumulated(first: datetime, last: datetime) -> Records | None:
        differences = past_differences(connection, list(site.network), first, last)
        return rebuild_records(differences, start.timestamp(), end.timestamp()) if differences else None

    for read in (corrected, accumulated):
        records = _with_history(read, settings, expected_step, start, end)
        # How much history is wanted depends on the step, which only the first reading shows.
        if records and Rule.usual(records.step) != Rule.usual(expected_step):
            records = _with_history(read, settings, records.step, start, end)
        if records and records.has_values(start.timestamp(), end.timestamp()):
            return records, _rule(settings, records.step)
    return None


def _with_history(
    read: Reader, settings: FitSettings, step: float, start: datetime, end: datetime
) -> Records | None:
    rule = _rule(settings, step)
    before = timedelta(seconds=rule.history(step, (end - start).total_seconds()))
    after = timedelta(seconds=rule.average + step)
    return read(start - before, end + after)


def _rule(settings: FitSettings, step: float) -> Rule:
    usual = Rule.usual(step)
    return Rule(
        trend=usual.trend if settings.trend_days is None else DAY_S * settings.trend_days,
        average=usual.average if settings.average_hours is None else HOUR_S * settings.average_hours,
        common_shift=settings.common_shift != "never",
    )


def _corrected(
    recording: Recording, connection: sa.Connection, first: datetime, last: datetime
) -> Records | None:
    from monitor.service.records.correction import corrected_records
    from monitor.service.records.daily_fits import release_positions
    from monitor.service.records.period import check_period

    check_period(recording, connection, first, last)
    found = corrected_records(recording, connection, first, last, keep_trend=True)  # The fit takes its own.
    release_positions(connection)
    if len(found.times) < 2:
        return None
    channels = [recording.network.channels[name] for name in found.channels]
    steps = [(step.channel, step.time.timestamp()) for step in found.steps if step.kind != "spike"]
    records = Records(found.times.astype(float), channels, found.values, found.rain, steps)
    return records if records.has_values() else None
