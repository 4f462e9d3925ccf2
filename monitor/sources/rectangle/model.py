"""Rectangles as unknowns: what they predict, and what is believed of them beforehand.

The unknowns are how much deeper the plate lies than its model (km) and how far the rake is turned (degrees),
then for each rectangle its latitude, longitude, and the logarithms of its length, width (km) and slip (m).
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.elastic.gauges import Gauges, Prediction
from monitor.elastic.okada import Rectangles
from monitor.elastic.scaling import moment_magnitude
from monitor.sources.grid import Earth
from monitor.sources.likelihood import Allowance, Likelihood
from monitor.sources.rectangle.space import Space

SHARED = 2  # Unknowns that all rectangles share.
EACH = 5  # And those of each.
# Of the plate's depth and the rake, in standard deviations. Beyond it the model is wrong, and not imprecise.
_FARTHEST_SIGMAS = 4.5
# Past a limit that may widen, the prior falls as 1 / size. The bend is rounded over this many e-folds.
_BEND = 0.3
# Slip over the shorter side: a stress drop of about 3 MPa, as is usual in earthquakes. Beyond it the prior
# is log-normal, with a standard deviation of one e-fold.
_USUAL_STRAIN = 1e-4
# A width is held under the widest that stays buried, smoothly, so that a descent can follow that bound.
_BURIAL_BEND = 0.02  # E-folds.
_BURIAL_SLACK = 0.1  # E-folds by which the unknown may pass the bound, at one standard deviation.
_BURIED_SHARE = 0.999  # A guard: at the trace itself there is no answer.
_TINY = 1e-9  # In place of a zero divisor.


@dataclass(frozen=True)
class Placed:
    """Rectangles on the plate, as [rectangle, model] flattened. `too_wide` is in e-folds."""

    lat: Floats
    lon: Floats
    faults: Rectangles
    too_wide: Floats


@dataclass(frozen=True)
class Model:
    """With `sign` -1 the slip runs backward. `redundancy` is how many values count as one.

    Arrays of unknowns are [unknown, model].
    """

    likelihood: Likelihood
    gauges: Gauges
    earth: Earth
    space: Space
    rectangles: int = 1
    sign: int = 1
    redundancy: float = 1.0

    @cached_property
    def plate_errors(self) -> Floats:
        errors = self.likelihood.observations.errors
        return np.array([errors.plate_km, errors.rake])

    @cached_property
    def bounds(self) -> Floats:
        """[lowest/highest, unknown]."""
        shared = np.outer([-1, 1], _FARTHEST_SIGMAS * self.plate_errors)
        each = np.hstack([self.space.centre_limits, np.log(self.space.outer_limits)])
        return np.hstack([shared, *[each] * self.rectangles])

    @cached_property
    def free(self) -> Flags:
        free: Flags = self.bounds[0] < self.bounds[1]
        return free

    @property
    def unknowns(self) -> int:
        """How many the data must fix. The plate's depth and the rake have priors to fall back on."""
        return int(self.free[SHARED:].sum())

    @cached_property
    def scales(self) -> Floats:
        """A large change of each unknown: its error, half of the grid, or an e-fold."""
        place = np.ptp(self.space.limits[:, :2], axis=0) / 2
        scales = np.hstack([self.plate_errors, *[[*place, 1, 1, 1]] * self.rectangles])
        return np.where(self.free, scales, 1.0)

    def place(self, unknowns: Floats) -> Placed:
        """NaN for a centre off the plate or outside its confinement, or with no room for the least width."""
        deeper_km, turned = np.tile(unknowns[:SHARED], self.rectangles)
        each = unknowns[SHARED:].reshape(self.rectangles, EACH, -1)
        lat, lon, log_length, log_width, log_slip = np.hstack(list(each))
        under = self.earth.plate.at(lat, lon)
        depth_km = under.depth_km + deeper_km
        widest = _BURIED_SHARE * 2 * depth_km / np.maximum(np.sin(np.radians(under.dip)), _TINY)
        possible = (widest > self.space.outer_limits[0, 1]) & self.space.confinement.allows(lat, lon)
        past = log_width - np.log(np.where(possible, widest, 1.0))
        width_km = np.exp(log_width - _BURIAL_BEND * np.logaddexp(0, past / _BURIAL_BEND))
        under = replace(under, depth_km=np.where(possible, depth_km, np.nan))
        slip = self.sign * np.exp(log_slip)
        faults = under.rectangles(1e3 * np.exp(log_length), 1e3 * width_km, slip, self.earth.slip_azimuth)
        return Placed(lat, lon, replace(faults, rake=faults.rake + turned), np.maximum(past, 0))

    def magnitudes(self, placed: Placed) -> Floats:
        faults = placed.faults
        return moment_magnitude(self.earth.medium.rigidity * faults.length * faults.width * abs(faults.slip))

    def evaluate(self, unknowns: Floats) -> tuple[Prediction, Floats]:
        """The prediction, and the prior as residuals [term, model] whose squares add to the cost."""
        placed = self.place(unknowns)
        prediction = self.gauges.read(placed.faults, placed.lat, placed.lon)
        count = unknowns.shape[1]
        if self.rectangles > 1:
            parts = prediction.readings, prediction.turning
            prediction = Prediction(*(part.reshape(-1, self.rectangles, count).sum(axis=1) for part in parts))

        sizes = unknowns[SHARED:].reshape(self.rectangles, EACH, count)[:, 2:]
        beyond = sizes - np.clip(sizes, *np.log(self.space.usual_limits)[..., None])
        unusual = np.sign(beyond) * np.sqrt(2 * (np.hypot(beyond, _BEND) - _BEND))
        strain = np.abs(placed.faults.slip) / np.minimum(placed.faults.length, placed.faults.width)
        prior = [
            unknowns[:SHARED] / self.scales[:SHARED, None],
            unusual.reshape(-1, count),
            np.log(np.maximum(strain / _USUAL_STRAIN, 1)).reshape(-1, count),
            placed.too_wide.reshape(-1, count) / _BURIAL_SLACK,
        ]
        return prediction, np.vstack(prior)

    def cost(self, unknowns: Floats, allowance: Allowance) -> Floats:
        """-2 log posterior."""
        lowest, highest = self.bounds[..., None]
        inside = ((unknowns >= lowest) & (unknowns <= highest)).all(axis=0)
        cost = np.full(len(inside), np.inf)
        if inside.any():
            prediction, prior = self.evaluate(unknowns[:, inside])
            cost[inside] = self.likelihood.cost(prediction, allowance) / self.redundancy + (prior**2).sum(
                axis=0
            )
        return cost
