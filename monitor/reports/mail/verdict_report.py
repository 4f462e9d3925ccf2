"""The detector's part of a run's report, and the report of an episode's event that started no search."""

from collections.abc import Callable, Mapping
from typing import Any

from monitor.reports.colours import LEVEL_COLOURS
from monitor.reports.mail.letters import Content
from monitor.reports.mail.verdict_words import verdict_context
from monitor.reports.phrases import Phrases, gaps
from monitor.reports.rendering import Renderer, render_safely
from monitor.site.folder import Site
from monitor.store.runs import Run


def verdict_figures(site: Site, run: Run) -> dict[str, bytes]:
    """None where there is no case for slip. A failure becomes one of the run's warnings."""
    if not (assessment := run.details.get("assessment")) or not assessment["source"]:
        return {}
    try:
        from monitor.reports.figures.verdict import draw_verdict_figures

        images = render_safely(site, lambda render, _: draw_verdict_figures(site, render.phrases, run))
    except Exception as error:
        run.details["warnings"].append(
            Phrases(site, overrides=False)("verdict_figures_failed", error=repr(error))
        )
        return {}
    assessment["figures"] = list(images)
    return images


def shared_context(site: Site, t: Phrases, run: Run) -> dict[str, Any]:
    """What the report of any cycle shows."""
    levels, assessment = run.details["stations"], run.details.get("assessment")
    return {
        **run.details,
        "run": run,
        "verdict": assessment and verdict_context(site, t, assessment),
        "gaps": gaps(t, run.details),
        "raised": {n: names for n in (3, 2, 1) if (names := [s for s in levels if levels[s] == n])},
        "colours": LEVEL_COLOURS,
    }


def write_report(
    site: Site, run: Run, name: str, context: Callable[[Phrases], dict[str, Any]], images: Mapping[str, bytes]
) -> tuple[dict[str, bytes], Content]:
    """Fills the templates NAME.subject, NAME.txt and NAME.html. A broken one does not stop the mail."""

    def write(render: Renderer, warnings: list[str]) -> tuple[Content, str]:
        run.details["warnings"] += warnings
        known = context(render.phrases)
        mail, page = (render(f"{name}.html", **known, source=form) for form in ("cid:{}@slipwatch", "{}"))
        return Content(render(f"{name}.subject", **known), render(f"{name}.txt", **known), mail, images), page

    content, page = render_safely(site, write)
    return {"report.txt": content.text.encode(), "report.html": page.encode()}, content


def report_episode(site: Site, run: Run, *, figures: bool) -> tuple[dict[str, bytes], Content]:
    images = verdict_figures(site, run) if figures else {}
    run.details["figures"] = list(images)
    files, content = write_report(site, run, "episode", lambda t: shared_context(site, t, run), images)
    return files | images, content
