"""Runs as JSON: the details that a cycle's or a search's run stores, and what `show` and `search` print."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, astuple
from datetime import tzinfo
from typing import Any

from monitor.detection.episodes import Usual
from monitor.detection.epos.search import Search
from monitor.formats.times import iso_time
from monitor.reports.cycle_results import (
    CycleReport,
    EpisodeSummary,
    OperatorRequest,
    OperatorSearch,
    ReportedVerdict,
)
from monitor.reports.documents.duty import answers_document
from monitor.reports.mail.episode_words import usual_sentence
from monitor.reports.phrases import in_english
from monitor.site.parts import Presentation
from monitor.sources.windows import Candidate, Condition
from monitor.store.cycles import details_to_json
from monitor.store.detector_json import growth_to_json, source_to_json, summary_to_json
from monitor.store.duty import Answers
from monitor.store.runs import ListedRun, Run


def run_document(run: Run, presentation: Presentation) -> dict[str, Any]:
    zone = presentation.zone
    folder = presentation.runs.of(run.id)
    details = dict(run.details)
    inputs = run.provenance["inputs"] | details.pop("inputs")
    return {
        "run": run.id,
        "kind": run.kind,
        "time": iso_time(run.time, zone),
        "created": iso_time(run.created, zone),
        "origin": run.origin,
        "folder": str(folder),
        "parameter_file": str(folder / "jobpara.txt") if "conditions" in details else None,
        **details,
        "candidates": run.candidates,
        "provenance": run.provenance | {"inputs": inputs},
    }


def run_list_document(runs: Sequence[ListedRun], zone: tzinfo) -> list[dict[str, object]]:
    return [
        {
            "run": run.id,
            "time": iso_time(run.time, zone),
            "kind": run.kind,
            "origin": run.origin,
            "candidates": run.candidate_count,
        }
        for run in runs
    ]


def search_document(search: OperatorSearch, presentation: Presentation) -> dict[str, Any]:
    document = run_document(search.run, presentation)
    return document | asdict(search.delivery) if search.delivery else document


def episode_document(
    episode: EpisodeSummary, zone: tzinfo, answers: Answers | None = None
) -> dict[str, object]:
    return vars(episode) | {
        "start": iso_time(episode.start, zone),
        "first_detected": iso_time(episode.first_detected, zone),
        "end": iso_time(episode.end, zone),
        "track": [vars(point) | {"time": iso_time(point.time, zone)} for point in episode.track],
        **_usual(episode.usual),
        **answers_document(answers or Answers(), episode.id, zone),
    }


def _usual(usual: Usual | None) -> dict[str, object]:
    if not usual:
        return {"usual": None, "usual_reason": in_english("usual_not_compared"), "usual_basis": None}
    basis = {name: value for name, value in vars(usual).items() if name != "answer"}
    return {"usual": usual.answer, "usual_reason": usual_sentence(in_english, usual), "usual_basis": basis}


def episode_run_details(report: CycleReport, zone: tzinfo) -> dict[str, object]:
    details = details_to_json(report.cycle.details)
    del details["detector"]  # The assessment has all of it.
    return details | {
        "start": asdict(report.cycle.start),
        "stations": report.stations,
        "assessment": _assessment(report.verdict, zone),
    }


def search_run_details(
    search: Search, asked_by: CycleReport | OperatorRequest, plate_files: Mapping[str, str], zone: tzinfo
) -> dict[str, object]:
    details: dict[str, object] = {
        "start": None,
        "stations": asked_by.stations,
        "missing": [],
        "incomplete": {},
    }
    if isinstance(asked_by, CycleReport):
        details |= episode_run_details(asked_by, zone)
        details["inputs"] = {**asked_by.cycle.details.inputs, **plate_files}
    else:
        details["inputs"] = {**asked_by.inputs, **plate_files}
        details["warnings"] = list(asked_by.warnings)
    parameters, result = search.parameters, search.result
    return details | {
        "dated": parameters.time is not None,
        "lag_hours": parameters.lag_hours,
        "grid": {name: list(astuple(axis)) for name, axis in vars(parameters.grid).items()},
        "conditions": [condition_row(line) for line in parameters.conditions],
        "error": search.error,
        "coverage": asdict(result.coverage) if result else None,
        "exclusions": [asdict(exclusion) for exclusion in result.exclusions] if result else [],
        "nearest_miss": asdict(result.nearest_miss) if result and result.nearest_miss else None,
    }


def candidate_rows(search: Search) -> list[dict[str, object]]:
    return [
        {"number": number, **{name: getattr(candidate, name) for name in Candidate.__slots__}}
        for number, candidate in enumerate(search.candidates, 1)
    ]


def condition_row(line: Condition) -> dict[str, object]:
    low, high = line.window or (None, None)
    return {
        "channel": line.channel,
        "used": line.window is not None,
        "min": low,
        "max": high,
        "rain": line.rain,
        "ratio": line.ratio,
        "difference": line.difference,
    }


def _assessment(verdict: ReportedVerdict, zone: tzinfo) -> dict[str, object]:
    return summary_to_json(verdict.summary) | {
        "verdict": verdict.verdict,
        "source": source_to_json(verdict.source) if verdict.source else None,
        "growth": growth_to_json(verdict.growth) if verdict.growth else None,
        "episode": episode_document(verdict.episode, zone) if verdict.episode else None,
        "event": verdict.event,
        "ended": verdict.abandoned,
    }
