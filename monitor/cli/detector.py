"""episodes and evaluate."""

from collections.abc import Sequence
from datetime import tzinfo
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, print_table, warn
from monitor.cli.progress import progress_bar

if TYPE_CHECKING:
    from monitor.detection.evaluation.scoring import Estimate
    from monitor.detection.evaluation.study import Evaluation
    from monitor.reports.cycle_results import EpisodeSummary

Range = tuple[float, float] | None


@app.command()
def episodes(site: SiteOption = HERE, as_json: JsonOption = False) -> None:
    """List the episodes of slip that the cycles have detected, oldest first."""
    from monitor.reports.cycle_results import EpisodeSummary
    from monitor.reports.documents.runs import episode_document
    from monitor.store.database import Database
    from monitor.store.duty import answers
    from monitor.store.episodes import load_episodes

    opened = open_site(site)
    with Database(opened.folder, opened.settings.database) as database, database.reading() as connection:
        found = [EpisodeSummary.of(episode) for episode in load_episodes(connection)]
        given = answers(connection)
    if as_json:
        print_json([episode_document(episode, opened.zone, given) for episode in found])
    else:
        print_episodes(found, opened.zone)


def print_episodes(found: Sequence["EpisodeSummary"], zone: tzinfo) -> None:
    print(f"Episodes of slip: {len(found)}")
    rows = []
    for episode in found:
        name = f"{episode.id} (open)" if episode.open else str(episode.id)
        times = [
            f"{time.astimezone(zone):%Y-%m-%d %H:%M}"
            for time in (episode.start, episode.first_detected, episode.end)
        ]
        size = [f"{episode.magnitude:.2f}", f"{episode.stack:.1f}"]
        usual = {True: "yes", False: "no", None: "unknown"}[episode.usual.answer if episode.usual else None]
        rows.append([name, *times, episode.lat, episode.lon, *size, episode.cause.replace("_", " "), usual])
    if rows:
        headings = ["episode", "began", "first detected", "last detected", "lat", "lon", "Mw", "stack"]
        print_table([*headings, "cause", "usual"], rows, left=4)


@app.command()
def evaluate(
    trials: Annotated[int, typer.Option(min=1, max=100_000, metavar="N", help="Slips to inject.")] = 300,
    magnitudes: Annotated[
        Range, typer.Option(metavar="MIN MAX", help="Default: from 0.5 below the grid's.")
    ] = None,
    durations: Annotated[
        Range, typer.Option(metavar="MIN MAX", help="Hours. Default: 1/8 to 2 search lags.")
    ] = None,
    train_until: Annotated[
        str | None, typer.Option(metavar="TIME", help="Default: half way through the data.")
    ] = None,
    simulate: Annotated[
        bool, typer.Option("--simulate", help="Use simulated noise, sized by noise.csv.")
    ] = False,
    seed: Annotated[int, typer.Option(min=0, metavar="N", help="Another seed draws other slips.")] = 0,
    workers: Annotated[int | None, typer.Option(min=1, max=256, metavar="N", help="Local processes.")] = None,
    cluster: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler to use instead.")
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Default: the site's evaluation/.")] = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Inject slips into the stored noise, and compare the EPOS rule with the detector."""
    from monitor.formats.times import parse_time
    from monitor.reports.documents.evaluation import evaluation_document
    from monitor.service.analyses import evaluate as evaluating

    opened = open_site(site)
    until = parse_time(train_until, opened.zone) if train_until else None
    plan = evaluating.Plan(trials, seed, magnitudes, durations, until, simulate)
    folder = out.absolute() if out else opened.folder / "evaluation"
    evaluating.check_folder(folder)
    with evaluating.open_executor(workers, cluster) as executor, progress_bar("Preparing") as advance:
        result = evaluating.evaluate(opened, plan, executor, lambda what, *count: advance(*count, what))
    result, figures = evaluating.write_evaluation(opened.presentation, opened.region, result, folder)
    warn(result.warnings)
    if as_json:
        print_json(evaluation_document(result, figures, opened.zone))
    else:
        _print_evaluation(result, folder, opened.zone)


def _print_evaluation(result: "Evaluation", folder: Path, zone: tzinfo) -> None:
    from monitor.formats.times import iso_time

    noise = "SIMULATED" if result.simulated else "stored"
    print(f"{result.design.trials} synthetic slips in {result.days:g} days of {noise} noise.")
    print(f"Learned from {iso_time(result.trained_from, zone)}; ", end="")
    print(f"scored from {iso_time(result.scored_from, zone)}.\n")
    print_table(["", "EPOS rule", "detector"], _comparison(result), left=1)
    print("Medians are over the slips that both detect. A false alarm is any in the noise without injection.")
    print(f"\nThe detector's advantage in Mw: {_with_range(result.scores.advantage)}")
    print(f"Maps of the smallest detectable magnitude, and all results: {folder}")


def _comparison(result: "Evaluation") -> list[list[object]]:
    methods = result.scores.epos, result.scores.detector
    alarms = result.epos_false_alarms, result.detector_false_alarms
    medians = [method.where_both_detect for method in methods]
    bands: list[list[object]] = [
        [
            f"detected, Mw {band.low:.1f} to {band.high:.1f} ({band.trials} slips)",
            f"{band.epos:.0%}",
            f"{band.detector:.0%}",
        ]
        for band in result.scores.by_magnitude
    ]
    return [
        ["Mw detected half the time (90% range)", *(_with_range(one.half_magnitude) for one in methods)],
        *bands,
        ["false alarms (runs with candidates; episodes)", *(one.count for one in alarms)],
        ["the same, a year", *(one.per_year for one in alarms)],
        ["median delay (h)", *(one.delay_hours for one in medians)],
        ["median location error (km)", *(one.location_error_km for one in medians)],
        ["median magnitude error", *(one.magnitude_error for one in medians)],
    ]


def _with_range(estimate: "Estimate") -> str:
    if estimate.value is None:
        return "-"
    if not estimate.range:
        return f"{estimate.value:.2f}"
    low, high = estimate.range
    return f"{estimate.value:.2f} ({low:.2f} to {high:.2f})"
