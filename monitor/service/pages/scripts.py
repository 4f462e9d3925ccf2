"""Copies the pages' scripts, and the chart library's, into www/static/."""

from importlib.util import find_spec
from pathlib import Path

from monitor.errors import ServiceError
from monitor.resources import packaged
from monitor.service.pages.ledger import Ledger, mark_of

_BOKEH_FILES = ("bokeh.min.js", "bokeh-api.min.js")


def copy_scripts(ledger: Ledger) -> None:
    for path in [*(packaged("templates") / "static").glob("*.js"), *_bokeh_scripts()]:
        about = path.stat()
        ledger.keep(f"static/{path.name}", mark_of(about.st_size, about.st_mtime_ns), path.read_bytes)


def _bokeh_scripts() -> list[Path]:
    """Found without importing Bokeh, which would take as long as a quiet cycle."""
    spec = find_spec("bokeh")
    if spec is None or spec.origin is None:
        raise ServiceError("the pages' charts need Bokeh. Install it with `pip install bokeh`.")
    return [Path(spec.origin).parent / "server" / "static" / "js" / name for name in _BOKEH_FILES]
