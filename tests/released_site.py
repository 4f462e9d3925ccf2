"""A small synthetic site as release 0.1.0 (631475b) left it, and what that release said of it.

`released/make.py` wrote the files of `released/`, using these same functions on the release's code.
"""

import html
import inspect
import json
import re
import shutil
import sqlite3
from contextlib import closing
from datetime import UTC, datetime, timedelta
from importlib import import_module
from pathlib import Path

import typer

from monitor.cli.app import app, load_commands
from support import read_mail, slipwatch, text_of

RELEASED = Path(__file__).parent / "released"
START = datetime(2026, 3, 1, tzinfo=UTC)
LAST_HOUR = 414  # Of the stored cycles, counted from START.
LATER_HOURS = (415, 448, 449)
PUBLIC_NAMES = {
    "monitor.site.folder": ["load_site"],
    "monitor.service.watch": ["run_cycle"],
    "monitor.service.searches": ["search_again"],
    "monitor.elastic.okada": ["Rectangles", "surface_displacement", "surface_gradients"],
    "monitor.elastic.sensors": ["Kind", "Channel", "predict"],
    "monitor.errors": ["InputError", "ServiceError"],
}


def at(hour):
    return (START + timedelta(hours=hour)).isoformat()


def restore(folder):
    shutil.copytree(RELEASED / "site", folder)
    with closing(sqlite3.connect(folder / "monitor.db")) as connection:
        connection.executescript((RELEASED / "monitor.sql").read_text(encoding="utf-8"))
    return folder


def ask(folder, command, *arguments):
    """A command's JSON, with the site's path taken out."""
    outcome = slipwatch(command, "--site", folder, *arguments, "--json")
    assert outcome.status == 0 or command == "status", outcome.err
    return json.loads(outcome.out.replace(str(folder), "SITE"))


def read_history(folder):
    runs = ask(folder, "runs")
    return {
        "runs": runs,
        "show": [ask(folder, "show", run["run"]) for run in runs],
        "episodes": ask(folder, "episodes"),
        "catalogue": ask(folder, "catalogue", "--all"),
        "status": ask(folder, "status", "--at", at(LAST_HOUR)),
        "mute": ask(folder, "mute"),
    }


def resume(folder):
    """Repeats the last cycle, which sends what was waiting or held, and writes the pages."""
    cycle = ask(folder, "cycle", "--at", at(LAST_HOUR))
    mails = [read_mail(path.read_bytes()) for path in (folder / "mail").iterdir()]
    www = folder / "www"
    return {
        "cycle": cycle | {"mail": len(cycle["mail"])},
        "mail": {mail["Subject"]: _lines(text_of(mail), folder) for mail in mails},
        "pages": {str(page.relative_to(www)): _words(page, folder) for page in sorted(www.rglob("*.html"))},
        "metrics": _lines((www / "slipwatch.prom").read_text(encoding="utf-8"), folder),
    }


def search_again(folder):
    """The lines that the site's own template makes of the first search with candidates, run again."""
    first = next(run["run"] for run in ask(folder, "runs") if run["candidates"])
    ask(folder, "show", first)  # Writes the run's folder.
    run = ask(folder, "search", folder / "runs" / str(first) / "jobpara.txt")["run"]
    return _lines((folder / "runs" / str(run) / "report.txt").read_text(encoding="utf-8"), folder)


def carry_on(folder):
    """Feeds the later records, and returns the cycles that follow."""
    (folder / "raw").mkdir()
    shutil.copy(RELEASED / "later.csv", folder / "raw")
    return [ask(folder, "cycle", "--at", at(hour)) for hour in LATER_HOURS]


def commands(group=None, prefix=""):
    """Each command's arguments in order, and its flags, with whether each must be given."""
    load_commands()
    group = group or typer.main.get_command(app)
    arguments = [p for p in group.params if p.param_type_name == "argument"]
    options = [p for p in group.params if p.param_type_name == "option"]
    found = {
        prefix: {
            "arguments": [{"count": p.nargs, "required": p.required} for p in arguments],
            "flags": {flag: p.required for p in options for flag in (*p.opts, *p.secondary_opts)},
        }
    }
    for name, command in getattr(group, "commands", {}).items():
        found |= commands(command, f"{prefix} {name}".strip())
    return found


def python_names():
    """The parameters of each public name; or of an enumeration, its members."""
    found = {}
    for module, names in PUBLIC_NAMES.items():
        for name in names:
            value = getattr(import_module(module), name)
            if hasattr(value, "__members__"):
                found[name] = {key: member.value for key, member in value.__members__.items()}
            elif name == "ServiceError":  # It has only the built-in signature.
                found[name] = {}
            else:
                parameters = enumerate(inspect.signature(value).parameters.values())
                found[name] = {p.name: _describe(position, p) for position, p in parameters}
    return found


def _describe(position, parameter):
    place = "by keyword" if parameter.kind is parameter.KEYWORD_ONLY else f"number {position}"
    return f"{place}, {'required' if parameter.default is parameter.empty else repr(parameter.default)}"


def _lines(text, folder):
    return [line.strip() for line in text.replace(str(folder), "SITE").splitlines() if line.strip()]


def _words(page, folder):
    text = re.sub(r"(?s)<(style|script)>.*?</\1>", "", page.read_text(encoding="utf-8"))
    return _lines(html.unescape(re.sub(r"(<[^>]*>)+", " ", text)), folder)
