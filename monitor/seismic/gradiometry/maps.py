"""Snapshots of the wavefield, and the ellipses of the weights."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.collections import EllipseCollection
from matplotlib.colors import BoundaryNorm, ListedColormap, Normalize
from matplotlib.ticker import MaxNLocator

from monitor.arrays import Indices
from monitor.elastic.geodesy import km_per_degree, unwrap_longitude
from monitor.reports.figures.drawing import INK, new_figure, png
from monitor.seismic.gradiometry.interpolation import Samples
from monitor.seismic.gradiometry.layout import Layout, Places
from monitor.seismic.gradiometry.scoring import GOOD_CORRELATION, Score
from monitor.seismic.gradiometry.slowness import Slowness
from monitor.seismic.gradiometry.wavefield import COMPONENTS, unit_of
from monitor.seismic.gradiometry.weights import Ellipses

_MASKED = "#d5d9de"
_PANELS = ("up", "divergence", "rotation_up", "tilt_east", "tilt_north", "east", "north")
_SCORE_EDGES = (-1.0, 0.8, 0.9, GOOD_CORRELATION, 0.98, 1.0)
_SCORE_COLOURS = ("#ffffff", "#fdeccb", "#fbd49a", "#b5dbe8", "#79b8d6")


class _Map:
    """Drawn in degrees, at true scale at the array's centre. Masked ground is grey."""

    def __init__(self, axes: Any, layout: Layout, points: Places) -> None:
        self.axes, self.points = axes, points
        self.lon = unwrap_longitude(points.lon, layout.centre[1])
        north, self.km_east = map(float, km_per_degree(layout.centre[0]))
        axes.set(aspect=north / self.km_east, facecolor=_MASKED)
        axes.plot(layout.lon, layout.stations.lat, "^", ms=3, mew=0, color=INK, zorder=4)
        axes.tick_params(labelsize=9)
        for axis, unit in ((axes.xaxis, "°E"), (axes.yaxis, "°N")):
            axis.set_major_locator(MaxNLocator(4))
            axis.set_major_formatter("{x:g}" + unit)

    def paint(self, values: Samples, **colours: Any) -> Any:
        if grid := self.points.grid:
            lon = self.lon[: len(grid[1])]
            return self.axes.pcolormesh(lon, grid[0], values.reshape(len(grid[0]), -1), **colours)
        return self.axes.scatter(self.lon, self.points.lat, 50, values, edgecolors=INK, lw=0.4, **colours)

    def some(self, across: int) -> Indices:
        """Few enough points to mark."""
        everyone = np.arange(len(self.points))
        if not (grid := self.points.grid):
            return everyone[:: len(everyone) // across**2 + 1]
        step = -(-max(map(len, grid)) // across)
        return everyone.reshape(len(grid[0]), -1)[step // 2 :: step, step // 2 :: step].ravel()


def snapshot_map(
    layout: Layout, points: Places, field: dict[str, Samples], slowness: Slowness, unit: str, title: str
) -> bytes:
    names = [name for name in _PANELS if name in field][:3]
    figure = new_figure(max(4.4 * len(names), 9.0), 5.2, arranged=True)
    for axes, name in zip(figure.subplots(1, len(names), squeeze=False)[0], names, strict=True):
        chart, values = _Map(axes, layout, points), field[name]
        # Like quantities share a scale, so that one which is only noise looks faint.
        alike = np.array([field[other] for other in names if (other in COMPONENTS) == (name in COMPONENTS)])
        size = np.abs(alike[np.isfinite(alike)])
        top = (float(np.percentile(size, 99)) if len(size) else 0.0) or 1.0
        power = 10.0 ** (3 * np.floor(np.log10(top) / 3)) if not 0.01 < top < 1000 else 1.0
        paint = chart.paint(
            values / power, cmap=colormaps["RdBu_r"], norm=Normalize(-top / power, top / power)
        )
        label = f"{power:.0e} " if power != 1 else ""
        label += unit_of(name, "normalised" if unit == "1" else unit)
        figure.colorbar(paint, ax=axes, location="bottom", shrink=0.8, label=f"{name} ({label})")
        if name == names[0]:
            at = chart.some(14)
            at = at[slowness.s_per_km[at] > 0]
            east, north = (part[at] / slowness.s_per_km[at] for part in (slowness.east, slowness.north))
            axes.quiver(
                chart.lon[at], points.lat[at], east, north, pivot="mid", scale=20, width=0.004, zorder=5
            )
    key = "Triangles: stations. Arrows: direction of travel over the whole period. Grey: no estimate."
    figure.suptitle(f"{title}\n{key}", size=11)
    return png(figure)


def ellipse_map(layout: Layout, points: Places, ellipses: Ellipses, score: Score, title: str) -> bytes:
    figure = new_figure(8.6, 7.6, arranged=True)
    chart = _Map(figure.subplots(), layout, points)
    colours = ListedColormap(_SCORE_COLOURS)
    paint = chart.paint(score.correlation, cmap=colours, norm=BoundaryNorm(_SCORE_EDGES, colours.N))
    figure.colorbar(
        paint, location="bottom", shrink=0.6, aspect=30, label="correlation of rebuilt and true waves"
    )
    at = chart.some(26)
    at = at[score.correlation[at] >= (_SCORE_EDGES[2] if points.grid else -1)]
    outlines = EllipseCollection(
        2 * ellipses.long_km[at] / chart.km_east,
        2 * ellipses.short_km[at] / chart.km_east,
        -ellipses.short_axis_azimuth[at],
        units="x",
        offsets=np.column_stack([chart.lon[at], points.lat[at]]),
        offset_transform=chart.axes.transData,
        facecolors="none",
        edgecolors="#a61b1b",
        linewidths=0.8,
    )
    chart.axes.add_collection(outlines, autolim=False)
    key = "Ellipses: one standard deviation, to scale, at some points. Triangles: stations. Grey: masked."
    figure.suptitle(f"{title}\n{key}", size=10.5)
    return png(figure)
