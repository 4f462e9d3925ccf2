"""A search as its readers get it: the files of runs/<id>/, and the mail."""

import csv
import io
import json
import shlex
import zipfile
from dataclasses import replace

from monitor.detection.epos.search import Search
from monitor.formats.times import show_time
from monitor.reports.cycle_results import ReportedVerdict
from monitor.reports.documents.runs import condition_row, run_document
from monitor.reports.mail import search_words
from monitor.reports.mail.letters import Content
from monitor.reports.mail.subjects import service_subject
from monitor.reports.mail.verdict_report import shared_context, verdict_figures, warn_of_failure, write_report
from monitor.reports.phrases import Phrases
from monitor.reports.rendering import render_safely
from monitor.site.parts import Presentation, Region
from monitor.store.runs import Run

# Bytes. In base64 the larger stays near Postfix's default message_size_limit of 10 MB.
_ZIP_FROM = 1_000_000
_ATTACH_UP_TO = 8_000_000
_COLUMNS = ("lat", "lon", "depth_km", "magnitude", "strike", "dip", "rake")
_COLUMNS_OF_SIZE_AND_FIT = ("length_km", "width_km", "slip_m", "misfit")


def report_search(
    presentation: Presentation,
    region: Region,
    run: Run,
    search: Search,
    verdict: ReportedVerdict | None,
    parameter_text: str,
    *,
    figures: bool = True,
) -> tuple[dict[str, bytes], Content]:
    """The run's files and its mail. Neither a failed figure nor a broken template stops the text."""
    parameter_file = {"jobpara.txt": parameter_text.encode()}
    table = _candidates_csv(search)
    attachments = parameter_file | (_attached_table(table) if search.candidates else {})
    all_maps, mailed_maps = _maps(presentation, region, run, search) if figures else ({}, {})
    evidence = verdict_figures(presentation, region, run, verdict) if figures and verdict else {}
    run.details["figures"] = [*evidence, *mailed_maps]

    def context(t: Phrases) -> dict[str, object]:
        command = [
            "slipwatch",
            "search",
            "--site",
            presentation.site_folder,
            presentation.runs.of(run.id) / "jobpara.txt",
        ]
        shared = shared_context(t, run, verdict, presentation)
        if not verdict:
            lead = f"{search_words.operator_subject(t, search)} ({show_time(run.time, presentation.zone)})"
            shared["subject"] = service_subject(lead, presentation.name)
        return {
            **shared,
            **_search_context(t, run, search),
            "command": shlex.join(map(str, command)),
            "attached": list(attachments),
            "figures": list(mailed_maps),
        }

    texts, content = write_report(presentation, run, "search", context, evidence | mailed_maps)
    document = run_document(run, presentation)
    del document["candidates"]  # They are in the table.
    results = {"results.json": json.dumps(document, ensure_ascii=False, indent=1).encode()}
    files = parameter_file | {"candidates.csv": table} | all_maps | results | evidence | texts
    return files, replace(content, attachments=attachments)


def _search_context(t: Phrases, run: Run, search: Search) -> dict[str, object]:
    """Templates see candidates and conditions as the run's JSON has them."""
    best = search_words.closest(search, 1)
    conditions = search.parameters.conditions
    return {
        "headline": search_words.headline(t, search),
        "cause": search_words.cause(t, run),
        "why_none": search_words.why_none(t, search),
        "count": len(search.candidates),
        "best": run.candidates[best[0]] if best else None,
        "listed": [run.candidates[position] for position in search_words.listed(search)],
        "by_magnitude": [vars(group) for group in search_words.by_magnitude(search)],
        "used": [condition_row(line) for line in conditions if line.window],
        "unused": [condition_row(line) for line in conditions if not line.window],
    }


def _maps(
    presentation: Presentation, region: Region, run: Run, search: Search
) -> tuple[dict[str, bytes], dict[str, bytes]]:
    """All of them, and those for the mail: the first, and any other that has a candidate."""
    try:
        from monitor.reports.figures.candidate_maps import draw_candidate_maps

        maps = render_safely(
            presentation,
            lambda render, _: draw_candidate_maps(presentation, region, render.phrases, run, search),
        )
    except Exception as error:
        warn_of_failure(presentation, run, "figures_failed", error)
        return {}, {}
    mailed = [drawn for drawn in maps if drawn.count or drawn is maps[0]]
    return {drawn.name: drawn.image for drawn in maps}, {drawn.name: drawn.image for drawn in mailed}


def _candidates_csv(search: Search) -> bytes:
    """With a BOM for spreadsheets. No cell starts with a channel's name, which could be a formula."""
    columns = [*_COLUMNS, *_COLUMNS_OF_SIZE_AND_FIT]
    used = [line.channel for line in search.parameters.used]
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(["number", *columns, *(f"predicted {name}" for name in used)])
    for number, candidate in enumerate(search.candidates, 1):
        fault = [getattr(candidate, column) for column in columns]
        predicted = [candidate.predicted[name] for name in used]
        writer.writerow([f"{value:.7g}" for value in (number, *fault, *predicted)])
    return out.getvalue().encode("utf-8-sig")


def _attached_table(table: bytes) -> dict[str, bytes]:
    """A message too large for the server would reach nobody."""
    if len(table) < _ZIP_FROM:
        return {"candidates.csv": table}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("candidates.csv", table)
    return {"candidates.zip": packed.getvalue()} if packed.tell() < _ATTACH_UP_TO else {}
