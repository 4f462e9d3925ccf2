"""The service's state, and its forms for monitoring systems."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from monitor.formats.times import iso_time
from monitor.reports.mail.health import CRITICAL, Problem
from monitor.reports.phrases import Phrases
from monitor.site.folder import Site
from monitor.store.cycles import Cycle
from monitor.store.mutes import Mute

STATES = ("OK", "WARNING", "CRITICAL", "UNKNOWN")  # In the order of a monitoring plugin's exit codes.
_VERDICTS = ("quiet", "local", "unclear", "slip")


@dataclass(frozen=True)
class Status:
    last_pass: datetime | None = None
    cycle: Cycle | None = None
    problems: list[Problem] = field(default_factory=list)
    mutes: list[Mute] = field(default_factory=list)
    mail_waiting: int = 0
    last_run: int | None = None

    @property
    def code(self) -> int:
        return max((2 if problem.kind in CRITICAL else 1 for problem in self.problems), default=0)

    @property
    def levels(self) -> dict[str, int | None]:
        return dict(self.cycle.levels) if self.cycle else {}

    @property
    def data_time(self) -> datetime | None:
        stamp = self.cycle.details["data_time"] if self.cycle else None
        return datetime.fromisoformat(stamp) if stamp else None


def status_document(site: Site, status: Status) -> dict[str, Any]:
    t = Phrases(site, "en", overrides=False)
    return {
        "status": STATES[status.code],
        "code": status.code,
        "last_cycle": status.last_pass and iso_time(status.last_pass, site.zone),
        "data_time": status.data_time and iso_time(status.data_time, site.zone),
        "verdict": status.cycle and status.cycle.verdict,
        "channels": len(site.network.channels),
        "channels_with_data": sum(level is not None for level in status.levels.values()),
        "missing": status.cycle.details["missing"] if status.cycle else [],
        "mail_waiting": status.mail_waiting,
        "last_run": status.last_run,
        "problems": [
            {
                "kind": p.kind,
                "title": p.title(t),
                "since": iso_time(p.since, site.zone),
                "details": p.explanation(t),
            }
            for p in sorted(status.problems, key=lambda problem: problem.kind not in CRITICAL)
        ],
        "mutes": [mute_document(site, mute) for mute in status.mutes],
    }


def mute_document(site: Site, mute: Mute) -> dict[str, str]:
    return vars(mute) | {"start": iso_time(mute.start, site.zone), "until": iso_time(mute.until, site.zone)}


def prometheus_text(site: Site, status: Status) -> str:
    """For node_exporter's textfile collector. Times, not ages: a file that stops changing then shows it."""
    lines = []

    def gauge(name: str, meaning: str, values: Any, label: str = "") -> None:
        lines.extend([f"# HELP slipwatch_{name} {meaning}", f"# TYPE slipwatch_{name} gauge"])
        for key, value in values.items() if label else [("", values)]:
            labels = f'site="{_escaped(site.settings.name)}"' + (
                f',{label}="{_escaped(key)}"' if label else ""
            )
            lines.append(f"slipwatch_{name}{{{labels}}} {int(value)}")

    levels = {name: status.levels.get(name) for name in site.network.channels}
    present = {name: level for name, level in levels.items() if level is not None}
    verdict = status.cycle and status.cycle.verdict
    gauge("status", "0 OK, 1 warning, 2 critical.", status.code)
    gauge("problem", "1 for each open problem.", {problem.kind: 1 for problem in status.problems}, "kind")
    for name, time in (("cycle", status.last_pass), ("data", status.data_time)):
        gauge(f"last_{name}_timestamp_seconds", f"The newest {name}, or 0.", time.timestamp() if time else 0)
    gauge("verdict", "1 for the last cycle's verdict.", {v: v == verdict for v in _VERDICTS}, "verdict")
    gauge("channel_up", "1 if the channel had data.", {name: name in present for name in levels}, "channel")
    gauge("channel_level", "0 to 3; absent where there was no data.", present, "channel")
    gauge(
        "channels_muted",
        "Channels muted in the last cycle.",
        len(status.cycle.details["muted"]) if status.cycle else 0,
    )
    gauge("mail_waiting", "Messages in the outbox.", status.mail_waiting)
    return "\n".join(lines) + "\n"


def _escaped(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
