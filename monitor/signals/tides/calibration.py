"""Gains and calibration matrices from observed and predicted tides. Arrays hold M2 and O1, complex."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.sensors import Channel, Kind
from monitor.errors import InputError
from monitor.signals.analysis import analyse
from monitor.signals.raw import Record
from monitor.signals.tides.ephemeris import Complexes
from monitor.signals.tides.solid_earth import WAVES

STRAINS = (Kind.AREAL, Kind.DIFFERENTIAL_SHEAR, Kind.ENGINEERING_SHEAR)
_LEAST_DAYS = 14  # About the time in which M2 and S2 (14.8 days), or O1 and K1 (13.7), drift a cycle apart.
_LONGEST_STEP_HOURS = 3  # Four samples to a cycle of M2.

# These limits are choices.
_MODEL_SHARE = 0.05  # Of the larger wave: no predicted tide is taken to be better than this.
_MOST_ERROR_SHARE, _MOST_LEAD_DEGREES = 0.3, 45.0  # Of a gain that is trusted.
_WEAK_CONDITION, _SINGULAR_CONDITION = 10.0, 1e3  # Condition numbers: one is warned of, the other refused.

_TINY = 1e-300  # Keeps a divisor from being 0.


@dataclass(frozen=True)
class ObservedTides:
    """Phases are against the channel's own meridian."""

    channel: Channel
    record: Record
    waves: Complexes
    errors: Floats


@dataclass(frozen=True)
class Gain:
    """observed = gain x predicted. For each wave, `ratios` is of amplitudes and `leads` is in degrees."""

    gain: float
    error: float
    ratios: Floats
    leads: Floats


@dataclass(frozen=True)
class ComparedWave:
    """Amplitudes, their ratio, and how far the observed wave leads the predicted one."""

    name: str
    observed: float
    observed_error: float
    predicted: float
    ratio: float
    lead_degrees: float


@dataclass(frozen=True)
class ChannelGain:
    channel: Channel
    gain: float
    error: float
    trusted: bool
    waves: list[ComparedWave]


@dataclass(frozen=True)
class Matrix:
    """Areal strain and the two shears = matrix @ gauges. `misfit` is a share of the predicted tide."""

    matrix: Floats
    misfit: float
    condition: float

    @property
    def magnifies_noise(self) -> bool:
        return self.condition > _WEAK_CONDITION


@dataclass(frozen=True)
class Borehole:
    station: str
    gauges: list[ObservedTides]
    calibration: Matrix

    @property
    def gauge_names(self) -> list[str]:
        return [gauge.channel.name for gauge in self.gauges]


def observe_tides(channel: Channel, record: Record) -> ObservedTides:
    hours = np.isfinite(record.values).sum() * record.step_hours
    if hours < 24 * _LEAST_DAYS or record.step_hours > _LONGEST_STEP_HOURS:
        mend = f"Give {_LEAST_DAYS} days, at {_LONGEST_STEP_HOURS} h or finer."
        raise InputError("its record is too short or too sparse", mend)
    by_name = {wave.group.name: wave for wave in analyse(record).decomposition.waves}
    waves = np.array([by_name[name].local(channel.lon) for name in WAVES])
    errors = np.array([by_name[name].error for name in WAVES])
    return ObservedTides(channel, record, waves, errors)


def tidal_gain(observed: Complexes, errors: Floats, predicted: Complexes) -> Gain:
    """The weighted mean of the amplitude ratios, signed by the phases: a well falls as the ground expands.

    A well's lag does not lower it. The error grows where the two waves disagree.
    """
    uncertainty = np.hypot(errors, _MODEL_SHARE * np.abs(observed).max())
    if uncertainty.all():
        weight = np.abs(predicted / np.maximum(uncertainty, _TINY)) ** 2
    else:
        weight = np.abs(predicted) ** 2
    ratio = observed / np.where(predicted == 0, np.inf, predicted)
    size = np.average(np.abs(ratio), weights=weight)
    sign = 1 if weight @ ratio.real >= 0 else -1
    scatter = np.average((np.abs(ratio) - size) ** 2, weights=weight)
    formal = np.sum((weight * errors / np.maximum(np.abs(predicted), _TINY)) ** 2) / weight.sum() ** 2
    return Gain(
        gain=float(sign * size),
        error=float(np.sqrt(scatter + formal)),
        ratios=np.abs(ratio),
        leads=np.angle(sign * ratio, deg=True),
    )


