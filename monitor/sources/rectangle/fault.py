"""A fitted rectangle, as it is reported."""

import math
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.geodesy import km_per_degree
from monitor.elastic.scaling import moment_magnitude, seismic_moment
from monitor.sources.rectangle.model import Model


@dataclass(frozen=True)
class Fault:
    """The place and depth are the centre's. `misfit` is chi-squared against the stated noise alone."""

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

    @property
    def moment_nm(self) -> float:
        return float(seismic_moment(self.magnitude))

    @property
    def radius_km(self) -> float:
        """Half the side of a square of the same area."""
        return math.sqrt(self.length_km * self.width_km) / 2

    @property
    def corners(self) -> Floats:
        """[corner, lon/lat] as seen from above, anticlockwise. The first two are the upper edge."""
        across_km = self.width_km * math.cos(math.radians(self.dip))
        along = np.array([1, -1, -1, 1]) * (self.length_km / 2)
        up_dip = np.array([1, 1, -1, -1]) * (across_km / 2)
        sine = math.sin(math.radians(self.strike))
        cosine = math.cos(math.radians(self.strike))
        km_north, _ = km_per_degree(self.lat)
        lat = self.lat + (along * cosine + up_dip * sine) / km_north
        _, km_east = km_per_degree(lat)
        lon = self.lon + (along * sine - up_dip * cosine) / km_east
        return np.column_stack([lon, lat])


def faults_of(model: Model, unknowns: Floats) -> list[Fault]:
    """Places and sizes are given to about 10 m, and slip to a micrometre. The misfit is of all together."""
    placed = model.place(unknowns[:, None])
    prediction, _ = model.evaluate(unknowns[:, None])
    residual = model.likelihood.observations.residual(prediction.readings[:, 0])
    laid = placed.faults
    faults = []
    for i in range(len(laid)):
        length_km = round(float(laid.length[i]) / 1e3, 2)
        width_km = round(float(laid.width[i]) / 1e3, 2)
        slip_m = round(abs(float(laid.slip[i])), 6)
        fault = Fault(
            lat=round(float(placed.lat[i]), 4),
            lon=round(float(placed.lon[i]), 4),
            depth_km=float(laid.depth[i]) / 1e3,
            length_km=length_km,
            width_km=width_km,
            slip_m=slip_m,
            magnitude=float(
                moment_magnitude(model.earth.medium.rigidity * 1e6 * length_km * width_km * slip_m)
            ),
            strike=float(laid.strike[i]),
            dip=float(laid.dip[i]),
            rake=float(laid.rake[i]),
            misfit=float(residual @ residual),
        )
        faults.append(fault)
    return faults


def joint_magnitude(faults: list[Fault]) -> float:
    return float(moment_magnitude(sum(fault.moment_nm for fault in faults)))
