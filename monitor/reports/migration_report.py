"""Slip through time as its readers get it: the words, the figures and the files."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from typing import Any

from monitor.formats.times import iso_time
from monitor.reports.documents.migration import history_document, migration_map_files, whole_document
from monitor.reports.documents.sources import source_details
from monitor.reports.mail import source_report
from monitor.reports.phrases import Phrases
from monitor.reports.rendering import Renderer, render_safely
from monitor.site.parts import Presentation, Region
from monitor.sources.offsets.period import Period
from monitor.sources.slip.distribution import SlipDistribution
from monitor.sources.slip.history import SlipHistory
from monitor.sources.slip.migration import Migration
from monitor.store.catalogue import as_event

_POOR_FIT = 2.0  # Chi-squared a value, at which a warning begins. A convention.


@dataclass(frozen=True)
class Traced:
    history: SlipHistory
    migration: Migration


def report_migration(
    presentation: Presentation,
    region: Region,
    whole: Period,
    found: SlipDistribution,
    boundaries: Sequence[datetime],
    traced: Traced | None,
    episode: int | None,
) -> tuple[dict[str, Any], dict[str, bytes]]:
    """The JSON, and all the files. `traced` is None where no slip was found."""
    zone = presentation.zone
    details = source_details(whole, found, zone=zone, episode=episode, part=None, plate_hashes={})
    assert "prior" in details
    event = as_event(0, "invert", boundaries[-1], details)
    document = whole_document(details)
    if traced:
        times = [iso_time(time, zone) for time in boundaries]
        document |= history_document(traced.history, traced.migration, times)

    def write(render: Renderer, problems: list[str]) -> dict[str, bytes]:
        t = render.phrases
        headline = source_report.headline(t, event)
        warnings = source_report.doubts(t, event) + problems
        lines, rows, images = [], [], {}
        if traced:
            history = traced.history
            lines = [_movement(t, traced.migration), t("migration_method", **document["migration"])]
            rows = _rows(t, document["periods"], boundaries)
            if history.misfit > _POOR_FIT * history.values:
                warnings.append(t("migration_poor_fit"))
            try:
                from monitor.reports.figures.migration import draw_course, draw_track

                images["migration.png"] = draw_course(
                    t, found, history, traced.migration, boundaries, lines[0]
                )
                images["track.png"] = draw_track(presentation, region, t, details, traced.migration, headline)
            except Exception as error:  # A figure that fails does not lose the result.
                warnings.append(t("figures_failed", error=repr(error)))
        document.update(headline=" ".join([headline, *lines[:1]]), warnings=warnings, figures=list(images))
        period = source_report.when(t, event, zone)
        shown = {"period": period, "headline": headline, "lines": lines, "rows": rows, "doubts": warnings}
        return images | {
            f"report.{form}": render(f"migration.{form}", event=shown, figures=list(images)).encode()
            for form in ("txt", "html")
        }

    files = render_safely(presentation, write)
    files["results.json"] = json.dumps(document, ensure_ascii=False, indent=1).encode()
    return document, files | migration_map_files(document)


def _movement(t: Phrases, migration: Migration) -> str:
    if not migration.resolved:
        return t("migration_no_direction" if migration.changes_place else "migration_none")
    low, high = migration.speed_range
    return t(
        "migration_found", azimuth=migration.azimuth, speed=migration.speed_km_per_day, low=low, high=high
    )


def _rows(t: Phrases, periods: Sequence[dict[str, Any]], boundaries: Sequence[datetime]) -> list[list[str]]:
    """Each period's number, dates, moment and place."""
    rows = []
    for number, (period, ends) in enumerate(zip(periods, pairwise(boundaries), strict=True), 1):
        low, high = period["ranges"]["moment_nm"]
        moment = t("migration_moment", moment=period["moment_nm"], low=low, high=high)
        place = t("migration_little")
        if period["lat"] is not None:
            centroid = t.place(round(period["lat"], 2), round(period["lon"], 2))
            place = t("migration_place", magnitude=period["magnitude"], place=centroid)
        rows.append([str(number), source_report.period(t, *ends), moment, place])
    return rows
