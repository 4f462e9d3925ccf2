"""Works through the cycles that downtime missed, oldest first, and sums them up in one message."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

import sqlalchemy as sa

from monitor.errors import describe
from monitor.formats.times import show_time
from monitor.reports.mail.notices import Notice, plain_content
from monitor.reports.phrases import Phrases
from monitor.service.cycle.commit import Taken, take_cycle
from monitor.service.cycle.hours import Hour, read_hours, slot_of, step_of
from monitor.site.folder import Site
from monitor.store.cycles import first_hour, last_cycle, last_hour_with_data
from monitor.store.database import Database
from monitor.store.runs import load_run, run_files
from monitor.store.state import recall, remember

# What the summary will say is stored with each cycle, so a catch-up that is killed loses none of it.
_HELD = "held"
_SERIOUSNESS = {"slip": 3, "unclear": 2, "local": 1}


def catch_up(site: Site, database: Database, now: Hour, proceed: Callable[[sa.Connection], None]) -> int:
    """Runs the cycles missed before `now`, and returns how many."""
    count = 0
    with database.reading() as reader:
        times, skipped_from = _missed(site, reader, now)
        for hour in read_hours(site, reader, times):
            with database.writing() as connection:
                proceed(connection)
                try:
                    with connection.begin_nested():
                        taken = take_cycle(site, connection, hour)
                except sa.exc.DBAPIError:
                    raise
                except Exception as error:  # One bad hour must not bar the way to the present one.
                    held = _held(site, connection, hour)
                    remember(connection, _HELD, held | {"blind": held["blind"] + 1, "error": describe(error)})
                    continue
                if not taken.repeated:
                    _hold(site, connection, _held(site, connection, hour), taken, skipped_from)
                    count += 1
    return count


def _missed(site: Site, connection: sa.Connection, now: Hour) -> tuple[list[datetime], datetime | None]:
    """The times to run, and the first missed hour if that is too old to run."""
    slot, step = slot_of(site, now.time), step_of(site)
    oldest = slot - timedelta(hours=site.settings.daemon.catch_up_hours)
    if not (last := last_cycle(connection, slot)):
        return [], None
    done = last.hour
    if last.start.reason == "no_data" and now.readings:  # A feed that comes back often brings its backlog.
        done = last_hour_with_data(connection, oldest, slot) or (first_hour(connection) or slot) - step
    steps = (slot - max(done, oldest - step)) // step
    skipped_from = last.hour + step if last.hour + step < oldest else None
    return [now.time - back * step for back in range(steps - 1, 0, -1)], skipped_from


def _held(site: Site, connection: sa.Connection, hour: Hour) -> dict[str, Any]:
    """What is held so far, with one more hour counted."""
    when = show_time(hour.time, site.zone)
    held = recall(connection, _HELD) or {"first": when, "count": 0, "blind": 0, "alerts": [], "to": []}
    return {**held, "last": when, "count": held["count"] + 1}


def _hold(
    site: Site, connection: sa.Connection, held: dict[str, Any], taken: Taken, skipped_from: datetime | None
) -> None:
    cycle = taken.cycle
    held["blind"] += cycle.start.reason == "no_data"
    if skipped_from:
        held.setdefault("skipped", show_time(skipped_from, site.zone))
    for notice in taken.notices:
        subject = " ".join(notice.content.subject.removeprefix(f"[{site.settings.name}]").split())
        held["alerts"].append([subject, cycle.run])
        held["to"] = list(dict.fromkeys([*held["to"], *notice.recipients]))
        if (rank := _SERIOUSNESS.get(cycle.verdict, 0)) >= held.get("chief", {}).get("rank", 0):
            held["chief"] = {"rank": rank, "subject": subject, "text": notice.content.text, "run": cycle.run}
    remember(connection, _HELD, held)


def summary_notices(site: Site, connection: sa.Connection) -> list[Notice]:
    """The summary of what is held, if anything is. Post it in the same transaction."""
    if not (held := recall(connection, _HELD)):
        return []
    remember(connection, _HELD, None)
    content = plain_content(site, lambda t: _words(site, t, held))
    if run := load_run(connection, held.get("chief", {}).get("run") or 0):
        wanted = ["jobpara.txt", *run.details.get("figures", [])[:2]]
        files = run_files(connection, run.id)
        content = replace(content, attachments={name: files[name] for name in wanted if name in files})
    return [Notice("summary", [*held["to"], *site.settings.mail.administrators], content)]


def _words(site: Site, t: Phrases, held: dict[str, Any]) -> tuple[str, list[str]]:
    caught_up, chief = t("summary_subject", count=held["count"]), held.get("chief")
    lines = [t("summary_period", first=held["first"], last=held["last"])]
    if held["blind"]:
        lines.append(t("summary_blind", count=held["blind"]))
    if "error" in held:
        lines.append(t("summary_failed", error=held["error"]))
    if "skipped" in held:
        lines.append(t("summary_skipped", time=held["skipped"]))
    if not chief:
        subject = t("summary_gaps" if lines[1:] else "summary_nothing", caught_up=caught_up)
        return subject, [*lines, t("summary_no_alerts")]
    lines += ["", t("summary_alerts", count=len(held["alerts"]))]
    lines += [f"- {subject}{f'  {site.run_folder(run)}' if run else ''}" for subject, run in held["alerts"]]
    lines += ["", t("summary_chief"), "", chief["text"].rstrip()]
    return t("summary_subject_alerts", subject=chief["subject"], caught_up=caught_up), [
        chief["subject"],
        *lines,
    ]
