"""An earthquake in the public JSON."""

from dataclasses import asdict
from datetime import tzinfo

from monitor.detection.earthquakes.events import Earthquake
from monitor.formats.times import iso_time


def earthquake_document(quake: Earthquake, zone: tzinfo) -> dict[str, object]:
    """Its place and magnitude are the catalogue's if that has it, or else those of the `fit`."""
    source, entry = quake.source, quake.hypocentre
    return {
        "time": iso_time(quake.time, zone),
        "announced": iso_time(quake.announced, zone) if quake.announced else None,
        **{key: getattr(source, key, None) for key in ("lat", "lon", "depth_km", "magnitude")},
        "catalogued": entry is not None,
        "name": (entry.name or None) if entry else None,
        "fit": asdict(quake.size) if quake.size else None,
        "stations": list(quake.stations),
        "steps": [
            {name: value for name, value in asdict(step).items() if name != "noise"}
            for step in quake.steps
            if step.observed is not None
        ],
    }
