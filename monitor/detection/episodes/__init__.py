"""Detections joined into episodes, and the moments at which people should hear of each. docs/episodes.md."""

from monitor.detection.episodes.records import (
    Cause,
    Change,
    Episode,
    EpisodeRule,
    Event,
    LastAlert,
    Progress,
    Sighting,
    TrackPoint,
    Usual,
)
from monitor.detection.episodes.spans import (
    beyond_reach,
    own_box,
    past_needed,
    periods_of_slip,
    remembered,
    wound_back,
)
from monitor.detection.episodes.tracking import track

__all__ = [
    "Cause",
    "Change",
    "Episode",
    "EpisodeRule",
    "Event",
    "LastAlert",
    "Progress",
    "Sighting",
    "TrackPoint",
    "Usual",
    "beyond_reach",
    "own_box",
    "past_needed",
    "periods_of_slip",
    "remembered",
    "track",
    "wound_back",
]
