"""The shapes of the JSON that is stored with a fit or an inversion. The reports are drawn from it again."""

from typing import NotRequired, TypedDict, final

from monitor.sources.doubts import DoubtFields, Status


class ChannelRow(TypedDict):
    """`common` is the part of the offset that the whole network shares.

    `total_sigma` is the noise with the gauge's other errors. Release 0.1.0 stored neither it nor `wild`.
    """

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
    total_sigma: NotRequired[float]
    wild: NotRequired[bool]


class DoubtRow(TypedDict):
    code: str
    fields: DoubtFields


class ErrorsRow(TypedDict):
    """`misfit` is chi-squared against all the stated errors, and `budget` each one's sigma of Mw."""

    misfit: float
    freedom: float
    noise_factor: float
    redundancy: float
    plate_shift_km: float
    rake_shift: float
    budget: dict[str, float]
    dominant: str | None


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
    errors: NotRequired[ErrorsRow]  # Not stored by release 0.1.0.


class FaultRow(TypedDict):
    """Every field of a `Fault`, and its corners. Only those that the reports look up are declared."""

    lat: float
    lon: float
    depth_km: float
    slip_m: float
    magnitude: float
    corners: list[list[float]]


@final
class FitDetails(FaultRow, SharedDetails):
    length_km: float
    width_km: float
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
    grid_best: NotRequired[FaultRow | None]  # Neither of these was stored by release 0.1.0.
    patches: NotRequired[list[FaultRow]]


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
    confidence: NotRequired[float]  # Neither of these was stored by release 0.1.0.
    ranges: NotRequired[dict[str, list[float]] | None]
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
    draws: NotRequired[dict[str, list[float]]]  # Of the posterior, by quantity.
    records: ChartedRecords | None
    tremor: list[list[float]]
