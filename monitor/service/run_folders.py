"""Keeps runs/<id>/ in step with the database, which holds every run's files."""

import shutil
from collections.abc import Mapping
from enum import Enum, auto
from pathlib import Path

import sqlalchemy as sa

from monitor.formats.files import write_durably
from monitor.site.parts import RunFolders
from monitor.store.database import Database, folder_lock
from monitor.store.runs import newest_run_ids, run_files

_RUNS_KEPT_ON_DISK = 50  # An older run's folder, if someone removes it, comes back only on `show`.


class Output(Enum):
    """How much of a run's report is made. Only a replay asks for less than all."""

    FULL = auto()
    TEXT = auto()
    NONE = auto()


def next_run_id(runs: RunFolders, connection: sa.Connection) -> int:
    number = max(newest_run_ids(connection, 1), default=0) + 1
    while runs.of(number).exists():  # Left by an earlier database, and not ours to overwrite.
        number += 1
    return number


def publish_runs(
    runs: RunFolders, site_folder: Path, database: Database, run_ids: list[int] | None = None
) -> None:
    """Writes the folders that the given runs lack, or else the newest runs."""
    with database.reading() as connection:
        if not run_ids:
            run_ids = newest_run_ids(connection, _RUNS_KEPT_ON_DISK)
        for run_id in run_ids:
            folder = runs.of(run_id)
            if folder.exists():
                continue
            with folder_lock(site_folder, "runs"):
                if not folder.exists():  # Another process may have written it while we waited.
                    write_folder(folder, run_files(connection, run_id))


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    """The folder appears whole, or not at all."""
    draft = folder.with_name(".partial")
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir(parents=True)
    try:
        for name, data in files.items():
            write_durably(draft / name, data)
        draft.rename(folder)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
