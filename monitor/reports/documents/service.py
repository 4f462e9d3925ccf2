"""The public JSON of the commands that run and tend a site."""

from collections import Counter
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from monitor.formats.times import iso_time
from monitor.reports.admin_results import Backup, Demo, Pruned, Restored, SiteCheck
from monitor.reports.documents.earthquakes import earthquake_document
from monitor.reports.status import DescribedProblem, ServiceCheck, State
from monitor.store.mutes import Mute
from monitor.store.outbox import Delivery


def status_document(check: ServiceCheck, zone: ZoneInfo) -> dict[str, Any]:
    status = check.status
    return {
        "status": status.state.name,
        "code": status.code,
        "last_cycle": _time_or_none(status.last_pass, zone),
        "data_time": _time_or_none(status.data_time, zone),
        "verdict": status.verdict,
        "channels": check.channels,
        "channels_with_data": status.channels_with_data,
        "missing": status.missing_channels,
        "mail_waiting": status.mail_waiting,
        "last_run": status.last_run,
        "problems": [_problem_document(problem, zone) for problem in check.problems],
        "mutes": [mute_document(mute, zone) for mute in status.mutes],
        "role": "active" if check.active else "standby",
        "lease": check.lease_holder,
    }


def unknown_status_document(error: str) -> dict[str, str | int]:
    return {"status": State.UNKNOWN.name, "code": State.UNKNOWN.value, "error": error}


def mute_document(mute: Mute, zone: ZoneInfo) -> dict[str, str]:
    return {
        "channel": mute.channel,
        "start": iso_time(mute.start, zone),
        "until": iso_time(mute.until, zone),
        "reason": mute.reason,
    }


def daemon_document(passes: int) -> dict[str, bool | int]:
    return {"stopped": True, "passes": passes}


def delivery_document(delivery: Delivery) -> dict[str, list[str]]:
    return {"mail": delivery.mail, "mail_errors": delivery.mail_errors, "notified": delivery.notified}


def prune_document(pruned: Pruned) -> dict[str, int | bool]:
    return {
        "cycles": pruned.cycles,
        "messages": pruned.messages,
        "mail_files": pruned.mail_files,
        "dry_run": pruned.dry_run,
    }


def backup_document(backup: Backup) -> dict[str, str | int]:
    return {"archive": str(backup.archive), "files": backup.files, "bytes": backup.size_bytes}


def restore_document(restored: Restored) -> dict[str, str | int | bool]:
    return {
        "site": str(restored.folder),
        "files": restored.files,
        "database": restored.database,
        "set_aside": str(restored.set_aside),
    }


def init_document(folder: Path, example: str, channels: int) -> dict[str, str | int]:
    return {"site": str(folder), "example": example, "channels": channels}


def check_document(check: SiteCheck) -> dict[str, Any]:
    return {
        "ok": True,
        "site": str(check.folder),
        "channels": check.channels,
        "stations": check.stations,
        "lags_hours": check.lags_hours,
        "search_lag_hours": check.search_lag_hours,
        "coverage": asdict(check.coverage),
        "warnings": check.warnings,
    }


def demo_document(demo: Demo) -> dict[str, Any]:
    return {
        **demo.slip_hour,
        "site": str(demo.folder),
        "synthetic": True,
        "source": asdict(demo.source),
        "source_found": demo.source_found,
        "quiet_hour": demo.quiet_hour,
        "map": str(demo.map_file),
        "page": str(demo.page),
        "story": [
            {"chapter": its.name, "from": iso_time(its.start, demo.zone), "verdicts": Counter(its.verdicts)}
            for its in demo.chapters
        ],
        "earthquakes": [earthquake_document(quake, demo.zone) for quake in demo.earthquakes],
    }


def _problem_document(problem: DescribedProblem, zone: ZoneInfo) -> dict[str, str | list[str]]:
    return {
        "kind": problem.kind,
        "title": problem.title,
        "since": iso_time(problem.since, zone),
        "details": problem.explanation,
    }


def _time_or_none(time: datetime | None, zone: ZoneInfo) -> str | None:
    return None if time is None else iso_time(time, zone)
