"""backup and restore."""

from pathlib import Path
from typing import Annotated

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, warn
from monitor.cli.progress import progress_bar


@app.command()
def backup(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The archive to write, such as site.tgz.")],
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Save the database, the settings and the data in one file. The service may be running."""
    from monitor.reports.documents.service import backup_document
    from monitor.service.admin.backups import back_up

    opened = open_site(site)
    with progress_bar("Backing up"):
        made = back_up(opened, file)
    warn(f"{folder} lies outside the site, and is not in the backup." for folder in made.left_outside)
    if as_json:
        print_json(backup_document(made))
    else:
        print(
            f"Saved the database and {made.files} files in {made.archive} ({made.size_bytes / 1e6:.1f} MB)."
        )


@app.command()
def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="An archive that `backup` wrote.")],
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Put a backup's database and settings back. Data that came since stay. Stop the service first."""
    from monitor.reports.documents.service import restore_document
    from monitor.service.admin import backups

    with progress_bar("Restoring"):
        restored = backups.restore(file, site)
    if not restored.database:
        warn(
            ["The database lies outside this new site and has results, so it was left. Repeat to replace it."]
        )
    if as_json:
        print_json(restore_document(restored))
    else:
        what = f"the database and {restored.files} files" if restored.database else f"{restored.files} files"
        print(f"Restored {what}. What was replaced is in {restored.set_aside}.")
