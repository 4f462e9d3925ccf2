"""A record above its parts: one column of panels for each series."""

from collections.abc import Mapping
from datetime import tzinfo

import numpy as np
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

from monitor.reports.figures.drawing import INK, new_figure, png
from monitor.signals.analysis import Analysis
from monitor.signals.sampling import DAY

_COLOURS = {
    "tide": "#2b6cb0",
    "pressure": "#2f855a",
    "rain": "#0987a0",
    "steps": "#c53030",
    "irregular": "#718096",
}


def correction_figure(found: Mapping[str, Analysis], zone: tzinfo, train_until: float | None) -> bytes:
    rows = ["record", *next(iter(found.values())).parts]
    figure = new_figure(max(9, 5.5 * len(found)), 1.35 * len(rows) + 1, arranged=True)
    panels = figure.subplots(len(rows), len(found), sharex=True, squeeze=False)
    for column, (name, analysis) in zip(panels.T, found.items(), strict=True):
        days = analysis.stepless.times / DAY
        parts = {"record": analysis.corrected + analysis.tide + analysis.pressure + analysis.rain}
        for axes, (part, values) in zip(column, (parts | analysis.parts).items(), strict=True):
            axes.plot(days, values, color=_COLOURS.get(part, INK), linewidth=0.6 if part != "steps" else 1)
            axes.set_ylabel(part)
            axes.spines[["top", "right"]].set_visible(False)
            axes.grid(alpha=0.25)
            axes.tick_params(labelsize=9)
            if train_until is not None and train_until / DAY < np.max(days):
                axes.axvspan(train_until / DAY, np.max(days), color="#fdf3d8", zorder=0)
        column[0].set_title(name[:60])
        locator = AutoDateLocator(zone, maxticks=8)
        column[-1].xaxis.set_major_locator(locator)
        column[-1].xaxis.set_major_formatter(ConciseDateFormatter(locator, zone))
    shaded = "" if train_until is None else " Shaded: after the training period."
    figure.supxlabel(f"In the record's own unit; times in {zone}.{shaded}", fontsize=10)
    return png(figure)
