"""replay."""

from pathlib import Path
from typing import Annotated, Any

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, print_table, warn
from monitor.cli.detector import print_episodes
from monitor.cli.progress import progress_bar

_RUNS_SHOWN = 30


@app.command()
def replay(
    start: Annotated[
        str | None, typer.Option("--from", metavar="TIME", help="Default: the first data.")
    ] = None,
    end: Annotated[str | None, typer.Option("--to", metavar="TIME", help="Default: the last data.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write each run's report here.")] = None,
    figures: Annotated[bool, typer.Option(help="Draw the reports' figures.")] = True,
    hours: Annotated[bool, typer.Option("--hours", help="Add every cycle's levels to the JSON.")] = False,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Run the cycle over the past, mailing nobody and leaving live state alone."""
    from monitor.formats.times import parse_time
    from monitor.service.cycle import replay as service

    opened = open_site(site)
    first, last = (parse_time(text, opened.zone) if text else None for text in (start, end))
    with progress_bar("Replaying") as advance:
        result = service.replay(
            opened, first, last, out=out, figures=figures, each_hour=hours, progress=advance
        )
    warn(result["warnings"])
    if as_json:
        print_json(result)
    else:
        _print_replay(result, out)


def _print_replay(result: dict[str, Any], out: Path | None) -> None:
    print("{cycles} cycles from {from} to {to}; {cycles_without_data} had no data.".format(**result))
    print("Verdicts:", ", ".join(f"{name} {count}" for name, count in result["verdicts"].items()))
    runs = result["runs"]
    print(f"Runs: {len(runs)}, of which {sum(bool(run['candidates']) for run in runs)} had candidates.")
    if 0 < len(runs) <= _RUNS_SHOWN:
        keys = ["time", "verdict", "run", "candidates"]
        print_table(keys, [[run[key] for key in keys] for run in runs], left=2)
    print_episodes(result["episodes"])
    if runs:
        print(f"Reports: {out}" if out else "Add --out DIR to write their reports.")
