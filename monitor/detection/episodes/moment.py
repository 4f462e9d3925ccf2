"""An episode's cumulative moment along its track.

Each patch on the track has weights that read its own moment, and with it some of its neighbours'. They are
mixed into one set that reads 1 for a unit of moment on any patch, and 0 for one on another episode's.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

import numpy as np

from monitor.arrays import Floats
from monitor.detection.detector.description import ChannelFit, Source
from monitor.detection.episodes.records import Episode, EpisodeRule, Patch
from monitor.detection.episodes.spans import first_hour_of
from monitor.detection.epoch_hours import hours_of
from monitor.detection.growth import LAST_SAMPLES, MomentSeries
from monitor.detection.past import Past
from monitor.elastic.geodesy import distance_km

_PATCH_SPACING_KM = 30.0  # About the depth of slow slip: nearer patches look alike from the surface.
_MOST_PATCHES = 12  # 300 km of migration at that spacing, and two to spare.
_MOST_LOST = 0.1  # The share of a patch's moment that silent channels may leave unread: 0.03 in Mw.
_LEAST_LEFT = 0.25  # The rest of a patch's channels are scaled up to make good a loss, but only so far.
# Patches that look alike cannot be told apart without great noise. This damps their differences, as would
# an error of a quarter in each one's pattern, which is the detector's default `model_error`.
_DAMPING = 0.25**2


def patches_of(episode: Episode) -> Sequence[Patch]:
    return episode.patches or [Patch.of(episode.source)]


def with_patch(patches: Sequence[Patch], source: Source) -> list[Patch]:
    """The clearest patch of each place. One that rests on channels since lost gives way to any."""
    aside = {fit.channel for fit in source.channels if fit.aside}
    present = {fit.channel for fit in source.channels}
    away_km = distance_km(source.lat, source.lon, [p.lat for p in patches], [p.lon for p in patches])
    near = [patch for patch, km in zip(patches, away_km, strict=True) if km < _PATCH_SPACING_KM]
    far = [patch for patch, km in zip(patches, away_km, strict=True) if km >= _PATCH_SPACING_KM]
    far = [_without(patch, aside) for patch in far]
    if any(patch.stack >= source.stack and _is_sound(patch, present, aside) for patch in near):
        return [*(_without(patch, aside) for patch in near), *far]
    new = Patch.of(source)
    if near:  # Or a slip that grew clearer as it moved would drag one patch along, and leave none behind.
        new = replace(new, lat=near[0].lat, lon=near[0].lon)
    return sorted([new, *far], key=lambda patch: -patch.stack)[:_MOST_PATCHES]


def moment_series(
    episode: Episode, others: Sequence[Episode], time: datetime, past: Past, rule: EpisodeRule
) -> MomentSeries:
    """From zero at its start. `others` are the episodes whose slip must not be counted."""
    first = first_hour_of(episode, rule.step_hours)
    overlapping = [other for other in others if other.id != episode.id and other.end > episode.start]
    gauge = _along_track(episode, [patch for other in overlapping for patch in patches_of(other)])
    series = past.moment(gauge, first, hours_of(time), rule.step_hours, hours_of(episode.start))
    if episode.not_before:
        series = series.since(hours_of(episode.not_before) - LAST_SAMPLES * rule.step_hours)
    return series.from_zero_at(hours_of(episode.start))


def _is_sound(patch: Patch, present: set[str], aside: set[str]) -> bool:
    if any(patch.channels[name].weight for name in aside & patch.channels.keys()):
        return False
    return _share_of(patch, patch.channels.keys() - present) <= _MOST_LOST


def _share_of(patch: Patch, channels: set[str]) -> float:
    """Of the patch's moment, the share that it reads from these channels."""
    return sum(its.weight * its.response for name, its in patch.channels.items() if name in channels)


def _without(patch: Patch, channels: set[str]) -> Patch:
    """A channel that is set aside may have stepped by any amount, which must not be read as slip."""
    if not channels & patch.channels.keys():
        return patch
    left = max(1 - _share_of(patch, channels), _LEAST_LEFT)
    rescaled = {
        name: its._replace(weight=0.0 if name in channels else its.weight / left)
        for name, its in patch.channels.items()
    }
    return replace(patch, channels=rescaled)


def _along_track(episode: Episode, foreign: Sequence[Patch]) -> Source:
    """The episode's source, with the mixed weights."""
    own = patches_of(episode)
    patches = [*own, *foreign]
    names = list(dict.fromkeys(name for patch in patches for name in patch.channels))
    absent = (0.0, 0.0, 0.0)
    shares = np.array([[patch.channels.get(name, absent) for name in names] for patch in patches])
    weight, response, drift = shares.transpose(2, 0, 1)
    mix = _mix(response @ weight.T, np.array([patch.stack for patch in own]))
    mixed = mix @ weight
    drift_an_hour = np.divide(mix @ (weight * drift), mixed, out=np.zeros(len(names)), where=mixed != 0)
    lag_hours = episode.source.lag_hours
    predicted = episode.source.moment_nm * response[: len(own)].mean(axis=0)
    columns = zip(
        names, predicted.tolist(), (drift_an_hour * lag_hours).tolist(), mixed.tolist(), strict=True
    )
    channels = [
        ChannelFit(
            name, False, observed=0, predicted=change, shared=0, sigma=1, drift=its_drift, weight=its_weight
        )
        for name, change, its_drift, its_weight in columns
    ]
    return replace(episode.source, channels=channels)


def _mix(reads: Floats, stacks: Floats) -> Floats:
    """`reads` is [slipping patch, patch whose weights read it]. The first patches are to read 1.

    Those count by their `stacks`: a faint detection is badly placed, and must not sway the whole.
    """
    np.fill_diagonal(reads, 1.0)
    own = len(stacks)
    wanted = (np.arange(len(reads)) < own).astype(float)
    trust = np.ones(len(reads))
    trust[:own] = (stacks / stacks.max()) ** 2
    weighted = reads.T * trust
    mix = np.linalg.solve(weighted @ reads + np.diag(_DAMPING / trust), weighted @ wanted)
    unbiased: Floats = mix / np.average(reads[:own] @ mix, weights=trust[:own])  # Damping shrinks it.
    return unbiased
