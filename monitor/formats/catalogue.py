"""The catalogue of events as CSV and as GeoJSON (RFC 7946)."""

import json
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from monitor.formats.table import csv_bytes

Entry = Mapping[str, Any]


def as_csv(columns: Sequence[str], rows: Iterable[Entry]) -> bytes:
    return csv_bytes([columns, *([row[column] for column in columns] for row in rows)])


def as_geojson(columns: Sequence[str], rows: Iterable[Entry]) -> bytes:
    """A fit is the polygon of its `corners`, and an inversion the point of its centroid."""
    features = [
        {
            "type": "Feature",
            "id": row["run"],
            "geometry": _geometry(row),
            "properties": {c: row[c] for c in columns},
        }
        for row in rows
    ]
    collection = {"type": "FeatureCollection", "features": features}
    return (json.dumps(collection, allow_nan=False) + "\n").encode()


def _geometry(row: Entry) -> dict[str, Any] | None:
    if row["lat"] is None:
        return None
    if not row["corners"]:
        return {"type": "Point", "coordinates": [(row["lon"] + 180) % 360 - 180, row["lat"]]}
    turns = 360 * ((min(lon for lon, _ in row["corners"]) + 180) // 360)
    ring = [[round(lon - turns, 5), lat] for lon, lat in [*row["corners"], row["corners"][0]]]
    if max(lon for lon, _ in ring) <= 180:
        return {"type": "Polygon", "coordinates": [ring]}
    beyond = [[lon - 360, lat] for lon, lat in _side_of_date_line(ring, 1)]
    return {"type": "MultiPolygon", "coordinates": [[_side_of_date_line(ring, -1)], [beyond]]}


def _side_of_date_line(ring: list[list[float]], side: int) -> list[list[float]]:
    kept = []
    for (x0, y0), (x1, y1) in pairwise(ring):
        if side * (x0 - 180) >= 0:
            kept.append([x0, y0])
        if (x0 - 180) * (x1 - 180) < 0:
            kept.append([180.0, y0 + (y1 - y0) * (180 - x0) / (x1 - x0)])
    return [*kept, kept[0]]
