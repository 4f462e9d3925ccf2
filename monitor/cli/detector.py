"""episodes and evaluate."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, print_table, warn
from monitor.cli.progress import progress_bar

Range = tuple[float, float] | None
_ALARMS = {
    "false_alarms": "false alarms (runs with candidates; episodes)",
    "false_alarms_per_year": "the same, a year",
}
_MEDIANS = {
    "delay_hours": "median delay (h)",
    "location_error_km": "median location error (km)",
    "magnitude_error": "median magnitude error",
}


@app.command()
def episodes(site: SiteOption = HERE, as_json: JsonOption = False) -> None:
    """List the episodes of slip that the cycles have detected, oldest first."""
    from monitor.service.cycle.episodes import episode_document
    from monitor.store.database import Database
    from monitor.store.episodes import load_episodes

    opened = open_site(site)
    with Database(opened.folder, opened.settings.database) as database, database.reading() as connection:
        found = [episode_document(opened, episode) for episode in load_episodes(connection)]
    if as_json:
        print_json(found)
    else:
        print_episodes(found)


def print_episodes(found: Sequence[dict[str, Any]]) -> None:
    print(f"Episodes of slip: {len(found)}")
    if found:
        print_table(
            ["episode", "began", "first detected", "last detected", "lat", "lon", "Mw", "stack"],
            [
                [f"{one['id']}{' (open)' * one['open']}"]
                + [one[key][:16].replace("T", " ") for key in ("start", "first_detected", "end")]
                + [one["lat"], one["lon"], f"{one['magnitude']:.2f}", f"{one['stack']:.1f}"]
                for one in found
            ],
            left=4,
        )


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
    from monitor.service.analyses import evaluate as evaluating

    opened = open_site(site)
    until = parse_time(train_until, opened.zone) if train_until else None
    plan = evaluating.Plan(trials, seed, magnitudes, durations, until, simulate)
    evaluating.check_folder(folder := out.absolute() if out else opened.folder / "evaluation")
    with evaluating.open_executor(workers, cluster) as executor, progress_bar("Preparing") as advance:
        result = evaluating.evaluate(opened, plan, executor, lambda what, *count: advance(*count, what))
    result = evaluating.write_evaluation(opened, result, folder)
    warn(result["warnings"])
    if as_json:
        print_json(result)
    else:
        _print_evaluation(result, folder)


def _print_evaluation(result: dict[str, Any], folder: Path) -> None:
    def with_range(found: dict[str, Any], key: str) -> str:
        ends = found[f"{key}_range"]
        return (
            "-"
            if found[key] is None
            else f"{found[key]:.2f}" + (" ({:.2f} to {:.2f})".format(*ends) if ends else "")
        )

    methods, noise = [result["epos"], result["detector"]], "SIMULATED" if result["simulated"] else "stored"
    print(f"{result['trials']} synthetic slips in {result['days']:g} days of {noise} noise.")
    print(f"Learned from {result['training']['from']}; scored from {result['scoring']['from']}.\n")
    rows = [
        ["Mw detected half the time (90% range)", *(with_range(one, "half_magnitude") for one in methods)]
    ]
    rows += [
        [
            f"detected, Mw {band['from']:.1f} to {band['to']:.1f} ({band['trials']} slips)",
            f"{band['epos']:.0%}",
            f"{band['detector']:.0%}",
        ]
        for band in result["by_magnitude"]
    ]
    rows += [[label, *(one[key] for one in methods)] for key, label in _ALARMS.items()]
    rows += [[label, *(one["where_both_detect"][key] for one in methods)] for key, label in _MEDIANS.items()]
    print_table(["", "EPOS rule", "detector"], rows, left=1)
    print("Medians are over the slips that both detect. A false alarm is any in the noise without injection.")
    print(f"\nThe detector's advantage in Mw: {with_range(result, 'advantage')}")
    print(f"Maps of the smallest detectable magnitude, and all results: {folder}")
