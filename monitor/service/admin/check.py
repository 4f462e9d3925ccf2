"""Validates a site beyond its tables: the plate, templates, mail login, database and incoming files."""

import ssl
from dataclasses import asdict
from datetime import UTC, datetime
from typing import Any

import jinja2

from monitor.errors import InputError, suggestion
from monitor.formats.differences import parse_differences
from monitor.formats.text import read_text
from monitor.reports.phrases import Phrases
from monitor.resources import packaged
from monitor.service.cycle.incoming import FILE_LIMIT_MB, describe_problems, open_index
from monitor.service.predictions import predictions
from monitor.site.folder import Site
from monitor.store.database import Database

_FILES_CHECKED = 24


def check_site(site: Site) -> dict[str, Any]:
    """Raises InputError for what would stop a search or its mail. Lesser faults are `warnings`."""
    coverage = predictions(site, site.settings.search.grid, [])[0].coverage
    if not coverage.trials:
        cause = "no fault of the search range fits on the plate"
        raise InputError(
            cause, "Check search.lat and search.lon against the plate.", site.folder / "monitor.yaml"
        )
    warnings = [*site.warnings_given(site.noise), *_unit_warnings(site), *check_essentials(site)]
    return {
        "ok": True,
        "site": str(site.folder),
        "channels": len(site.network.channels),
        "stations": len({channel.station for channel in site.network}),
        "lags_hours": site.lags,
        "search_lag_hours": site.search_lag,
        "coverage": asdict(coverage),
        "warnings": warnings + _incoming_warnings(site),
    }


def check_essentials(site: Site) -> list[str]:
    """What the settings name but loading does not open: the plate, templates, mail login and database."""
    _ = site.earth
    warnings = [*_check_templates(site), *_check_mail(site)]
    if site.settings.database:
        Database(site.folder, site.settings.database).close()
    return warnings


def _unit_warnings(site: Site) -> list[str]:
    channels = site.network.channels
    large = {
        name: None
        for (name, _), noise in site.noise.items()
        if noise.dry / abs(channels[name].gain) > (0.5 if channels[name].kind.reads_displacement else 1e-4)
    }
    mend = "Use strain, radians and metres, or set gain (1e9 for nanostrain, 1000 for mm)."
    cause = f"the noise of {', '.join(large)} is too large for SI units, so no slip could match"
    return [str(InputError(cause, mend, site.folder / "noise.csv"))] if large else []


def _check_templates(site: Site) -> list[str]:
    Phrases(site)
    known, warnings = [path.name for path in packaged("templates").iterdir()], []
    for path in sorted((site.folder / "templates").glob("[!.]*")):
        if path.name not in known:
            warnings.append(f"{path}: no template has this name. {suggestion(path.name, known)}".strip())
        elif path.suffix == ".j2":
            try:
                jinja2.Environment().parse("\n".join(read_text(path, 1).lines))
            except jinja2.TemplateSyntaxError as error:
                raise InputError(
                    str(error.message).rstrip("."), "Correct the template.", path, error.lineno
                ) from None
    return warnings


def _check_mail(site: Site) -> list[str]:
    if not (server := site.settings.mail_server):
        return ["No smtp section: mail is written to mail/*.eml and reaches nobody."]
    if server.username:
        server.password(site.folder)
    if server.ca_file:
        try:
            ssl.create_default_context(cafile=site.folder / server.ca_file)
        except OSError as error:
            cause = f"no certificate can be read ({error.strerror})"
            raise InputError(cause, "Give a PEM file as ca_file.", site.folder / server.ca_file) from None
    return []


def _incoming_warnings(site: Site) -> list[str]:
    if (site.folder / site.settings.records.folder).is_dir() and not (
        site.folder / site.settings.incoming.folder
    ).exists():
        return []
    always = datetime(1900, 1, 1, tzinfo=UTC), datetime(2300, 1, 1, tzinfo=UTC)
    problems = []
    try:
        files = open_index(site).covering(*always, thorough=True)
    except InputError as error:
        return [str(error)]
    for file in files[-_FILES_CHECKED:]:
        try:
            found = parse_differences(
                read_text(file.path, FILE_LIMIT_MB), site.network, site.noise, site.zone, *always
            )
            problems += [error for _, error in found.problems]
        except InputError as error:
            problems.append(error)
    return describe_problems(problems)
