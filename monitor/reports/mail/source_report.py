"""A fit or an inversion as its readers get it: the words, the figures, and the files of runs/<id>/."""

import json
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import Any

from monitor.formats.catalogue import as_csv
from monitor.reports.mail.search_report import run_document
from monitor.reports.phrases import Phrases
from monitor.reports.rendering import Renderer, render_safely
from monitor.site.folder import Site
from monitor.sources.events import Event
from monitor.store.catalogue import DRAWING
from monitor.store.runs import Run


def when(site: Site, t: Phrases, event: Event) -> str:
    """Its period. The hours are given unless it runs from midnight to midnight."""
    start, end = event.start.astimezone(site.zone), event.end.astimezone(site.zone)
    if not event.dated:
        return t("source_undated", day=day(t, start))
    return period(t, start, end)


def day(t: Phrases, time: datetime) -> str:
    return t("source_day", year=time.year, month=time.month, day=time.day)


def period(t: Phrases, start: datetime, end: datetime) -> str:
    if all(time.hour == time.minute == 0 for time in (start, end)):
        return t("source_period", start=day(t, start), end=day(t, end))
    return t("source_period", start=f"{day(t, start)} {start:%H:%M}", end=f"{day(t, end)} {end:%H:%M}")


def days_between(site: Site, previous: Event, event: Event) -> int:
    """Calendar days from the end of one to the start of the next, as AIST counts them."""
    return (
        event.start.astimezone(site.zone).date() - previous.end.astimezone(site.zone).date()
    ) // timedelta(1)


def headline(t: Phrases, event: Event) -> str:
    found = event.details
    if not event.found_slip:
        loud = any(doubt["code"] == "poor_fit" for doubt in found["doubts"])
        line = t("source_unexplained" if loud else "source_no_slip")
    else:
        sizes = {key: found.get(key) for key in ("length_km", "width_km")}
        line = t(
            f"source_headline_{event.kind}",
            magnitude=found["magnitude"],
            place=t.place(round(found["lat"], 2), round(found["lon"], 2)),
            depth_km=found["depth_km"],
            slip_mm=1e3 * found["slip_m"],
            **sizes,
        )
        line = t("source_undecided", line=line) if found["status"] == "undecided" else line
    return t("source_part", part=found["part"], line=line) if found["part"] else line


def doubts(t: Phrases, event: Event) -> list[str]:
    """Of a fit to nothing but noise, only that and what the data lacked are worth saying."""
    lines = []
    for doubt in event.details["doubts"]:
        code, fields = doubt["code"], dict(doubt["fields"])
        if (
            not event.found_slip
            and code not in ("no_slip", "few_data", "poor_fit")
            and "channels" not in fields
        ):
            continue
        if "channels" in fields:
            fields["channels"] = t.join(fields["channels"], 12)
        if "lat" in fields:
            fields["place"] = t.place(fields["lat"], fields["lon"])
        lines.append(t(f"doubt_{code}", **fields))
    return lines


def summarise(site: Site, t: Phrases, event: Event, previous: Event | None) -> dict[str, Any]:
    """What the run's report and the bulletin both say of an event."""
    found = event.details
    since = t("source_first") if event.dated and event.found_slip else ""
    if previous:
        days, magnitude = days_between(site, previous, event), previous.details["magnitude"]
        since = t("source_since", count=days, period=when(site, t, previous), magnitude=magnitude)
    return {
        "run": event.run,
        "kind": event.kind,
        "found": found,
        "headline": headline(t, event),
        "period": when(site, t, event),
        "doubts": doubts(t, event),
        "since": since,
        "estimates": _estimates(t, found) if event.kind == "fit" and event.found_slip else [],
        "method": _method(t, event),
    }


