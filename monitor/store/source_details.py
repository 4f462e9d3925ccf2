"""The shapes of the JSON that is stored with a fit or an inversion. The reports are drawn from it again."""

from typing import NotRequired, TypedDict, final

from monitor.sources.doubts import DoubtFields, Status


class ChannelRow(TypedDict):
    """`common` is the part of the offset that the whole network shares."""

    channel: str
    station: str
    kind: str
    lat: float
    lon: float
    azimuth: float
    gain: float
    offset: float
    sigma: float
    predicted: float
    common: float


class DoubtRow(TypedDict):
    code: str
    fields: DoubtFields


class SharedDetails(TypedDict):
    start: str | None
    end: str | None
    episode: int | None
    part: str | None
    batch: int | None
    status: Status
    doubts: list[DoubtRow]
    misfit: float
    null_misfit: float
    variance_reduction: float | None
    shifts: list[str]
    channels: NotRequired[list[ChannelRow]]  # Not loaded for the catalogue.
    offsets_sha256: str | None
    inputs: dict[str, str]


class FaultRow(TypedDict):
    lat: float
    lon: float
    depth_km: float
    length_km: float
    width_km: float
    slip_m: float
    magnitude: float
    strike: float
    dip: float
    rake: float
    misfit: float
    corners: list[list[float]]


@final
class FitDetails(FaultRow, SharedDetails):
    region: list[float] | None
    moment_nm: float
    radius_km: float
    confidence: float
    ranges: dict[str, list[float]]
    exhaustive: bool
    rectangles: int
    nodes: int
    within_tremor: bool
    patch: FaultRow | None
    basins: list[FaultRow]


class KnotRow(TypedDict):
    lat: float
    lon: float
    depth_km: float
    area_km2: float
    slip_m: float
    sigma_m: float
    resolution: float
    resolved: bool
    true_slip_m: NotRequired[float]  # On a checkerboard.


class PriorRow(TypedDict):
    slip_m: float
    correlation_km: float
    noise_scale: float
    abic: float


@final
class InversionDetails(SharedDetails):
    """The place and depth are the centroid's. They and the magnitude are None without forward slip."""

    region: None
    method: str
    lat: float | None
    lon: float | None
    depth_km: float | None
    magnitude: float | None
    moment_nm: float | None
    resolved_magnitude: float | None
    slip_m: float
    radius_km: float
    prior: PriorRow | None
    spacing: float
    sub_faults: int
    convergence: float
    knots: NotRequired[list[KnotRow]]  # Not loaded for the catalogue.


SourceDetails = FitDetails | InversionDetails


class ResidualGrid(TypedDict):
    lat: list[float]
    lon: list[float]
    steps: list[float]
    rms: list[float | None]


class ChartedRecords(TypedDict):
    times: list[float]
    series: dict[str, list[float | None]]
    changes: dict[str, float]
    boundaries: list[float]


class Drawing(TypedDict):
    """What the figures show besides the run's details."""

    residuals: NotRequired[ResidualGrid]  # Of a fit.
    records: ChartedRecords | None
    tremor: list[list[float]]
