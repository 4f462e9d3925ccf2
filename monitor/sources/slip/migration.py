"""What a history of slip comes to: each period's moment and centroid, and how fast the centroid moved."""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.geodesy import km_per_degree
from monitor.sources.slip.distribution import SlipDistribution
from monitor.sources.slip.history import SlipHistory
from monitor.sources.uncertainty import LEVEL

# What moving priors gain in ABIC on a slip that stays in place, in fewer than one trial in twenty.
CHANCE_EVIDENCE = 6.0
_PLACED_SHARE = 0.03  # Of the moment. A period with less has no centroid worth giving. A convention.

Range = tuple[float, float]


@dataclass(frozen=True)
class Centroid:
    """`along_km` is its distance from the whole slip's, toward the migration's azimuth."""

    lat: float
    lon: float
    depth_km: float
    along_km: float
    along_range: Range


@dataclass(frozen=True)
class PeriodSlip:
    """`released_nm` is the moment up to the period's end."""

    moment_nm: float
    moment_range: Range
    released_nm: float
    released_range: Range
    centroid: Centroid | None


@dataclass(frozen=True)
class Migration:
    """The straight line through the centroids against time, weighted by moment.

    The speed's range is along `azimuth`, so it may be negative. `along_km` is each knot's place on that line.
    """

    periods: list[PeriodSlip]
    azimuth: float
    speed_km_per_day: float
    speed_range: Range
    changes_place: bool
    along_km: Floats

    @property
    def resolved(self) -> bool:
        return self.changes_place and self.speed_range[0] > 0


def trace_migration(whole: SlipDistribution, history: SlipHistory, days: Floats) -> Migration:
    """`days` are the periods' boundaries. The ranges of moment include the error of the whole."""
    knots = whole.knots
    centre = knots.centroid(whole.inversion.slip)
    assert centre and whole.uncertainty and whole.magnitude is not None
    km_north, km_east = km_per_degree(centre[0])
    place = km_north * (knots.lat - centre[0]) + 1j * km_east * (knots.lon - centre[1])

    # The first row is the estimate, and the others are the draws.
    slips = np.concatenate([history.slip[None].astype(history.draws.dtype), history.draws])
    potency, northing, easting = (
        (slips @ (knots.area * lever).astype(slips.dtype)).astype(float)
        for lever in (1, place.real, place.imag)
    )
    centroids = (northing + 1j * easting) / potency
    middles = (days[1:] + days[:-1]) / 2
    elapsed = middles - (potency @ middles / potency.sum(axis=1))[:, None]
    velocity = (potency * elapsed * centroids).sum(axis=1) / (potency * elapsed**2).sum(axis=1)
    bearing = float(np.angle(velocity[0]))
    turn = np.exp(-1j * bearing)
    along_km = (centroids * turn).real

    magnitudes = np.resize(whole.uncertainty.draws["magnitude"], len(history.draws))
    scales = 10 ** (1.5 * np.append(0.0, magnitudes - whole.magnitude))
    moments = whole.rigidity * potency * scales[:, None]
    released = moments.cumsum(axis=1)
    periods = []
    for k, slip in enumerate(history.slip):
        own = knots.centroid(slip) if moments[0, k] >= _PLACED_SHARE * released[0, -1] else None
        period = PeriodSlip(
            moment_nm=float(moments[0, k]),
            moment_range=_range(moments[:, k], least=0.0),
            released_nm=float(released[0, k]),
            released_range=_range(released[:, k], least=0.0),
            centroid=Centroid(*own, float(along_km[0, k]), _range(along_km[:, k])) if own else None,
        )
        periods.append(period)
    return Migration(
        periods=periods,
        azimuth=float(np.degrees(bearing) % 360),
        speed_km_per_day=float(abs(velocity[0])),
        speed_range=_range((velocity * turn).real),
        changes_place=history.evidence >= CHANCE_EVIDENCE,
        along_km=(place * turn).real,
    )


def _range(values: Floats, least: float = -np.inf) -> Range:
    """The draws' middle 95%, together with the same spread around the estimate, which comes first.

    Draws are clipped at no slip, which pulls them all toward a steady slip.
    """
    low, middle, high = np.quantile(values[1:], [(1 - LEVEL) / 2, 0.5, (1 + LEVEL) / 2]).tolist()
    best = float(values[0])
    return max(min(low, best - (middle - low)), least), max(high, best + (high - middle))
