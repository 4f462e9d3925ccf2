"""Finds the example sites, templates and migrations that ship with the package."""

from importlib.resources import files
from pathlib import Path
from typing import Literal


def packaged(name: Literal["config", "db", "templates"]) -> Path:
    """The folder: inside the package in a wheel, beside it in a checkout."""
    package = Path(str(files("monitor")))
    return package / name if (package / name).is_dir() else package.parent / name
