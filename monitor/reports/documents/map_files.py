"""Results for other people's maps: GeoJSON (RFC 7946), and tables that GMT plots."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

import numpy as np

from monitor.arrays import Floats
from monitor.formats.catalogue import Feature, as_geojson
from monitor.formats.gmt import Cells, gmt_polygons, gmt_table
from monitor.reports.station_offsets import StationOffset, station_offsets
from monitor.store.source_details import SourceDetails

# Each family's unit in the tables, and how many of it make the stored one.
_UNITS = {
    "displacement": ("mm", 1e3),
    "uplift": ("mm", 1e3),
    "tilt": ("nanoradians", 1e9),
    "strain": ("nanostrain", 1e9),
    "volumetric": ("nanostrain", 1e9),
}
_SUMMARY = ("status", "start", "end", "magnitude", "moment_nm", "depth_km", "slip_m")
_ANTICLOCKWISE = np.array([[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]])


@dataclass(frozen=True)
class Shape:
    """A point, or a polygon if `values` has `corners`. `layer` says what it is."""

    layer: str
    values: Mapping[str, Any]


def knot_shape(knot: Mapping[str, Any], spacing: float) -> Shape:
    """The square of the map that is nearest to it."""
    corners = (spacing * _ANTICLOCKWISE + [knot["lon"], knot["lat"]]).round(5).tolist()
    return Shape("knot", {**knot, "corners": corners})


def shapes_geojson(shapes: Sequence[Shape]) -> bytes:
    return as_geojson(
        Feature(
            number,
            shape.values["lat"],
            shape.values["lon"],
            shape.values.get("corners"),
            {"layer": shape.layer} | {key: value for key, value in shape.values.items() if key != "corners"},
        )
        for number, shape in enumerate(shapes, 1)
    )


def slip_gmt(name: str, shapes: Sequence[Shape]) -> bytes:
    polygons = [(1e3 * shape.values["slip_m"], shape.values["corners"]) for shape in shapes]
    return gmt_polygons("lon lat; -Z is the slip in mm", f"gmt plot {name} -C -L", polygons)


def source_map_files(found: SourceDetails) -> dict[str, bytes]:
    """Of a fit or an inversion. One that found no slip has its stations alone."""
    slip = _slip_shapes(found) if found["status"] != "no_slip" else {}
    summary = {key: found.get(key) for key in (*_SUMMARY, "lat", "lon")}
    shapes = [Shape("centre", summary)] if slip else []
    shapes += [shape for own in slip.values() for shape in own]
    shapes += [Shape("channel", row) for row in found["channels"]]
    files = {"source.geojson": shapes_geojson(shapes)}
    files |= {name: slip_gmt(name, own) for name, own in slip.items() if own}
    if resolved := [shape for shape in shapes if shape.values.get("resolved")]:
        files["slip_resolved.gmt"] = slip_gmt("slip_resolved.gmt", resolved)
    for family, stations in station_offsets(found["channels"]).items():
        files |= _station_tables(family, stations)
    return files


def _slip_shapes(found: SourceDetails) -> dict[str, list[Shape]]:
    if "prior" in found:
        knots = [knot_shape(knot, found["spacing"]) for knot in found["knots"]]
        return {"slip.gmt": knots}
    keys = ("lat", "lon", "corners", "length_km", "width_km", "strike", "dip", "rake", *_SUMMARY)
    return {
        "slip.gmt": [Shape("fault", {key: found.get(key) for key in keys})],
        "patches.gmt": [Shape("patch", patch) for patch in found.get("patches", [])],
    }


def _station_tables(family: str, stations: Sequence[StationOffset]) -> Iterator[tuple[str, bytes]]:
    unit, factor = _UNITS[family]
    for side in ("observed", "predicted"):
        name = f"{family}_{side}.gmt"
        rows: list[Cells] = []
        for one in stations:
            values = factor * getattr(one, side)
            covariance = factor**2 * one.covariance * (side == "observed")
            if family == "strain":
                rows.append([one.lon, one.lat, *_cross(values), one.station])
            elif one.complete:  # Half of a vector would be drawn as a whole one.
                rows.append([one.lon, one.lat, *_vector(values, covariance), one.station])
        if family == "strain":
            columns = f"lon lat most_extension most_contraction azimuth_of_contraction station; {unit}"
            usage = f"gmt velo {name} -Sx0.02c -W1p"
        else:
            columns = f"lon lat east north sigma_east sigma_north correlation station; {unit}"
            columns += "; drawn northward" if family in ("uplift", "volumetric") else ""
            usage = f"gmt velo {name} -Se{0.2 if unit == 'mm' else 0.02}c/0.95 -A+e -W1p"
        if rows:
            yield name, gmt_table(columns, usage, rows)


def _vector(values: Floats, covariance: Floats) -> list[float]:
    if len(values) == 1:
        return [0.0, values[0], 0.0, covariance[0, 0] ** 0.5, 0.0]
    east, north = np.sqrt(np.diag(covariance))
    return [*values, east, north, round(covariance[0, 1] / (east * north), 4) if east else 0.0]


def _cross(tensor: Floats) -> list[float]:
    """The principal strains, and the lesser one's azimuth."""
    (least, most), directions = np.linalg.eigh(tensor[[[0, 2], [2, 1]]])
    return [most, least, np.degrees(np.arctan2(*directions[:, 0])) % 180]


def gmt_time(time: str) -> str:
    """In UTC, for GMT reads no offset."""
    return f"{datetime.fromisoformat(time).astimezone(UTC):%Y-%m-%dT%H:%M:%S}"


def track_map_files(track: Sequence[Mapping[str, Any]]) -> dict[str, bytes]:
    """Of points with `time`, `lat`, `lon` and `magnitude`, as the JSON has them."""
    if not track:
        return {}
    times = [datetime.fromisoformat(point["time"]) for point in track]
    rows = [
        [
            point["lon"],
            point["lat"],
            (time - times[0]).total_seconds() / 86_400,
            point["magnitude"],
            gmt_time(point["time"]),
        ]
        for point, time in zip(track, times, strict=True)
    ]
    return {
        "track.geojson": shapes_geojson([Shape("track", point) for point in track]),
        "track.gmt": gmt_table("lon lat days Mw_so_far time_UTC", "gmt plot track.gmt -Sc0.3c -C", rows),
    }


def episode_map_files(details: Mapping[str, Any]) -> dict[str, bytes]:
    """The track of the episode that a cycle's run tells of, if any."""
    episode = (details.get("assessment") or {}).get("episode")
    return track_map_files(episode["track"]) if episode else {}
