"""Slip through time as JSON, and as files for other people's maps."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from monitor.elastic.scaling import moment_magnitude
from monitor.reports.documents.map_files import Shape, knot_shape, shapes_geojson, slip_gmt, track_map_files
from monitor.sources.slip.history import SlipHistory
from monitor.sources.slip.migration import Migration, PeriodSlip
from monitor.store.source_details import InversionDetails

_OF_THE_WHOLE = (
    *("start", "end", "episode", "status", "doubts", "lat", "lon", "depth_km", "magnitude", "moment_nm"),
    *("confidence", "ranges", "spacing", "knots", "inputs"),
)


def whole_document(whole: InversionDetails) -> dict[str, Any]:
    """All that there is to say where no slip was found."""
    return {key: whole.get(key) for key in _OF_THE_WHOLE} | {"migration": None, "periods": []}


def history_document(history: SlipHistory, migration: Migration, times: Sequence[str]) -> dict[str, Any]:
    """`times` are the periods' boundaries."""
    return {
        "migration": {
            "resolved": migration.resolved,
            "changes_place": migration.changes_place,
            "azimuth": migration.azimuth,
            "speed_km_per_day": migration.speed_km_per_day,
            "ranges": {"speed_km_per_day": list(migration.speed_range)},
            "evidence": history.evidence,
            "adjacent_correlation": history.correlation,
            "misfit": history.misfit,
            "values": history.values,
        },
        "periods": [
            {"start": start, "end": end, **_period(period), "slip_m": slip.round(6).tolist()}
            for (start, end), period, slip in zip(
                pairwise(times), migration.periods, history.slip, strict=True
            )
        ],
    }


def _period(period: PeriodSlip) -> dict[str, Any]:
    centroid = period.centroid
    return {
        "magnitude": float(moment_magnitude(period.moment_nm)) if centroid else None,
        "moment_nm": period.moment_nm,
        "released_nm": period.released_nm,
        **{key: getattr(centroid, key, None) for key in ("lat", "lon", "depth_km", "along_km")},
        "ranges": {
            "moment_nm": list(period.moment_range),
            "released_nm": list(period.released_range),
            "along_km": list(centroid.along_range) if centroid else None,
        },
    }


def migration_map_files(document: Mapping[str, Any]) -> dict[str, bytes]:
    files = {}
    every: list[Shape] = []
    for number, period in enumerate(document["periods"], 1):
        dated = {"period": number, "start": period["start"], "end": period["end"]}
        shapes = [
            knot_shape({"lat": knot["lat"], "lon": knot["lon"], "slip_m": slip, **dated}, document["spacing"])
            for knot, slip in zip(document["knots"], period["slip_m"], strict=True)
            if knot["slip_m"] > 0
        ]
        name = f"slip_{number:02}.gmt"
        files[name] = slip_gmt(name, shapes)
        every += shapes
    track = [
        {
            "time": period["end"],
            "lat": period["lat"],
            "lon": period["lon"],
            "magnitude": float(moment_magnitude(period["released_nm"])),
        }
        for period in document["periods"]
        if period["lat"] is not None
    ]
    return files | {"slip.geojson": shapes_geojson(every)} | track_map_files(track) if every else {}
