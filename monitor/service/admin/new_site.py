"""Makes a site from a packaged example."""

import json
import re
import shutil
import tempfile
from pathlib import Path

from monitor.errors import InputError, suggestion
from monitor.resources import packaged
from monitor.site.folder import Site, load_site
from monitor.site.plates import load_plate, plate_files
from monitor.site.settings import PlateSettings

EXAMPLES = ("tokai", "shikoku", "cascadia")


def create_site(folder: Path, example: str = "tokai", plate: Path | None = None) -> Site:
    """Writes nothing unless the whole site can be made, and overwrites nothing."""
    if example not in EXAMPLES:
        raise InputError(
            f"unknown example '{example}'",
            f"{suggestion(example, EXAMPLES)}Choose from {', '.join(EXAMPLES)}.",
        )
    if folder.exists() and not folder.is_dir():
        raise InputError("this is a file", "Name a new or empty folder.", folder)
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch)
        for source in (packaged("config") / example).iterdir():
            shutil.copyfile(source, draft / source.name)
        if plate:
            _use_plate(draft, plate.absolute(), folder)
        elif load_site(draft).settings.plate.file:
            mend = "Download the region's Slab2 depth grid from the USGS, and give it with --plate."
            raise InputError(f"the {example} example has no packaged plate", mend)
        if taken := [path.name for path in draft.iterdir() if (folder / path.name).exists()]:
            raise InputError(
                f"{', '.join(sorted(taken))} would be overwritten", "Name a new or empty folder.", folder
            )
        (folder / "incoming").mkdir(parents=True, exist_ok=True)
        for path in draft.iterdir():
            shutil.move(path, folder)
    return load_site(folder)


def _use_plate(draft: Path, plate: Path, folder: Path) -> None:
    load_plate(plate.parent, PlateSettings(file=(plate.name,), slip_azimuth=0))
    if plate.is_relative_to(folder.absolute()):
        name = str(plate.relative_to(folder.absolute()))
    else:
        (draft / "plate").mkdir()
        sources = plate_files(plate.parent, (plate.name,))
        for source in sources:
            shutil.copyfile(source, draft / "plate" / source.name)
        name = f"plate/{sources[0].name}" if len(sources) == 1 else "plate"
    settings = draft / "monitor.yaml"
    line = f"  file: {json.dumps(name, ensure_ascii=False)}"
    text = re.sub(r"(?m)^  (model|file): .*$", lambda _: line, settings.read_text(encoding="utf-8"), count=1)
    settings.write_text(text, encoding="utf-8")
