"""How raw records are read and corrected."""

from collections.abc import Callable
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from monitor.formats.times import parse_zone
from monitor.formats.units import parse_unit
from monitor.signals.steps import STEP_SIGMAS
from monitor.site.section import AnyCase, Line, Lines, Positive, Section

LONGEST_LAG_STEPS = 2400
MOST_SAMPLES = 15_000_000  # The 120 days of 5,000 hourly channels that their noise levels come from.


def _one_or_more(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


def _readable_by(parse: Callable[[str], object]) -> AfterValidator:
    def checked(name: str) -> str:
        parse(name)
        return name

    return AfterValidator(checked)


Several = BeforeValidator(_one_or_more)
ZoneName = Annotated[Line, _readable_by(parse_zone)]
UnitName = Annotated[Line, _readable_by(parse_unit)]


class RecordSettings(Section):
    folder: Line = "raw"
    step_hours: Positive = 1.0
    lags_hours: Annotated[tuple[Positive, ...], Several] = ()
    timezone: ZoneName | None = None
    date_order: Annotated[Literal["dmy", "mdy", "ymd"], AnyCase] | None = None
    unit: UnitName | None = None
    missing: Annotated[tuple[float, ...], Several] = ()
    barometers: dict[Line, Lines] = Field(default_factory=dict)
    rain_gauges: dict[Line, Lines] = Field(default_factory=dict)
    gauge_reach_km: Annotated[float, Field(ge=0)] = 30.0
    rain_mm: Positive = 5.0
    rain_hours: Annotated[float, Field(gt=0, le=240)] = 12.0
    step_sigmas: Annotated[float, Field(ge=3)] = STEP_SIGMAS
    common_weather: bool = True
    noise_rule: Annotated[Literal["jma", "aist"], AnyCase] = "jma"
    max_samples: Annotated[int, Field(ge=1000)] = MOST_SAMPLES

    @field_validator("step_hours")
    @classmethod
    def _divides_a_day(cls, hours: float) -> float:
        if hours not in (0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 24):
            raise ValueError("it must be 0.25, 0.5, or a whole number of hours that divides 24")
        return hours

    @model_validator(mode="after")
    def _lags_are_whole_steps(self) -> Self:
        if not all(map(self.lag_steps, self.lags_hours)):
            raise ValueError(f"each of lags_hours must be 1 to {LONGEST_LAG_STEPS} times step_hours")
        return self

    @property
    def usual_lags(self) -> tuple[float, ...]:
        """For a site that names none: 3 h and 24 h, or one and three weeks of daily records."""
        if self.step_hours == 24:
            return (168.0, 504.0)
        return tuple(lag for lag in (3.0, 24.0) if self.lag_steps(lag))

    def lag_steps(self, lag_hours: float) -> int | None:
        """None for a lag that the records cannot give."""
        steps = lag_hours / self.step_hours
        return int(steps) if steps.is_integer() and 1 <= steps <= LONGEST_LAG_STEPS else None
