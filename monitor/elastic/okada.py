"""Surface displacement and its gradients for batches of rectangular faults (Okada 1985).

East, north, up; metres and degrees. Depth is positive down, and a fault's position is its centre.
Strike, dip and rake follow Aki & Richards. The only stations with no answer are those on the trace
of a fault that breaks the surface: they get NaN.
"""

from dataclasses import dataclass, fields
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from monitor.arrays import Flags, Floats, Indices


@dataclass(frozen=True, init=False)
class Rectangles:
    """Faults with uniform slip, one element of each array a fault. Scalars are broadcast."""

    depth: Floats
    length: Floats
    width: Floats
    strike: Floats
    dip: Floats
    rake: Floats
    slip: Floats

    def __init__(
        self,
        *,
        depth: ArrayLike,
        length: ArrayLike,
        width: ArrayLike,
        strike: ArrayLike,
        dip: ArrayLike,
        rake: ArrayLike,
        slip: ArrayLike,
    ) -> None:
        arrays = np.broadcast_arrays(depth, length, width, strike, dip, rake, slip)
        for field, values in zip(fields(self), arrays, strict=True):
            object.__setattr__(self, field.name, np.array(values, dtype=float).ravel())

    def __len__(self) -> int:
        return len(self.depth)

    def __getitem__(self, which: Flags | Indices | slice) -> "Rectangles":
        return Rectangles(**{field.name: getattr(self, field.name)[which] for field in fields(self)})

    @property
    def top(self) -> Floats:
        """Depth of the upper edge."""
        return self.depth - 0.5 * self.width * np.sin(np.radians(self.dip))


def surface_displacement(
    faults: Rectangles, easting: ArrayLike, northing: ArrayLike, poisson: float = 0.25
) -> Floats:
    """Displacement as [east/north/up, station, fault].

    `easting` and `northing` are the stations' offsets from the faults' centres: one value a
    station, or an array [station, fault].
    """
    return _solve("displacement", faults, easting, northing, poisson)


def surface_gradients(
    faults: Rectangles, easting: ArrayLike, northing: ArrayLike, poisson: float = 0.25
) -> Floats:
    """Displacement gradients (not strains) as [u east/north/up, by east/north, station, fault]."""
    flat = _solve("gradients", faults, easting, northing, poisson)
    return flat.reshape(3, 2, *flat.shape[1:])


def _solve(
    what: Literal["displacement", "gradients"],
    faults: Rectangles,
    easting: ArrayLike,
    northing: ArrayLike,
    poisson: float,
) -> Floats:
    from monitor.elastic import _kernel  # Importing numba takes longer than a whole quiet cycle.

    if not -1.0 < poisson <= 0.5:
        raise ValueError(f"Poisson's ratio must be above -1 and at most 0.5, not {poisson}")
    table = _fault_table(faults)
    offsets = [np.atleast_1d(np.asarray(values, dtype=float)) for values in (easting, northing)]
    offsets = [values[:, None] if values.ndim == 1 else values for values in offsets]
    shape = np.broadcast_shapes(offsets[0].shape, offsets[1].shape, (1, len(faults)))
    if len(shape) != 2 or shape[1] != len(faults):
        raise ValueError(f"offsets must be [station] or [station, {len(faults)} faults], not {shape}")
    # One memory layout, so that numba compiles and caches one version.
    east, north = (
        np.require(values if values.shape == shape else np.broadcast_to(values, shape), float, ["C", "W"])
        for values in offsets
    )
    out = np.empty((6 if what == "gradients" else 3, *shape))
    getattr(_kernel, what)(table, east, north, 1.0 - 2.0 * float(poisson), out)
    return out


def _fault_table(faults: Rectangles) -> Floats:
    if not all(np.isfinite(getattr(faults, field.name)).all() for field in fields(faults)):
        raise ValueError("a fault has a value that is not a finite number")
    if ((faults.dip < 0) | (faults.dip > 90)).any():
        raise ValueError("dip must lie between 0 and 90 degrees")
    if ((faults.length <= 0) | (faults.width <= 0) | (faults.depth <= 0)).any():
        raise ValueError("length, width and depth (positive down) must be above zero")
    top = faults.top
    if (top < -1e-12 * faults.width).any():  # Rounding may leave a surface-breaking edge a hair high.
        raise ValueError("a fault's upper edge is above the ground; its depth is that of its centre")
    strike, dip, rake = np.radians(faults.strike), np.radians(faults.dip), np.radians(faults.rake)
    return np.array(
        [
            np.maximum(top, 0.0),
            faults.length,
            faults.width,
            np.sin(strike),
            np.cos(strike),
            np.sin(dip),
            np.cos(dip),
            faults.slip * np.cos(rake),
            faults.slip * np.sin(rake),
        ]
    )
