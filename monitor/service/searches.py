"""Searches a parameter file and stores the run: for the cycle, and for an operator."""

from dataclasses import asdict, astuple, dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from monitor.detection.epos.levels import Levels, reaches, station_levels
from monitor.errors import InputError
from monitor.formats.parameters import ParameterFile, parse_parameters, with_run_number
from monitor.formats.text import Text, read_text
from monitor.reports.mail.letters import Content
from monitor.reports.mail.notices import Notice
from monitor.reports.mail.search_report import report_search, run_document
from monitor.service.health.pages import refresh_pages_if_present
from monitor.service.mail.delivery import deliver, post_notices
from monitor.service.predictions import predictions
from monitor.service.run_folders import Output, next_run_id, publish_runs
from monitor.site.folder import Site
from monitor.sources.windows import Candidate, Condition, Parameters, SearchResult, search_windows
from monitor.store.cycles import add_snapshot
from monitor.store.database import Database
from monitor.store.runs import Run, add_run, run_time


@dataclass(frozen=True)
class Search:
    """A parameter file and its result, or the reason that there is none."""

    file: ParameterFile
    result: SearchResult | None
    error: str | None = None
    inputs: dict[str, str] = field(default_factory=dict)


def read_parameters(site: Site, text: Text) -> ParameterFile:
    return parse_parameters(text, site.network, site.zone, site.settings.selection.window)


def search(site: Site, file: ParameterFile) -> Search:
    used, names = file.parameters.used, file.parameters.channels_needed
    trials, predicted = predictions(site, file.parameters.grid, names)
    if common := file.parameters.common_mode:
        predicted = common.remove(names, predicted)
    return Search(file, search_windows(used, trials, predicted[: len(used)]), None, site.plate_hashes)


def search_again(site: Site, path: Path | str, *, mail: bool = False) -> dict[str, Any]:
    """Searches a stored or edited parameter file as a new run, and returns what `search --json` prints."""
    text = read_text(Path(path), 1)
    file = read_parameters(site, text)
    if not file.parameters.used:
        mend = "Turn the N of a channel that moved into C."
        raise InputError("there is no C line, so nothing constrains the search", mend, text.path)
    done = search(site, file)
    context = {"inputs": {site.relative(text.path.absolute()): text.sha256}}
    with Database(site.folder, site.settings.database) as database:
        with database.writing() as connection:
            run, content = store_search(
                site, connection, done, context, origin=_origin(site, connection, file, text.path)
            )
            if mail and content:
                post_notices(site, connection, [Notice(f"run-{run.id}", site.settings.mail.to, content)])
        publish_runs(site, database)
        refresh_pages_if_present(site, database)
        return run_document(site, run) | asdict(deliver(site, database)) if mail else run_document(site, run)


def _origin(site: Site, connection: sa.Connection, file: ParameterFile, path: Path) -> int | None:
    """The run that the file names or lies in. A file of another time is another site's."""
    folder = path.resolve().parent
    in_runs = folder.parent == (site.folder / "runs").resolve() and folder.name.isdecimal()
    origin = file.origin or (int(folder.name[:9]) if in_runs else None)
    if not origin or not (time := run_time(connection, origin)):
        return None
    return origin if in_runs or file.parameters.time in (None, time) else None


def store_search(
    site: Site,
    connection: sa.Connection,
    done: Search,
    context: dict[str, Any],
    *,
    cycle_id: int | None = None,
    origin: int | None = None,
    output: Output = Output.FULL,
) -> tuple[Run, Content | None]:
    """`context` adds to the run's details what the cycle knows and the parameter file does not."""
    parameters, result, now = done.file.parameters, done.result, datetime.now(UTC)
    details = {
        "start": None,
        "stations": _levels_by_ratio(site, parameters),
        "missing": [],
        "incomplete": {},
        **context,
        "warnings": [*context.get("warnings", []), *done.file.warnings],
        "inputs": context["inputs"] | done.inputs,
        "dated": parameters.time is not None,
        "lag_hours": parameters.lag_hours,
        "grid": {name: list(astuple(axis)) for name, axis in vars(parameters.grid).items()},
        "conditions": [_condition(line) for line in parameters.conditions],
        "error": done.error,
        "coverage": asdict(result.coverage) if result else None,
        "exclusions": [asdict(exclusion) for exclusion in result.exclusions] if result else [],
        "nearest_miss": asdict(result.nearest_miss) if result and result.nearest_miss else None,
    }
    found = [
        {"number": number, **{name: getattr(candidate, name) for name in Candidate.__slots__}}
        for number, candidate in enumerate(result.candidates if result else [], 1)
    ]
    kind = "search" if cycle_id is None else "cycle"
    run = Run(
        next_run_id(site, connection),
        kind,
        parameters.time or now,
        now,
        origin,
        details,
        found,
        site.provenance,
    )
    text = with_run_number(done.file.text, run.id)
    files, content = {"jobpara.txt": text.encode()}, None
    if output is not Output.NONE:
        files, content = report_search(site, run, parameters.grid, text, figures=output is Output.FULL)
    add_run(connection, run, files, add_snapshot(connection, site.provenance), cycle_id)
    return run, content


def _condition(line: Condition) -> dict[str, Any]:
    low, high = line.window or (None, None)
    observed = {"rain": line.rain, "ratio": line.ratio, "difference": line.difference}
    return {"channel": line.channel, "used": line.window is not None, "min": low, "max": high, **observed}


def _levels_by_ratio(site: Site, parameters: Parameters) -> Levels:
    factors = site.settings.level_factors(parameters.lag_hours or site.search_lag)
    levels = {
        line.channel: sum(reaches(abs(line.ratio), factor) for factor in factors)
        for line in parameters.conditions
        if line.ratio is not None
    }
    return station_levels(levels, site.network)
