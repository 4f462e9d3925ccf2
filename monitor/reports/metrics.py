"""The service's state for node_exporter's textfile collector."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime

from monitor.reports.mail.health import CRITICAL, ProblemKind
from monitor.reports.status import Status

_VERDICTS = ("quiet", "local", "unclear", "slip")


def prometheus_text(status: Status, site_name: str, channels: Collection[str]) -> str:
    """It gives times and not ages, so that a file that stops changing shows it."""
    levels = status.levels
    known_levels = {name: level for name in channels if (level := levels.get(name)) is not None}
    has_data = {name: name in known_levels for name in channels}
    problems: dict[str, int] = {problem.kind: 1 for problem in status.problems}
    verdicts = {verdict: verdict == status.verdict for verdict in _VERDICTS}

    gauges = _Gauges(site_name)
    gauges.add("status", "0 OK, 1 warning, 2 critical.", status.code)
    gauges.add_each("problem", "1 for each open problem.", "kind", problems)
    gauges.add("last_cycle_timestamp_seconds", "The newest cycle, or 0.", _unix_seconds(status.last_pass))
    gauges.add("last_data_timestamp_seconds", "The newest data, or 0.", _unix_seconds(status.data_time))
    gauges.add_each("verdict", "1 for the last cycle's verdict.", "verdict", verdicts)
    gauges.add_each("channel_up", "1 if the channel had data.", "channel", has_data)
    gauges.add_each("channel_level", "0 to 3; absent where there was no data.", "channel", known_levels)
    gauges.add("channels_muted", "Channels muted in the last cycle.", len(status.muted_channels))
    gauges.add("mail_waiting", "Messages in the outbox.", status.mail_waiting)
    return "\n".join(gauges.lines) + "\n"


@dataclass(frozen=True)
class LastWatch:
    time: datetime
    critical: list[ProblemKind]


def last_watch(lines: Iterable[str]) -> LastWatch | None:
    """Reads back what `prometheus_text` wrote. None if it shows no cycle."""
    seconds, kinds = 0, set()
    for line in lines:
        if found := re.fullmatch(r"slipwatch_last_cycle_timestamp_seconds\{.*\} (\d{1,11})", line):
            seconds = int(found[1])
        elif found := re.fullmatch(r'slipwatch_problem\{.*,kind="(\w+)"\} 1', line):
            kinds.add(found[1])
    if not seconds:
        return None
    return LastWatch(datetime.fromtimestamp(seconds, UTC), [kind for kind in CRITICAL if kind in kinds])


class _Gauges:
    def __init__(self, site_name: str) -> None:
        self.lines: list[str] = []
        self._site = _label("site", site_name)

    def add(self, name: str, meaning: str, value: int) -> None:
        self._declare(name, meaning)
        self.lines.append(f"slipwatch_{name}{{{self._site}}} {value}")

    def add_each(self, name: str, meaning: str, label: str, values: Mapping[str, int]) -> None:
        self._declare(name, meaning)
        for key, value in values.items():
            self.lines.append(f"slipwatch_{name}{{{self._site},{_label(label, key)}}} {int(value)}")

    def _declare(self, name: str, meaning: str) -> None:
        self.lines += [f"# HELP slipwatch_{name} {meaning}", f"# TYPE slipwatch_{name} gauge"]


def _label(name: str, text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return f'{name}="{escaped}"'


def _unix_seconds(time: datetime | None) -> int:
    return 0 if time is None else int(time.timestamp())
