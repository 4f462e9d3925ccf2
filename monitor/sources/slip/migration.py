"""What a history of slip comes to: each period's moment and centroid, and how fast the centroid moved."""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.geodesy import km_per_degree
from monitor.sources.slip.distribution import SlipDistribution
from monitor.sources.slip.history import SlipHistory
from monitor.sources.uncertainty import LEVEL

# The fall in ABIC from which a slip is said to change place: odds of 20 to 1.
CHANCE_EVIDENCE = 6.0
# The error of the distance travelled, in knot spacings. The draws lack it, for they keep the whole slip's
# shape. Study: smoothing cut 8 km from paths of 30 and 60 km alike, on other seeds than those now scored.
_PATH_ERROR = 0.4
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

    def summed(by_knot: Floats) -> Floats:
        """Of slip times this, as [row, period]. The first row is the estimate, and the others are draws."""
        by_group = np.bincount(history.group, by_knot * whole.inversion.slip)
        return np.vstack([history.slip @ by_knot, history.draws @ by_group])

    potency = summed(knots.area)
    centroids = (summed(knots.area * place.real) + 1j * summed(knots.area * place.imag)) / potency
    middles = (days[1:] + days[:-1]) / 2
    elapsed = middles - (potency @ middles / potency.sum(axis=1))[:, None]
    velocity = (potency * elapsed * centroids).sum(axis=1) / (potency * elapsed**2).sum(axis=1)
    bearing = float(np.angle(velocity[0]))
    turn = np.exp(-1j * bearing)
    # As long as a steady slip would last that has the same spread in time.
    duration = max(np.sqrt(12 * np.average(elapsed[0] ** 2, weights=potency[0])), np.diff(days).min())
    path_error_km = np.random.default_rng(2).normal(
        0, _PATH_ERROR * knots.spacing * km_north, len(history.draws)
    )
    speed_error = np.append(0.0, path_error_km / duration)
    along_km = (centroids * turn).real + speed_error[:, None] * elapsed

    magnitudes = np.resize(whole.uncertainty.draws["magnitude"], len(history.draws))
    scales = 10 ** (1.5 * np.append(0.0, magnitudes - whole.magnitude))
    moments = whole.rigidity * potency * scales[:, None]
    released = moments.cumsum(axis=1)
    periods = []
    for k, slip in enumerate(history.slip):
        moment_range = _range(moments[:, k], least=0.0)
        has_slip = moment_range[0] > 0 and moments[0, k] >= _PLACED_SHARE * released[0, -1]
        own = knots.centroid(slip) if has_slip else None
        period = PeriodSlip(
            moment_nm=float(moments[0, k]),
            moment_range=moment_range,
            released_nm=float(released[0, k]),
            released_range=_range(released[:, k], least=0.0),
            centroid=Centroid(*own, float(along_km[0, k]), _range(along_km[:, k])) if own else None,
        )
        periods.append(period)
    return Migration(
        periods=periods,
        azimuth=float(np.degrees(bearing) % 360),
        speed_km_per_day=float(abs(velocity[0])),
        speed_range=_range((velocity * turn).real + speed_error),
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
