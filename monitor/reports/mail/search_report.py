"""A search as its readers get it: the JSON document, the files of runs/<id>/, and the mail."""

import csv
import heapq
import io
import json
import shlex
import zipfile
from collections.abc import Mapping
from dataclasses import replace
from itertools import groupby
from typing import Any

from monitor.formats.times import iso_time
from monitor.reports.mail.letters import Content
from monitor.reports.mail.verdict_report import shared_context, verdict_figures, write_report
from monitor.reports.phrases import Phrases
from monitor.reports.rendering import render_safely
from monitor.site.folder import Site
from monitor.sources.grid import Grid
from monitor.store.runs import Run

LISTED_IN_FULL = 20
_CLOSEST = 10
_ZIP_FROM, _ATTACH_UP_TO = 1_000_000, 8_000_000


def run_document(site: Site, run: Run) -> dict[str, Any]:
    """What `--json` prints."""
    details = dict(run.details)
    provenance = run.provenance | {"inputs": run.provenance["inputs"] | details.pop("inputs")}
    return {
        "run": run.id,
        "kind": run.kind,
        "time": iso_time(run.time, site.zone),
        "created": iso_time(run.created, site.zone),
        "origin": run.origin,
        "folder": str(site.run_folder(run.id)),
        "parameter_file": str(site.run_folder(run.id) / "jobpara.txt") if "conditions" in details else None,
        **details,
        "candidates": run.candidates,
        "provenance": provenance,
    }


def summarise(site: Site, t: Phrases, run: Run) -> dict[str, Any]:
    """What the templates and the terminal show of a run."""
    found = run.candidates
    by_magnitude = []
    for magnitude, group in groupby(found, key=lambda candidate: candidate["magnitude"]):
        lat, lon = zip(*((candidate["lat"], candidate["lon"]) for candidate in group), strict=True)
        spread = {"lat": (min(lat), max(lat)), "lon": (min(lon), max(lon))}
        by_magnitude.append({"magnitude": magnitude, "count": len(lat), **spread})
    closest = heapq.nsmallest(_CLOSEST, found, key=lambda candidate: candidate["misfit"])
    command = [
        "slipwatch",
        "search",
        "--site",
        str(site.folder),
        str(site.run_folder(run.id) / "jobpara.txt"),
    ]
    return {
        **shared_context(site, t, run),
        "headline": _headline(t, run, closest),
        "cause": _cause(t, run),
        "why_none": _why_none(t, run),
        "count": len(found),
        "best": closest[0] if found else None,
        "listed": found if len(found) <= LISTED_IN_FULL else closest,
        "by_magnitude": by_magnitude,
        "used": [line for line in run.details["conditions"] if line["used"]],
        "unused": [line for line in run.details["conditions"] if not line["used"]],
        "command": shlex.join(command),
    }


def _headline(t: Phrases, run: Run, closest: list[dict[str, Any]]) -> str:
    if closest:
        return t.fault("found", closest[0], count=len(run.candidates))
    if run.details["error"]:
        return t("failed", error=run.details["error"])
    if run.details["nearest_miss"]:
        return t("none")
    return (
        t("no_conditions", lag=run.details["lag_hours"])
        if run.details["coverage"]["trials"]
        else t("no_trials")
    )


def _cause(t: Phrases, run: Run) -> str:
    if start := run.details["start"]:
        return t.why(start["reason"], start["stations"])
    return t("operator_origin", origin=run.origin) if run.origin else t("operator")


def _why_none(t: Phrases, run: Run) -> dict[str, list[str]]:
    """Headings with their lines: the channels that ruled out most, and the nearest miss."""
    if not (miss := run.details["nearest_miss"]):
        return {}
    exclusions = [
        t(
            "exclusion",
            **{**found, "channel": t.channel(found["channel"])},
            trials=run.details["coverage"]["trials"],
        )
        for found in run.details["exclusions"][:5]
    ]
    outside = [
        t(
            "outside",
            channel=t.channel(line["channel"]),
            predicted=f"{value:.2e}",
            min=f"{line['min']:.2e}",
            max=f"{line['max']:.2e}",
        )
        for line in run.details["conditions"]
        if line["used"] and not line["min"] <= (value := miss["predicted"][line["channel"]]) <= line["max"]
    ]
    return {t("ruled_out"): exclusions, t.fault("nearest_miss", miss): outside}


def report_search(
    site: Site, run: Run, grid: Grid, parameter_text: str, *, figures: bool = True
) -> tuple[dict[str, bytes], Content]:
    """The run's files and its mail. Neither a failed figure nor a broken template stops the text."""
    files = {"jobpara.txt": parameter_text.encode(), "candidates.csv": _candidates_csv(run)}
    attachments = _attachments(files, run)
    images: dict[str, bytes] = {}
    try:
        if figures:
            from monitor.reports.figures.candidate_maps import draw_candidate_maps

            maps = render_safely(site, lambda render, _: draw_candidate_maps(site, render.phrases, run, grid))
            files |= {drawn.name: drawn.image for drawn in maps}
            images = {drawn.name: drawn.image for drawn in maps if drawn.count or drawn is maps[0]}
    except Exception as error:
        run.details["warnings"].append(Phrases(site, overrides=False)("figures_failed", error=repr(error)))
    own = verdict_figures(site, run) if figures else {}
    run.details["figures"] = [*own, *images]
    more = {"attached": list(attachments), "figures": list(images)}
    texts, content = write_report(site, run, "search", lambda t: summarise(site, t, run) | more, own | images)
    document = {key: value for key, value in run_document(site, run).items() if key != "candidates"}
    files["results.json"] = json.dumps(document, ensure_ascii=False, indent=1).encode()
    return files | own | texts, replace(content, attachments=attachments)


def _candidates_csv(run: Run) -> bytes:
    """With a BOM for spreadsheets. No cell starts with a channel's name, which could be a formula."""
    keys = ["number", "lat", "lon", "depth_km", "magnitude", "strike", "dip", "rake"]
    keys += ["length_km", "width_km", "slip_m", "misfit"]
    used = [line["channel"] for line in run.details["conditions"] if line["used"]]
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow([*keys, *(f"predicted {name}" for name in used)])
    for found in run.candidates:
        values = [*(found[key] for key in keys), *(found["predicted"][name] for name in used)]
        writer.writerow([f"{value:.7g}" for value in values])
    return out.getvalue().encode("utf-8-sig")


def _attachments(files: Mapping[str, bytes], run: Run) -> dict[str, bytes]:
    """A message too large for the server would reach nobody."""
    attached, table = {"jobpara.txt": files["jobpara.txt"]}, files["candidates.csv"]
    if len(table) < _ZIP_FROM:
        return attached | ({"candidates.csv": table} if run.candidates else {})
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("candidates.csv", table)
    return attached | ({"candidates.zip": packed.getvalue()} if packed.tell() < _ATTACH_UP_TO else {})
