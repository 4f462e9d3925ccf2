"""The catalogue as JSON, CSV and GeoJSON, and what `bulletin --json` prints."""

from collections.abc import Sequence
from typing import Any
from zoneinfo import ZoneInfo

from monitor.formats.catalogue import Feature, as_csv, as_geojson
from monitor.formats.times import iso_time
from monitor.reports.pages.bulletin import Bulletin
from monitor.sources.events import days_since
from monitor.store.catalogue import CatalogueEntry

_ESTIMATES = (
    "magnitude",
    "lat",
    "lon",
    "depth_km",
    "length_km",
    "width_km",
    "slip_m",
    "strike",
    "dip",
    "rake",
    "moment_nm",
)
_RANGED = ("magnitude", "lat", "lon")
_COLUMNS = (
    *("run", "kind", "start", "end", "status"),
    *_ESTIMATES,
    *(f"{name}_{side}" for name in _RANGED for side in ("low", "high")),
    *("episode", "part", "previous_run", "days_since_previous", "superseded_by", "doubts"),
)


def catalogue_row(entry: CatalogueEntry, zone: ZoneInfo) -> dict[str, Any]:
    """What an inversion lacks, such as a length, is None."""
    event = entry.event
    details = event.details
    row: dict[str, object] = {
        "run": event.run,
        "kind": event.kind,
        "start": iso_time(event.start, zone) if event.dated else None,
        "end": iso_time(event.end, zone) if event.dated else None,
        "status": event.status,
    }
    row |= {name: details.get(name) for name in _ESTIMATES}
    ranges = details.get("ranges")
    for name in _RANGED:
        low, high = ranges[name] if ranges else (None, None)
        row |= {f"{name}_low": low, f"{name}_high": high}
    return row | {
        "episode": event.episode,
        "part": details["part"],
        "previous_run": entry.previous.run if entry.previous else None,
        "days_since_previous": days_since(entry.previous, event, zone),
        "superseded_by": entry.superseded_by,
        "doubts": " ".join(doubt["code"] for doubt in details["doubts"]),
        "corners": details.get("corners"),
    }


def catalogue_csv(entries: Sequence[CatalogueEntry], zone: ZoneInfo) -> bytes:
    return as_csv(_COLUMNS, [catalogue_row(entry, zone) for entry in entries])


def catalogue_geojson(entries: Sequence[CatalogueEntry], zone: ZoneInfo) -> bytes:
    features = []
    for entry in entries:
        row = catalogue_row(entry, zone)
        properties = {column: row[column] for column in _COLUMNS}
        features.append(
            Feature(entry.event.run, entry.event.lat, entry.event.lon, row["corners"], properties)
        )
    return as_geojson(features)


def bulletin_document(bulletin: Bulletin, zone: ZoneInfo) -> dict[str, Any]:
    return {
        "file": str(bulletin.file),
        "language": bulletin.language,
        "events": [catalogue_row(entry, zone) for entry in bulletin.events],
        "episodes_without_fit": bulletin.episodes_without_fit,
        "warnings": bulletin.warnings,
    }
