"""fault.yaml, and the options that override it."""

from pathlib import Path
from typing import Annotated, Any

import yaml
from pydantic import Field

from monitor.errors import InputError
from monitor.formats.text import Text, read_text
from monitor.formats.yaml_document import Document, parse_yaml
from monitor.seismic.rupture.fault import Fault
from monitor.site.section import Positive, Section, validate

FILE_NAME = "fault.yaml"
MOST_ELEMENTS = 1024


class Settings(Section):
    """The last four describe the fault to `invert`. `simulate` takes them from its model."""

    shear_speed_m_s: Annotated[float, Field(ge=100, le=10_000)] = Fault.shear_speed
    density_kg_m3: Annotated[float, Field(ge=500, le=15_000)] = Fault.density
    dip: Annotated[float, Field(gt=0, le=90)] = Fault.dip
    top_depth_km: Annotated[float, Field(ge=0, le=700)] = Fault.top_depth / 1000
    reversal: bool = Fault.reversal
    length_m: Annotated[float, Field(ge=0.01, le=2e6)] = Fault.length
    elements: Annotated[int, Field(ge=2, le=MOST_ELEMENTS)] = Fault.elements
    hypocentre_m: Annotated[float, Field(ge=0)] | None = None
    nucleus_m: Positive | None = None

    @property
    def fault(self) -> Fault:
        place = (self.length_m, self.elements, self.dip, self.top_depth_km * 1000)
        return Fault(*place, self.shear_speed_m_s, self.density_kg_m3, reversal=self.reversal)

    def as_yaml(self) -> bytes:
        return yaml.safe_dump(self.model_dump(exclude_none=True), sort_keys=False).encode()


def load_settings(path: Path | None, options: dict[str, Any]) -> Settings:
    """An option that is None was not given."""
    saved = validate(Settings, parse_yaml(read_text(path, 1))) if path else Settings()
    data = saved.model_dump() | {key: value for key, value in options.items() if value is not None}
    try:
        return validate(Settings, Document(Text(Path(), [], ""), data))
    except InputError as error:
        raise error.at(None) from None
