"""episodes and evaluate."""

from collections.abc import Sequence
from typing import Any

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, print_table


@app.command()
def episodes(site: SiteOption = HERE, as_json: JsonOption = False) -> None:
    """List the episodes of slip that the cycles have detected, oldest first."""
    from monitor.service.episodes import episode_document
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
