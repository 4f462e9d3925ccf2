"""Gains and calibration matrices from observed and predicted tides. Arrays hold M2 and O1, complex."""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats

_MODEL_SHARE = 0.05  # No predicted tide is better than this.


@dataclass(frozen=True)
class Gain:
    """observed = gain x predicted. For each wave, `ratios` is of amplitudes and `leads` is in degrees."""

    gain: float
    error: float
    ratios: Floats
    leads: Floats


@dataclass(frozen=True)
class Matrix:
    """Areal strain and the two shears = matrix @ gauges. `misfit` is a share of the predicted tide."""

    matrix: Floats
    misfit: float
    condition: float


def tidal_gain(observed: np.ndarray, errors: Floats, predicted: np.ndarray) -> Gain:
    """The weighted mean of the amplitude ratios, signed by the phases: a well falls as the ground expands.

    A well's lag does not lower it. The error grows where the two waves disagree.
    """
    doubt = np.hypot(errors, _MODEL_SHARE * np.abs(observed).max())
    weight = np.abs(predicted / np.maximum(doubt, 1e-300)) ** 2 if doubt.all() else np.abs(predicted) ** 2
    ratio = observed / np.where(predicted == 0, np.inf, predicted)
    size, sign = np.average(np.abs(ratio), weights=weight), 1 if weight @ ratio.real >= 0 else -1
    scatter = np.average((np.abs(ratio) - size) ** 2, weights=weight)
    formal = np.sum((weight * errors / np.maximum(np.abs(predicted), 1e-300)) ** 2) / weight.sum() ** 2
    return Gain(
        float(sign * size), float(np.sqrt(scatter + formal)), np.abs(ratio), np.angle(sign * ratio, deg=True)
    )


def calibration_matrix(observed: np.ndarray, predicted: np.ndarray) -> Matrix | None:
    """From [gauge, wave] and [strain, wave]. None if the tides or the gauges cannot tell three strains apart.

    Each gauge's coupling to the strains is fitted first, and then inverted.
    """
    gauges, strains = (np.hstack([part.real, part.imag]) for part in (observed, predicted))
    if np.linalg.cond(strains) > 1e3:
        return None
    coupling = gauges @ np.linalg.pinv(strains)
    if len(gauges) < 3 or np.linalg.cond(coupling) > 1e3:
        return None
    matrix = np.linalg.pinv(coupling)
    return Matrix(
        matrix,
        float(np.linalg.norm(matrix @ gauges - strains) / np.linalg.norm(strains)),
        float(np.linalg.cond(coupling)),
    )
