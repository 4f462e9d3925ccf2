"""Maps of slip at the knots, of its uncertainty and of its resolution. What is not resolved is faded."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.patches import Patch

from monitor.arrays import Floats
from monitor.elastic.geodesy import unwrap_longitude
from monitor.reports.figures.basemap import BaseMap
from monitor.reports.figures.drawing import INK, png
from monitor.reports.figures.source_maps import Scene
from monitor.store.source_details import InversionDetails, KnotRow

_VEIL, _FADED, _OPACITY = (0.72, 0.72, 0.72), 0.25, 0.85
_PIXELS_A_CELL = 10
_SLIP_COLOURS = ListedColormap(colormaps["Purples"](np.linspace(0.14, 1, 64)))


def paint_knots(
    axes: Axes, knots: Sequence[KnotRow], spacing: float, values: Floats, colours: ScalarMappable
) -> None:
    """Interpolates between the knots as the pyramids do."""
    lat, lon, resolved = np.transpose([(knot["lat"], knot["lon"], knot["resolved"]) for knot in knots])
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


def _layer(
    base: BaseMap, found: InversionDetails, values: Floats, colours: ScalarMappable, label: str
) -> None:
    paint_knots(base.axes, found["knots"], found["spacing"], values, colours)
    base.colour_bar(colours, label)
    lon, lat = np.transpose([(knot["lon"], knot["lat"]) for knot in found["knots"]])
    base.keys += base.axes.plot(base.x(lon), lat, "+", ms=3, color="#52606d", label=base.t("mark_knot"))
    base.keys.append(Patch(fc=_VEIL, label=base.t("mark_faded")))


def draw_slip_maps(scene: Scene, found: InversionDetails) -> dict[str, bytes]:
    t = scene.t
    knots = found["knots"]
    lat = [knot["lat"] for knot in knots]
    lon = [knot["lon"] for knot in knots]
    slip = np.array([knot["slip_m"] for knot in knots])
    sigma = np.array([knot["sigma_m"] for knot in knots])
    resolution = np.array([knot["resolution"] for knot in knots])
    resolved = np.array([knot["resolved"] for knot in knots])
    sets_scale = resolved if resolved.any() else np.ones_like(resolved)

    top_mm = 1e3 * max(np.abs(slip[sets_scale]).max(), 1e-4)
    if found["method"] == "plain":
        colours = ScalarMappable(Normalize(-top_mm, top_mm), colormaps["PuOr"])
    else:
        colours = ScalarMappable(Normalize(0, top_mm), _SLIP_COLOURS)

    def paint(base: BaseMap) -> None:
        _layer(base, found, 1e3 * slip, colours, t("source_slip"))
        if scene.event.found_slip:
            assert found["lon"] is not None and found["lat"] is not None
            centroid = base.x(found["lon"]), found["lat"]
            base.keys[:0] = base.axes.plot(
                *centroid, "*", ms=15, mfc="#ffe14d", mec=INK, zorder=7, label=t("mark_centroid")
            )

    def knot_map(name: str, values: Floats, most: float, palette: str) -> bytes:
        base = scene.ground(lat, lon, t(f"mark_{name}_title"))
        _layer(base, found, values, ScalarMappable(Normalize(0, most), colormaps[palette]), t(f"mark_{name}"))
        scene.stations(base)
        base.legend()
        return png(base.figure)

    strong = np.abs(slip) >= 0.1 * np.abs(slip).max()
    figures = scene.offset_maps("slip", np.column_stack([lon, lat])[strong].tolist(), paint)
    figures["uncertainty.png"] = knot_map("uncertainty", 1e3 * sigma, 1e3 * sigma[sets_scale].max(), "YlOrBr")
    figures["resolution.png"] = knot_map("resolution", resolution, 1.0, "YlGn")
    return figures
