"""The detector's records as the database holds them, since release 0.1.0. Runs show the same JSON."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from monitor.detection.assessment import DetectorSummary, SlipSummary
from monitor.detection.detector.description import ChannelFit, MappedNode, Place, SetAside, Source
from monitor.detection.growth import Growth


def source_to_json(source: Source) -> dict[str, object]:
    return vars(source) | {
        "magnitude_range": list(source.magnitude_range),
        "aside": [list(disturbance) for disturbance in source.aside],
        "candidates": [vars(place).copy() for place in source.candidates],
        "map": [list(node) for node in source.map],
        "channels": [vars(channel).copy() for channel in source.channels],
    }


def source_from_json(stored: Mapping[str, Any]) -> Source:
    parts = {
        "magnitude_range": tuple(stored["magnitude_range"]),
        "aside": [SetAside(*disturbance) for disturbance in stored["aside"]],
        "candidates": [Place(**place) for place in stored["candidates"]],
        "map": [MappedNode(*node) for node in stored["map"]],
        "channels": [ChannelFit(**channel) for channel in stored["channels"]],
    }
    return Source(**{**stored, **parts})


def growth_to_json(growth: Growth) -> dict[str, object]:
    failure = {"failure": growth.failure.isoformat() if growth.failure else None}
    curve = {"function": growth.function, "trend": growth.trend, "aic": growth.aic, **failure}
    return {**curve, "curve": growth.curve, "hours": growth.hours, "moment_nm": growth.moment_nm}


def growth_from_json(stored: Mapping[str, Any]) -> Growth:
    failure = datetime.fromisoformat(stored["failure"]) if stored["failure"] else None
    return Growth(**{**stored, "failure": failure})


def summary_to_json(summary: DetectorSummary) -> dict[str, object]:
    slip = vars(summary.slip) if summary.slip else dict.fromkeys(SlipSummary.__dataclass_fields__)
    return {"reason": summary.reason, "names": list(summary.names), "error": summary.error, **slip}


def summary_from_json(stored: Mapping[str, Any]) -> DetectorSummary:
    slip = None
    if stored["lat"] is not None:
        slip = SlipSummary(**{name: stored[name] for name in SlipSummary.__dataclass_fields__})
    return DetectorSummary(stored["reason"], tuple(stored["names"]), stored["error"], slip)
