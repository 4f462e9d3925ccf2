"""How an estimate's quantities trade off against each other, and where the error of its Mw comes from."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from monitor.reports.figures.drawing import new_figure, png
from monitor.reports.phrases import Phrases
from monitor.store.source_details import SourceDetails

_DOTS, _BEST, _BARS = "#1565c0", "#d7191c", "#9aa5b1"
_LABELS = {
    "magnitude": "source_magnitude",
    "lat": "latitude",
    "lon": "longitude",
    "length_km": "source_length",
    "width_km": "source_width",
    "slip_m": "source_slip",
    "plate_shift_km": "mark_plate_shift",
    "rake_shift": "mark_rake_shift",
}
_OF_A_FIT = (
    ("lon", "lat"),
    ("plate_shift_km", "magnitude"),
    ("width_km", "slip_m"),
    ("length_km", "magnitude"),
)
_OF_AN_INVERSION = (
    ("lon", "lat"),
    ("plate_shift_km", "magnitude"),
    ("rake_shift", "magnitude"),
    ("lat", "magnitude"),
)
_SHOWN = 0.005, 0.995  # The quantiles that a panel spans, so that one stray draw does not squeeze the rest.


def draw_tradeoffs(t: Phrases, found: SourceDetails, draws: Mapping[str, Sequence[float]]) -> bytes:
    figure = new_figure(9, 6)
    figure.suptitle(t("mark_tradeoffs"), size=13)
    grid = figure.add_gridspec(2, 3, left=0.09, right=0.97, bottom=0.09, top=0.91, wspace=0.42, hspace=0.3)
    best = {name: value for name, value in {**found, **found["errors"]}.items() if isinstance(value, float)}
    for number, pair in enumerate(_OF_A_FIT if "corners" in found else _OF_AN_INVERSION):
        axes = figure.add_subplot(grid[divmod(number, 2)])
        units = np.array([1e3 if name == "slip_m" else 1 for name in pair])
        points = units * np.transpose([draws[name] for name in pair])
        cross = units * [best[name] for name in pair]
        inside = (points >= np.quantile(points, _SHOWN[0], axis=0)) & (
            points <= np.quantile(points, _SHOWN[1], axis=0)
        )
        axes.plot(*points[inside.all(axis=1)].T, ".", ms=3, alpha=0.35, color=_DOTS)
        axes.plot(*cross, "+", ms=14, mew=2.5, color=_BEST)
        axes.set(xlabel=t(_LABELS[pair[0]]), ylabel=t(_LABELS[pair[1]]))
        axes.xaxis.set_major_locator(MaxNLocator(3))
        axes.yaxis.set_major_locator(MaxNLocator(4))
    _draw_budget(figure.add_subplot(grid[:, 2]), t, found["errors"]["budget"])
    return png(figure)


def _draw_budget(axes: Axes, t: Phrases, budget: Mapping[str, float]) -> None:
    sources = sorted(budget, key=budget.__getitem__)
    colours = [_BARS] * (len(sources) - 1) + [_BEST]
    axes.barh(range(len(sources)), [budget[source] for source in sources], height=0.35, color=colours)
    for row, source in enumerate(sources):
        axes.text(0.02, row + 0.25, t(f"error_{source}"), transform=axes.get_yaxis_transform(), size=10)
    axes.set(yticks=[], ylim=(-0.5, len(sources) - 0.3))
    axes.set_xlabel(t("mark_budget"), size=10)
    axes.xaxis.set_major_locator(MaxNLocator(3))
