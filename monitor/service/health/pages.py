"""Keeps the static pages under www/, and the Prometheus file, in step with the database."""

import os
from contextlib import suppress
from datetime import timedelta
from functools import partial
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from monitor.formats.files import write_atomically
from monitor.reports.pages import status_pages as pages
from monitor.reports.pages.page_map import Frame, draw_ground
from monitor.reports.rendering import Renderer, render_safely
from monitor.reports.status import Status, prometheus_text
from monitor.service.cycle.hours import step_of
from monitor.service.health.status import read_status
from monitor.site.folder import Site
from monitor.store.cache import Cache, fingerprint
from monitor.store.cycles import cycles_by_hour, graded_in
from monitor.store.database import Database, folder_lock
from monitor.store.runs import load_run, run_files, run_summaries

_CHART_STEPS = 168
_RUNS_A_PAGE = 100


def refresh_pages(site: Site, database: Database) -> None:
    with folder_lock(site.folder, "www"), database.reading() as connection:
        status = read_status(site, connection)
        write_atomically(
            site.folder / site.settings.health.metrics_file, prometheus_text(site, status).encode()
        )
        render_safely(site, partial(_write_pages, site, connection, status))


def refresh_pages_if_present(site: Site, database: Database) -> None:
    """After an operator's command. If it cannot be done, the next cycle does it or says why not."""
    if (site.folder / "www").is_dir():
        with suppress(OSError):
            refresh_pages(site, database)


def _write_pages(
    site: Site, connection: sa.Connection, status: Status, render: Renderer, warnings: list[str]
) -> None:
    www, newest = site.folder / "www", status.last_run or 0
    recent = _write_runs(site, connection, render, newest)
    graded, history = [], {}
    if cycle := status.cycle:
        graded, step = graded_in(connection, cycle), step_of(site)
        found = cycles_by_hour(connection, cycle.hour - _CHART_STEPS * step, cycle.hour)
        hours = (cycle.hour - back * step for back in range(_CHART_STEPS - 1, -1, -1))
        history = {hour: found[hour].levels if hour in found else None for hour in hours}
    fresh_for = timedelta(minutes=site.settings.health.stale_minutes)
    shared = {"status": status, "expires": status.last_pass and status.last_pass + fresh_for}
    ground = _ground(site, frame := Frame.around(site))
    older = range((newest - 1) // _RUNS_A_PAGE, 0, -1)
    texts = {
        "levels.html": pages.levels_page(render, shared, history),
        "runs.html": pages.runs_page(render, recent, [(n, *_ids_of_list(n)) for n in older]),
        "index.html": pages.now_page(render, shared, graded, recent[:5], frame, ground, warnings),
    }
    for name, text in texts.items():
        write_atomically(www / name, text.encode())


def _ids_of_list(number: int) -> tuple[int, int]:
    return (number - 1) * _RUNS_A_PAGE + 1, number * _RUNS_A_PAGE


def _write_runs(site: Site, connection: sa.Connection, render: Renderer, newest: int) -> list[sa.Row[Any]]:
    """Writes what is lacking of the runs' pages and of the full lists, and returns the newest runs.

    A run's page and a full list never change, so each is written once, however long the history.
    """
    www = site.folder / "www"
    present = set(os.listdir(www)) if www.is_dir() else set()  # noqa: PTH208
    recent = run_summaries(connection, newest - _RUNS_A_PAGE + 1, newest)
    for row in recent:
        _write_run(site, connection, render, row.id)
    for number in range(1, (newest - 1) // _RUNS_A_PAGE + 1):
        if (name := f"runs-{number}.html") not in present:
            rows = run_summaries(connection, *_ids_of_list(number))
            for row in rows:
                _write_run(site, connection, render, row.id)
            write_atomically(www / name, pages.runs_page(render, rows, []).encode())
    return recent


def _write_run(site: Site, connection: sa.Connection, render: Renderer, run_id: int) -> None:
    folder = Path(site.folder, "www", "runs", str(run_id))
    if (folder / "index.html").exists() or not (run := load_run(connection, run_id)):
        return
    files = run_files(connection, run_id)
    shown = {name: data for name, data in files.items() if name not in pages.PRIVATE_FILES}
    for name, data in shown.items():
        write_atomically(folder / name, data)
    write_atomically(folder / "index.html", pages.run_page(render, run, files).encode())


def _ground(site: Site, frame: Frame) -> str:
    """The coastline takes longer to read than a quiet cycle to run, so it is kept."""
    key = fingerprint(frame, code=draw_ground.__module__)
    return Cache(site.folder).fetch(key, lambda: draw_ground(frame).encode()).decode()
