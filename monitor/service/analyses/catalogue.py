"""The catalogue of stored fits and inversions, its exports, and the bulletin for a period."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from monitor.errors import InputError
from monitor.formats.outputs import check_output, write_output
from monitor.reports.mail.source_report import draw_figures
from monitor.reports.pages.bulletin import Bulletin, Entry, write_bulletin
from monitor.site.folder import Site
from monitor.sources.events import Event, earlier, grouped, last_there, standing, superseded
from monitor.store.catalogue import (
    CatalogueEntry,
    StoredEvent,
    episode_periods,
    load_details,
    load_drawing,
    load_events,
)
from monitor.store.database import Database

MAX_BULLETIN_EVENTS = 200


@dataclass(frozen=True)
class Span:
    """Either end may be open."""

    start: datetime | None = None
    end: datetime | None = None

    def __post_init__(self) -> None:
        if self.start and self.end and self.start >= self.end:
            raise InputError("the period does not end after it starts", "Give --from the earlier time.")

    def meets(self, start: datetime, end: datetime) -> bool:
        over_before = self.start is not None and end <= self.start
        begun_after = self.end is not None and start >= self.end
        return not over_before and not begun_after


def catalogue(database: Database, span: Span, *, everything: bool = False) -> list[CatalogueEntry]:
    """Each event that overlaps the span. `everything` adds superseded runs and those that found no slip."""
    with database.reading() as connection:
        events = load_events(connection)
    replaced = superseded(events)
    current = [event for event in events if event.run not in replaced]
    listed = events if everything else [event for event in current if event.found_slip]
    return [
        CatalogueEntry(event, last_there(event, current), replaced.get(event.run))
        for event in listed
        if span.meets(event.start, event.end)
    ]


def bulletin(site: Site, database: Database, span: Span, language: str | None, out: Path | None) -> Bulletin:
    """Writes one page that holds its own figures."""
    language = language or site.settings.language
    presentation = replace(site.presentation, language=language)
    if out is None:
        days = [f"{time.astimezone(site.zone):%Y%m%d}" for time in (span.start, span.end) if time]
        name = "-".join(["bulletin", *days, language])
        out = site.folder / "bulletins" / f"{name}.html"
    check_export(site, out, (".html", ".htm"))

    with database.reading() as connection:
        current = standing(load_events(connection))
        episodes = episode_periods(connection)
        shown = [event for event in current if span.meets(event.start, event.end)]
        if len(shown) > MAX_BULLETIN_EVENTS:
            cause = f"the period has {len(shown)} analyses, and a bulletin's limit is {MAX_BULLETIN_EVENTS}"
            raise InputError(cause, "Shorten it with --from and --to.")
        slips = [replace(e, details=load_details(connection, e.run)) for e in shown if e.found_slip]
        drawings = {event.run: load_drawing(connection, event.run) for event in slips}

    def entry(event: StoredEvent) -> Entry:
        drawings[event.run].pop("draws", None)  # The trade-offs are for the analyst, and stay with the run.
        # Drawn anew: the language may differ, and earlier events may have been fitted since.
        figures = draw_figures(presentation, site.region, event, drawings[event.run], earlier(event, current))
        return Entry(event, last_there(event, current), figures)

    groups = [[entry(event) for event in group] for group in grouped(slips)]
    quiet = [event for event in shown if not event.found_slip]
    unfitted = _unfitted(episodes, current, span)
    page, warnings = write_bulletin(presentation, (span.start, span.end), groups, quiet, unfitted)
    write_output(out, page.encode())
    problems = [line for group in groups for one in group for line in one.figures.problems]
    return Bulletin(
        file=out.absolute(),
        language=language,
        events=[CatalogueEntry(group[0].event, group[0].previous) for group in groups],
        episodes_without_fit=list(unfitted),
        warnings=warnings + problems,
    )


def _unfitted(
    episodes: Mapping[int, tuple[datetime, datetime]], events: Sequence[Event], span: Span
) -> dict[int, tuple[datetime, datetime]]:
    """The span's episodes that no analysis names or overlaps."""
    named = {event.episode for event in events}
    unfitted = {}
    for number, period in episodes.items():
        if number in named or not span.meets(*period):
            continue
        if not any(event.dated and Span(event.start, event.end).meets(*period) for event in events):
            unfitted[number] = period
    return unfitted


def check_export(site: Site, out: Path, suffixes: tuple[str, ...]) -> None:
    check_output(out, suffixes)
    target = out.resolve()
    files = [text.path for text in site.sources] + [site.folder / name for name in site.settings.plate.file]
    folders = [site.folder / name for name in ("runs", site.settings.incoming.folder)]
    if any(target.is_relative_to(path.resolve()) for path in files + folders):
        raise InputError("this is among the site's own files", "Name another with --out.", out)
