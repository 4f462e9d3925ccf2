"""Keeps the static pages under www/, and the Prometheus file, in step with the database."""

import os
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path

import sqlalchemy as sa

from monitor.detection.epos.levels import Levels
from monitor.formats.files import write_atomically
from monitor.reports.mail.health import Problem
from monitor.reports.metrics import prometheus_text
from monitor.reports.pages import status_pages as pages
from monitor.reports.pages.page_map import Frame, draw_ground
from monitor.reports.rendering import Renderer, render_safely
from monitor.reports.status import Status
from monitor.service.daemon.roles import read_role
from monitor.service.health.status import read_status
from monitor.site.folder import Site
from monitor.store.cache import Cache, fingerprint
from monitor.store.cycles import cycles_by_hour, graded_in
from monitor.store.database import Database, folder_lock
from monitor.store.runs import load_run, run_files, run_summaries

_CHART_STEPS = 168  # A week of hourly cycles.
_RUNS_A_PAGE = 100
_RUNS_ON_FRONT_PAGE = 5


def refresh_pages(site: Site, database: Database, *, now: datetime | None = None, idle: bool = False) -> None:
    """`now` and `idle` are as for `read_status`."""
    with folder_lock(site.folder, "www"), database.reading() as connection:
        status = read_status(site, connection, now, idle=idle)
        metrics = prometheus_text(status, site.settings.name, site.network.channels)
        write_atomically(site.folder / site.settings.health.metrics_file, metrics.encode())
        render_safely(site.presentation, partial(_write_pages, site, connection, status))


def show_failure(site: Site, failure: Problem) -> None:
    """Without the database. The last good metrics and front page must not stand as if all were well."""
    status = Status(problems=[failure])
    metrics = prometheus_text(status, site.settings.name, site.network.channels)
    write_atomically(site.folder / site.settings.health.metrics_file, metrics.encode())

    def write(render: Renderer, warnings: list[str]) -> None:
        frame = Frame.around(site.settings.search.grid, site.network)
        ground = _ground(Cache(site.folder), frame)
        text = pages.now_page(render, _page_settings(site), status, [], [], frame, ground, warnings)
        write_atomically(site.folder / "www" / "index.html", text.encode())

    render_safely(site.presentation, write)


def refresh_pages_if_present(site: Site, database: Database) -> None:
    """After an operator's command. If it cannot be done, the next cycle does it or says why not."""
    if (site.folder / "www").is_dir() and read_role(site.settings.failover, site.folder).active:
        with suppress(OSError):
            refresh_pages(site, database)


def _write_pages(
    site: Site, connection: sa.Connection, status: Status, render: Renderer, warnings: list[str]
) -> None:
    www = site.folder / "www"
    newest_run = status.last_run or 0
    recent_runs = run_summaries(connection, newest_run - _RUNS_A_PAGE + 1, newest_run)
    for run in recent_runs:
        _write_run(www, connection, render, run.id)
    full_lists = _full_lists(newest_run)
    _write_missing_lists(www, connection, render, full_lists)

    cycle = status.cycle
    graded = graded_in(connection, cycle) if cycle else []
    history = _level_history(connection, cycle.hour, site.settings.step) if cycle else {}
    frame = Frame.around(site.settings.search.grid, site.network)
    ground = _ground(Cache(site.folder), frame)
    newest_runs = recent_runs[:_RUNS_ON_FRONT_PAGE]
    settings = _page_settings(site)
    texts = {
        "levels.html": pages.levels_page(render, settings, status, history),
        "runs.html": pages.runs_page(render, recent_runs, full_lists[::-1]),
        "index.html": pages.now_page(render, settings, status, graded, newest_runs, frame, ground, warnings),
    }
    for name, text in texts.items():
        write_atomically(www / name, text.encode())


def _page_settings(site: Site) -> pages.PageSettings:
    return pages.PageSettings(site.settings.health.stale_minutes, site.lags, site.settings.search.grid)


def _level_history(
    connection: sa.Connection, last: datetime, step: timedelta
) -> dict[datetime, Levels | None]:
    """Each step of the chart, oldest first; None where no cycle ran."""
    cycles = cycles_by_hour(connection, last - _CHART_STEPS * step, last)
    hours = [last - steps_back * step for steps_back in reversed(range(_CHART_STEPS))]
    return {hour: cycles[hour].levels if hour in cycles else None for hour in hours}


def _full_lists(newest_run: int) -> list[pages.RunList]:
    """Those that end before the newest run, oldest first."""
    count = (newest_run - 1) // _RUNS_A_PAGE
    return [
        pages.RunList(number, first=(number - 1) * _RUNS_A_PAGE + 1, last=number * _RUNS_A_PAGE)
        for number in range(1, count + 1)
    ]


def _write_missing_lists(
    www: Path, connection: sa.Connection, render: Renderer, full_lists: Sequence[pages.RunList]
) -> None:
    """A full list never changes, so each is written once, however long the history."""
    present = set(os.listdir(www)) if www.is_dir() else set()  # noqa: PTH208
    for run_list in full_lists:
        name = f"runs-{run_list.number}.html"
        if name in present:
            continue
        runs = run_summaries(connection, run_list.first, run_list.last)
        for run in runs:
            _write_run(www, connection, render, run.id)
        write_atomically(www / name, pages.runs_page(render, runs, older=[]).encode())


def _write_run(www: Path, connection: sa.Connection, render: Renderer, run_id: int) -> None:
    """A run never changes either. Its page is written last, and so shows that its files are there."""
    folder = Path(www, "runs", str(run_id))
    page = folder / "index.html"
    if page.exists():
        return
    run = load_run(connection, run_id)
    if run is None:
        return
    files = run_files(connection, run_id)
    for name, data in files.items():
        if name not in pages.PRIVATE_FILES:
            write_atomically(folder / name, data)
    write_atomically(page, pages.run_page(render, run, files).encode())


def _ground(cache: Cache, frame: Frame) -> str:
    """The coastline takes longer to read than a quiet cycle to run, so it is kept."""
    key = fingerprint(frame, code=draw_ground.__module__)
    return cache.fetch(key, lambda: draw_ground(frame).encode()).decode()
