"""An episode's cause, its track and whether it is usual, in sentences."""

from collections.abc import Callable

from monitor.detection.episodes import Usual
from monitor.elastic.geodesy import distance_km
from monitor.reports.cycle_results import EpisodeSummary
from monitor.reports.phrases import Phrases

LEAST_MOVE_KM = 50.0  # Weak detections of a slip that stands still differ by as much.
_ENDS = 3  # Points at each end of a track. The middle one of them stands for that end.


def usual_sentence(t: Callable[..., str], usual: Usual) -> str:
    sentence = t(f"usual_{usual.reason}", count=usual.compared, value=usual.value, limit=usual.limit)
    return sentence if usual.tremors is None else f"{sentence} {t('usual_tremors', count=usual.tremors)}"


def character_lines(t: Phrases, episode: EpisodeSummary) -> list[str]:
    lines = []
    if episode.cause == "afterslip":
        lines.append(t("episode_cause_afterslip"))
    if episode.usual:
        lines.append(usual_sentence(t, episode.usual))
    if len(episode.track) >= 2 * _ENDS:
        first, last = (
            sorted(end, key=lambda point: (point.lat, point.lon))[_ENDS // 2]
            for end in (episode.track[:_ENDS], episode.track[-_ENDS:])
        )
        km = float(distance_km(first.lat, first.lon, last.lat, last.lon))
        if km >= LEAST_MOVE_KM:
            places = {"first": t.place(first.lat, first.lon), "last": t.place(last.lat, last.lon)}
            lines.append(t("episode_moved", km=km, **places))
    return lines
