"""The true checkerboard, then each case's plain and regularised results side by side."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize

from monitor.elastic.geodesy import km_per_degree, unwrap_longitude
from monitor.elastic.sensors import Channel
from monitor.reports.documents.checkerboard import CheckerboardDocument
from monitor.reports.figures.coastline import shorelines
from monitor.reports.figures.drawing import INK, new_figure, png
from monitor.reports.figures.slip_maps import paint_knots
from monitor.reports.phrases import Phrases
from monitor.store.source_details import KnotRow

_COLUMNS = 4


@dataclass(frozen=True)
class _Panel:
    title: str
    knots: list[KnotRow]
    stations: list[str]


def _panels(t: Phrases, document: CheckerboardDocument) -> list[_Panel]:
    truth: list[KnotRow] = [
        {**knot, "slip_m": knot["true_slip_m"], "resolved": True} for knot in document["knots"]
    ]
    panels = [_Panel(t("board_truth"), truth, [])]
    for case in document["cases"]:
        noise = t("board_own_noise")
        if case["noise"] is not None:
            noise = f"{case['noise']:.0e} rad".replace("e-0", "e-")
        fields = {**case, "noise": noise}
        for method, found in (("plain", case["plain"]), ("regularised", case["regularised"])):
            title = t("board_case", **fields, method=t(f"board_{method}"), error=1e3 * found["rms_error_m"])
            panels.append(_Panel(title, found["knots"], case["station_names"]))
    return panels


def draw_checkerboards(t: Phrases, channels: Sequence[Channel], document: CheckerboardDocument) -> bytes:
    spacing = document["spacing"]
    lat, lon = np.transpose([(knot["lat"], knot["lon"]) for knot in document["knots"]])
    margin = 2 * spacing
    west, east = lon.min() - margin, lon.max() + margin
    south, north = lat.min() - margin, lat.max() + margin
    coast = [polygon for _, polygon in shorelines(west, east, south, north)]
    km_north, km_east = km_per_degree(lat.mean())
    colours = ScalarMappable(Normalize(-30, 30), colormaps["RdBu_r"])

    panels = _panels(t, document)
    rows = 1 + len(panels) // _COLUMNS  # With a place for the key.
    figure = new_figure(12, 3.25 * rows + 0.6, arranged=True)
    figure.suptitle(t("board_title", trials=document["trials"]))
    places = list(figure.subplots(rows, _COLUMNS, squeeze=False).ravel())
    for axes in places:
        axes.set_axis_off()
    key = places.pop(1)
    for axes, panel in zip(places, panels, strict=False):
        axes.set_axis_on()
        axes.set(xlim=(west, east), ylim=(south, north), aspect=float(km_north / km_east))
        axes.set_title(panel.title, size=10)
        axes.tick_params(labelsize=8)
        slip_mm = 1e3 * np.array([knot["slip_m"] for knot in panel.knots])
        paint_knots(axes, panel.knots, spacing, slip_mm, colours)
        shore = PolyCollection(coast, facecolors="none", edgecolors="#46555f", lw=0.5, zorder=2)
        axes.add_collection(shore, autolim=False)
        used = [channel for channel in channels if channel.station in panel.stations]
        x = unwrap_longitude([channel.lon for channel in used], lon[0])
        axes.plot(x, [channel.lat for channel in used], "^", ms=5, mfc="white", mec=INK)
    room = key.inset_axes((0.05, 0.5, 0.9, 0.06))
    bar = figure.colorbar(colours, cax=room, orientation="horizontal", extend="both")
    bar.set_label(f"{t('source_slip')}\n{t('mark_faded')}", size=10)
    return png(figure)
