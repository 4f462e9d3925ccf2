"""The status pages' HTML. Every link is relative and nothing comes from outside, so file:// works."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from itertools import groupby
from typing import Any

from markupsafe import Markup

from monitor.detection.epos.levels import Graded, Levels, station_levels
from monitor.reports.colours import LEVEL_COLOURS
from monitor.reports.mail.health import CRITICAL, muted_line
from monitor.reports.mail.verdict_words import sentence
from monitor.reports.pages.page_map import Frame, map_shapes
from monitor.reports.rendering import Renderer
from monitor.reports.status import Status
from monitor.store.runs import Run

# results.json holds the settings, with the staff's addresses; report.html becomes the page itself.
PRIVATE_FILES = ("results.json", "report.html")
_CELL_CLASSES = {None: "m", 0: "l0", 1: "l1", 2: "l2", 3: "l3", -1: "n"}


def now_page(
    render: Renderer,
    shared: Mapping[str, Any],
    graded: Sequence[Graded],
    runs: Sequence[Any],
    frame: Frame,
    ground: str,
    warnings: Sequence[str],
) -> str:
    site, t = render.site, render.phrases
    status: Status = shared["status"]
    levels, cycle = status.levels, status.cycle
    ratios = {(g.reading.channel, g.reading.lag_hours): g.reading.difference / g.noise for g in graded}
    rainy = {g.reading.channel for g in graded if g.reading.rain}
    found = cycle.details.get("detector") if cycle else None
    muted = set(cycle.details["muted"]) if cycle else set()
    names = sorted(site.network.channels, key=lambda n: -0.5 if levels.get(n) is None else -(levels[n] or 0))
    channels = [
        {
            "name": t.channel(name),
            "level": levels.get(name),
            "muted": name in muted,
            "rain": name in rainy,
            "ratios": [ratios.get((name, lag)) for lag in site.lags],
        }
        for name in names
    ]
    age = (status.last_pass - status.data_time) if status.last_pass and status.data_time else timedelta(0)
    return render(
        "now.html",
        **shared,
        problems=[(p.kind in CRITICAL, p.heading(t, site), p.explanation(t)) for p in status.problems],
        explanation=cycle and found and sentence(t, cycle.verdict, found),
        notes=[*(muted_line(site, t, mute) for mute in status.mutes), *warnings],
        data_minutes=age // timedelta(minutes=1),
        present=sum(level is not None for level in levels.values()),
        channels=channels,
        lags=site.lags,
        map=map_shapes(site, t, frame, station_levels(levels, site.network)),
        ground=ground,
        runs=runs,
        colours=LEVEL_COLOURS,
    )


def levels_page(
    render: Renderer, shared: Mapping[str, Any], history: Mapping[datetime, Levels | None]
) -> str:
    """`history` has each hour of the chart, oldest first; None where no cycle ran."""
    site, t = render.site, render.phrases
    rows = []
    for name in site.network.channels:
        cells, x = [], 0
        for level, same in groupby(-1 if levels is None else levels.get(name) for levels in history.values()):
            width = len(list(same))
            cells.append(f'<rect class="{_CELL_CLASSES[level]}" x="{x}" width="{width}" height="1"/>')
            x += width
        rows.append((t.channel(name), Markup("".join(cells))))
    days = [hour.astimezone(site.zone) for hour in history]
    starts = [(x, f"{day:%m-%d}") for x, day in enumerate(days) if x and day.date() != days[x - 1].date()]
    ticks = [(x, label) for x, label in starts[:: 1 + len(starts) // 8] if x < 0.93 * len(days)]
    return render(
        "levels.html",
        **shared,
        rows=rows,
        steps=len(days),
        ticks=ticks,
        period=list(history),
        colours=LEVEL_COLOURS,
    )


def runs_page(render: Renderer, runs: Sequence[Any], older: Sequence[tuple[int, int, int]]) -> str:
    """`older` has the number, first run and last run of each earlier list."""
    return render("runs.html", runs=runs, older=older)


def run_page(render: Renderer, run: Run, files: Mapping[str, bytes]) -> str:
    """The run's own report, as it was written, with the way back and its files around it."""
    report = files.get("report.html", b"").decode()
    style = report.partition("<style>")[2].partition("</style>")[0]
    body = report.partition("<body>")[2].rpartition("</body>")[0]
    return render(
        "run.html",
        run=run,
        report_style=Markup(style),
        report=Markup(body),
        text=files.get("report.txt", b"").decode(),
        parameters=files.get("jobpara.txt", b"").decode(),
        files=sorted(name for name in files if name not in PRIVATE_FILES),
    )
