"""The service's state, as `status`, the pages and the metrics show it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from enum import IntEnum

from monitor.reports.mail.health import Problem, ProblemKind
from monitor.reports.phrases import Phrases
from monitor.store.cycles import Cycle
from monitor.store.mutes import Mute


class State(IntEnum):
    """The exit codes of a monitoring plugin."""

    OK = 0
    WARNING = 1
    CRITICAL = 2
    UNKNOWN = 3


@dataclass(frozen=True)
class Status:
    """`cycle` is the newest. The properties that are read from it are empty until one has run."""

    last_pass: datetime | None = None
    cycle: Cycle | None = None
    problems: list[Problem] = field(default_factory=list)
    mutes: list[Mute] = field(default_factory=list)
    mail_waiting: int = 0
    last_run: int | None = None

    @property
    def state(self) -> State:
        if any(problem.critical for problem in self.problems):
            return State.CRITICAL
        return State.WARNING if self.problems else State.OK

    @property
    def code(self) -> int:
        return self.state.value

    @property
    def verdict(self) -> str | None:
        return self.cycle.verdict if self.cycle else None

    @property
    def levels(self) -> dict[str, int | None]:
        return dict(self.cycle.levels) if self.cycle else {}

    @property
    def channels_with_data(self) -> int:
        return sum(level is not None for level in self.levels.values())

    @property
    def missing_channels(self) -> list[str]:
        return list(self.cycle.details.gaps.missing) if self.cycle else []

    @property
    def muted_channels(self) -> list[str]:
        return list(self.cycle.details.gaps.muted) if self.cycle else []

    @property
    def data_time(self) -> datetime | None:
        return self.cycle.details.data_time if self.cycle else None


@dataclass(frozen=True)
class DescribedProblem:
    kind: ProblemKind
    title: str
    since: datetime
    explanation: list[str]


@dataclass(frozen=True)
class ServiceCheck:
    """The answer of the `status` command."""

    status: Status
    problems: list[DescribedProblem]
    channels: int
    active: bool
    lease_holder: str | None


def describe_problems(t: Phrases, problems: Iterable[Problem]) -> list[DescribedProblem]:
    """The critical ones come first."""
    return [
        DescribedProblem(problem.kind, problem.title(t), problem.since, problem.explanation(t))
        for problem in sorted(problems, key=lambda problem: not problem.critical)
    ]
