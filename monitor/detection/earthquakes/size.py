"""An earthquake's place and magnitude from its steps: a thrust on the plate, or else any point source."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats, Indices
from monitor.detection.earthquakes.events import Size
from monitor.detection.earthquakes.jumps import MODEL_ERROR, Jump, left_by_a_shift
from monitor.detection.earthquakes.rules import EarthquakeRules
from monitor.elastic.okada import Rectangles
from monitor.elastic.scaling import seismic_moment
from monitor.elastic.sensors import Channel, predict
from monitor.errors import InputError
from monitor.sources.grid import Axis, Grid

_MOST_CHANNELS = 80  # The nearest to the jump. A limit on cost.
_AROUND = 7  # Channels, of which three wild ones are a minority.
_CENTRAL_CHANNELS = 3  # The clearest, about whose middle the source is sought.
# Half-width and spacing in degrees, and magnitudes: a fine grid, and a wide one for great earthquakes.
_GRIDS = ((0.8, 0.08, Axis(5.0, 7.0, 0.5)), (2.4, 0.3, Axis(7.0, 9.0, 0.25)))
_DEPTHS_KM = (8.0, 20.0, 45.0)
# Strike, dip and rake of five double couples, whose sums are all the sources that keep their volume.
_BASIS = ((0, 90, 0), (45, 90, 0), (0, 90, 90), (90, 90, 90), (0, 45, 90))
_POINT_METRES = 1000.0  # The side of a fault that stands for a point.
_MAGNITUDE_STEP = 0.1
_MAGNITUDES = np.arange(4.0, 9.55, _MAGNITUDE_STEP)
_SIZE_SLACK = 0.5  # Mw by which a thrust's slip may differ from that of its size.
_B_VALUE = 1.0  # Gutenberg & Richter: each unit of magnitude is ten times rarer.
_PLATE_ODDS = 10.0  # Before the steps are seen, for the plate boundary against all other faults.
_LEAST_EXPLAINED = 0.7  # Share of the weighted squared steps, for a source to fit.
# By which a thrust must beat a common shift, to vouch for a broad jump. Under the Tokai example, shifts that
# scattered by a factor of two between gauges gave odds under 150, and thrusts over three million.
_SHIFT_ODDS = 1000.0


@dataclass(frozen=True)
class _Trials:
    """By trial. The `probability` is a logarithm, and `misfit` is chi-square."""

    lat: Floats
    lon: Floats
    depth_km: Floats
    magnitude: Floats
    probability: Floats
    misfit: Floats
    on_plate: bool

    @property
    def evidence(self) -> float:
        return float(np.logaddexp.reduce(self.probability) + self.on_plate * np.log(_PLATE_ODDS))


@dataclass(frozen=True)
class _Steps:
    """Those of the `columns` nearest to the jump, over their `error`; and the place that they are about."""

    lat: float
    lon: float
    columns: Indices
    channels: Sequence[Channel]
    error: Floats
    data: Floats

    @classmethod
    def of(cls, jump: Jump, rules: EarthquakeRules) -> "_Steps":
        sigmas = np.nan_to_num(jump.sigmas, nan=-1.0)
        clearest = np.argsort(-np.where(jump.moved, sigmas, 0))[: min(_CENTRAL_CHANNELS, jump.moved.sum())]
        lat, lon = (round(float(middle), 1) for middle in np.median(rules.places[:, clearest], axis=1))
        nearest = np.argsort(rules.km_from(lat, lon), kind="stable")
        columns = nearest[sigmas[nearest] >= 0][:_MOST_CHANNELS]
        channels = [rules.channels[column] for column in columns]
        error = np.hypot(jump.noise[columns], MODEL_ERROR * _local_size(jump, columns, rules))
        return cls(lat, lon, columns, channels, error, jump.steps[columns] / error)

    def grids(self) -> Iterator[Grid]:
        for reach, spacing, magnitudes in _GRIDS:
            lats, lons = (Axis(middle - reach, middle + reach, spacing) for middle in (self.lat, self.lon))
            yield Grid(lats, lons, magnitudes)


def size_of(jump: Jump, rules: EarthquakeRules) -> Size:
    steps = _Steps.of(jump, rules)
    families = [family(grid, steps, rules) for grid in steps.grids() for family in (_points, _thrusts)]
    best = max((family for family in families if family), key=lambda family: family.evidence)
    return _summary(best, steps.data)


def is_like_a_thrust(jump: Jump, rules: EarthquakeRules) -> bool:
    """Whether one on the plate fits the steps, and far better than a common shift does."""
    steps = _Steps.of(jump, rules)
    most_misfit = left_by_a_shift(jump, steps.columns, steps.error, rules) - 2 * np.log(_SHIFT_ODDS)
    if most_misfit <= 0:
        return False
    families = [family for grid in steps.grids() if (family := _thrusts(grid, steps, rules))]
    best = max(families, key=lambda family: family.evidence, default=None)
    if not best:
        return False
    return bool(best.misfit[np.argmax(best.probability)] <= most_misfit and _summary(best, steps.data).fits)


def _local_size(jump: Jump, columns: Indices, rules: EarthquakeRules) -> Floats:
    """Each step's size, or its neighbours' if larger: one on a nodal line is predicted no better."""
    sizes = np.abs(jump.steps[columns])
    local = sizes.copy()
    for place, column in enumerate(columns):
        channel = rules.channels[column]
        by_distance = np.argsort(rules.km_from(channel.lat, channel.lon)[columns], kind="stable")
        alike = [other for other in by_distance if rules.channels[columns[other]].kind is channel.kind]
        local[place] = max(sizes[place], np.median(sizes[alike[:_AROUND]]))
    return local


def _thrusts(grid: Grid, steps: _Steps, rules: EarthquakeRules) -> _Trials | None:
    """None without a plate here: a broken plate file must not lose the earthquake."""
    try:
        trials, predicted = rules.predict(grid, [channel.name for channel in steps.channels])
    except (InputError, OSError, RuntimeError):
        return None
    if not len(trials.lat):
        return None
    data = steps.data
    unit = np.nan_to_num(predicted) / steps.error[:, None] / seismic_moment(trials.magnitude)
    trial, size = (np.abs(trials.magnitude[:, None] - _MAGNITUDES) <= _SIZE_SLACK).nonzero()
    moment = seismic_moment(_MAGNITUDES[size])
    misfit = data @ data - 2 * moment * (data @ unit)[trial] + moment**2 * (unit**2).sum(axis=0)[trial]
    probability = _log_prior(_MAGNITUDES[size]) - misfit / 2 - np.log(len(unit.T))
    depth_km = trials.faults.depth[trial] / 1e3
    return _Trials(
        trials.lat[trial], trials.lon[trial], depth_km, _MAGNITUDES[size], probability, misfit, True
    )


def _points(grid: Grid, steps: _Steps, rules: EarthquakeRules) -> _Trials:
    """The five moments are Gaussian, with the variance that gives each magnitude, and are integrated out."""
    lat, lon = (np.repeat(degrees, len(_DEPTHS_KM)) for degrees in grid.nodes())
    depth_km = np.tile(_DEPTHS_KM, grid.node_count)
    strike, dip, rake = np.tile(np.transpose(_BASIS), len(lat))
    faults = Rectangles(
        depth=1e3 * np.repeat(depth_km, len(_BASIS)),
        length=_POINT_METRES,
        width=_POINT_METRES,
        strike=strike,
        dip=dip,
        rake=rake,
        slip=1 / (rules.medium.rigidity * _POINT_METRES**2),
    )
    centres = np.repeat(lat, len(_BASIS)), np.repeat(lon, len(_BASIS))
    data = steps.data
    unit = predict(faults, *centres, steps.channels, rules.medium.poisson) / steps.error[:, None]
    design = unit.reshape(len(data), len(lat), len(_BASIS)).transpose(1, 0, 2)
    vectors, singular, _ = np.linalg.svd(design, full_matrices=False)
    along = (data @ vectors)[:, None] ** 2  # [place, 1, vector]
    gain = singular[:, None] ** 2 * (seismic_moment(_MAGNITUDES) ** 2 / len(_BASIS))[:, None]
    cost = data @ data - (along * gain / (1 + gain) - np.log1p(gain)).sum(axis=2)
    misfit = data @ data - (along * (1 - (1 + gain) ** -2)).sum(axis=2)
    probability = _log_prior(_MAGNITUDES) - cost / 2 - np.log(len(lat))
    place, size = np.indices(cost.shape).reshape(2, -1)
    return _Trials(
        lat[place], lon[place], depth_km[place], _MAGNITUDES[size], probability.ravel(), misfit.ravel(), False
    )


def _log_prior(magnitude: Floats) -> Floats:
    log_prior: Floats = -_B_VALUE * np.log(10) * magnitude
    return log_prior


def _summary(trials: _Trials, data: Floats) -> Size:
    total, count = float(data @ data), len(data)
    best = int(np.argmax(trials.probability))
    # A source that misfits has errors larger than were assumed, and its magnitude is so much less sure.
    scale = max(1.0, trials.misfit[best] / count)
    weights = np.exp((trials.probability - trials.probability[best]) / scale)
    # Errors grow with the steps, so explaining none of them costs little. But the steps are known to be real.
    weights[total - trials.misfit < (total - trials.misfit[best]) / 2] = 0.0
    weights[best] = 1.0
    order = np.argsort(trials.magnitude, kind="stable")
    shares = np.cumsum(weights[order]) / weights.sum()
    low, middle, high = trials.magnitude[order][np.searchsorted(shares, [0.05, 0.5, 0.95])].round(1).tolist()
    return Size(
        lat=round(float(trials.lat[best]), 2),
        lon=round(float(trials.lon[best]), 2),
        depth_km=round(float(trials.depth_km[best]), 1),
        magnitude=middle,
        low=min(low, round(middle - _MAGNITUDE_STEP, 1)),
        high=max(high, round(middle + _MAGNITUDE_STEP, 1)),
        on_plate=trials.on_plate,
        fits=bool(trials.misfit[best] - count <= (1 - _LEAST_EXPLAINED) * (total - count)),
    )
