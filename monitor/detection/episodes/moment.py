"""An episode's cumulative moment along its track, and whether that is still growing.

Each patch on the track has weights that read its own moment, and with it some of its neighbours'. They are
mixed into one set that reads 1 for a unit of moment on any patch, and 0 for one on another episode's.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np

from monitor.arrays import Floats
from monitor.detection.detector.description import ChannelFit, Source
from monitor.detection.detector.patterns import magnitude_of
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
# Standard deviations. Growth is judged over a time in which the episode's own rate gives twice this, so
# that the line lies midway between stopped and going on.
_GROWING_SIGMAS = 1.5
_PAUSE_SHARE = 1 / 3  # Of its life so far. Slip that has lasted years may rest for months.
_NEW_SHARE = 0.75  # Of the threshold, as for closing: what must be left of a score without an earlier slip.
_HOUR = timedelta(hours=1)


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
    return sorted([Patch.of(source), *far], key=lambda patch: -patch.stack)[:_MOST_PATCHES]


def moment_series(
    episode: Episode, others: Sequence[Episode], time: datetime, past: Past, rule: EpisodeRule
) -> MomentSeries:
    """From zero at its start. `others` are the episodes whose slip must not be counted."""
    first = first_hour_of(episode, rule.step_hours)
    overlapping = [other for other in others if other.id != episode.id and other.end > episode.start]
    gauge = _along_track(episode, [patch for other in overlapping for patch in patches_of(other)])
    series = past.moment(gauge, first, hours_of(time), rule.step_hours)
    if episode.not_before:
        series = series.since(hours_of(episode.not_before) - LAST_SAMPLES * rule.step_hours)
    return series.from_zero_at(hours_of(episode.start))


def samples_averaged(hours: float, rule: EpisodeRule) -> int:
    """At each end of a change over `hours`."""
    return max(LAST_SAMPLES, round(rule.average * hours / rule.step_hours))


def patience_hours(episode: Episode, rule: EpisodeRule) -> float:
    """The time over which it must have grown, to count as going on."""
    clearest = episode.source
    to_show = clearest.lag_hours * 2 * _GROWING_SIGMAS / max(clearest.stack, 2 * _GROWING_SIGMAS)
    life = (episode.end - episode.start) / _HOUR
    return max(rule.present_hours, to_show, _PAUSE_SHARE * life)


def shows_growth(source: Source, episode: Episode, time: datetime, past: Past, rule: EpisodeRule) -> bool:
    """False if the difference holds only slip that is over."""
    patience = patience_hours(episode, rule)
    if source.lag_hours <= patience:
        return True
    gained = _gained(source, episode, hours_of(time) - patience, hours_of(time), past, rule)
    return gained is None or gained * source.stack >= _GROWING_SIGMAS * source.moment_nm


def holds_slip_from(source: Source, end: datetime, time: datetime, rule: EpisodeRule) -> bool:
    """Whether its difference is a long one, and reaches back into a slip that had that `end`."""
    return source.lag_hours > rule.present_hours and time - rule.reach_of(source.lag_hours) < end


def new_share(source: Source, earlier: Episode, time: datetime, past: Past, rule: EpisodeRule) -> float:
    """Of a detection's moment, the share that came after an earlier episode's end."""
    if not holds_slip_from(source, earlier.end, time, rule):
        return 1.0
    gained = _gained(source, earlier, hours_of(earlier.end), hours_of(time), past, rule)
    if gained is None:
        gained = source.moment_nm - earlier.source.moment_nm
    return min(gained / source.moment_nm, 1.0)


def is_echo(source: Source, earlier: Episode, time: datetime, past: Past, rule: EpisodeRule) -> bool:
    """Whether a detection would be nothing without the slip of an episode that has ended."""
    share = new_share(source, earlier, time, past, rule)
    return share < 1 and share * source.score < _NEW_SHARE * source.threshold


def reduced(source: Source, share: float) -> Source:
    """The detection as it would be with only that share of its moment."""
    if not 0 < share < 1:
        return source
    less = source.magnitude - float(magnitude_of(share * source.moment_nm))
    low, high = source.magnitude_range
    return replace(
        source,
        magnitude=round(source.magnitude - less, 2),
        magnitude_range=(round(low - less, 2), round(high - less, 2)),
        moment_nm=share * source.moment_nm,
        stack=share * source.stack,
        score=share * source.score,
        surviving=share * source.surviving,
        channels=[replace(fit, predicted=share * fit.predicted) for fit in source.channels],
    )


def is_out_of_sight(episode: Episode, time: datetime, past: Past, rule: EpisodeRule) -> bool:
    """Whether the stations that saw it have fallen silent, though the network has not."""
    series = past.moment(
        episode.source, hours_of(episode.end - rule.silence), hours_of(time), rule.step_hours
    )
    return bool(len(series.hours)) and series.hours[-1] < hours_of(episode.last_sign + rule.step / 2)


def _gained(
    source: Source, episode: Episode, since: float, now: float, past: Past, rule: EpisodeRule
) -> float | None:
    """In N m, through the source's weights. None if the past does not say."""
    first = min(first_hour_of(episode, rule.step_hours), since - source.lag_hours)
    series = past.moment(source, first, now, rule.step_hours)
    samples = samples_averaged(now - since, rule)
    before, after = series.level_at(since, samples), series.level_at(now, samples)
    return None if before is None or after is None else after - before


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
    mix = _mix(response @ weight.T, len(own))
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


def _mix(reads: Floats, own: int) -> Floats:
    """`reads` is [slipping patch, patch whose weights read it]. The first `own` patches are to read 1."""
    np.fill_diagonal(reads, 1.0)
    wanted = (np.arange(len(reads)) < own).astype(float)
    mix = np.linalg.solve(reads.T @ reads + _DAMPING * np.eye(len(reads)), reads.T @ wanted)
    unbiased: Floats = mix / np.mean(reads[:own] @ mix)  # Damping shrinks it.
    return unbiased
