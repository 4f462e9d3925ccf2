"""What a standby with a database of its own can know of the active server."""

from datetime import datetime, timedelta
from pathlib import Path

from monitor.errors import InputError
from monitor.formats.text import read_text
from monitor.reports.mail.health import Problem
from monitor.reports.metrics import last_watch
from monitor.site.settings import Settings

_METRICS_LIMIT_MB = 8


def doubts_of_active(settings: Settings, site_folder: Path, now: datetime) -> list[Problem]:
    """None only while the other server's metrics show a fresh cycle, and no critical problem."""
    name = settings.failover.active_metrics
    if name is None:
        return [Problem("standby", now)]
    path = site_folder / name
    try:
        watch = last_watch(read_text(path, _METRICS_LIMIT_MB).lines)
    except InputError as error:
        return [Problem("stopped", now, [str(error)])]
    if watch is None:
        return [Problem("stopped", now, [str(path)])]
    if abs(now - watch.time) > timedelta(minutes=settings.health.stale_minutes):
        return [Problem("stopped", watch.time, [str(path)])]
    return [Problem(kind, watch.time, [str(path)]) for kind in watch.critical]
