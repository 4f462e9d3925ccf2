"""The manual's links resolve, and it names every page, command and setting."""

import re
from pathlib import Path
from typing import get_args
from urllib.parse import unquote

import pytest
import typer

from monitor.cli.app import app, load_commands
from monitor.cli.help import JOBS
from monitor.site.section import Section
from monitor.site.settings import Settings

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def links(text):
    """Those within the repository."""
    targets = re.findall(r'\]\(([^)\s]+)\)|\bsrc="([^"]+)"', text)
    return [link or image for link, image in targets if "://" not in (link or image)]


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(page, link):
    name, _, anchor = unquote(link).partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors(target))


def code_words(text):
    return {word for code in re.findall(r"`([^`]+)`", text) for word in re.findall(r"\w[\w-]*", code)}


def named_in(page):
    """The words that it sets as code, and the keys of its examples."""
    examples = "".join(re.findall(r"```yaml(.*?)```", page.read_text(encoding="utf-8"), flags=re.DOTALL))
    return code_words(prose(page)) | set(re.findall(r"(\w+):", examples))


def sections_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, Section):
        yield annotation
    for argument in get_args(annotation):
        yield from sections_in(argument)


def keys_under(annotation):
    for section in sections_in(annotation):
        for name, field in section.model_fields.items():
            yield field.alias or name
            yield from keys_under(field.annotation)


def test_every_link_resolves():
    assert not resolves(ROOT / "README.md", "docs/site.md#no-such-heading")
    broken = [(page.name, link) for page in PAGES for link in links(prose(page)) if not resolves(page, link)]
    assert broken == []


def test_the_readme_lists_every_page_and_every_picture_is_shown():
    listed = {link.partition("#")[0] for link in links(prose(ROOT / "README.md"))}
    assert {f"docs/{page.name}" for page in DOCS.glob("*.md")} - listed == set()
    shown = {Path(link).name for page in PAGES for link in links(prose(page))}
    assert {picture.name for picture in DOCS.glob("*.png")} - shown == set()


def test_every_command_is_listed_and_has_a_place_in_the_help():
    load_commands()
    commands = set(typer.main.get_command(app).commands)
    first_cells = re.findall(r"^\| (.*?) \|", prose(DOCS / "commands.md").split("## JSON")[0], re.MULTILINE)
    assert commands - code_words(" ".join(first_cells)) == set()
    assert commands == {name for names in JOBS.values() for name in names}


@pytest.mark.parametrize("name", Settings.model_fields)
def test_every_setting_is_in_the_sites_page_or_where_its_row_leads(name):
    site = prose(DOCS / "site.md")
    rows = [row for row in site.splitlines() if re.match(rf"\| [^|]*`{name}[`.]", row)]
    assert rows
    further = [DOCS / (link.partition("#")[0] or "site.md") for link in links("\n".join(rows))]
    described = code_words("\n".join(rows)).union(*map(named_in, further))
    assert set(keys_under(Settings.model_fields[name].annotation)) - described == set()
