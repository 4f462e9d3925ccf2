"""The detector's figures: where the slip is, how well it fits, and how it grew."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
from matplotlib import colormaps, dates
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from monitor.detection.detector.description import Source
from monitor.detection.detector.patterns import pattern_grid
from monitor.detection.growth import Growth
from monitor.elastic.geodesy import distance_km
from monitor.formats.times import show_time
from monitor.reports.cycle_results import ReportedVerdict
from monitor.reports.figures.basemap import BaseMap, Sheet
from monitor.reports.figures.drawing import INK, encode, new_figure, png, without
from monitor.reports.mail.briefing import OVERVIEW
from monitor.reports.mail.subjects import clipped
from monitor.reports.mail.verdict_words import lag_words
from monitor.reports.phrases import Phrases
from monitor.site.parts import Presentation, Region
from monitor.sources.grid import Grid
from monitor.store.runs import Run

_BLUE, _RED, _GREY, _NAVY = "#1565c0", "#c62828", "#9aa5b1", "#0b2e59"
# In hundreds of pixels. At this width the lettering can still be read on a phone 375 pixels wide.
_WIDTH, _MAP_HEIGHT, _SERIES_HEIGHT, _KEY_HEIGHT, _TITLE_HEIGHT = 5.0, 4.7, 2.4, 1.05, 0.33
_LEFT, _ACROSS = 0.135, 0.835  # Shares of the width.
_DATE_OVERHANG = 0.025  # Of the series' width: half a date's label, less the figure's right margin.
_DPI = 160  # For a phone's dense screen.
_FRAMED = 0.05  # Of the highest probability: nodes above it are kept in view.
_NEAREST_IN_VIEW = 6
_MOVED_IN_VIEW = 12
_MOST_NAMES = 12
_LONGEST_NOTICE, _LONGEST_NAME = 90, 30  # Characters.
_BARS = 24
_STAR = np.array([[(-16, -16), (16, 16)]])  # Pixels.


def draw_verdict_figures(
    presentation: Presentation, region: Region, t: Phrases, run: Run, verdict: ReportedVerdict
) -> dict[str, bytes]:
    """The overview is the map over the series. Each is also cut out of it, for templates that ask so."""
    source, growth, episode = verdict.source, verdict.growth, verdict.episode
    assert source
    has_series = growth is not None and len(growth.hours) > 2
    base = _map(presentation, region, t, run, verdict, _SERIES_HEIGHT if has_series else 0.0)
    if growth and episode and has_series:
        _series(base.figure, t, growth, episode.first_detected, presentation.zone)
    base.figure.set_dpi(_DPI)
    whole = without(base.figure, [])
    overview = encode(whole)
    figures = {OVERVIEW: overview, "channels.png": _bars(t, source), "likelihood.png": overview}
    if has_series:
        cut = round(_MAP_HEIGHT * _DPI)
        figures["likelihood.png"] = encode(whole.crop((0, 0, whole.width, cut)))
        figures["stacked.png"] = encode(whole.crop((0, cut, whole.width, whole.height)))
    return figures


def draw_moved_stations(
    presentation: Presentation, t: Phrases, moved: Sequence[str], epicentre: tuple[float, float] | None
) -> bytes:
    """For an earthquake or a very large change. `moved` has the clearest first."""
    places = {channel.station: (channel.lat, channel.lon) for channel in presentation.network}
    shown = [places[name] for name in moved[:_MOVED_IN_VIEW]] + ([epicentre] if epicentre else [])
    base = _small_map(presentation, t, shown, 0.0)
    if epicentre:
        _star(base, *epicentre, t("brief_epicentre"))
    base.small_stations({name: places[name] for name in (*moved, *places)}, min(len(moved), _MOST_NAMES))
    lat, lon = np.transpose([places[name] for name in moved])
    label = t("brief_stepped" if epicentre else "brief_changed")
    base.keys += base.axes.plot(base.x(lon), lat, "^", ms=11, mfc=_RED, mec=INK, zorder=6.5, label=label)
    _finish(base, presentation, presentation.name)
    base.figure.set_dpi(_DPI)
    return png(base.figure)


def paint_nodes(base: BaseMap, lat: ArrayLike, lon: ArrayLike, grid: Grid, colours: Any) -> None:
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * [grid.lon.step / 2, grid.lat.step / 2]
    cells = np.column_stack([base.x(lon), np.asarray(lat)])[:, None] + corners
    base.axes.add_collection(
        PolyCollection(list(cells), facecolors=colours, edgecolors="none"), autolim=False
    )


def _map(
    presentation: Presentation, region: Region, t: Phrases, run: Run, verdict: ReportedVerdict, below: float
) -> BaseMap:
    """It is drawn close: the likely places, the track, and the nearest stations."""
    source = verdict.source
    assert source
    lat, lon, probability = np.transpose(source.map)
    likely = probability > _FRAMED * probability.max()
    track = (
        [(point.lat, point.lon) for point in verdict.episode.track]
        if verdict.event and verdict.episode
        else []
    )
    stations = np.array(list({(channel.lat, channel.lon) for channel in presentation.network}))
    nearest = stations[np.argsort(distance_km(source.lat, source.lon, *stations.T))[:_NEAREST_IN_VIEW]]
    base = _small_map(presentation, t, [*zip(lat[likely], lon[likely], strict=True), *track, *nearest], below)

    shades = ListedColormap(colormaps["RdPu"](np.linspace(0.15, 1, 32)))
    colours = ScalarMappable(Normalize(0, 100 * probability.max()), shades)
    shown = probability > 0.002 * probability.max()
    grid = pattern_grid(region.search_grid)
    paint_nodes(base, lat[shown], lon[shown], grid, colours.to_rgba(100 * probability[shown]))
    base.outline_coast()
    base.keys.append(Patch(color=shades(0.7), label=t("verdict_map_likely")))
    base.contours(region.read_plate())
    if len(set(track)) > 1:
        track_lat, track_lon = np.transpose(track)
        base.keys[:0] = base.axes.plot(
            base.x(track_lon), track_lat, ".-", color=_NAVY, lw=1, zorder=4, label=t("brief_track")
        )
    _star(base, source.lat, source.lon, t("verdict_map_best"))
    base.stations(run.details["stations"])
    name, time = t.place_name(source.lat, source.lon), show_time(run.time, presentation.zone)
    title = t.fault(
        "verdict_map_title",
        vars(source),
        lag=lag_words(t, source.lag_hours),
        name=clipped(name, _LONGEST_NAME),
        time=time,
    )
    _finish(base, presentation, title)
    return base


def _small_map(presentation: Presentation, t: Phrases, points: ArrayLike, below: float) -> BaseMap:
    """With `below` hundreds of pixels left free under it."""
    height = _MAP_HEIGHT + below
    frame = (
        _LEFT,
        (below + _KEY_HEIGHT) / height,
        _ACROSS,
        (_MAP_HEIGHT - _KEY_HEIGHT - _TITLE_HEIGHT) / height,
    )
    lat, lon = np.transpose(points)
    return BaseMap(presentation, t, lat, lon, Sheet(_WIDTH, height, frame, margin=1.35, footnotes=False))


def _star(base: BaseMap, lat: float, lon: float, label: str) -> None:
    base.keys[:0] = base.axes.plot(
        base.x(lon), lat, "*", ms=20, mfc="#7fe0ff", mec=_NAVY, zorder=7.5, label=label
    )
    base.keep_clear(base.axes.transData.transform((float(base.x(lon)), lat)) + _STAR)


def _finish(base: BaseMap, presentation: Presentation, title: str) -> None:
    """The title, the key and the footnotes, each placed by its distance from the top."""
    figure = base.figure

    def down(distance: float) -> float:
        return 1 - distance / figure.get_figheight()

    base.axes.tick_params(labelsize=9.5)
    figure.text(0.02, down(_TITLE_HEIGHT - 0.1), title, size=12)
    figure.legend(
        handles=base.keys,
        loc="upper center",
        bbox_to_anchor=(0.5, down(_MAP_HEIGHT - _KEY_HEIGHT + 0.2)),
        ncols=4,
        frameon=False,
        fontsize=10,
        columnspacing=0.8,
        handlelength=1.3,
        handletextpad=0.4,
        labelspacing=0.25,
        markerscale=0.7,
    )
    base.axes.text(
        0.99,
        0.01,
        base.t("map_credit"),
        ha="right",
        va="bottom",
        size=6.5,
        color="#52606d",
        transform=base.axes.transAxes,
        zorder=8,
    )
    notice = clipped(presentation.notice, _LONGEST_NOTICE)
    figure.text(0.5, down(_MAP_HEIGHT - 0.04), notice, ha="center", size=7.5, color="#a61b1b")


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


def _series(figure: Figure, t: Phrases, growth: Growth, first_detected: datetime, zone: ZoneInfo) -> None:
    """In the lowest _SERIES_HEIGHT of the figure."""
    share = _SERIES_HEIGHT / figure.get_figheight()
    axes = figure.add_axes((_LEFT, 0.2 * share, _ACROSS, 0.65 * share))
    days, moment = np.array(growth.hours) / 24, np.array(growth.moment_nm)
    power = int(np.log10(max(np.abs(moment).max(), 1.0)))
    axes.axhline(0, color=_GREY, lw=0.8)
    axes.plot(days, moment / 10.0**power, "o", ms=3.5, color=_BLUE, label=t("verdict_series_data"))
    if growth.curve:
        curve = np.array(growth.curve) / 10.0**power
        axes.plot(days, curve, color=_RED, lw=2, label=t(f"episode_function_{growth.function}"))
    first = first_detected.timestamp() / 86400
    axes.axvline(first, color=INK, lw=1, ls=":", label=t("verdict_series_first"))
    axes.xaxis.set_major_locator(dates.AutoDateLocator(zone, minticks=2, maxticks=5))
    axes.xaxis.set_major_formatter(
        dates.DateFormatter("%H:%M\n%m-%d" if np.ptp(days) < 6 else "%m-%d\n%Y", zone)
    )
    first_shown, last_shown = axes.get_xlim()  # A date at the very end would run off the figure.
    last_labelled = last_shown - _DATE_OVERHANG * (last_shown - first_shown)
    axes.set_xticks([tick for tick in axes.get_xticks() if first_shown <= tick <= last_labelled])
    axes.yaxis.set_major_locator(MaxNLocator(4))
    axes.set_ylabel(t("verdict_series_unit", power=power), size=10)
    axes.legend(loc="best", frameon=False, fontsize=10)
    title = t("verdict_series_title")
    if growth.function:
        title += t("brief_space") + t(f"episode_trend_{growth.trend}")
    figure.text(0.02, 0.89 * share, title, size=12)
