"""The catalogue of events as CSV and as GeoJSON (RFC 7946)."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from monitor.formats.table import csv_bytes


@dataclass(frozen=True)
class Feature:
    """A polygon of `corners` [lon, lat] if it has them, or else a point if it has a place."""

    id: int
    lat: float | None
    lon: float | None
    corners: list[list[float]] | None
    properties: Mapping[str, object]


def as_csv(columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> bytes:
    return csv_bytes([columns, *([row[column] for column in columns] for row in rows)])


def as_geojson(features: Iterable[Feature]) -> bytes:
    listed = [
        {
            "type": "Feature",
            "id": feature.id,
            "geometry": _geometry(feature),
            "properties": feature.properties,
        }
        for feature in features
    ]
    collection = {"type": "FeatureCollection", "features": listed}
    return (json.dumps(collection, allow_nan=False) + "\n").encode()


def _geometry(feature: Feature) -> dict[str, object] | None:
    if feature.lat is None or feature.lon is None:
        return None
    if not feature.corners:
        return {"type": "Point", "coordinates": [(feature.lon + 180) % 360 - 180, feature.lat]}
    west = min(lon for lon, _ in feature.corners)
    whole_turns = 360 * ((west + 180) // 360)
    ring = [[round(lon - whole_turns, 5), lat] for lon, lat in [*feature.corners, feature.corners[0]]]
    if max(lon for lon, _ in ring) <= 180:
        return {"type": "Polygon", "coordinates": [ring]}
    before = _side_of_date_line(ring, -1)
    beyond = [[lon - 360, lat] for lon, lat in _side_of_date_line(ring, 1)]
    return {"type": "MultiPolygon", "coordinates": [[before], [beyond]]}


def _side_of_date_line(ring: list[list[float]], side: int) -> list[list[float]]:
    kept = []
    for (x0, y0), (x1, y1) in pairwise(ring):
        if side * (x0 - 180) >= 0:
            kept.append([x0, y0])
        if (x0 - 180) * (x1 - 180) < 0:
            kept.append([180.0, y0 + (y1 - y0) * (180 - x0) / (x1 - x0)])
    return [*kept, kept[0]]
