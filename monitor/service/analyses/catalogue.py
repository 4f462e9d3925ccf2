"""The catalogue of stored fits and inversions, its exports, and the bulletin for a period."""

from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from monitor.errors import InputError
from monitor.formats.outputs import check_output, write_output
from monitor.formats.times import iso_time
from monitor.reports.mail.source_report import days_between, draw_figures
from monitor.reports.pages.bulletin import Entry, write_bulletin
from monitor.site.folder import Site
from monitor.sources.events import Event, earlier, last_there, same_event, superseded
from monitor.store.catalogue import episode_periods, load_details, load_drawing, load_events
from monitor.store.database import Database

MAX_BULLETIN_EVENTS = 200
_FROM_DETAILS = (
    "start end status magnitude lat lon depth_km length_km width_km slip_m strike dip rake moment_nm"
)
_RANGED = ("magnitude", "lat", "lon")
COLUMNS = [
    "run",
    "kind",
    *_FROM_DETAILS.split(),
    *(f"{name}_{side}" for name in _RANGED for side in ("low", "high")),
    *("episode", "part", "previous_run", "days_since_previous", "superseded_by", "doubts"),
]


@dataclass(frozen=True)
class Span:
    """Either end may be open."""

    start: datetime | None = None
    end: datetime | None = None

    def __post_init__(self) -> None:
        if self.start and self.end and self.start >= self.end:
            raise InputError("the period does not end after it starts", "Give --from the earlier time.")

    def meets(self, start: datetime, end: datetime) -> bool:
        return not (self.start and end <= self.start) and not (self.end and start >= self.end)


def catalogue(
    site: Site, database: Database, span: Span, *, everything: bool = False
) -> list[dict[str, Any]]:
    """Each event that overlaps the span. `everything` adds superseded runs and those that found no slip."""
    with database.reading() as connection:
        events = load_events(connection)
    replaced = superseded(events)
    standing = [event for event in events if event.run not in replaced]
    return [
        _row(site, event, last_there(event, standing), replaced.get(event.run))
        for event in (events if everything else standing)
        if span.meets(event.start, event.end) and (everything or event.found_slip)
    ]


def _row(site: Site, event: Event, previous: Event | None, superseded_by: int | None) -> dict[str, Any]:
    found, ranges = event.details, event.details.get("ranges", {})
    row = {"run": event.run, "kind": event.kind} | {key: found.get(key) for key in _FROM_DETAILS.split()}
    if event.dated:
        row |= {"start": iso_time(event.start, site.zone), "end": iso_time(event.end, site.zone)}
    for name in _RANGED:
        row[f"{name}_low"], row[f"{name}_high"] = ranges.get(name, (None, None))
    return row | {
        "episode": found["episode"],
        "part": found["part"],
        "previous_run": previous and previous.run,
        "days_since_previous": previous and days_between(site, previous, event),
        "superseded_by": superseded_by,
        "doubts": " ".join(doubt["code"] for doubt in found["doubts"]),
        "corners": found.get("corners"),
    }


def bulletin(
    site: Site, database: Database, span: Span, language: str | None, out: Path | None
) -> dict[str, Any]:
    """Writes one page that holds its own figures, and returns what `bulletin --json` prints."""
    language = language or site.settings.language
    site = replace(site, settings=site.settings.model_copy(update={"language": language}))
    days = (f"{time.astimezone(site.zone):%Y%m%d}" for time in (span.start, span.end) if time)
    out = out or site.folder / "bulletins" / f"{'-'.join(['bulletin', *days, language])}.html"
    check_export(site, out, (".html", ".htm"))
    with database.reading() as connection:
        events, episodes = load_events(connection), episode_periods(connection)
        replaced = superseded(events)
        standing = [event for event in events if event.run not in replaced]
        shown = [event for event in standing if span.meets(event.start, event.end)]
        if len(shown) > MAX_BULLETIN_EVENTS:
            cause = f"the period has {len(shown)} analyses, and a bulletin's limit is {MAX_BULLETIN_EVENTS}"
            raise InputError(cause, "Shorten it with --from and --to.")
        slips = [replace(e, details=load_details(connection, e.run)) for e in shown if e.found_slip]
        drawings = {event.run: load_drawing(connection, event.run) for event in slips}

    def entry(event: Event) -> Entry:
        # Drawn anew: the language may differ, and earlier events may have been fitted since.
        figures, problems = draw_figures(site, event, drawings[event.run], earlier(event, standing))
        return Entry(event, last_there(event, standing), figures, problems)

    analysed = {event.details["episode"] for event in standing}
    unfitted = {
        number: period
        for number, period in episodes.items()
        if span.meets(*period) and number not in analysed
        if not any(e.dated and Span(e.start, e.end).meets(*period) for e in standing)
    }
    groups = [[entry(event) for event in group] for group in _grouped(slips)]
    quiet = [event for event in shown if not event.found_slip]
    page, warnings = write_bulletin(site, (span.start, span.end), groups, quiet, unfitted)
    write_output(out, page.encode())
    leading = (group[0] for group in groups)
    return {
        "file": str(out.absolute()),
        "language": language,
        "events": [_row(site, first.event, first.previous, None) for first in leading],
        "episodes_without_fit": list(unfitted),
        "warnings": warnings + [line for group in groups for one in group for line in one.problems],
    }


def _grouped(events: list[Event]) -> list[list[Event]]:
    """Each inversion follows the fit of the same event, if there is one."""
    groups = [[event] for event in events if event.kind == "fit"]
    for event in events:
        if event.kind == "invert":
            homes = [g for g in groups if g[0].kind == "fit" and same_event(g[0], event)]
            if homes:
                min(homes, key=lambda group: abs(group[0].start - event.start)).append(event)
            else:
                groups.append([event])
    return sorted(groups, key=lambda group: group[0].start)


def check_export(site: Site, out: Path, suffixes: tuple[str, ...]) -> None:
    check_output(out, suffixes)
    target = out.resolve()
    files = [text.path for text in site.sources] + [site.folder / name for name in site.settings.plate.file]
    folders = [site.folder / name for name in ("runs", site.settings.incoming.folder)]
    if any(target.is_relative_to(path.resolve()) for path in files + folders):
        raise InputError("this is among the site's own files", "Name another with --out.", out)
