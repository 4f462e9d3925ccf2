"""Writes monitor/signals/tides/lines.py: the tide-raising potential of ERFA's Moon and Sun, as harmonics.

Run it from the project's root: python tools/develop_tides.py
"""

from itertools import product
from pathlib import Path

import numpy as np

from monitor.signals.tides.arguments import arguments
from monitor.signals.tides.ephemeris import equilibrium

SMALLEST_M = 4e-4
HEAD = '''"""The harmonics of the equilibrium tide. Written by tools/develop_tides.py.

A row has the multiples of Doodson's five arguments, the height in metres where the species is largest,
and the phase in degrees at Greenwich. Species 0 to 2 are of degree 2, and species 3 of degree 3.
"""

LINES = (
'''


def main() -> None:
    times = 86400.0 * np.arange(-18_000, 43_000, 1.5)
    taper = np.hanning(len(times)) / np.hanning(len(times)).sum()
    angles, rows = arguments(times), []
    slow = list(product(range(-3, 4), range(-2, 3)))
    slow_waves = np.exp(-1j * np.array(slow) @ angles[:, 3:].T)
    for species, series in enumerate(equilibrium(times)):
        found = {}
        for s, h in product(range(1 if species == 0 else -4, 5), range(-5, 6)):
            sizes = (
                (2 if species == 0 else 1)
                * slow_waves
                @ (taper * series * np.exp(-1j * angles[:, :3] @ [species, s, h]))
            )
            found |= {(species, s, h, *key): size for key, size in zip(slow, sizes, strict=True)}
        # Twice the node's rate is nearly the perigee's, so a line leaks into its neighbour (p + 1, N - 2).
        for key, size in found.items():
            rivals = (found.get((*key[:3], key[3] + k, key[4] - 2 * k), 0) for k in (-2, -1, 1, 2))
            if abs(size) > max(SMALLEST_M * (10 if species == 0 else 1), *map(abs, rivals)):
                rows.append(
                    (*key, round(float(abs(size)), 5), round(float(np.angle(size, deg=True)), 1) + 0.0)
                )
    Path("monitor/signals/tides/lines.py").write_text(HEAD + "".join(f"    {row},\n" for row in rows) + ")\n")


if __name__ == "__main__":
    main()
