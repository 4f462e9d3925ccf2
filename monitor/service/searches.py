"""Searches a parameter file and stores the run: for the cycle, and for an operator."""

import re
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from monitor.detection.epos.levels import station_levels
from monitor.detection.epos.search import Search, levels_by_ratio, search_parameters
from monitor.errors import InputError
from monitor.formats.parameters import ParameterFile, parse_parameters, with_run_number
from monitor.formats.text import Text, read_text
from monitor.reports.cycle_results import CycleReport, OperatorRequest, OperatorSearch
from monitor.reports.documents.runs import candidate_rows, search_document, search_run_details
from monitor.reports.mail.letters import Content
from monitor.reports.mail.notices import Notice
from monitor.reports.mail.search_report import report_search
from monitor.service.mail.delivery import deliver, post_notices
from monitor.service.pages.refresh import refresh_pages_if_present
from monitor.service.predictions import predictions
from monitor.service.run_folders import Output, next_run_id, publish_runs
from monitor.site.folder import Site
from monitor.store.cycles import add_snapshot
from monitor.store.database import Database
from monitor.store.runs import Run, add_run, run_time

_MOST_RUN_DIGITS = 9  # What the database's integers hold.

_MOST_BLANKS = 200  # In a row. Matching a line takes a time that grows faster than such a run.
_LONG_GAP = re.compile(rf"\s{{{_MOST_BLANKS}}}")


def search_again(site: Site, path: Path | str, *, mail: bool = False) -> dict[str, Any]:
    """Searches a stored or edited parameter file as a new run, and returns what `search --json` prints."""
    return search_document(search_file(site, Path(path), mail=mail), site.presentation)


def search_file(site: Site, path: Path, *, mail: bool) -> OperatorSearch:
    text = _read_parameter_file(path)
    file = parse_parameters(text, site.network, site.zone, site.settings.selection.window)
    parameters = file.parameters
    if not parameters.used:
        mend = "Turn the N of a channel that moved into C."
        raise InputError("there is no C line, so nothing constrains the search", mend, text.path)
    search = Search(parameters, search_parameters(parameters, partial(predictions, site)))
    factors = site.settings.level_factors(parameters.lag_hours or site.search_lag)
    request = OperatorRequest(
        stations=station_levels(levels_by_ratio(parameters.conditions, factors), site.network),
        inputs={site.relative(text.path.absolute()): text.sha256},
        warnings=file.warnings,
    )
    with Database(site.folder, site.settings.database) as database:
        with database.writing() as connection:
            request = replace(request, origin=_origin(connection, file, text.path, site.folder / "runs"))
            run, content = store_search(site, connection, search, file.text, request)
            if mail and content:
                post_notices(
                    site.mailing, connection, [Notice(f"run-{run.id}", site.settings.mail.to, content)]
                )
        publish_runs(site.runs, site.folder, database)
        refresh_pages_if_present(site, database)
        return OperatorSearch(run, deliver(site.mailing, database) if mail else None)


def store_search(
    site: Site,
    connection: sa.Connection,
    search: Search,
    parameter_text: str,
    asked_by: CycleReport | OperatorRequest,
    output: Output = Output.FULL,
) -> tuple[Run, Content | None]:
    cycle = asked_by if isinstance(asked_by, CycleReport) else None
    plate_files = site.plate_hashes if search.result else {}
    now = datetime.now(UTC)
    run = Run(
        id=next_run_id(site.runs, connection),
        kind="cycle" if cycle else "search",
        time=search.parameters.time or now,
        created=now,
        origin=asked_by.origin if isinstance(asked_by, OperatorRequest) else None,
        details=search_run_details(search, asked_by, plate_files, site.zone),
        candidates=candidate_rows(search),
        provenance=site.provenance,
    )
    text = with_run_number(parameter_text, run.id)
    files, content = {"jobpara.txt": text.encode()}, None
    if output is not Output.NONE:
        from monitor.reports.documents.map_files import episode_map_files  # A quiet hour has no run.

        verdict = cycle.verdict if cycle else None
        files, content = report_search(
            site.presentation, site.region, run, search, verdict, text, figures=output is Output.FULL
        )
        files |= episode_map_files(run.details)
    add_run(
        connection, run, files, add_snapshot(connection, site.provenance), cycle.cycle.id if cycle else None
    )
    return run, content


def _origin(connection: sa.Connection, file: ParameterFile, path: Path, runs_folder: Path) -> int | None:
    """The run that the file names or lies in. A file of another time is another site's."""
    folder = path.resolve().parent
    in_runs = folder.parent == runs_folder.resolve() and folder.name.isdecimal()
    origin = file.origin
    if not origin and in_runs:
        origin = int(folder.name[:_MOST_RUN_DIGITS])
    time = run_time(connection, origin) if origin else None
    if not time:
        return None
    return origin if in_runs or file.parameters.time in (None, time) else None


def _read_parameter_file(path: Path) -> Text:
    text = read_text(path, 1)
    for number, line in enumerate(text.lines, 1):
        if _LONG_GAP.search(line.strip()) and not line.lstrip().startswith(("#", "＃")):
            cause = f"the line has {_MOST_BLANKS} blanks or more in a row"
            raise InputError(cause, "Remove them.", path, number)
    return text
