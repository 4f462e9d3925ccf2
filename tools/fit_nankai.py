"""Fits the packaged Nankai plate to published contours, and prints its misfit.

Usage: python tools/fit_nankai.py CONTOURS.csv     (columns lon, lat, depth_km)
Rewrites monitor/elastic/nankai_coefficients.py.
"""

import sys
from pathlib import Path

import numpy as np

from monitor.elastic import nankai
from monitor.elastic.nankai import SHAPE, SOUTH, WEST, basis

ROUGHNESS_WEIGHT = 0.03  # On second differences. Set beforehand for smooth dips, not from the misfit.


def design(lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
    rows, columns = basis(lat - SOUTH, SHAPE[0])[0], basis(lon - WEST, SHAPE[1])[0]
    return (rows[:, :, None] * columns[:, None, :]).reshape(len(lat), -1)


def fit(matrix: np.ndarray, depth: np.ndarray) -> np.ndarray:
    def differences(north: int, east: int) -> np.ndarray:
        return np.kron(np.diff(np.eye(SHAPE[0]), north, axis=0), np.diff(np.eye(SHAPE[1]), east, axis=0))

    roughness = np.vstack([differences(2, 0), np.sqrt(2) * differences(1, 1), differences(0, 2)])
    weight = np.where(depth <= 60, 1.0, 0.3)  # Deeper contours only steady the edge.
    system = np.vstack([weight[:, None] * matrix, ROUGHNESS_WEIGHT * roughness])
    target = np.concatenate([weight * np.log(depth), np.zeros(len(roughness))])
    return np.round(np.linalg.lstsq(system, target, rcond=None)[0], 3)


def main(contours: str) -> None:
    lon, lat, depth = np.loadtxt(contours, delimiter=",", skiprows=1, usecols=(0, 1, 2)).T
    used = (depth <= 80) & (lon >= WEST) & (lon <= 138.8) & (lat >= SOUTH) & (lat <= 36.5)
    lon, lat, depth = lon[used], lat[used], depth[used]
    matrix = design(lat, lon)
    coefficients = fit(matrix, depth)

    held_out = np.empty(len(depth))
    blocks = np.floor(2 * lat) * 1000 + np.floor(2 * lon)
    for block in np.unique(blocks):
        out = blocks == block
        held_out[out] = matrix[out] @ fit(matrix[~out], depth[~out])
    scored = (depth >= 10) & (depth <= 45)
    for name, log_depth in (("fitted", matrix @ coefficients), ("0.5 degree blocks held out", held_out)):
        error = (np.exp(log_depth) - depth)[scored]
        rms, worst = np.sqrt(np.mean(error**2)), np.abs(error).max()
        print(f"{name}: {rms:.2f} km rms, {worst:.1f} km at worst, {scored.sum()} points at 10-45 km")

    lines = (" ".join(f"{1e3 * value:4.0f}" for value in row) for row in coefficients.reshape(SHAPE))
    Path(nankai.__file__).with_name("nankai_coefficients.py").write_text(
        '"""Written by tools/fit_nankai.py. Rows run south to north, columns west to east."""\n\n'
        'MILLI_LOG_DEPTH_KM = """\n' + "\n".join(lines) + '\n"""\n'
    )


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
