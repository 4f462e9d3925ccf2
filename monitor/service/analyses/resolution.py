"""Runs the checkerboard tests on a site's stations."""

import json
from pathlib import Path

from monitor.errors import InputError
from monitor.formats.outputs import write_output
from monitor.reports.documents.checkerboard import checkerboard_document
from monitor.reports.rendering import render_safely
from monitor.site.folder import Site
from monitor.site.parts import Presentation
from monitor.sources.slip.checkerboard import Resolution, lay_board, paper_cases, recover, site_case
from monitor.sources.slip.inversion import Inverter


def run_checkerboard(site: Site) -> Resolution:
    """The paper's cases, then the whole network at its own noise."""
    settings = site.settings.invert
    search = site.settings.search
    channels = list(site.network)
    middle = settings.checkerboard or (sum(search.lat[:2]) / 2, sum(search.lon[:2]) / 2)
    knots = lay_board(middle, settings.spacing, site.earth, channels, settings.tolerance)

    cases, skipped = paper_cases(channels, middle)
    lag = site.search_lag
    levels = {c.name: site.noise[c.name, lag].dry for c in channels if (c.name, lag) in site.noise}
    if levels:
        cases.append(site_case(channels, levels))
    if not cases:
        raise InputError(
            "there are too few tiltmeters, and no noise levels", "Fill in noise.csv.", site.folder
        )
    inverter = Inverter(knots)
    return Resolution(knots, [recover(inverter, channels, case) for case in cases], skipped, site.earth)


def write_checkerboard(presentation: Presentation, resolution: Resolution, out: Path) -> Path:
    """Writes the figure and the JSON into the folder `out`, and returns the figure's path."""
    from monitor.reports.figures.checkerboards import draw_checkerboards

    path = out / "checkerboard.png"
    document = checkerboard_document(resolution, path.absolute())
    channels = list(presentation.network)
    figure = render_safely(
        presentation, lambda render, _: draw_checkerboards(render.phrases, channels, document)
    )
    write_output(path, figure)
    write_output(out / "checkerboard.json", json.dumps(document, indent=1).encode())
    return path.absolute()