def _estimates(t: Phrases, found: Mapping[str, Any]) -> list[tuple[str, str, str]]:
    """Name, value and range."""
    rows = []
    for key, label, unit, digits in (
        ("magnitude", "Mw", 1, 2),
        ("lat", t("latitude"), 1, 2),
        ("lon", t("longitude"), 1, 2),
        ("length_km", t("source_length"), 1, 0),
        ("width_km", t("source_width"), 1, 0),
        ("slip_m", t("source_slip"), 1e3, 1),
    ):
        value, low, high = (f"{unit * v:.{digits}f}" for v in (found[key], *found["ranges"][key]))
        rows.append((label, value, t("source_range", low=low, high=high)))
    return rows


def _method(t: Phrases, event: Event) -> list[str]:
    found = event.details
    if event.kind == "fit":
        key = "source_exhaustive" if found["exhaustive"] else "source_two_stages"
        lines = [t(key, rectangles=found["rectangles"], nodes=found["nodes"])]
        lines += [t("source_attitude", **found)] if event.found_slip else []
        lines += [t("source_in_region", box=found["region"])] if found["region"] else []
        lines += [t("source_in_tremor")] if found["within_tremor"] else []
    else:
        lines = [t("source_knots", count=len(found["knots"]), **found)]
        if event.found_slip and found["resolved_magnitude"]:
            lines.insert(0, t("source_resolved", magnitude=found["resolved_magnitude"]))
        prior = found["prior"]
        lines.append(
            t("source_regularised", slip_mm=1e3 * prior["slip_m"], **prior) if prior else t("source_plain")
        )
    stations = len({channel["station"] for channel in found["channels"]})
    lines.append(
        t(
            "source_data",
            channels=len(found["channels"]),
            stations=stations,
            **{k: found[k] for k in ("misfit", "null_misfit")},
        )
    )
    return lines + ([t("source_shifts")] if found["shifts"] else [])


def draw_figures(
    site: Site, event: Event, drawing: Mapping[str, Any], earlier: Sequence[Event]
) -> tuple[dict[str, bytes], list[str]]:
    """The figures by file name, and warnings. A figure that fails does not lose the result."""
    figures: dict[str, bytes] = {}

    def draw(render: Renderer, _: list[str]) -> None:
        from monitor.reports.figures.record_chart import draw_records
        from monitor.reports.figures.slip_maps import draw_slip_maps
        from monitor.reports.figures.source_maps import Scene, draw_fault_maps

        t = render.phrases
        dates = {e.run: when(site, t, e) for e in (event, *earlier)}
        scene = Scene(site, t, event, drawing, earlier, dates, headline(t, event))
        figures.update(draw_fault_maps(scene) if event.kind == "fit" else draw_slip_maps(scene))
        if drawing["records"]:
            figures["records.png"] = draw_records(scene)

    try:
        render_safely(site, draw)
    except Exception as error:
        return figures, [Phrases(site, overrides=False)("figures_failed", error=repr(error))]
    return figures, []


def report_source(
    site: Site,
    run: Run,
    event: Event,
    previous: Event | None,
    drawing: Mapping[str, Any],
    figures: Mapping[str, bytes],
    problems: list[str],
) -> dict[str, bytes]:
    """The run's files. Adds `headline`, `warnings`, `figures` and the last event there to its details."""

    def write(render: Renderer, warnings: list[str]) -> dict[str, bytes]:
        summary = summarise(site, render.phrases, event, previous)
        summary["doubts"] += problems + warnings
        run.details.update(headline=summary["headline"], warnings=summary["doubts"], figures=list(figures))
        summary["figures"] = {name: name for name in figures}
        return {
            f"report.{form}": render(f"source.{form}", event=summary).encode() for form in ("txt", "html")
        }

    run.details["previous_run"] = previous and previous.run
    run.details["days_since_previous"] = previous and days_between(site, previous, event)
    files = render_safely(site, write)
    # It is itself an offsets file, so an analyst can edit it and fit again.
    keys = ["channel", "offset", "sigma", "predicted", "common"]
    files["offsets.csv"] = as_csv(keys, run.details["channels"])
    if knots := run.details.get("knots"):
        files["knots.csv"] = as_csv(list(knots[0]), knots)
    files["results.json"] = json.dumps(run_document(site, run), ensure_ascii=False, indent=1).encode()
    return files | {DRAWING: json.dumps(drawing).encode(), **figures}
