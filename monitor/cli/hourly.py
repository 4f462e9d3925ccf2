"""cycle and search."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.app import (
    HERE,
    JsonOption,
    SiteOption,
    app,
    exit_if,
    open_site,
    print_json,
    provide_caches,
    warn,
)

if TYPE_CHECKING:
    from monitor.reports.cycle_results import PassResult
    from monitor.reports.phrases import Phrases
    from monitor.site.parts import Presentation


@app.command()
def cycle(
    at: Annotated[
        str | None, typer.Option(metavar="TIME", help="Only this hour. Default: any missed hours, then now.")
    ] = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Grade the hour's differences and give the verdict; search and mail if need be."""
    from monitor.formats.times import parse_time
    from monitor.reports.documents.cycles import pass_document
    from monitor.reports.phrases import Phrases, gap_sentences
    from monitor.service.health.failures import load_watched_site
    from monitor.service.watch import run_unsupervised

    provide_caches(site.absolute())
    opened = load_watched_site(site)
    passed = run_unsupervised(opened, None if at is None else parse_time(at, opened.zone))
    t = Phrases(opened.presentation, "en", overrides=False)
    if as_json:
        print_json(pass_document(opened.presentation, passed))
    else:
        _print_pass(opened.presentation, t, passed)
    if passed.cycle:
        warn(gap_sentences(t, passed.cycle.cycle.details.gaps))
    unreadable = passed.set_aside if passed.had_no_data else []
    warn(line for line in passed.warnings if line not in unreadable)
    exit_if(unreadable, status=2)
    exit_if([*filter(None, [passed.error]), *passed.delivery.mail_errors, *passed.output_errors])


def _print_pass(presentation: "Presentation", t: "Phrases", passed: "PassResult") -> None:
    from monitor.detection.epos.levels import station_levels
    from monitor.formats.times import iso_time
    from monitor.reports.cycle_results import STANDBY_EXPLANATION
    from monitor.reports.mail.verdict_words import cycle_explanation, raised_stations

    result = passed.cycle
    if not result:
        print(iso_time(passed.time, presentation.zone), "unclear")
        print(STANDBY_EXPLANATION)
        return
    cycle = result.cycle
    repeated = " (this hour was already done)" if result.repeated else ""
    print(f"{iso_time(cycle.time, presentation.zone)} {cycle.verdict}{repeated}")
    print(cycle_explanation(t, cycle))
    print(t.why(cycle.start.reason, cycle.start.stations))
    if passed.caught_up:
        print(f"Missed cycles caught up on: {passed.caught_up}")
    for level, names in raised_stations(station_levels(cycle.levels, presentation.network)).items():
        print(f"Level {level}: {', '.join(names)}")
    events = {told.episode.id: told.event for told in result.events}
    for episode in result.episodes:
        print(f"Episode {episode.id}: {events.get(episode.id, 'under way')}, Mw {episode.magnitude:.1f}")
    for run in result.runs:
        found = f", candidates: {len(run.candidates)}" if run is result.search else ""
        print(f"Run {run.id}{found}. See {presentation.runs.of(run.id)}")
    if passed.delivery.mail:
        print(f"Mail: {', '.join(passed.delivery.mail)}")


@app.command()
def search(
    parameter_file: Annotated[
        Path, typer.Argument(metavar="PARAMETER_FILE", help="A stored or edited jobpara.txt.")
    ],
    mail: Annotated[bool, typer.Option("--mail", help="Also mail the result to the duty staff.")] = False,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Search a parameter file again, as a new run."""
    from monitor.cli.history import print_search
    from monitor.reports.documents.runs import search_document
    from monitor.service.searches import search_file

    opened = open_site(site)
    result = search_file(opened, parameter_file, mail=mail)
    warn(result.run.details["warnings"])
    if as_json:
        print_json(search_document(result, opened.presentation))
    else:
        print_search(opened.presentation, result.run)
        if result.delivery and result.delivery.mail:
            print(f"Mail: {', '.join(result.delivery.mail)}")
    if result.delivery:
        exit_if(result.delivery.mail_errors)
