"""An alarm in words that need no template, phrase file, cache or figure. So it is in both languages."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from monitor.reports.mail.letters import Content
from monitor.reports.mail.subjects import alarm_subject

_VERDICTS = {"slip": "SLIP / すべり", "unclear": "UNCLEAR / 判定保留", "local": "Local / 局所的"}
_MOST_NAMED = 30


@dataclass(frozen=True)
class Place:
    label: str  # Such as "Episode 3, onset".
    lat: float
    lon: float
    magnitude: float


@dataclass(frozen=True)
class BareAlarm:
    site_name: str
    time: str
    verdict: str
    reason: str
    stations: Mapping[str, int | None]  # Their levels.
    places: Sequence[Place] = ()


def last_resort_content(alarm: BareAlarm, faults: Sequence[str]) -> Content:
    verdict = _VERDICTS.get(alarm.verdict, "ALARM / 警報")
    lines = [f"{verdict}: {alarm.reason} ({alarm.time})"]
    for place in alarm.places:
        lines.append(f"{place.label}: Mw {place.magnitude:.1f}, lat {place.lat:.2f}, lon {place.lon:.2f}")
    for level in (3, 2, 1):
        names = [name for name, reached in alarm.stations.items() if reached == level]
        if names:
            more = f" (+{len(names) - _MOST_NAMED})" if len(names) > _MOST_NAMED else ""
            lines.append(f"Level / レベル {level}: {', '.join(names[:_MOST_NAMED])}{more}")
    lines += [
        "",
        "The usual report could not be made. Look at the records now, and tell the administrator.",
        "通常の報告を作成できませんでした。直ちに記録を確認し、管理者に連絡してください。",
        *faults,
    ]
    size = "".join(
        f" Mw {place.magnitude:.1f}, {place.lat:.1f} {place.lon:.1f}" for place in alarm.places[:1]
    )
    return Content(alarm_subject(f"{verdict}{size}", alarm.site_name, [alarm.time]), "\n".join(lines) + "\n")
