"""Slip through time: its place and moment against time, and its centroids on a map."""

import textwrap
from collections.abc import Sequence
from datetime import datetime

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.patches import Patch

from monitor.arrays import Floats
from monitor.elastic.geodesy import km_per_degree
from monitor.reports.figures.basemap import BaseMap
from monitor.reports.figures.drawing import INK, new_figure, png
from monitor.reports.figures.slip_maps import paint_knots
from monitor.reports.phrases import Phrases
from monitor.site.parts import Presentation, Region
from monitor.sources.offsets.records import DAY_S
from monitor.sources.slip.distribution import SlipDistribution
from monitor.sources.slip.history import SlipHistory
from monitor.sources.slip.migration import Migration
from monitor.store.source_details import InversionDetails

_SHOWN_SLIP = 0.1  # Of the peak. Knots with more set the frame.
_BINS = 80
_CENTROID = "#ffe14d"
_MARK_PIXELS = 22  # Centroids nearer than this share a label.


def draw_course(
    t: Phrases,
    whole: SlipDistribution,
    history: SlipHistory,
    migration: Migration,
    boundaries: Sequence[datetime],
    title: str,
) -> bytes:
    days = np.array([time.timestamp() - boundaries[0].timestamp() for time in boundaries]) / DAY_S
    figure = new_figure(9.0, 8.0, arranged=True)
    upper, lower = figure.subplots(2, sharex=True, height_ratios=[3, 2])
    figure.suptitle(textwrap.fill(title, 50 if t.language == "ja" else 100), size=12)

    edges_km, moment_a_km = _along_the_line(whole, history, migration.along_km)
    mesh = upper.pcolormesh(days, edges_km, moment_a_km / np.diff(days), cmap="Purples", vmin=0)
    figure.colorbar(mesh, ax=upper, label=t("migration_rate"))
    for middle, period in zip((days[1:] + days[:-1]) / 2, migration.periods, strict=True):
        if centroid := period.centroid:
            upper.plot([middle, middle], centroid.along_range, color=INK, marker="_")
            upper.plot(middle, centroid.along_km, "o", ms=9, mfc=_CENTROID, mec=INK)
    upper.set_ylabel(t("migration_along", azimuth=migration.azimuth))
    upper.set_title(t("migration_centroids"), size=10, loc="left")

    released = [(period.released_nm, *period.released_range) for period in migration.periods]
    best, low, high = np.transpose([(0.0, 0.0, 0.0), *released])
    lower.fill_between(days, low, high, color="#d9d2ec", label=t("source_confidence"))
    lower.plot(days, best, "o-", color="#54278f")
    lower.set(ylabel=t("migration_released"), xlim=(0, days[-1]), ylim=(0, None))
    lower.set_xlabel(t("migration_days", start=f"{boundaries[0]:%Y-%m-%d %H:%M %Z}"))
    lower.legend(loc="upper left", frameon=False)
    return png(figure)


def _along_the_line(whole: SlipDistribution, history: SlipHistory, along_km: Floats) -> tuple[Floats, Floats]:
    """The edges of bins, and the moment a km [bin, period]. Each knot is spread as its pyramid is."""
    knots, slip = whole.knots, whole.inversion.slip
    spacing_km = knots.spacing * float(km_per_degree(knots.lat.mean())[0])
    shown = along_km[slip >= _SHOWN_SLIP * slip.max()]
    edges_km = np.linspace(shown.min() - spacing_km, shown.max() + spacing_km, _BINS + 1)
    middles_km = (edges_km[1:] + edges_km[:-1]) / 2
    spread = np.maximum(1 - np.abs(middles_km[:, None] - along_km) / spacing_km, 0) / spacing_km
    return edges_km, spread @ (whole.rigidity * knots.area * history.slip).T


def draw_track(
    presentation: Presentation,
    region: Region,
    t: Phrases,
    whole: InversionDetails,
    migration: Migration,
    title: str,
) -> bytes:
    lat, lon, slip = np.transpose([(knot["lat"], knot["lon"], knot["slip_m"]) for knot in whole["knots"]])
    shown = slip >= _SHOWN_SLIP * slip.max()
    base = BaseMap(presentation, t, lat[shown], lon[shown])
    base.title(textwrap.fill(title, 48 if t.language == "ja" else 85))
    base.contours(region.read_plate())
    colours = ScalarMappable(Normalize(0, 1e3 * slip.max()), colormaps["Purples"])
    paint_knots(base.axes, whole["knots"], whole["spacing"], 1e3 * slip, colours)
    base.colour_bar(colours, t("source_slip"))
    base.small_stations({row["station"]: (row["lat"], row["lon"]) for row in whole["channels"]}, named=0)

    placed = {n: period.centroid for n, period in enumerate(migration.periods, 1) if period.centroid}
    x = base.x([centroid.lon for centroid in placed.values()])
    y = [centroid.lat for centroid in placed.values()]
    base.keys += base.axes.plot(x, y, "o-", color=INK, mfc=_CENTROID, zorder=9, label=t("migration_numbered"))
    base.keys.append(Patch(fc="0.72", label=t("mark_faded")))
    labels: dict[tuple[float, float], list[str]] = {}
    to_pixels = base.axes.transData.transform
    for number, place in zip(placed, zip(x.tolist(), y, strict=True), strict=True):
        near = (other for other in labels if np.hypot(*to_pixels(other) - to_pixels(place)) < _MARK_PIXELS)
        labels.setdefault(next(near, place), []).append(str(number))
    for place, numbers in labels.items():
        box = {"boxstyle": "round", "fc": _CENTROID, "ec": INK}
        base.axes.annotate(", ".join(numbers), place, (9, 4), textcoords="offset pixels", bbox=box, zorder=10)
    base.legend()
    return png(base.figure)
