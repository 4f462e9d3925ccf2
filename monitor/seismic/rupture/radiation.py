"""Displacement along strike at the surface of a half-space, from slip on the fault (eq. 12).

A station's `x` is horizontal, from above the fault's top edge and positive where the fault dips.
Positive slip moves the hanging wall in the direction of positive displacement.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from monitor.formats.spool import Spool
from monitor.seismic.rupture.fault import Array, Fault

Spectra = NDArray[np.complex128]
_CELLS_AT_ONCE = 1_500_000  # Stations times steps times elements. A limit on memory, at 16 bytes each.


def _seen_from(fault: Fault, x: float) -> tuple[Array, float]:
    """The elements' edges along the dip from the foot of the station's normal, and that normal's length."""
    sin, cos = np.sin(np.radians(fault.dip)), np.cos(np.radians(fault.dip))
    edges = np.arange(fault.elements + 1) * fault.element_length
    return edges - (x * cos - fault.top_depth * sin), x * sin + fault.top_depth * cos


def first_arrival(fault: Fault, x: float) -> float:
    """From the nearest point of the fault."""
    along, normal = _seen_from(fault, x)
    return float(np.hypot(np.clip(0, along[0], along[-1]), normal)) / fault.shear_speed


def last_arrival(fault: Fault, x: float) -> float:
    """From the farthest point of the fault."""
    along, normal = _seen_from(fault, x)
    return float(np.hypot(along, normal).max()) / fault.shear_speed


def greens_function(fault: Fault, x: float, steps: int) -> Array:
    """[lag, element]: the displacement from a metre of slip spread over one step.

    The line source is integrated over the element and the step in closed form. The free surface doubles it.
    """
    along, normal = _seen_from(fault, x)
    travelled = fault.shear_speed * fault.times(steps + 1)[:, None]
    lit = np.sqrt(np.maximum(travelled**2 - normal**2, 0))
    along = np.clip(along, -lit, lit)
    rest = np.sqrt(np.maximum(lit**2 - along**2, 0))
    ramp = travelled * np.arctan2(travelled * along, abs(normal) * rest) - abs(normal) * np.arctan2(
        along, rest
    )
    displacement: Array = np.sign(normal) / np.pi * np.diff(np.diff(ramp, axis=0), axis=1) / travelled[1]
    return displacement


class Radiator:
    """Turns any number of slip histories into waveforms at one set of stations.

    Their spectra, [frequency, station, element], are in blocks of stations. All but the first are spooled.
    """

    def __init__(self, fault: Fault, xs: Array, steps: int) -> None:
        self._size = fft.next_fast_len(2 * steps + 1, real=True)
        width = max(1, _CELLS_AT_ONCE // (steps * fault.elements))
        blocks = (
            self._spectra_of(fault, xs[first : first + width], steps) for first in range(0, len(xs), width)
        )
        self._first = next(blocks)
        self._spool = Spool()
        self._spooled: list[tuple[int, tuple[int, ...]]] = []  # Each block's offset and shape.
        for block in blocks:
            self._spooled.append((self._spool.size, block.shape))
            self._spool.write(self._spool.size, block)

    def _spectra_of(self, fault: Fault, xs: Array, steps: int) -> Spectra:
        return np.stack([fft.rfft(greens_function(fault, x, steps), self._size, axis=0) for x in xs], axis=1)

    def _blocks(self) -> Iterator[Spectra]:
        yield self._first
        for offset, shape in self._spooled:
            block = np.empty(shape, complex)
            self._spool.read_into(offset, block)
            yield block

    def waveforms(self, slip: Array) -> Array:
        """[station, step]"""
        gained = fft.rfft(np.diff(slip, axis=0, prepend=0), self._size, axis=0)[:, :, None]
        padded = (fft.irfft((block @ gained)[:, :, 0].T, self._size) for block in self._blocks())
        return np.vstack([some[:, : len(slip)] for some in padded])


def radiate(fault: Fault, xs: Array, slip: Array) -> Array:
    """[station, step] for one slip history, holding one station's Green's function at a time."""
    return np.vstack([Radiator(fault, x, len(slip) - 1).waveforms(slip) for x in xs[:, None]])
