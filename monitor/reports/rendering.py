"""Jinja2 templates: the site's own if it has them, otherwise the packaged ones."""

import traceback
from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

import jinja2
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment

from monitor.errors import InputError, describe
from monitor.formats.text import read_text
from monitor.formats.times import show_time
from monitor.reports.mail.letters import sendable
from monitor.reports.phrases import Phrases
from monitor.reports.template_cache import TemplateCache
from monitor.resources import packaged
from monitor.site.parts import Presentation
from monitor.store.cache import Cache

Result = TypeVar("Result")

TEMPLATE_LIMIT_MB = 1
_MEND = "Correct it, or remove it to use the packaged one."


class Renderer:
    """Renders for one site. Every template sees `t` (the phrases), `site` (settings) and `when(time)`."""

    def __init__(self, presentation: Presentation, *, overrides: bool = True) -> None:
        self.presentation = presentation
        self.phrases = Phrases(presentation, overrides=overrides)
        self._folder = presentation.site_folder / "templates"
        if overrides and self._folder.is_dir():
            own_first = jinja2.ChoiceLoader([jinja2.FunctionLoader(self._own_template), _packaged_loader()])
            self._environment = _environment(own_first, presentation.site_folder)
        else:
            self._environment = _packaged_environment(presentation.site_folder)

    def __call__(self, name: str, /, **context: object) -> str:
        presentation = self.presentation
        shared = {
            "t": self.phrases,
            "site": {
                "name": presentation.name,
                "notice": presentation.notice,
                "folder": str(presentation.site_folder),
            },
            "when": lambda time: show_time(time, presentation.zone),
        }
        file_name = f"{name}.j2"
        try:
            text = self._environment.get_template(file_name).render(**shared, **context)
        except InputError:
            raise
        except Exception as error:
            raise _template_error(error, file_name) from error
        if not text.strip():
            raise InputError("the template gave no text", _MEND, self._folder / file_name)
        return sendable(text)

    def _own_template(self, name: str) -> tuple[str, str, Callable[[], bool]] | None:
        """As Jinja's loaders answer: the text, its file, and whether it is still up to date."""
        path = self._folder / name
        if not path.is_file():
            return None
        text = "\n".join(read_text(path, TEMPLATE_LIMIT_MB).lines)
        return text, str(path), lambda: True


def render_safely(presentation: Presentation, job: Callable[[Renderer, list[str]], Result]) -> Result:
    """Runs `job`; if the site's templates fail, runs it again on the packaged ones with a warning."""
    try:
        return job(Renderer(presentation), [])
    except Exception as error:
        return job(Renderer(presentation, overrides=False), [describe(error)])


def span(ends: Sequence[float]) -> str:
    """'5.5-6.1', or '5.5' where the ends meet."""
    low, high = ends
    if low == high:
        return f"{low}"
    separator = " ... " if low < 0 else "-"
    return f"{low}{separator}{high}"


def _scientific(value: float | None) -> str:
    return "-" if value is None else f"{value:.2e}"


def _fixed(value: float | None, digits: int = 2) -> str:
    return "-" if value is None else f"{value:.{digits}f}"


@jinja2.pass_context
def _station(context: Context, name: str) -> str:
    phrases: Phrases = context["t"]
    return phrases.station(name)


def _environment(loader: jinja2.BaseLoader, site_folder: Path) -> jinja2.Environment:
    environment = SandboxedEnvironment(
        loader=loader,
        bytecode_cache=TemplateCache(Cache(site_folder), configured_in=__name__),
        autoescape=lambda name: name is not None and ".html" in name,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(sci=_scientific, fixed=_fixed, span=span, station=_station)
    return environment


def _packaged_loader() -> jinja2.BaseLoader:
    return jinja2.FileSystemLoader(packaged("templates"))


@lru_cache(maxsize=2)
def _packaged_environment(site_folder: Path) -> jinja2.Environment:
    return _environment(_packaged_loader(), site_folder)


def _template_error(error: Exception, file_name: str) -> InputError:
    """Placed at the innermost line of a template that the traceback passes through."""
    problem = InputError(f"the template failed ({error})", _MEND, file_name)
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if frame.filename.endswith(".j2"):
            return problem.at(frame.filename, frame.lineno)
    return problem
