"""The ranges and weights of the rectangle fit and the slip inversion."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field, ValidationInfo, field_validator

from monitor.site.section import AnyCase, Section
from monitor.sources.grid import Axis
from monitor.sources.stated_errors import PLATE_ERROR_KM, RAKE_ERROR


def _low_then_high(values: tuple[float, ...]) -> tuple[float, ...]:
    if values[0] > values[1]:
        raise ValueError("give the smaller value first")
    return values


Km = Annotated[float, Field(ge=0.1, le=1000)]
Mm = Annotated[float, Field(ge=0.001, le=100_000)]
Lat = Annotated[float, Field(ge=-89, le=89)]
Lon = Annotated[float, Field(ge=-360, le=360)]
Sizes = Annotated[tuple[Km, Km, Km], AfterValidator(_low_then_high)]


class FitSettings(Section):
    """Those from `trend_days` on also serve `invert`. A limit of size that is not set may widen."""

    lat: tuple[float, float, float] | None = None
    lon: tuple[float, float, float] | None = None
    patch_km: tuple[Km, Km] = (20.0, 20.0)
    length_km: Sizes = (10.0, 80.0, 1.0)
    width_km: Sizes = (10.0, 50.0, 1.0)
    slip_mm: Annotated[tuple[Mm, Mm], AfterValidator(_low_then_high)] = (1.0, 100.0)
    tremor_radius_km: Km = 10.0
    trend_days: Annotated[float, Field(ge=0, le=3660)] | None = None
    average_hours: Annotated[float, Field(gt=0, le=2400)] | None = None
    common_shift: Annotated[Literal["auto", "always", "never"], AnyCase] = "auto"
    plate_error_km: Annotated[float, Field(ge=0, le=20)] = PLATE_ERROR_KM
    rake_error: Annotated[float, Field(ge=0, le=20)] = RAKE_ERROR

    @field_validator("lat", "lon")
    @classmethod
    def _is_an_axis(cls, values: tuple[float, float, float], info: ValidationInfo) -> tuple[float, ...]:
        Axis(*values).checked(str(info.field_name))
        return values


class InvertSettings(Section):
    lat: Annotated[tuple[Lat, Lat], AfterValidator(_low_then_high)] | None = None
    lon: Annotated[tuple[Lon, Lon], AfterValidator(_low_then_high)] | None = None
    spacing: Annotated[float, Field(ge=0.01, le=2)] = 0.18
    tolerance: Annotated[float, Field(ge=1e-4, le=0.1)] = 0.005
    checkerboard: tuple[Lat, Lon] | None = None
