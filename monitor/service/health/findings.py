"""Looks for every way in which a pass can work and yet see nothing."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, timedelta

import sqlalchemy as sa

from monitor.detection.hour import Hour
from monitor.formats.times import show_time
from monitor.reports.mail.health import ProblemKind
from monitor.reports.phrases import Phrases, gap_sentences
from monitor.service.cycle.incoming import newest_incoming, read_incoming, rows_after
from monitor.site.folder import Site
from monitor.store.cycles import Cycle, cycles_by_hour, recent_cycles
from monitor.store.frozen import frozen_differences, frozen_records
from monitor.store.records import CHANNEL, contents

Findings = Mapping[ProblemKind, Sequence[str] | None]  # A problem's details, or None if all is well.

_HOUR = timedelta(hours=1)
_SPARSE_FOR = 3 * _HOUR  # A shorter spell is left to `dead_channels`.
_REVISIONS_AN_HOUR = 13  # The daemon looks again every five minutes.
_CLOCK_SLACK = timedelta(minutes=10)  # Under the 15 minutes by which two time zones can differ.
_RECORDS_AHEAD = 48 * _HOUR  # Past any error of zone. A stray sample cannot be taken out of the records.
_LATE_STEPS = 6  # How far back a missing channel's late data are looked for.
_SOURCES_SHOWN = 5


def data_findings(site: Site, connection: sa.Connection, hour: Hour, cycle: Cycle) -> Findings:
    t = Phrases(site.presentation, overrides=False)
    findings: dict[ProblemKind, Sequence[str] | None] = {}
    if abs(hour.time - datetime.now(UTC)) < site.settings.step:  # Any other time may have data after it.
        findings["ahead"] = _ahead(site, t, connection, max(hour.time, datetime.now(UTC))) or None
    if cycle.start.reason == "no_data":  # It tells nothing of single channels or rows.
        return {**findings, "no_data": [*hour.problems, *_age_of_data(site, t, connection, hour.time)]}

    gaps = cycle.details.gaps
    dead = {*gaps.missing, *gaps.incomplete.get(site.search_lag, [])}
    watched = len(site.network.channels) - len(gaps.muted) - len(gaps.out_of_service)
    too_many_dead = len(dead) > site.settings.health.dead_fraction * watched
    frozen = _frozen(site, connection, hour)
    late = _late(site, connection, hour, gaps.missing)
    return {
        **findings,
        "no_data": None,
        "blind": _blindness(t, connection, cycle, site.settings.step),
        "dead_channels": gap_sentences(t, gaps) if too_many_dead else None,
        "frozen": [t.join(map(t.channel, frozen))] if frozen else None,
        "late": [t.join(map(t.channel, late))] if late else None,
        "bad_input": hour.problems or None,
    }


def _blindness(t: Phrases, connection: sa.Connection, cycle: Cycle, step: timedelta) -> list[str] | None:
    """At once if the detector failed; after some hours if it has too little to judge by."""
    detector = cycle.details.detector
    if detector and detector.error:
        return [detector.error]
    if _was_judged(cycle):
        return None
    count = max(1, _SPARSE_FOR // step)
    last_revisions: dict[datetime, Cycle] = {}
    for earlier in recent_cycles(connection, cycle.hour, count * _REVISIONS_AN_HOUR):
        last_revisions.setdefault(earlier.hour, earlier)
    spell = list(last_revisions.values())[:count]
    if len(spell) < count or any(map(_was_judged, spell)):
        return None
    return [t("problem_blind_sparse", count=count)]


def _was_judged(cycle: Cycle) -> bool:
    detector = cycle.details.detector
    return detector is None or detector.reason not in ("sparse", "no_data", "failed")


def _frozen(site: Site, connection: sa.Connection, hour: Hour) -> list[str]:
    repeats = site.settings.health.frozen_cycles
    watched = [name for name in site.network.channels if name not in hour.muted]
    frozen = {
        *frozen_differences(connection, hour.readings, hour.slot, repeats),
        *frozen_records(connection, watched, hour.time, repeats),
    }
    return [name for name in watched if name in frozen]


def _late(site: Site, connection: sa.Connection, hour: Hour, missing: Sequence[str]) -> list[str]:
    """Of the missing channels, those whose rows for an earlier cycle have come since that was run."""
    if not missing or not site.feed.folder.is_dir():
        return []
    step = site.settings.step
    cycles = cycles_by_hour(connection, hour.slot - (_LATE_STEPS + 1) * step, hour.slot - step)
    graded = {name for row in cycles.values() for name, level in row.levels.items() if level is not None}
    arrived = set()
    times = [slot + (hour.time - hour.slot) for slot in cycles]
    for incoming in read_incoming(site.feed, times):
        arrived |= {reading.channel for reading in incoming.readings}
    return [name for name in missing if name in arrived and name not in graded]


def _ahead(site: Site, t: Phrases, connection: sa.Connection, now: datetime) -> list[str]:
    newest = rows_after(site.feed, now + _CLOCK_SLACK)
    step = timedelta(hours=site.settings.records.step_hours)  # A sample counts for the end of its step.
    for name, time in _record_ends(connection).items():
        if now + step + _CLOCK_SLACK < time < now + step + _RECORDS_AHEAD:
            newest[name] = time
    return [
        t(
            "problem_ahead_by",
            source=name,
            time=show_time(time, site.zone),
            hours=f"{(time - now) / _HOUR:.1f}",
        )
        for name, time in sorted(newest.items(), key=lambda item: item[1], reverse=True)[:_SOURCES_SHOWN]
    ]


def _age_of_data(site: Site, t: Phrases, connection: sa.Connection, time: datetime) -> list[str]:
    ends = [newest_incoming(site.feed, time), *_record_ends(connection).values()]
    newest = max((end for end in ends if end and end <= time), default=None)
    if newest is None or time - newest < site.feed.max_age:
        return []
    minutes = f"{(time - newest) / timedelta(minutes=1):.0f}"
    allowed = f"{site.settings.incoming.max_age_minutes:g}"
    return [t("problem_newest_data", time=show_time(newest, site.zone), minutes=minutes, allowed=allowed)]


def _record_ends(connection: sa.Connection) -> dict[str, datetime]:
    held = contents(connection)
    if not held:
        return {}
    return {
        name: datetime.fromtimestamp(held.spans[CHANNEL + name][1], UTC)
        for name in sorted(held.names(CHANNEL))
    }
