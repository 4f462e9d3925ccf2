"""Two models in the spirit of the paper's A and B, a line of stations, and the paper's noise.

The paper's values are only in its figures, so these are ours. As there, the static drop lies just under
the dynamic drop, so that the rupture runs near the shear speed from a bump at 6,560 m.
"""

from dataclasses import dataclass

import numpy as np

from monitor.seismic.rupture.fault import MPA, Array, Fault, Friction

STATIONS = {f"S{number:02}": 3_000.0 * (number - 5.5) for number in range(1, 11)}
HYPOCENTRE, NUCLEUS = 6_562.5, 375.0
_STATIC_SHARE, _OVERSTRESS = 0.95, 2 * MPA


@dataclass(frozen=True)
class Segments:
    dynamic_drop_mpa: tuple[float, ...]
    weakening: tuple[float, ...]

    def on(self, fault: Fault) -> Friction:
        segment = fault.segment_of(len(self.weakening))
        dynamic = np.array(self.dynamic_drop_mpa)[segment] * MPA
        starts = np.abs(fault.centres - HYPOCENTRE) < NUCLEUS / 2
        static = np.where(starts, dynamic + _OVERSTRESS, _STATIC_SHARE * dynamic)
        return Friction(static, dynamic, np.array(self.weakening)[segment])


MODELS = {
    "A": Segments((3.0, 5.0, 4.0, 3.0), (0.15, 0.25, 0.20, 0.12)),
    "B": Segments((3.0, 3.5, 5.0, 6.0), (0.25, 0.20, 0.15, 0.20)),
}


def with_noise(waveforms: Array, share: float, seed: int) -> Array:
    """Adds Gaussian white noise whose variance is `share` of each waveform's own."""
    noise = np.random.default_rng(seed).standard_normal(waveforms.shape)
    noisy: Array = waveforms + noise * np.sqrt(share) * waveforms.std(axis=1, keepdims=True)
    return noisy
