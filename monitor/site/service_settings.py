"""Settings for running unattended. docs/service.md describes them."""

import shlex
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from monitor.site.section import Line, Section

Command = Annotated[tuple[Line, ...], BeforeValidator(lambda v: shlex.split(v) if isinstance(v, str) else v)]


class DaemonSettings(Section):
    minute: Annotated[int, Field(ge=0, le=59)] = 5
    wait_minutes: Annotated[float, Field(ge=0, le=50)] = 10.0
    catch_up_hours: Annotated[int, Field(ge=0, le=8784)] = 744
    stuck_minutes: Annotated[float, Field(gt=0, le=1440)] = 30.0


class HealthSettings(Section):
    dead_fraction: Annotated[float, Field(ge=0, le=1)] = 0.3
    stale_minutes: Annotated[float, Field(ge=1, le=14400)] = 90.0
    frozen_cycles: Annotated[int, Field(ge=3, le=1000)] = 12
    digest_hour: Annotated[int, Field(ge=0, le=23)] | None = None
    metrics_file: Line = "www/slipwatch.prom"


class FailoverSettings(Section):
    role_file: Line | None = None
    role_command: Command = ()
    active_metrics: Line | None = None
    lease_seconds: Annotated[float, Field(ge=1, le=3600)] = 60.0

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.role_file and self.role_command:
            raise ValueError("give role_file or role_command, not both")
        return self
