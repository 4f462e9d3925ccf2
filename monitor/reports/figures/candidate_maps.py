"""Maps of a search: one for all magnitudes and one for each (Nakamura's Fig. 4)."""

from dataclasses import dataclass

import numpy as np

from monitor.detection.epos.search import Search
from monitor.reports.figures.basemap import BaseMap, run_title
from monitor.reports.figures.drawing import encode, layer, without
from monitor.reports.phrases import Phrases
from monitor.site.parts import Presentation, Region
from monitor.store.runs import Run

_MOST_MAPS = 21  # Finer magnitude steps share a map.
_BLUE = "#1565c0"


@dataclass(frozen=True)
class CandidateMap:
    name: str
    count: int
    image: bytes


def draw_candidate_maps(
    presentation: Presentation, region: Region, t: Phrases, run: Run, search: Search
) -> list[CandidateMap]:
    """The first is for all magnitudes. The ground is drawn once, and each map painted over it."""
    grid = search.parameters.grid
    base = _ground(presentation, region, t, search)
    stations = base.stations(run.details["stations"])
    (dots,) = base.axes.plot([], [], "o", color=_BLUE, mec="white", mew=0.5, label=t("map_candidate"))
    dots.set_markersize(float(np.clip(300 * grid.lat.step / (base.north - base.south), 2.5, 11)))
    miss = search.result.nearest_miss if search.result else None
    label = t("map_nearest_miss" if miss else "map_closest")
    (star,) = base.axes.plot(
        [], [], "*", ms=27, mfc="none" if miss else "#7fe0ff", mec="#0b2e59", label=label
    )
    base.keys = [dots, star, *base.keys]
    base.legend()
    moving = [star, dots, title := base.title("")]
    ground, on_top = without(base.figure, moving + stations), layer(base.figure, stations)

    rows = [(found.lat, found.lon, found.magnitude, found.misfit) for found in search.candidates]
    lat, lon, magnitude, misfit = np.reshape(rows, (-1, 4)).T
    values = grid.magnitude.values
    maps: list[CandidateMap] = []
    for band in [values, *np.array_split(values, min(len(values), _MOST_MAPS))]:
        shown = (magnitude >= band[0]) & (magnitude <= band[-1])
        places = np.unique(base.x(lon[shown]) + 1j * lat[shown])
        dots.set_data(places.real, places.imag)
        star.set_data([], [])
        if shown.any():
            best = shown.nonzero()[0][misfit[shown].argmin()]
            star.set_data([base.x(lon[best])], [lat[best]])
        elif miss and band[0] <= miss.magnitude <= band[-1]:
            star.set_data([base.x(miss.lon)], [miss.lat])
        span = f"{band[0]}" if len(band) == 1 else f"{band[0]}-{band[-1]}"
        heading = t("map_title", count=int(shown.sum()), magnitudes=span)
        title.set_text(run_title(presentation, t, run, heading))
        name = f"map-M{span}.png" if maps else "map-all.png"
        maps.append(CandidateMap(name, int(shown.sum()), encode(ground, layer(base.figure, moving), on_top)))
    return maps


def _ground(presentation: Presentation, region: Region, t: Phrases, search: Search) -> BaseMap:
    grid = search.parameters.grid
    (south, north), (west, east) = grid.lat.values[[0, -1]], grid.lon.values[[0, -1]]
    used = [presentation.network.channels[line.channel] for line in search.parameters.used]
    reach = max(north - south, east - west) / 2
    near = [
        c
        for c in presentation.network
        if south - reach < c.lat < north + reach and west - reach < c.lon < east + reach
    ]
    base = BaseMap(
        presentation,
        t,
        [south, north, *(c.lat for c in used + near)],
        [west, east, *(c.lon for c in used + near)],
    )
    box = [west, east, east, west, west], [south, south, north, north, south]
    base.keys += base.axes.plot(*box, color="#52606d", lw=0.9, label=t("map_range"))
    if search.result:
        base.contours(region.read_plate())
        lat, lon = (values[:: 1 + grid.node_count // 3000] for values in grid.nodes())
        if (off := np.isnan(region.read_plate().at(lat, lon).depth_km)).any():
            base.keys += base.axes.plot(
                lon[off], lat[off], "+", ms=4, color="#7b8794", label=t("map_skipped")
            )
    return base
