"""Jinja2 templates: the site's own if it has them, otherwise the packaged ones."""

import traceback
from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

import jinja2
from jinja2.sandbox import SandboxedEnvironment

from monitor.errors import InputError
from monitor.formats.text import read_text
from monitor.formats.times import show_time
from monitor.reports.phrases import Phrases
from monitor.reports.template_cache import TemplateCache
from monitor.resources import packaged
from monitor.site.folder import Site

Result = TypeVar("Result")


def span(ends: Sequence[float]) -> str:
    """'5.5-6.1', or '5.5' where the ends meet."""
    low, high = ends
    return f"{low}" if low == high else f"{low}{' ... ' if low < 0 else '-'}{high}"


def _environment(loader: jinja2.BaseLoader, site_folder: Path) -> jinja2.Environment:
    environment = SandboxedEnvironment(
        loader=loader,
        bytecode_cache=TemplateCache(site_folder / ".cache" / f"templates-{jinja2.__version__}"),
        autoescape=lambda name: ".html" in (name or ""),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["sci"] = lambda value: "-" if value is None else f"{value:.2e}"
    environment.filters["fixed"] = lambda value, digits=2: "-" if value is None else f"{value:.{digits}f}"
    environment.filters["span"] = span
    environment.filters["station"] = jinja2.pass_context(lambda context, name: context["t"].station(name))
    return environment


@lru_cache(maxsize=2)
def _packaged_environment(site_folder: Path) -> jinja2.Environment:
    return _environment(jinja2.FileSystemLoader(packaged("templates")), site_folder)


class Renderer:
    """Renders for one site. Every template sees `t` (the phrases), `site` (settings) and `when(time)`."""

    def __init__(self, site: Site, *, overrides: bool = True) -> None:
        self.site = site
        self.phrases = Phrases(site, overrides=overrides)
        self._folder = site.folder / "templates"
        self._environment = _packaged_environment(site.folder)
        if overrides and self._folder.is_dir():
            loaders = [
                jinja2.FunctionLoader(self._own_template),
                jinja2.FileSystemLoader(packaged("templates")),
            ]
            self._environment = _environment(jinja2.ChoiceLoader(loaders), site.folder)

    def _own_template(self, name: str) -> tuple[str, str, Callable[[], bool]] | None:
        path = self._folder / name
        return ("\n".join(read_text(path, 1).lines), str(path), lambda: True) if path.is_file() else None

    def __call__(self, name: str, /, **context: Any) -> str:
        settings = self.site.settings
        shared = {
            "t": self.phrases,
            "site": {"name": settings.name, "notice": settings.notice, "folder": str(self.site.folder)},
            "when": lambda time: show_time(time, settings.zone),
        }
        try:
            return self._environment.get_template(f"{name}.j2").render(**shared, **context)
        except InputError:
            raise
        except Exception as error:
            frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename.endswith(".j2")]
            file, line = (frames[-1].filename, frames[-1].lineno) if frames else (f"{name}.j2", None)
            mend = "Correct it, or remove it to use the packaged one."
            raise InputError(f"the template failed ({error})", mend, file, line) from error


def render_safely(site: Site, job: Callable[[Renderer, list[str]], Result]) -> Result:
    """Runs `job`; if the site's templates fail, runs it again on the packaged ones with a warning."""
    try:
        return job(Renderer(site), [])
    except InputError as error:
        return job(Renderer(site, overrides=False), [str(error)])
