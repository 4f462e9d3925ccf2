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

EXAMPLES = ("tokai", "shikoku", "cascadia", "earthscope")


def create_site(folder: Path, example: str = "tokai", plate: Path | None = None) -> Site:
    """Writes nothing unless the whole site can be made, and overwrites nothing."""
    if example not in EXAMPLES:
        mend = f"{suggestion(example, EXAMPLES)}Choose from {', '.join(EXAMPLES)}."
        raise InputError(f"unknown example '{example}'", mend)
    if folder.exists() and not folder.is_dir():
        raise InputError("this is a file", "Name a new or empty folder.", folder)
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch)
        for source in (packaged("config") / example).iterdir():
            shutil.copyfile(source, draft / source.name)
        if plate:
            plate_name = _bring_plate(plate.absolute(), draft, folder.absolute())
            _set_plate_file(draft / "monitor.yaml", plate_name)
        elif not all((draft / name).exists() for name in load_site(draft).settings.plate.file):
            mend = "Download the region's Slab2 depth grid from the USGS, and give it with --plate."
            raise InputError(f"the {example} example has no packaged plate", mend)
        _move_in(draft, folder)
    return load_site(folder)


def _bring_plate(plate: Path, draft: Path, folder: Path) -> str:
    """Checks the plate, and copies it unless the site's folder has it. Returns its path within the site."""
    load_plate(plate.parent, PlateSettings(file=(plate.name,), slip_azimuth=0))
    if plate.is_relative_to(folder):
        return str(plate.relative_to(folder))
    (draft / "plate").mkdir()
    sources = plate_files(plate.parent, (plate.name,))
    for source in sources:
        shutil.copyfile(source, draft / "plate" / source.name)
    return f"plate/{sources[0].name}" if len(sources) == 1 else "plate"


def _set_plate_file(settings_file: Path, name: str) -> None:
    """Edits the one line, so that the example's comments stay."""
    line = f"  file: {json.dumps(name, ensure_ascii=False)}"
    text = settings_file.read_text(encoding="utf-8")
    text = re.sub(r"(?m)^  (model|file): .*$", lambda _: line, text, count=1)
    settings_file.write_text(text, encoding="utf-8")


def _move_in(draft: Path, folder: Path) -> None:
    clashes = sorted(path.name for path in draft.iterdir() if (folder / path.name).exists())
    if clashes:
        raise InputError(f"{', '.join(clashes)} would be overwritten", "Name a new or empty folder.", folder)
    (folder / "incoming").mkdir(parents=True, exist_ok=True)
    for path in draft.iterdir():
        shutil.move(path, folder)
