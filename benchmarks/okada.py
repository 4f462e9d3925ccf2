"""Source-station pairs a second for surface strain and tilt, against pyrocko, one thread each.

Usage: python benchmarks/okada.py PYTHON_WITH_PYROCKO

pyrocko's `okada_ext` also computes displacement, and works at any depth; it cannot be asked for less.
Both sides are timed through their Python call, and their answers are compared.
"""

import subprocess
import sys
import tempfile
import timeit
from pathlib import Path

import numpy as np

FAULTS, STATIONS = 2816, 30  # The default search grid, and a network the size of Tokai's.


def problem() -> tuple[dict[str, np.ndarray], np.ndarray, np.ndarray]:
    random = np.random.default_rng(1)
    ranges = {
        "depth": (15e3, 45e3),
        "length": (8e3, 30e3),
        "width": (4e3, 15e3),
        "strike": (0, 360),
        "dip": (5, 85),
        "rake": (-180, 180),
        "slip": (0.01, 0.5),
    }
    faults = {name: random.uniform(*limits, FAULTS) for name, limits in ranges.items()}
    return faults, random.uniform(-8e4, 8e4, (2, FAULTS)), random.uniform(-8e4, 8e4, (2, STATIONS))


def peer(out: str) -> None:
    from pyrocko.modelling import okada_ext

    f, centres, stations = problem()
    half_length, half_width, rake = f["length"] / 2, f["width"] / 2, np.radians(f["rake"])
    edges = [-half_length, half_length, -half_width, half_width]
    patches = np.column_stack([centres[1], centres[0], f["depth"], f["strike"], f["dip"], *edges])
    slips = np.column_stack([f["slip"] * np.cos(rake), f["slip"] * np.sin(rake), np.zeros(FAULTS)])
    receivers = np.column_stack([stations[1], stations[0], np.zeros(STATIONS)])

    def solve() -> np.ndarray:
        return okada_ext.okada(patches, slips, receivers, 3e10, 3e10, nthreads=1, stack_sources=0)

    seconds = min(timeit.repeat(solve, number=1, repeat=15))
    by_north, by_east = solve().T[3:6], solve().T[6:9]  # Each holds north, east, down.
    gradients = np.stack([by_east, by_north], axis=1)[[1, 0, 2]]
    gradients[2] *= -1
    np.savez(out, seconds=seconds, gradients=gradients)


def main(peer_python: str) -> None:
    from monitor.elastic.okada import Rectangles, surface_gradients

    f, centres, stations = problem()

    def solve() -> np.ndarray:
        east, north = stations[:, :, None] - centres[:, None, :]
        return surface_gradients(Rectangles(**f), east, north)

    ours = solve()
    seconds = min(timeit.repeat(solve, number=1, repeat=15))
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "peer.npz")
        subprocess.run([peer_python, __file__, "--peer", str(out)], check=True)
        theirs = dict(np.load(out))
    error = np.abs(ours - theirs["gradients"]).max(axis=(0, 1)) / np.abs(ours).max(axis=(0, 1))
    pairs = FAULTS * STATIONS
    print(f"slipwatch  {pairs / seconds / 1e6:6.1f} million pairs/s (gradients)")
    print(f"pyrocko    {pairs / theirs['seconds'] / 1e6:6.1f} million pairs/s (gradients and displacement)")
    print(f"ratio      {theirs['seconds'] / seconds:6.1f} (target 15)")
    print(f"largest relative difference in any pair: {error.max():.1e}")


if __name__ == "__main__":
    if len(sys.argv) == 3 and sys.argv[1] == "--peer":
        peer(sys.argv[2])
    elif len(sys.argv) == 2:
        main(sys.argv[1])
    else:
        sys.exit(__doc__)
