"""Each station's gauges resolved into a vector, a tensor or a number, less the common shift."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.outlook import sensitivity
from monitor.elastic.sensors import Channel, Kind
from monitor.store.source_details import ChannelRow

_FAMILY = {
    Kind.TILT: "tilt",
    Kind.DISPLACEMENT: "displacement",
    Kind.UPLIFT: "uplift",
    Kind.VOLUMETRIC: "volumetric",
    Kind.GROUNDWATER: "volumetric",
}
_RANK_CUTOFF = 1e-6  # Of the largest singular value. Below it, the gauges do not see a component.


@dataclass(frozen=True)
class StationOffset:
    """The components are east and north; ee, nn and en; or one alone.

    What the gauges cannot see, such as the areal strain of a pair of shears, is zero, and not `complete`.
    """

    station: str
    lat: float
    lon: float
    observed: Floats
    predicted: Floats
    covariance: Floats
    complete: bool


def station_offsets(rows: Sequence[ChannelRow]) -> dict[str, list[StationOffset]]:
    """By family: tilt, displacement, uplift, volumetric or strain."""
    grouped: dict[str, dict[str, list[ChannelRow]]] = {}
    for row in rows:
        family = _FAMILY.get(Kind(row["kind"]), "strain")
        grouped.setdefault(family, {}).setdefault(row["station"], []).append(row)
    return {
        family: [_resolve(family, own) for own in stations.values()] for family, stations in grouped.items()
    }


def _resolve(family: str, rows: Sequence[ChannelRow]) -> StationOffset:
    sigma = np.array([[row["sigma"]] for row in rows])
    design = np.array([_design(family, row) for row in rows]) / sigma
    inverse = np.linalg.pinv(design, _RANK_CUTOFF)
    values = np.array([(row["offset"] - row["common"], row["predicted"]) for row in rows]) / sigma
    observed, predicted = (inverse @ values).T
    complete = round(np.trace(inverse @ design)) == design.shape[1]
    first = rows[0]
    return StationOffset(
        first["station"], first["lat"], first["lon"], observed, predicted, inverse @ inverse.T, complete
    )


def _design(family: str, row: ChannelRow) -> list[float]:
    channel = Channel("", "", Kind(row["kind"]), 0.0, 0.0, row["azimuth"], row["gain"])
    unit = sensitivity(channel, np.zeros(1), 0.25)[0]
    if family == "strain":
        return [unit[0], unit[3], unit[1] + unit[2]]
    if family == "tilt":
        return list(-unit[4:])
    return list(unit[:2]) if family == "displacement" else [row["gain"]]
