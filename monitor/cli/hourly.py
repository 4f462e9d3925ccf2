"""cycle and search."""

from pathlib import Path
from typing import Annotated, Any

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
from monitor.cli.history import print_run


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
    from monitor.reports.phrases import Phrases, gaps
    from monitor.service.health.failures import load_watched_site
    from monitor.service.watch import run_cycle

    provide_caches(site.absolute())
    opened = load_watched_site(site)
    result = run_cycle(opened, None if at is None else parse_time(at, opened.zone))
    if as_json:
        print_json(result)
    else:
        _print_cycle(result, site)
    unreadable = result["set_aside"] if result["reason"] == "no_data" else []
    warn(gaps(Phrases(opened, "en", overrides=False), result))
    warn(line for line in result["warnings"] if line not in unreadable)
    exit_if(unreadable, status=2)
    exit_if([*filter(None, [result["error"]]), *result["mail_errors"], *result["output_errors"]])


def _print_cycle(result: dict[str, Any], site: Path) -> None:
    print(
        result["time"], result["verdict"], *(["(this hour was already done)"] if result["repeated"] else [])
    )
    print(*filter(None, [result["explanation"], result["why"]]), sep="\n")
    if result["caught_up"]:
        print(f"Missed cycles caught up on: {result['caught_up']}")
    for level in (3, 2, 1):
        if names := [name for name, its in result["stations"].items() if its == level]:
            print(f"Level {level}: {', '.join(names)}")
    if episode := result["episode"]:
        print(f"Episode {episode['id']}: {result['event'] or 'under way'}, Mw {episode['magnitude']:.1f}")
    if result["report"]:
        found = f", candidates: {len(result['candidates'])}" if result["started"] else ""
        print(f"Run {result['report']}{found}. See {site.absolute() / 'runs' / str(result['report'])}")
    if result["mail"]:
        print(f"Mail: {', '.join(result['mail'])}")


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
    from monitor.service.searches import search_again

    opened = open_site(site)
    result = search_again(opened, parameter_file, mail=mail)
    warn(result["warnings"])
    if as_json:
        print_json(result)
    else:
        print_run(opened, result["run"])
        if result.get("mail"):
            print(f"Mail: {', '.join(result['mail'])}")
    exit_if(result.get("mail_errors", []))
