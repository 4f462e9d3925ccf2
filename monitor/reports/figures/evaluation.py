"""The figures of `evaluate`: what each method detects, and where."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm

from monitor.reports.figures.basemap import BaseMap
from monitor.reports.figures.drawing import new_figure, png
from monitor.reports.figures.verdict import paint_nodes
from monitor.reports.phrases import Phrases
from monitor.site.folder import Site

_COLOURS = {"epos": "#c77700", "detector": "#1565c0"}


def draw_evaluation(site: Site, t: Phrases, result: Mapping[str, Any]) -> dict[str, bytes]:
    maps = {f"smallest-{name}.png": _map(site, t, result, name) for name in _COLOURS}
    return {"detection.png": _curves(site, t, result), **maps}


def _curves(site: Site, t: Phrases, result: Mapping[str, Any]) -> bytes:
    axes = (figure := new_figure(9, 5, arranged=True)).add_subplot()
    bands = result["by_magnitude"]
    middle = [(band["from"] + band["to"]) / 2 for band in bands]
    for name, colour in _COLOURS.items():
        label = t(f"evaluate_{name}") + t("evaluate_false", count=result[name]["false_alarms"])
        axes.plot(middle, [100 * band[name] for band in bands], "o-", color=colour, label=label)
        if ends := result[name]["half_magnitude_range"]:
            axes.plot(ends, [50, 50], color=colour, lw=7, alpha=0.4, solid_capstyle="butt")
    axes.axhline(50, color="#9aa5b1", lw=0.8, zorder=0)
    axes.set(xlabel="Mw", ylabel=t("evaluate_detected"), ylim=(-3, 103))
    noise = t("evaluate_simulated" if result["simulated"] else "evaluate_stored", days=result["days"])
    axes.set_title(
        f"{site.settings.name}{t('colon')}{t('evaluate_title', count=result['trials'], noise=noise)}",
        loc="left",
    )
    axes.legend(loc="upper left", frameon=False)
    return png(figure)


def _map(site: Site, t: Phrases, result: Mapping[str, Any], name: str) -> bytes:
    grid, found = site.settings.search.grid, result["smallest_magnitude"]
    base = BaseMap(site, t, grid.lat.values[[0, -1]], grid.lon.values[[0, -1]])
    low, high = np.percentile([found[method] for method in _COLOURS], [2, 95])
    edges = np.arange(np.floor(5 * low), np.floor(5 * high) + 2) / 5
    colours = ScalarMappable(BoundaryNorm(edges, 256, extend="both"), colormaps["YlGnBu"])
    paint_nodes(base, found["lat"], found["lon"], grid, colours.to_rgba(np.array(found[name]), alpha=0.85))
    base.colour_bar(colours, "Mw")
    base.small_stations({channel.station: (channel.lat, channel.lon) for channel in site.network}, 40)
    base.legend()
    noise = t("evaluate_simulated" if result["simulated"] else "evaluate_stored", days=result["days"])
    base.title(f"{t(f'evaluate_smallest_{name}')}\n{site.settings.name}   {noise}")
    return png(base.figure)
