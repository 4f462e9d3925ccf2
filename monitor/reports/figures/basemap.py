"""The map under every result: coastline, depth contours, stations and a scale."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.artist import Artist
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter, MaxNLocator
from numpy.typing import ArrayLike

from monitor.arrays import Floats
from monitor.detection.epos.levels import Levels
from monitor.elastic.geodesy import km_per_degree, unwrap_longitude
from monitor.elastic.plate import Plate
from monitor.formats.times import show_time
from monitor.reports.colours import LEVEL_COLOURS
from monitor.reports.figures.coastline import shorelines
from monitor.reports.figures.drawing import INK, new_figure
from monitor.reports.phrases import Phrases
from monitor.site.parts import Presentation
from monitor.store.runs import Run

_LAND, _SEA, _CONTOUR = "#f3f0e7", "#dcebf5", "#8a6d3b"
_FRAME = (0.085, 0.155, 0.89, 0.765)
_MOST_LABELS = 60


@dataclass(frozen=True)
class Sheet:
    """The figure's size in hundreds of pixels; the map's left, bottom, width and height as shares of it."""

    width: float = 9.0
    height: float = 8.6
    frame: tuple[float, float, float, float] = _FRAME
    margin: float = 1.14  # The map's width over that of the points that it must show.
    footnotes: bool = True  # Whether the coastline's credit and the site's notice are written at its foot.


def run_title(presentation: Presentation, t: Phrases, run: Run, heading: str) -> str:
    """The heading, over a line with the site's name and the run's time and number."""
    time = show_time(run.time, presentation.zone)
    return f"{heading}\n{presentation.name}   {time}   {t('run', run=run.id)}"


class BaseMap:
    """A map that shows at least the given points. Add to `axes`, and to `keys` for the legend."""

    def __init__(
        self,
        presentation: Presentation,
        phrases: Phrases,
        lat: ArrayLike,
        lon: ArrayLike,
        sheet: Sheet | None = None,
    ) -> None:
        self._sheet = sheet = sheet or Sheet()
        self.network, self.t = presentation.network, phrases
        self.figure = new_figure(sheet.width, sheet.height)
        self.axes = self.figure.add_axes(sheet.frame)
        self.keys: list[Artist] = []
        self._clear = np.zeros((0, 4))
        self._first_lon = float(np.ravel(lon)[0])
        self._frame(np.asarray(lat, float), self.x(lon))
        coast = shorelines(self.west, self.east, self.south, self.north)
        colours = [_LAND if land else _SEA for land, _ in coast]
        shapes = PolyCollection(
            [p for _, p in coast], facecolors=colours, edgecolors="#5f7482", linewidths=0.7
        )
        self.axes.add_collection(shapes, autolim=False)
        self._coast = [polygon for _, polygon in coast]
        if sheet.footnotes:
            self.figure.text(0.975, 0.008, self.t("map_credit"), ha="right", size=8, color="#52606d")
        if sheet.footnotes and presentation.notice:
            self.figure.text(0.085, 0.032, presentation.notice[:110], size=9.5, color="#a61b1b")
        self._scale_bar()

    def x(self, lon: ArrayLike) -> Floats:
        """Longitudes as this map numbers them."""
        return unwrap_longitude(lon, self._first_lon)

    def _frame(self, lat: Floats, lon: Floats) -> None:
        middle_lat, middle_lon = (lat.min() + lat.max()) / 2, (lon.min() + lon.max()) / 2
        km_north, km_east = (float(km) for km in km_per_degree(middle_lat))
        sheet = self._sheet
        shape = sheet.width * sheet.frame[2] / (sheet.height * sheet.frame[3])
        self._width_km = sheet.margin * max(np.ptp(lon) * km_east, np.ptp(lat) * km_north * shape, 60.0)
        half_lon, half_lat = self._width_km / km_east / 2, self._width_km / shape / km_north / 2
        self.west, self.east = middle_lon - half_lon, middle_lon + half_lon
        self.south, self.north = middle_lat - half_lat, middle_lat + half_lat
        self.axes.set(xlim=(self.west, self.east), ylim=(self.south, self.north), facecolor=_SEA)
        for axis, sides in ((self.axes.xaxis, "EW"), (self.axes.yaxis, "NS")):
            axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(FuncFormatter(lambda value, _, sides=sides: _degrees(value, sides)))

    def _scale_bar(self) -> None:
        power = 10 ** np.floor(np.log10(self._width_km / 4))
        km = max(step * power for step in (1, 2, 5) if step * power <= self._width_km / 4)
        ends, place = [0.04, 0.04 + km / self._width_km], self.axes.transAxes
        self.axes.plot(ends, [0.04, 0.04], color=INK, lw=2.5, marker="|", ms=9, transform=place, zorder=8)
        self.axes.text(sum(ends) / 2, 0.052, f"{km:g} km", ha="center", transform=place, zorder=8)

    def contours(self, plate: Plate) -> None:
        lon, lat = np.meshgrid(np.linspace(self.west, self.east, 90), np.linspace(self.south, self.north, 80))
        depth = plate.at(lat, lon).depth_km
        levels = [km for km in range(10, 101, 10) if (depth < km).any() and (depth > km).any()]
        if levels:
            lines = self.axes.contour(
                lon, lat, depth, levels, colors=_CONTOUR, linewidths=0.8, linestyles="--"
            )
            self.axes.clabel(lines, fmt="%d km", fontsize=9)
            self.keys.append(Line2D([], [], color=_CONTOUR, lw=0.8, ls="--", label=self.t("map_contour")))

    def stations(self, levels: Levels, *, graded: bool = True) -> list[Artist]:
        """Draws the stations, coloured by level, and returns the artists."""
        places = {c.station: (float(self.x(c.lon)), c.lat) for c in self.network if c.station in levels}
        artists: list[Artist] = []
        for level, colour in LEVEL_COLOURS.items():
            here = np.reshape([place for name, place in places.items() if levels[name] == level], (-1, 2))
            label = self.t("missing") if level is None else self.t("level", level=level)
            (marks,) = self.axes.plot(*here.T, "X" if level is None else "^", mfc=colour, mec=INK, zorder=6)
            marks.set(
                markersize=11 + (level or 0),
                markeredgewidth=0.9,
                label=label if graded else self.t("station"),
            )
            artists.append(marks)
            if graded or len(here):
                self.keys.append(marks)
        ranked = sorted(places, key=lambda name: -(levels[name] or 0))
        inside = [name for name in ranked if self.shows(*places[name])]
        labels = self._labels([(self.t.station(name), places[name]) for name in inside[:_MOST_LABELS]])
        return [*artists, *labels]

    def shows(self, x: float, lat: float) -> bool:
        return bool(self.west < x < self.east and self.south < lat < self.north)

    def small_stations(self, places: Mapping[str, tuple[float, float]], named: int) -> None:
        """Stations at (lat, lon) as small marks, of which the first `named` in view get their names."""
        at = {name: (float(self.x(lon)), lat) for name, (lat, lon) in places.items()}
        x, y = np.transpose(list(at.values()))
        self.keys += self.axes.plot(
            x, y, "^", ms=6.5, mfc="white", mec=INK, zorder=6, label=self.t("station")
        )
        inside = [name for name, place in at.items() if self.shows(*place)]
        for label in self._labels([(self.t.station(name), at[name]) for name in inside[:named]]):
            label.set_fontsize(8.5)

    def backing(self, box: tuple[float, float, float, float], zorder: float) -> None:
        """A white ground for a key. `box` is left, bottom, width and height, as shares of the map."""
        left, bottom, width, height = box
        ground = Rectangle((left, bottom), width, height, fc="white", alpha=0.9, zorder=zorder)
        ground.set_transform(self.axes.transAxes)
        self.axes.add_artist(ground)

    def keep_clear(self, shapes: Floats) -> None:
        """Names will avoid these [shape, vertex, x/y], in pixels."""
        self._clear = np.vstack([self._clear, np.hstack([shapes.min(axis=1) - 1, shapes.max(axis=1) + 1])])

    def outline_coast(self) -> None:
        """For a layer of colour over the ground. The coast is drawn again, on top of it."""
        coast = PolyCollection(self._coast, facecolors="none", edgecolors="#46555f", linewidths=0.7, zorder=2)
        self.axes.add_collection(coast, autolim=False)

    def colour_bar(self, colours: ScalarMappable, label: str) -> None:
        self.outline_coast()
        self.backing((0.655, 0.885, 0.34, 0.108), zorder=11)
        room = self.axes.inset_axes((0.68, 0.928, 0.29, 0.022), zorder=12)
        self.figure.colorbar(colours, cax=room, orientation="horizontal", ticks=MaxNLocator(5))
        room.tick_params(labelsize=9)
        room.set_title(label, size=9.5, pad=4)

    def _labels(self, named: Sequence[tuple[str, tuple[float, float]]]) -> list[Text]:
        """Puts each name on the side of its marker where it covers least."""
        pixels = [self.axes.transData.transform(place) for _, place in named]
        taken = np.vstack([self._clear, *([x - 8, y - 8, x + 8, y + 8] for x, y in pixels)])
        frame = np.array([self.axes.bbox.extents])
        artists: list[Text] = []
        for (name, place), (x, y) in zip(named, pixels, strict=True):
            w = sum(7.2 if character.isascii() else 13.5 for character in name)  # The name's size in pixels.
            h = 15
            sides = [
                (10, -h / 2),
                (-10 - w, -h / 2),
                (-w / 2, 10),
                (-w / 2, -10 - h),
                (7, 7),
                (-7 - w, -7 - h),
            ]
            if len(self._clear):
                sides += [(-w / 2, 20), (-w / 2, -20 - h), (20, -h / 2), (-20 - w, -h / 2)]
            boxes = np.array([(x + dx, y + dy, x + dx + w, y + dy + h) for dx, dy in sides])
            box = boxes[np.argmin(_overlap(boxes, taken) - 2 * _overlap(boxes, frame).round())]
            taken = np.vstack([taken, box])
            offset = (box[0] - x + w / 2, box[1] - y + h / 2)
            points = (offset[0] * 72 / self.figure.dpi, offset[1] * 72 / self.figure.dpi)  # Hold at any dpi.
            label = self.axes.annotate(
                name, place, points, textcoords="offset points", ha="center", va="center"
            )
            label.set(size=9.5, zorder=7, bbox={"fc": "white", "ec": "none", "alpha": 0.65, "pad": 0.6})
            artists.append(label)
        return artists

    def title(self, text: str) -> Text:
        return self.figure.text(_FRAME[0], 0.93, text, size=13, va="bottom", linespacing=1.35)

    def legend(self) -> None:
        self.figure.legend(
            handles=self.keys,
            loc="upper left",
            bbox_to_anchor=(0.07, 0.125),
            ncols=5,
            frameon=False,
            fontsize=10,
            columnspacing=1.2,
            handletextpad=0.5,
            markerscale=0.75,
        )


def _overlap(boxes: Floats, others: Floats) -> Floats:
    """The area that each box shares with the others."""
    sides = np.minimum(boxes[:, None, 2:], others[:, 2:]) - np.maximum(boxes[:, None, :2], others[:, :2])
    areas: Floats = np.maximum(sides, 0).prod(axis=2).sum(axis=1)
    return areas


def _degrees(value: float, sides: str) -> str:
    value = round((value + 180) % 360 - 180, 6)
    return f"{abs(value):g}°{sides[int(value < 0)]}"
