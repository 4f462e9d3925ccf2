"""The page of each run, and the lists of older runs. Neither ever changes, so each is written once."""

import os
from collections.abc import Sequence
from pathlib import Path

import sqlalchemy as sa

from monitor.formats.files import write_atomically
from monitor.reports.pages import status_pages as pages
from monitor.reports.rendering import Renderer
from monitor.store.runs import load_run, run_files, run_summaries

_RUNS_A_PAGE = 100


def write_runs(www: Path, connection: sa.Connection, render: Renderer, newest_run: int) -> Sequence[object]:
    """Returns the newest page of runs, newest first."""
    recent_runs = run_summaries(connection, newest_run - _RUNS_A_PAGE + 1, newest_run)
    for run in recent_runs:
        _write_run(www, connection, render, run.id)
    full_lists = _full_lists(newest_run)
    _write_missing_lists(www, connection, render, full_lists)
    write_atomically(www / "runs.html", pages.runs_page(render, recent_runs, full_lists[::-1]).encode())
    return recent_runs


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
    """Its page is written last, and so shows that its files are there."""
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
