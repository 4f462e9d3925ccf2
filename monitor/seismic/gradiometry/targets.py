"""The options that say where to estimate, as places."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from monitor.errors import InputError
from monitor.formats.values import narrow, parse_number, quoted
from monitor.seismic.gradiometry.layout import Layout, Places
from monitor.seismic.gradiometry.place_files import read_points


@dataclass(frozen=True)
class Targets:
    at: tuple[str, ...] = ()
    file: Path | None = None
    region: tuple[float, float, float, float] | None = None
    step_km: float | None = None

    def __post_init__(self) -> None:
        require_within("--step", self.step_km, 1e-4, 2000)
        if self._ways > 1:
            raise InputError(
                "the points are given in two ways", "Use --at, or --points, or --region and --step."
            )

    @property
    def _ways(self) -> int:
        return bool(self.at) + bool(self.file) + bool(self.region or self.step_km)

    def __bool__(self) -> bool:
        return self._ways > 0

    def places(self, layout: Layout, margin_km: float) -> Places:
        if self.at:
            return Places(*np.transpose([_point(text) for text in self.at]))
        if self.file:
            return read_points(self.file)
        return layout.cover(self.region or layout.region(margin_km), self.step_km)


def require_within(option: str, value: float | None, low: float, high: float) -> None:
    if value is not None and not low <= value <= high:
        raise InputError(f"{option} is {value:g}", f"It must lie between {low:g} and {high:g}.")


def _point(text: str) -> tuple[float, float]:
    parts = narrow(text).replace(",", " ").split()
    if len(parts) != 2:
        raise InputError(f"--at {quoted(text)} is not a point", "Write it like 35.7,139.8.")
    lat, lon = parse_number(parts[0], "the latitude"), parse_number(parts[1], "the longitude")
    require_within("the latitude of --at", lat, -90, 90)
    require_within("the longitude of --at", lon, -360, 360)
    return lat, lon
