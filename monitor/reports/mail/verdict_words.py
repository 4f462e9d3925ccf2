"""The verdict, and the evidence for it, in sentences."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from monitor.formats.times import show_time
from monitor.reports.phrases import Phrases
from monitor.site.folder import Site


def sentence(t: Phrases, verdict: str, found: Mapping[str, Any]) -> str:
    """The verdict and its reason. `found` is a cycle's `detector`."""
    names = [t.channel(name) if found["reason"] == "gauge" else t.station(name) for name in found["names"]]
    fields = {"names": t.join(names, 3)}
    if found["lat"] is not None:
        fields |= _where(t, found, found["magnitude"])
    return t(
        "verdict_line", verdict=t(f"verdict_{verdict}"), reason=t(f"verdict_why_{found['reason']}", **fields)
    )


def _where(t: Phrases, source: Mapping[str, Any], magnitude: float) -> dict[str, str]:
    return {"place": t.place(source["lat"], source["lon"]), "magnitude": f"{magnitude:.1f}"}


def lag_words(t: Phrases, hours: float) -> str:
    return t("verdict_days", days=hours / 24) if hours > 48 else t("hours", hours=hours)


def verdict_context(site: Site, t: Phrases, assessment: Mapping[str, Any]) -> dict[str, Any]:
    """What the templates see as `verdict`. `assessment` is the one in a run's details."""
    source, episode, event = assessment["source"], assessment["episode"], assessment["event"]
    said = sentence(t, assessment["verdict"], assessment)
    lines = [t("verdict_failure", error=assessment["error"])] if assessment["error"] else []
    if event in ("growth", "end"):
        lines += [t("episode_now", sentence=said)] if event == "end" else []
        said = t(f"episode_{event}", id=episode["id"], **_where(t, episode, episode["magnitude"]))
    if episode:
        lines += _episode_lines(site, t, assessment)
    return {
        "word": assessment["verdict"],
        "sentence": said,
        "lines": lines,
        "source": source,
        "evidence": _evidence(t, source) if source else [],
        "candidates": source["candidates"] if source else [],
        "channels": [
            line | {"shared_matters": abs(line["shared"]) > line["sigma"] / 2}
            for line in (loudest_first(source) if source else [])
        ],
        "figures": assessment.get("figures", []),
    }


def loudest_first(source: Mapping[str, Any]) -> list[dict[str, Any]]:
    def loudness(line: Mapping[str, Any]) -> float:
        return max(abs(line["observed"] - line["shared"]), abs(line["predicted"])) / line["sigma"]

    return sorted(source["channels"], key=loudness, reverse=True)


def _episode_lines(site: Site, t: Phrases, assessment: Mapping[str, Any]) -> list[str]:
    episode, growth = assessment["episode"], assessment["growth"]

    def when(text: str) -> str:
        return show_time(datetime.fromisoformat(text), site.zone)

    if not assessment["event"]:
        return [t("episode_within", id=episode["id"], first=when(episode["first_detected"]))]
    lines = [t("episode_trend_unknown")]
    if growth and growth["function"]:
        ranked = sorted(growth["aic"].items(), key=lambda pair: pair[1])[1:]
        others = t.join(f"{t(f'episode_function_{name}')} +{aic:.1f}" for name, aic in ranked)
        best = t("episode_function", name=t(f"episode_function_{growth['function']}"), others=others)
        lines = [f"{t('episode_trend_' + growth['trend'])} {best}"]
        if growth["failure"] and growth["trend"] == "speeding_up":
            lines.append(t("episode_failure", time=when(growth["failure"])))
    times = {key: when(episode[key]) for key in ("start", "first_detected", "end")}
    known = "episode_times" if growth and growth["function"] else "episode_times_rough"
    lines.append(t(known, id=episode["id"], **times))
    if assessment["ended"]:
        lines.append(t("episode_earlier", id=assessment["ended"]))
    return [*lines, t("episode_next" if episode["open"] else "episode_last", end=times["end"])]


def _evidence(t: Phrases, source: Mapping[str, Any]) -> list[str]:
    low, high = source["magnitude_range"]
    numbers = {key: source[key] for key in ("stack", "surviving", "score", "threshold")}
    odds = source["log10_odds"]
    rival = min(odds, key=odds.__getitem__)
    days = source["learned_days"]
    lines = [
        t.fault(
            "verdict_best",
            source,
            low=f"{low:.1f}",
            high=f"{high:.1f}",
            lag=lag_words(t, source["lag_hours"]),
        ),
        t("verdict_stack", count=len(source["channels"]), station=t.station(source["strongest"]), **numbers),
        t(
            "verdict_rival_remote" if odds[rival] > 6 else "verdict_rival",
            rival=t(f"verdict_rival_{rival}"),
            odds=f"{float(f'{10 ** min(odds[rival], 6):.1g}'):,.10g}",
        ),
        t("verdict_learned", days=days) if days else t("verdict_tabled"),
    ]
    if aside := [t.station(name) if name else t(f"verdict_aside_{kind}") for kind, name in source["aside"]]:
        lines.append(t("verdict_aside", names=t.join(aside)))
    return lines
