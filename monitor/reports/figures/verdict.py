"""The detector's figures: where the slip is, how well it fits, and how it grew."""

from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
from matplotlib import colormaps, dates
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from monitor.detection.detector.description import Source
from monitor.detection.detector.patterns import pattern_grid
from monitor.detection.growth import Growth
from monitor.reports.cycle_results import ReportedVerdict
from monitor.reports.figures.basemap import BaseMap, run_title
from monitor.reports.figures.drawing import INK, new_figure, png
from monitor.reports.mail.verdict_words import lag_words
from monitor.reports.phrases import Phrases
from monitor.site.parts import Presentation, Region
from monitor.sources.grid import Grid
from monitor.store.runs import Run

_BLUE, _RED, _GREY = "#1565c0", "#c62828", "#9aa5b1"
_BARS = 24
_STAR = np.array([[(-16, -16), (16, 16)]])  # Pixels.


def draw_verdict_figures(
    presentation: Presentation, region: Region, t: Phrases, run: Run, verdict: ReportedVerdict
) -> dict[str, bytes]:
    source, growth = verdict.source, verdict.growth
    assert source
    figures = {"likelihood.png": _map(presentation, region, t, run, source)}
    if growth and verdict.episode and len(growth.hours) > 2:
        figures["stacked.png"] = _series(t, growth, verdict.episode.first_detected, presentation.zone)
    return figures | {"channels.png": _bars(t, source)}


def paint_nodes(base: BaseMap, lat: ArrayLike, lon: ArrayLike, grid: Grid, colours: Any) -> None:
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * [grid.lon.step / 2, grid.lat.step / 2]
    cells = np.column_stack([base.x(lon), np.asarray(lat)])[:, None] + corners
    base.axes.add_collection(
        PolyCollection(list(cells), facecolors=colours, edgecolors="none"), autolim=False
    )


def _map(presentation: Presentation, region: Region, t: Phrases, run: Run, source: Source) -> bytes:
    grid = pattern_grid(region.search_grid)
    base = BaseMap(presentation, t, grid.lat.values[[0, -1]], grid.lon.values[[0, -1]])
    lat, lon, probability = np.transpose(source.map)
    shades = ListedColormap(colormaps["RdPu"](np.linspace(0.15, 1, 32)))
    colours = ScalarMappable(Normalize(0, 100 * probability.max()), shades)
    shown = probability > 0.002 * probability.max()
    paint_nodes(base, lat[shown], lon[shown], grid, colours.to_rgba(100 * probability[shown]))
    base.colour_bar(colours, t("verdict_map_scale"))
    base.contours(region.read_plate())
    label = t("verdict_map_best")
    base.keys[:0] = base.axes.plot(
        base.x(source.lon), source.lat, "*", ms=20, mfc="#7fe0ff", mec="#0b2e59", zorder=5, label=label
    )
    base.keep_clear(base.axes.transData.transform((float(base.x(source.lon)), source.lat)) + _STAR)
    base.stations(run.details["stations"])
    base.legend()
    heading = t.fault("verdict_map_title", vars(source), lag=lag_words(t, source.lag_hours))
    base.title(run_title(presentation, t, run, heading))
    return png(base.figure)


def _bars(t: Phrases, source: Source) -> bytes:
    lines = source.loudest_first[:_BARS]
    height = 1.5 + 0.27 * len(lines)
    figure = new_figure(9, height)
    axes = figure.add_axes((0.27, 0.55 / height, 0.7, 1 - 1.3 / height))
    rows, sigma = np.arange(len(lines)), np.array([line.sigma for line in lines])
    observed = np.array([line.observed - line.shared for line in lines]) / sigma
    predicted = np.array([line.predicted for line in lines]) / sigma
    aside = np.array([line.aside for line in lines])
    reach = 1.15 * max(np.abs([*observed[~aside], *predicted, 3]))
    axes.axvspan(-2, 2, color="#eef1f4", label=t("verdict_bars_noise"))
    axes.hlines(rows[~aside], 0, observed[~aside], _BLUE, lw=9, label=t("observed"))
    if aside.any():
        axes.hlines(rows[aside], 0, observed[aside], _GREY, lw=9, label=t("verdict_bars_aside"))
    axes.plot(predicted, rows, "D", mfc="#ffd54f", mec=INK, label=t("predicted"))
    axes.axvline(0, color=INK, lw=0.8)
    axes.set_yticks(rows, [t.channel(line.channel)[:28] for line in lines], size=10)
    axes.set(xlim=(-reach, reach), ylim=(len(lines) - 0.4, -0.6), xlabel=t("verdict_bars_unit"))
    title = t("verdict_bars_title", shown=len(lines), total=len(source.channels))
    figure.text(0.03, 1 - 0.3 / height, title, size=13)
    axes.legend(
        loc="lower right", bbox_to_anchor=(1, 1), ncols=4, frameon=False, fontsize=10, borderaxespad=0
    )
    return png(figure)


def _series(t: Phrases, growth: Growth, first_detected: datetime, zone: ZoneInfo) -> bytes:
    figure = new_figure(9, 4)
    axes = figure.add_axes((0.1, 0.15, 0.87, 0.73))
    days, moment = np.array(growth.hours) / 24, np.array(growth.moment_nm)
    power = int(np.log10(max(np.abs(moment).max(), 1.0)))
    axes.axhline(0, color=_GREY, lw=0.8)
    axes.plot(days, moment / 10.0**power, "o", ms=4, color=_BLUE, label=t("verdict_series_data"))
    if growth.curve:
        curve = np.array(growth.curve) / 10.0**power
        axes.plot(days, curve, color=_RED, lw=2, label=t(f"episode_function_{growth.function}"))
    first = first_detected.timestamp() / 86400
    axes.axvline(first, color=INK, lw=1, ls=":", label=t("verdict_series_first"))
    axes.xaxis.set_major_locator(dates.AutoDateLocator(zone, minticks=3, maxticks=8))
    axes.xaxis.set_major_formatter(
        dates.DateFormatter("%m-%d %H:%M" if np.ptp(days) < 6 else "%Y-%m-%d", zone)
    )
    axes.yaxis.set_major_locator(MaxNLocator(6))
    axes.set(xlabel=zone.key, ylabel=t("verdict_series_unit", power=power))
    axes.legend(loc="upper left", frameon=False, fontsize=10)
    figure.text(0.03, 0.925, f"{t('verdict_series_title')} {t('episode_trend_' + growth.trend)}", size=13)
    return png(figure)
