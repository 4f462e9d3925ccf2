"""Maps of slip at the knots, of its uncertainty and of its resolution. What is not resolved is faded."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.patches import Patch

from monitor.arrays import Floats
from monitor.elastic.geodesy import km_per_degree, unwrap_longitude
from monitor.reports.figures.basemap import BaseMap
from monitor.reports.figures.coastline import shorelines
from monitor.reports.figures.drawing import INK, new_figure, png
from monitor.reports.figures.source_maps import Scene
from monitor.reports.phrases import Phrases
from monitor.site.folder import Site

KnotRows = Sequence[Mapping[str, Any]]
_VEIL, _FADED, _OPACITY = (0.72, 0.72, 0.72), 0.25, 0.85
_PIXELS_A_CELL = 10
_SLIP_COLOURS = ListedColormap(colormaps["Purples"](np.linspace(0.14, 1, 64)))


def _paint(axes: Any, knots: KnotRows, spacing: float, values: Floats, colours: ScalarMappable) -> None:
    """Interpolates between the knots as the pyramids do."""
    lat, lon, resolved = np.array([[knot[key] for knot in knots] for key in ("lat", "lon", "resolved")])
    lon = lon + float(unwrap_longitude(lon[0], axes.get_xlim()[0])) - lon[0]
    margin = spacing / 2
    box = lon.min() - margin, lon.max() + margin, lat.min() - margin, lat.max() + margin
    pyramids = []
    for at, low, high in ((lon, *box[:2]), (lat, *box[2:])):
        count = round(_PIXELS_A_CELL * (high - low) / spacing)
        pixels = low + (high - low) * (np.arange(count) + 0.5) / count
        pyramids.append(np.maximum(1 - np.abs(pixels[:, None] - at) / spacing, 0))
    value, sure, cover = (pyramids[1] * v @ pyramids[0].T for v in (values, resolved, np.ones(len(lat))))
    cover = np.maximum(cover, 1e-9)
    image = colours.to_rgba(value / cover)
    # Toward grey, not toward nothing: "cannot tell" must not look like "no slip".
    unsure = sure / cover < 0.5
    image[unsure, :3] = _FADED * image[unsure, :3] + (1 - _FADED) * np.array(_VEIL)
    image[..., 3] = _OPACITY * (cover > 0.24)
    limits = axes.get_xlim(), axes.get_ylim()
    axes.imshow(
        image, extent=box, origin="lower", aspect=axes.get_aspect(), interpolation="bilinear", zorder=1.5
    )
    axes.set(xlim=limits[0], ylim=limits[1])


def _layer(scene: Scene, base: BaseMap, values: Floats, colours: ScalarMappable, label: str) -> None:
    found = scene.event.details
    _paint(base.axes, found["knots"], found["spacing"], values, colours)
    base.colour_bar(colours, label)
    lon, lat = np.transpose([(knot["lon"], knot["lat"]) for knot in found["knots"]])
    base.keys += base.axes.plot(base.x(lon), lat, "+", ms=3, color="#52606d", label=scene.t("mark_knot"))
    base.keys.append(Patch(fc=_VEIL, label=scene.t("mark_faded")))


def draw_slip_maps(scene: Scene) -> dict[str, bytes]:
    found, t = scene.event.details, scene.t
    keys = "lat", "lon", "slip_m", "sigma_m", "resolution", "resolved"
    lat, lon, slip, sigma, resolution, resolved = np.array(
        [[knot[key] for knot in found["knots"]] for key in keys]
    )
    top = 1e3 * max(np.abs(slip[resolved > 0] if resolved.any() else slip).max(), 1e-4)
    signed = found["method"] == "plain"
    colours = ScalarMappable(
        Normalize(-top if signed else 0, top), colormaps["PuOr"] if signed else _SLIP_COLOURS
    )

    def paint(base: BaseMap) -> None:
        _layer(scene, base, 1e3 * slip, colours, t("source_slip"))
        if scene.event.found_slip:
            centroid = base.x(found["lon"]), found["lat"]
            base.keys[:0] = base.axes.plot(
                *centroid, "*", ms=15, mfc="#ffe14d", mec=INK, zorder=7, label=t("mark_centroid")
            )

    strong = np.abs(slip) >= 0.1 * np.abs(slip).max()
    figures = scene.offset_maps("slip", np.column_stack([lon, lat])[strong].tolist(), paint)
    for name, values, most, palette in (
        (
            "uncertainty",
            1e3 * sigma,
            1e3 * (sigma[resolved > 0] if resolved.any() else sigma).max(),
            "YlOrBr",
        ),
        ("resolution", resolution, 1.0, "YlGn"),
    ):
        base = scene.ground(lat.tolist(), lon.tolist(), t(f"mark_{name}_title"))
        _layer(scene, base, values, ScalarMappable(Normalize(0, most), colormaps[palette]), t(f"mark_{name}"))
        scene.stations(base)
        base.legend()
        figures[f"{name}.png"] = png(base.figure)
    return figures


def draw_checkerboards(site: Site, t: Phrases, document: Mapping[str, Any]) -> bytes:
    """The truth, then each case's plain and regularised results side by side."""
    knots, spacing, cases = document["knots"], document["spacing"], document["cases"]
    lat, lon = np.array([[knot[key] for knot in knots] for key in ("lat", "lon")])
    box = lon.min() - 2 * spacing, lon.max() + 2 * spacing, lat.min() - 2 * spacing, lat.max() + 2 * spacing
    coast = [polygon for _, polygon in shorelines(*box)]
    colours = ScalarMappable(Normalize(-30, 30), colormaps["RdBu_r"])
    panels: list[tuple[str, KnotRows, list[str]]] = [
        (t("board_truth"), [knot | {"slip_m": knot["true_slip_m"], "resolved": True} for knot in knots], [])
    ]
    for case in cases:
        noise = (
            t("board_own_noise") if case["noise"] is None else f"{case['noise']:.0e} rad".replace("e-0", "e-")
        )
        for method in ("plain", "regularised"):
            title = t(
                "board_case",
                **case | {"noise": noise},
                method=t(f"board_{method}"),
                error=1e3 * case[method]["rms_error_m"],
            )
            panels.append((title, case[method]["knots"], case["station_names"]))

    rows = (len(panels) + 4) // 4
    figure = new_figure(12, 3.25 * rows + 0.6, arranged=True)
    figure.suptitle(t("board_title", trials=document["trials"]))
    grid = figure.subplots(rows, 4, squeeze=False).ravel()
    km_north, km_east = km_per_degree(lat.mean())
    for axes in grid:
        axes.set_axis_off()
    for axes, (title, found, stations) in zip([grid[0], *grid[2:]], panels, strict=False):
        axes.set_axis_on()
        axes.set(xlim=box[:2], ylim=box[2:], aspect=float(km_north / km_east))
        axes.set_title(title, size=10)
        axes.tick_params(labelsize=8)
        _paint(axes, found, spacing, 1e3 * np.array([knot["slip_m"] for knot in found]), colours)
        axes.add_collection(
            PolyCollection(coast, facecolors="none", edgecolors="#46555f", lw=0.5, zorder=2), False
        )
        used = [channel for channel in site.network if channel.station in stations]
        x = unwrap_longitude([channel.lon for channel in used], lon[0])
        axes.plot(x, [channel.lat for channel in used], "^", ms=5, mfc="white", mec=INK)
    bar = figure.colorbar(
        colours, cax=grid[1].inset_axes((0.05, 0.5, 0.9, 0.06)), orientation="horizontal", extend="both"
    )
    bar.set_label(f"{t('source_slip')}\n{t('mark_faded')}", size=10)
    return png(figure)
