"""The names that messages and pages give to parts of the region."""

from typing import Annotated

from pydantic import AfterValidator, Field

from monitor.site.section import Line, Positive, Section

_MOST_PLACES = 500


def _not_blank(name: str) -> str:
    if not name.strip():
        raise ValueError("it must not be empty")
    return name.strip()


PlaceName = Annotated[Line, AfterValidator(_not_blank)]


class PlaceSettings(Section):
    name: PlaceName
    ja: PlaceName | None = None  # For Japanese mail and pages, where `name` will not do.
    lat: Annotated[float, Field(ge=-90, le=90)]
    lon: Annotated[float, Field(ge=-180, le=360)]
    radius_km: Positive = 60.0


Places = Annotated[tuple[PlaceSettings, ...], Field(max_length=_MOST_PLACES)]
