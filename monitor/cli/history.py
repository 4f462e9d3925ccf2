"""runs and show."""

from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, print_table, warn
from monitor.errors import InputError

if TYPE_CHECKING:
    from monitor.detection.epos.search import Search
    from monitor.reports.phrases import Phrases
    from monitor.site.folder import Site
    from monitor.site.parts import Presentation
    from monitor.store.runs import Run

_CHANNELS_ACROSS = 4


@app.command()
def runs(
    last: Annotated[
        int | None, typer.Option(min=1, max=10**9, metavar="N", help="Only the newest N.")
    ] = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """List the stored runs, oldest first."""
    from monitor.formats.times import show_time
    from monitor.reports.documents.runs import run_list_document
    from monitor.store.database import Database
    from monitor.store.runs import list_runs

    opened = open_site(site)
    with Database(opened.folder, opened.settings.database) as database, database.reading() as connection:
        listed = list_runs(connection, last)
    if as_json:
        print_json(run_list_document(listed, opened.zone))
        return
    rows = []
    for run in listed:
        count = [run.candidate_count] if run.kind in ("cycle", "search") else []
        rows.append([run.id, show_time(run.time, opened.zone), run.kind, run.origin, *count])
    if rows:
        print_table(["run", "time", "kind", "origin", "candidates"], rows, left=3)
    else:
        print("No runs yet.")


@app.command()
def show(
    run: Annotated[int, typer.Argument(metavar="RUN", help="A number from `slipwatch runs`.")],
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Show one run."""
    from monitor.reports.documents.runs import run_document

    opened = open_site(site)
    stored = _load(opened, run)
    if as_json:
        print_json(run_document(stored, opened.presentation))
    elif "conditions" in stored.details:
        print_search(opened.presentation, stored)
        warn(stored.details["warnings"])
    else:
        print((opened.runs.of(run) / "report.txt").read_text(encoding="utf-8"))
        print(f"Figures and tables: {opened.runs.of(run)}")


def _load(site: "Site", run_id: int) -> "Run":
    from monitor.service.run_folders import publish_runs
    from monitor.store.database import Database
    from monitor.store.runs import load_run

    with Database(site.folder, site.settings.database) as database:
        with database.reading() as connection:
            run = load_run(connection, run_id) if 0 < run_id < 2**31 else None
        if run is None:
            raise InputError(f"there is no run {run_id}", "`slipwatch runs` lists them.")
        publish_runs(site.runs, site.folder, database, [run_id])
    return run


def print_search(presentation: "Presentation", run: "Run") -> None:
    from monitor.formats.times import show_time
    from monitor.reports.mail import search_words
    from monitor.reports.phrases import Phrases, gap_sentences
    from monitor.store.cycles import gaps_from_json
    from monitor.store.runs import stored_search

    t = Phrases(presentation, "en", overrides=False)
    search = stored_search(run)
    print(f"Run {run.id}, {show_time(run.time, presentation.zone)}. {search_words.cause(t, run)}")
    gaps = gap_sentences(t, gaps_from_json(run.details))
    print(search_words.headline(t, search), *gaps, sep="\n", end="\n\n")
    _print_conditions(t, search)
    if search.candidates:
        _print_candidates(search)
    for heading, lines in search_words.why_none(t, search).items():
        print(f"\n{heading}", *lines, sep="\n  ")
    if search.result:
        print(f"\n{t('coverage', **vars(search.result.coverage))}")
    print(f"Maps, report and the whole list: {presentation.runs.of(run.id)}")


def _print_conditions(t: "Phrases", search: "Search") -> None:
    closest = search.closest_fit
    fault = closest or (search.result.nearest_miss if search.result else None)
    rows = []
    for line in search.parameters.used:
        predicted = fault.predicted[line.channel] if fault else None
        values = [line.difference, *(line.window or ()), predicted]
        rows.append([t.channel(line.channel), *map(_scientific, values)])
    print_table(
        ["channel", "observed", "min", "max", "closest fit" if closest else "nearest miss"], rows, left=1
    )


def _print_candidates(search: "Search") -> None:
    from monitor.reports.mail import search_words
    from monitor.reports.rendering import span

    print()
    listed = search_words.listed(search)
    if len(search.candidates) > len(listed):
        groups = search_words.by_magnitude(search)
        spread = [[group.magnitude, group.count, span(group.lat), span(group.lon)] for group in groups]
        print_table(["Mw", "candidates", "lat", "lon"], spread)
        print(f"\nThe {len(listed)} closest to the observations:")
    used = [line.channel for line in search.parameters.used]
    names = used if len(used) <= _CHANNELS_ACROSS else []
    rows = []
    for position in listed:
        found = search.candidates[position]
        fault = [found.lat, found.lon, f"{found.depth_km:.1f}", found.magnitude, f"{found.misfit:.2f}"]
        rows.append([position + 1, *fault, *(_scientific(found.predicted[name]) for name in names)])
    print_table(["no.", "lat", "lon", "depth km", "Mw", "misfit", *names], rows)


def _scientific(value: float | None) -> str:
    return "-" if value is None else f"{value:.2e}"
