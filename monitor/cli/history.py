"""runs and show."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, print_table, warn
from monitor.errors import InputError

if TYPE_CHECKING:
    from monitor.site.folder import Site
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
    from monitor.formats.times import iso_time, show_time
    from monitor.store.database import Database
    from monitor.store.runs import list_runs

    opened = open_site(site)
    with Database(opened.folder, opened.settings.database) as database, database.reading() as connection:
        rows = list_runs(connection, last)
    keys, spell = ("run", "time", "kind", "origin", "candidates"), iso_time if as_json else show_time
    table = [
        (row.id, spell(row.time, opened.zone), row.kind, row.origin, row.candidate_count) for row in rows
    ]
    if as_json:
        print_json([dict(zip(keys, row, strict=True)) for row in table])
    elif table:
        print_table(keys, [row if row[2] in ("cycle", "search") else row[:-1] for row in table], left=3)
    else:
        print("No runs yet.")


@app.command()
def show(
    run: Annotated[int, typer.Argument(metavar="RUN", help="A number from `slipwatch runs`.")],
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Show one run."""
    from monitor.reports.mail.search_report import run_document

    opened = open_site(site)
    stored = _load(opened, run)
    if as_json:
        print_json(run_document(opened, stored))
    elif "conditions" in stored.details:
        warn(print_run(opened, run).details["warnings"])
    else:
        print((opened.run_folder(run) / "report.txt").read_text(encoding="utf-8"))
        print(f"Figures and tables: {opened.run_folder(run)}")


def _load(site: "Site", run_id: int) -> "Run":
    from monitor.service.run_folders import publish_runs
    from monitor.store.database import Database
    from monitor.store.runs import load_run

    with Database(site.folder, site.settings.database) as database:
        with database.reading() as connection:
            run = load_run(connection, run_id) if 0 < run_id < 2**31 else None
        if run is None:
            raise InputError(f"there is no run {run_id}", "`slipwatch runs` lists them.")
        publish_runs(site, database, [run_id])
    return run


def print_run(site: "Site", run_id: int) -> "Run":
    from monitor.formats.times import show_time
    from monitor.reports.mail.search_report import summarise
    from monitor.reports.phrases import Phrases

    run, t = _load(site, run_id), Phrases(site, "en", overrides=False)
    summary = summarise(site, t, run)
    print(f"Run {run.id}, {show_time(run.time, site.zone)}. {summary['cause']}")
    print(summary["headline"], *summary["gaps"], sep="\n", end="\n\n")
    fault = summary["best"] or summary["nearest_miss"]
    print_table(
        ["channel", "observed", "min", "max", "closest fit" if summary["best"] else "nearest miss"],
        [
            [
                t.channel(line["channel"]),
                *map(
                    _scientific,
                    (
                        line["difference"],
                        line["min"],
                        line["max"],
                        fault and fault["predicted"][line["channel"]],
                    ),
                ),
            ]
            for line in summary["used"]
        ],
        left=1,
    )
    if summary["count"]:
        _print_candidates(summary)
    for heading, lines in summary["why_none"].items():
        print(f"\n{heading}", *lines, sep="\n  ")
    if summary["coverage"]:
        print(f"\n{t('coverage', **summary['coverage'])}")
    print(f"Maps, report and the whole list: {site.run_folder(run.id)}")
    return run


def _print_candidates(summary: dict[str, Any]) -> None:
    from monitor.reports.rendering import span

    print()
    if summary["count"] > len(summary["listed"]):
        rows = [[r["magnitude"], r["count"], span(r["lat"]), span(r["lon"])] for r in summary["by_magnitude"]]
        print_table(["Mw", "candidates", "lat", "lon"], rows)
        print(f"\nThe {len(summary['listed'])} closest to the observations:")
    names = [line["channel"] for line in summary["used"]] if len(summary["used"]) <= _CHANNELS_ACROSS else []
    print_table(
        ["no.", "lat", "lon", "depth km", "Mw", "misfit", *names],
        [
            [c["number"], c["lat"], c["lon"], f"{c['depth_km']:.1f}", c["magnitude"], f"{c['misfit']:.2f}"]
            + [_scientific(c["predicted"][name]) for name in names]
            for c in summary["listed"]
        ],
    )


def _scientific(value: float | None) -> str:
    return "-" if value is None else f"{value:.2e}"
