"""The verdict, and the evidence for it, in sentences."""

from collections.abc import Sequence
from datetime import tzinfo

from monitor.detection.assessment import DetectorSummary
from monitor.detection.detector.description import Source
from monitor.detection.epos.levels import Levels
from monitor.detection.growth import Growth
from monitor.formats.times import iso_time, show_time
from monitor.reports.cycle_results import STANDBY_EXPLANATION, EpisodeSummary, PassResult, ReportedVerdict
from monitor.reports.mail.episode_words import character_lines
from monitor.reports.phrases import Phrases
from monitor.store.cycles import Cycle
from monitor.store.detector_json import source_to_json

_MOST_NAMED = 3
_LONGEST_IN_HOURS = 48
_REMOTE_LOG10_ODDS = 6  # Longer odds than a million to one are not spelt out.


def pass_in_a_line(t: Phrases, passed: PassResult, zone: tzinfo) -> str:
    """For the daemon's log."""
    if not passed.cycle:
        return f"{iso_time(passed.time, zone)} unclear. {STANDBY_EXPLANATION}"
    cycle, search = passed.cycle.cycle, passed.cycle.search
    line = f"{iso_time(cycle.time, zone)} {cycle.verdict}. {t.why(cycle.start.reason, cycle.start.stations)}"
    return f"{line} Run {search.id}, candidates: {len(search.candidates)}." if search else line


def cycle_explanation(t: Phrases, cycle: Cycle) -> str:
    detector = cycle.details.detector
    return sentence(t, cycle.verdict, detector) if detector else cycle.verdict


def sentence(t: Phrases, verdict: str, summary: DetectorSummary) -> str:
    """The verdict and its reason."""
    return t("verdict_line", verdict=t(f"verdict_{verdict}"), reason=reason_words(t, summary))


def reason_words(t: Phrases, summary: DetectorSummary) -> str:
    named = t.channel if summary.reason == "gauge" else t.station
    fields = {"names": t.join(map(named, summary.names), _MOST_NAMED)}
    if summary.slip:
        fields |= _where(t, summary.slip.lat, summary.slip.lon, summary.slip.magnitude)
    return t(f"verdict_why_{summary.reason}", **fields)


def raised_stations(stations: Levels) -> dict[int, list[str]]:
    """By level, the highest first. A level that no station is at is left out."""
    by_level = {level: [name for name in stations if stations[name] == level] for level in (3, 2, 1)}
    return {level: names for level, names in by_level.items() if names}


def lag_words(t: Phrases, hours: float) -> str:
    return t("verdict_days", days=hours / 24) if hours > _LONGEST_IN_HOURS else t("hours", hours=hours)


def verdict_context(
    t: Phrases, reported: ReportedVerdict, figures: Sequence[str], zone: tzinfo
) -> dict[str, object]:
    """What the templates see as `verdict`."""
    source, episode = reported.source, reported.episode
    opening = sentence(t, reported.verdict, reported.summary)
    lines = []
    if reported.summary.error:
        lines.append(t("verdict_failure", error=reported.summary.error))
    if reported.event == "end":
        lines.append(t("episode_now", sentence=opening))
    if episode and reported.event in ("growth", "end"):
        where = _where(t, episode.lat, episode.lon, episode.magnitude)
        opening = t(f"episode_{reported.event}", id=episode.id, **where)
    if episode:
        lines += _episode_lines(t, reported, episode, zone)
    channels = source.loudest_first if source else []
    return {
        "word": reported.verdict,
        "sentence": opening,
        "lines": lines,
        "source": source_to_json(source) if source else None,
        "evidence": _evidence(t, source) if source else [],
        "candidates": [vars(place) for place in source.candidates] if source else [],
        "channels": [vars(fit) | {"shared_matters": abs(fit.shared) > fit.sigma / 2} for fit in channels],
        "figures": list(figures),
    }


def _where(t: Phrases, lat: float, lon: float, magnitude: float) -> dict[str, str]:
    return {"place": t.place(lat, lon), "magnitude": f"{magnitude:.1f}"}


def _episode_lines(t: Phrases, reported: ReportedVerdict, episode: EpisodeSummary, zone: tzinfo) -> list[str]:
    start, first, end = (
        show_time(time, zone) for time in (episode.start, episode.first_detected, episode.end)
    )
    if not reported.event:
        return [t("episode_within", id=episode.id, first=first)]
    growth = reported.growth
    if growth and growth.function:
        lines = _growth_lines(t, growth, zone)
        times = "episode_times"
    else:
        lines = [t("episode_trend_unknown")]
        times = "episode_times_rough"
    lines.append(t(times, id=episode.id, start=start, first_detected=first, end=end))
    lines += character_lines(t, episode)
    if reported.abandoned:
        lines.append(t("episode_earlier", id=reported.abandoned))
    lines.append(t("episode_next" if episode.open else "episode_last", end=end))
    return lines


def _growth_lines(t: Phrases, growth: Growth, zone: tzinfo) -> list[str]:
    runners_up = sorted(growth.aic, key=growth.aic.__getitem__)[1:]
    others = t.join(f"{t(f'episode_function_{name}')} +{growth.aic[name]:.1f}" for name in runners_up)
    best = t("episode_function", name=t(f"episode_function_{growth.function}"), others=others)
    trend = t(f"episode_trend_{growth.trend}")
    lines = [f"{trend} {best}"]
    if growth.failure and growth.trend == "speeding_up":
        lines.append(t("episode_failure", time=show_time(growth.failure, zone)))
    return lines


def _evidence(t: Phrases, source: Source) -> list[str]:
    low, high = source.magnitude_range
    lag = lag_words(t, source.lag_hours)
    lines = [
        t.fault("verdict_best", vars(source), low=f"{low:.1f}", high=f"{high:.1f}", lag=lag),
        t(
            "verdict_stack",
            count=len(source.channels),
            station=t.station(source.strongest),
            stack=source.stack,
            surviving=source.surviving,
            score=source.score,
            threshold=source.threshold,
        ),
        _closest_rival(t, source),
        t("verdict_learned", days=source.learned_days) if source.learned_days else t("verdict_tabled"),
    ]
    if source.aside:
        names = (t.station(name) if name else t(f"verdict_aside_{kind}") for kind, name in source.aside)
        lines.append(t("verdict_aside", names=t.join(names)))
    return lines


def _closest_rival(t: Phrases, source: Source) -> str:
    rival = min(source.log10_odds, key=source.log10_odds.__getitem__)
    log10_odds = source.log10_odds[rival]
    to_one_digit = float(f"{10 ** min(log10_odds, _REMOTE_LOG10_ODDS):.1g}")
    phrase = "verdict_rival_remote" if log10_odds > _REMOTE_LOG10_ODDS else "verdict_rival"
    return t(phrase, rival=t(f"verdict_rival_{rival}"), odds=f"{to_one_digit:,.10g}")