def channel_gain(observed: ObservedTides, predicted: Sequence[complex]) -> ChannelGain:
    """It is trusted if its error is small, and the larger wave comes about when it is predicted."""
    found = tidal_gain(observed.waves, observed.errors, np.array(predicted))
    observed_sizes, predicted_sizes = np.abs(observed.waves), np.abs(predicted)
    is_precise = found.error < _MOST_ERROR_SHARE * abs(found.gain)
    is_in_phase = bool(abs(found.leads[np.argmax(predicted_sizes)]) < _MOST_LEAD_DEGREES)
    waves = [
        ComparedWave(
            name=name,
            observed=float(observed_sizes[i]),
            observed_error=float(observed.errors[i]),
            predicted=float(predicted_sizes[i]),
            ratio=float(found.ratios[i]),
            lead_degrees=float(found.leads[i]),
        )
        for i, name in enumerate(WAVES)
    ]
    return ChannelGain(observed.channel, found.gain, found.error, is_precise and is_in_phase, waves)


def calibration_matrix(observed: Complexes, predicted: Complexes) -> Matrix | None:
    """From [gauge, wave] and [strain, wave]. None if the tides or the gauges cannot tell three strains apart.

    Each gauge's coupling to the strains is fitted first, and then inverted.
    """
    gauges = np.hstack([observed.real, observed.imag])
    strains = np.hstack([predicted.real, predicted.imag])
    if np.linalg.cond(strains) > _SINGULAR_CONDITION:
        return None
    coupling = gauges @ np.linalg.pinv(strains)
    if len(gauges) < len(STRAINS) or np.linalg.cond(coupling) > _SINGULAR_CONDITION:
        return None
    matrix = np.linalg.pinv(coupling)
    misfit = np.linalg.norm(matrix @ gauges - strains) / np.linalg.norm(strains)
    return Matrix(matrix, float(misfit), float(np.linalg.cond(coupling)))


def calibrate_boreholes(
    observed: Sequence[ObservedTides], predict: Callable[[Channel], Sequence[complex]]
) -> list[Borehole]:
    """Each station whose extension gauges give a matrix. `predict` gives what any channel would read."""
    boreholes = []
    extensions = [tides for tides in observed if tides.channel.kind is Kind.EXTENSION]
    for station in dict.fromkeys(tides.channel.station for tides in observed):
        gauges = [tides for tides in extensions if tides.channel.station == station]
        if len(gauges) < len(STRAINS):
            continue
        strains = np.array([predict(replace(gauges[0].channel, name="", kind=kind)) for kind in STRAINS])
        if not np.isfinite(strains).all():
            continue
        matrix = calibration_matrix(np.array([gauge.waves for gauge in gauges]), strains)
        if matrix:
            boreholes.append(Borehole(station, gauges, matrix))
    return boreholes


def calibrated_strains(boreholes: Sequence[Borehole]) -> tuple[Floats, Floats]:
    """The times at which any is known, and [time, strain] with the STRAINS of one borehole after another."""
    by_borehole = [
        borehole.calibration.matrix @ np.array([gauge.record.values for gauge in borehole.gauges])
        for borehole in boreholes
    ]
    strains = np.vstack(by_borehole).T
    known = np.isfinite(strains).any(axis=1)
    return boreholes[0].gauges[0].record.times[known], strains[known]
