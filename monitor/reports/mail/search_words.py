"""A search in sentences and short lists, for the mail and the terminal."""

import heapq
from dataclasses import dataclass
from itertools import groupby

from monitor.detection.epos.search import Search
from monitor.reports.phrases import Phrases
from monitor.reports.rendering import span
from monitor.sources.windows import Candidate
from monitor.store.runs import Run

_LISTED_IN_FULL = 20
_CLOSEST = 10
_EXCLUSIONS_NAMED = 5


@dataclass(frozen=True)
class MagnitudeGroup:
    """The candidates of one magnitude, and the ranges that they lie in."""

    magnitude: float
    count: int
    lat: tuple[float, float]
    lon: tuple[float, float]


def by_magnitude(search: Search) -> list[MagnitudeGroup]:
    groups = []
    for magnitude, members in groupby(search.candidates, key=lambda candidate: candidate.magnitude):
        lat, lon = zip(*((candidate.lat, candidate.lon) for candidate in members), strict=True)
        groups.append(MagnitudeGroup(magnitude, len(lat), (min(lat), max(lat)), (min(lon), max(lon))))
    return groups


def closest(search: Search, count: int) -> list[int]:
    """Positions among the candidates, the closest fit first."""
    candidates = search.candidates
    return heapq.nsmallest(count, range(len(candidates)), key=lambda position: candidates[position].misfit)


def listed(search: Search) -> list[int]:
    """The positions of all candidates, or of the closest if they are many."""
    count = len(search.candidates)
    return list(range(count)) if count <= _LISTED_IN_FULL else closest(search, _CLOSEST)


def headline(t: Phrases, search: Search) -> str:
    result = search.result
    if not result:
        return t("failed", error=search.error)
    if search.closest_fit:
        return _fault(t, "found", search.closest_fit, count=len(result.candidates))
    if result.nearest_miss:
        return t("none")
    if not result.coverage.trials:
        return t("no_trials")
    return t("no_conditions", lag=search.parameters.lag_hours)


def operator_subject(t: Phrases, search: Search) -> str:
    if search.candidates:
        magnitudes = span([search.candidates[0].magnitude, search.candidates[-1].magnitude])
        outcome = t("subject_found", count=len(search.candidates), magnitudes=magnitudes)
    elif not search.result:
        outcome = t("subject_failed")
    else:
        outcome = t("subject_none" if search.result.nearest_miss else "subject_unsearched")
    return t("subject_operator") + t("colon") + outcome


def cause(t: Phrases, run: Run) -> str:
    start = run.details["start"]
    if start:
        return t.why(start["reason"], start["stations"])
    return t("operator_origin", origin=run.origin) if run.origin else t("operator")


def why_none(t: Phrases, search: Search) -> dict[str, list[str]]:
    """Headings with their lines: the channels that ruled out most, and the nearest miss."""
    result = search.result
    if not result or not result.nearest_miss:
        return {}
    exclusions = [
        t(
            "exclusion",
            channel=t.channel(exclusion.channel),
            ruled_out=exclusion.ruled_out,
            alone=exclusion.alone,
            trials=result.coverage.trials,
        )
        for exclusion in result.exclusions[:_EXCLUSIONS_NAMED]
    ]
    miss = result.nearest_miss
    outside = []
    for line in search.parameters.used:
        assert line.window
        low, high = line.window
        predicted = miss.predicted[line.channel]
        if not low <= predicted <= high:
            values = {"predicted": f"{predicted:.2e}", "min": f"{low:.2e}", "max": f"{high:.2e}"}
            outside.append(t("outside", channel=t.channel(line.channel), **values))
    return {t("ruled_out"): exclusions, _fault(t, "nearest_miss", miss): outside}


def _fault(t: Phrases, phrase: str, fault: Candidate, **fields: object) -> str:
    where = {"lat": fault.lat, "lon": fault.lon, "depth_km": fault.depth_km, "magnitude": fault.magnitude}
    return t.fault(phrase, where, **fields)
