"""What several starts of one inversion say together. The first estimate is the one reported."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from monitor.seismic.rupture.fault import MPA, Array, Fault
from monitor.seismic.rupture.inversion import Estimate, Stage

_AS_WELL = 0.01  # Of the waveforms' power.
_POOR_FIT, _NOISY_FIT = 0.9, 0.999
_PLAUSIBLE_MPA = (0.05, 100.0)


def _values(estimate: Estimate) -> dict[str, Array]:
    return {
        "dynamic_drop_mpa": estimate.dynamic_drop / MPA,
        "weakening_m": estimate.weakening,
        "fracture_energy_mj_m2": estimate.fracture_energy / 1e6,
        "speed_ratio": estimate.speed,
    }


def _rivals(estimates: Sequence[Estimate]) -> list[Estimate]:
    """Those that fit about as well as the reported one, or better."""
    return [other for other in estimates if other.explained >= estimates[0].explained - _AS_WELL]


def segments(fault: Fault, estimates: Sequence[Estimate]) -> list[dict[str, float | None]]:
    """The ranges are None where no other start fits as well: one value is no spread."""
    rivals = [_values(estimate) for estimate in _rivals(estimates)]
    edges = np.linspace(0, fault.length, len(estimates[0].speed) + 1).tolist()
    rows: list[dict[str, float | None]] = []
    for i in range(len(edges) - 1):
        rows.append({"from_m": edges[i], "to_m": edges[i + 1]})
        for key in rivals[0]:
            values = [float(rival[key][i]) for rival in rivals]
            least, most = (min(values), max(values)) if values[1:] else (None, None)
            rows[-1] |= {key: values[0], f"least_{key}": least, f"most_{key}": most}
    return rows


def of_start(estimate: Estimate) -> dict[str, Any]:
    return {
        "start_speed_ratio": estimate.start.speed,
        "pinned": estimate.start.pinned,
        "misfit": estimate.misfit,
        "explained": estimate.explained,
        **{key: values.tolist() for key, values in _values(estimate).items()},
    }


def of_stage(stage: Stage) -> dict[str, Any]:
    return {"scale": stage.scale, "cutoff_hz": stage.cutoff, "held": stage.held, "misfit": stage.misfit}


def warnings(estimates: Sequence[Estimate]) -> Iterator[str]:
    reported, rivals = estimates[0], _rivals(estimates)
    if reported.explained < _POOR_FIT:
        yield (
            f"the model fits only {max(reported.explained, 0):.0%} of the waveforms' power. Unless they are "
            "that noisy, check their sign and time origin, the hypocentre, and that x_m is in metres."
        )
    if reported.explained < _NOISY_FIT:
        yield (
            "the friction may lie far outside the ranges shown. In synthetic tests, noise that left 0.5% of "
            "the power unfitted moved a segment's stress drop by tens of percent."
        )
    drops = reported.dynamic_drop / MPA
    if drops.min() < _PLAUSIBLE_MPA[0] or drops.max() > _PLAUSIBLE_MPA[1]:
        yield (
            f"stress drops of {drops.min():.2g} to {drops.max():.3g} MPa are hardly an earthquake's. Check "
            "that the waveforms are in metres, and that the whole fault slipped."
        )
    best = min(estimates, key=lambda estimate: estimate.misfit)
    if best.misfit < reported.misfit / 2:
        yield (
            f"the start at {best.start.label} fits better (J = {best.misfit:.2g}) than the first, which is "
            f"the one reported (J = {reported.misfit:.2g})."
        )
    trade_off = "rupture time trades off against friction, and waveforms alone do not settle it."
    if len(rivals) == 1:
        why = "No other start fits as well" if estimates[1:] else "Only one start was run"
        yield f"{trade_off} {why}, so the spread is unknown. Give more --start-speed values."
        return
    spread = {
        key: np.max(np.ptp([_values(rival)[key] for rival in rivals], axis=0) / values)
        for key, values in _values(reported).items()
    }
    yield (
        f"{trade_off} {len(rivals)} of {len(estimates)} starts fit as well, to {_AS_WELL:.0%} of the power. "
        f"Among them a segment's stress drop spreads by up to {spread['dynamic_drop_mpa']:.0%}, weakening "
        f"distance by {spread['weakening_m']:.0%} and fracture energy by "
        f"{spread['fracture_energy_mj_m2']:.0%}. Noise and the mesh add errors that this spread leaves out."
    )
