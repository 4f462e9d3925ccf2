"""Stores fits and inversions as runs, with their figures and reports."""

from dataclasses import asdict, dataclass, replace
from datetime import UTC, datetime
from typing import Any

import numpy as np

from monitor.arrays import Floats
from monitor.formats.times import iso_time
from monitor.reports.mail.search_report import run_document
from monitor.reports.mail.source_report import draw_figures, report_source
from monitor.service.analyses.offsets import Period
from monitor.service.run_folders import next_run_id, publish_runs
from monitor.site.folder import Site
from monitor.sources.doubts import Doubt, status
from monitor.sources.events import Event, earlier, last_there, near, same_event, superseded
from monitor.sources.observations import Observations
from monitor.store.catalogue import as_event, load_events
from monitor.store.cycles import add_snapshot
from monitor.store.database import Database
from monitor.store.runs import Run, add_run

_TREMOR_DRAWN = 5000


@dataclass(frozen=True)
class Result:
    """`observations` are the period's, with any shift that the analysis allowed for."""

    period: Period
    observations: Observations
    predicted: Floats
    details: dict[str, Any]
    doubts: list[Doubt]
    drawing: dict[str, Any]


def store_results(
    site: Site, database: Database, kind: str, results: list[Result], episode: int | None
) -> dict[str, Any]:
    """A run for each period, all or none. Returns the largest one's JSON, with all of them in `periods`."""
    now = datetime.now(UTC)
    with database.reading() as connection:
        stored = load_events(connection)
    new = [
        as_event(
            -i - 1, kind, now, _details(site, result, episode, chr(65 + i) if len(results) > 1 else None)
        )
        for i, result in enumerate(results)
    ]
    replaced = superseded(stored)
    others = [e for e in stored if e.run not in replaced and not any(same_event(e, mine) for mine in new)]
    drawn = []
    for event, result in zip(new, results, strict=True):  # Before the lock is taken, for drawing is slow.
        _doubt_trend(event, result.period, others)
        tremor = result.period.tremor[:: 1 + len(result.period.tremor) // _TREMOR_DRAWN]
        drawing = result.drawing | {"records": result.period.chart, "tremor": tremor.tolist()}
        drawn.append((drawing, *draw_figures(site, event, drawing, earlier(event, others + new))))

    runs: list[Run] = []
    with database.writing() as connection:
        for event, (drawing, figures, problems) in zip(new, drawn, strict=True):
            number, previous = next_run_id(site, connection), last_there(event, others)
            details = event.details | {"batch": runs[0].id if runs else number}
            run = Run(number, kind, event.end, now, None, details, [], site.provenance)
            files = report_source(site, run, replace(event, run=number), previous, drawing, figures, problems)
            add_run(connection, run, files, add_snapshot(connection, site.provenance), None)
            runs.append(run)
    publish_runs(site, database, [run.id for run in runs])
    documents = [run_document(site, run) for run in runs]
    largest = max(documents, key=lambda d: (d["status"] != "no_slip", d["magnitude"] or 0))
    return largest | {"periods": documents} if len(documents) > 1 else largest


def _details(site: Site, result: Result, episode: int | None, part: str | None) -> dict[str, Any]:
    period, observations = result.period, result.observations
    common, residual = (
        observations.common(result.predicted),
        observations.data - observations.whiten(result.predicted),
    )
    columns = np.array([observations.offset, observations.sigma, result.predicted, common]).T.tolist()
    misfit, null = float(residual @ residual), observations.null_misfit
    return {
        "region": None,
        **result.details,
        "start": period.start and iso_time(period.start, site.zone),
        "end": period.end and iso_time(period.end, site.zone),
        "episode": episode,
        "part": part,
        "batch": None,
        "status": status(result.doubts),
        "doubts": [asdict(doubt) for doubt in result.doubts + period.notes],
        "misfit": misfit,
        "null_misfit": null,
        "variance_reduction": 1 - misfit / null if null else None,
        "shifts": list(observations.shifts),
        "channels": [
            {"channel": channel.name}
            | {key: getattr(channel, key) for key in ("station", "kind", "lat", "lon", "azimuth", "gain")}
            | dict(zip(("offset", "sigma", "predicted", "common"), row, strict=True))
            for channel, row in zip(observations.channels, columns, strict=True)
        ],
        "offsets_sha256": period.offsets_sha256,
        "inputs": period.inputs | site.plate_hashes,
    }


def _doubt_trend(event: Event, period: Period, others: list[Event]) -> None:
    if period.trend_start and event.found_slip:
        recent = [e for e in earlier(event, others) if e.end > period.trend_start]
        if close := [e for e, is_near in zip(recent, near(event, recent), strict=True) if is_near]:
            event.details["doubts"].append(asdict(Doubt("slip_in_trend", {"run": close[0].run})))
