"""The figures of `evaluate`: what each method detects, and where."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm

from monitor.detection.evaluation.scoring import MethodScore
from monitor.detection.evaluation.study import Evaluation, FalseAlarms
from monitor.reports.figures.basemap import BaseMap
from monitor.reports.figures.drawing import new_figure, png
from monitor.reports.figures.verdict import paint_nodes
from monitor.reports.phrases import Phrases
from monitor.site.parts import Presentation, Region

_COLOURS = {"epos": "#c77700", "detector": "#1565c0"}


def draw_evaluation(
    presentation: Presentation, region: Region, t: Phrases, result: Evaluation
) -> dict[str, bytes]:
    return {
        "detection.png": _curves(t, result, presentation.name),
        "smallest-epos.png": _map(presentation, region, t, result, "epos", result.smallest.epos),
        "smallest-detector.png": _map(presentation, region, t, result, "detector", result.smallest.detector),
    }


def _noise_words(t: Phrases, result: Evaluation) -> str:
    return t("evaluate_simulated" if result.simulated else "evaluate_stored", days=result.days)


def _curves(t: Phrases, result: Evaluation, site_name: str) -> bytes:
    figure = new_figure(9, 5, arranged=True)
    axes = figure.add_subplot()
    bands = result.scores.by_magnitude
    middle = [(band.low + band.high) / 2 for band in bands]

    def curve(name: str, shares: list[float], score: MethodScore, alarms: FalseAlarms) -> None:
        label = t(f"evaluate_{name}") + t("evaluate_false", count=alarms.count)
        axes.plot(middle, [100 * share for share in shares], "o-", color=_COLOURS[name], label=label)
        if ends := score.half_magnitude.range:
            axes.plot(ends, [50, 50], color=_COLOURS[name], lw=7, alpha=0.4, solid_capstyle="butt")

    curve("epos", [band.epos for band in bands], result.scores.epos, result.epos_false_alarms)
    curve("detector", [band.detector for band in bands], result.scores.detector, result.detector_false_alarms)
    axes.axhline(50, color="#9aa5b1", lw=0.8, zorder=0)
    axes.set(xlabel="Mw", ylabel=t("evaluate_detected"), ylim=(-3, 103))
    title = t("evaluate_title", count=result.design.trials, noise=_noise_words(t, result))
    axes.set_title(f"{site_name}{t('colon')}{title}", loc="left")
    axes.legend(loc="upper left", frameon=False)
    return png(figure)


def _map(
    presentation: Presentation,
    region: Region,
    t: Phrases,
    result: Evaluation,
    name: str,
    magnitudes: Sequence[float],
) -> bytes:
    grid, found = region.search_grid, result.smallest
    base = BaseMap(presentation, t, grid.lat.values[[0, -1]], grid.lon.values[[0, -1]])
    low, high = np.percentile([found.epos, found.detector], [2, 95])
    edges = np.arange(np.floor(5 * low), np.floor(5 * high) + 2) / 5
    colours = ScalarMappable(BoundaryNorm(edges, 256, extend="both"), colormaps["YlGnBu"])
    paint_nodes(base, found.lat, found.lon, grid, colours.to_rgba(np.array(magnitudes), alpha=0.85))
    base.colour_bar(colours, "Mw")
    base.small_stations({channel.station: (channel.lat, channel.lon) for channel in presentation.network}, 40)
    base.legend()
    base.title(f"{t(f'evaluate_smallest_{name}')}\n{presentation.name}   {_noise_words(t, result)}")
    return png(base.figure)
