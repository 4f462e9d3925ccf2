"""The step from the episodes that were known and an hour's detections to episodes and their events."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from monitor.detection.episodes.association import (
    Detection,
    extended,
    gates_apart,
    gates_from,
    is_a_blend,
    look_alike,
    share_out,
    was_taken_for,
)
from monitor.detection.episodes.echoes import (
    is_echo,
    is_out_of_sight,
    is_restless,
    new_share,
    patience_hours,
    reduced,
    shows_growth,
    silence_that_ends,
)
from monitor.detection.episodes.moment import moment_series, patches_of, with_patch
from monitor.detection.episodes.records import (
    Change,
    Episode,
    EpisodeRule,
    Event,
    LastAlert,
    Progress,
    Sighting,
    TrackPoint,
)
from monitor.detection.epoch_hours import hours_of, time_of
from monitor.detection.growth import MomentSeries
from monitor.detection.past import Past

_HIGHEST_LEVEL = 3  # Nakamura, section 2.1.
# The rest are policies on how often people are mailed, and detect nothing. docs/episodes.md states them.
_PAUSE_STEPS = 3  # Between two messages on growth,
_URGENT_GROWTHS = 2  # unless it has grown by this many times the usual amount.
_LOUDER = 1.5  # Times the stack that the usual growth would bring. A stack is noisier than a magnitude.
_OUTAGE_REACHES = 3  # Of its clearest difference. After such a gap, new data say nothing of an old episode.
# Signs or unrest hold an episode open for so long. A failing station gives them for ever.
_SIGN_PATIENCES = 2
_OWN_SHARE = 0.75  # A detection that holds more of an earlier slip is 0.1 too large in Mw, and misplaced.
_NEIGHBOUR_GATES = 2.0  # Slips this near share stations, so each can leak into the other's detections.


def track(
    episodes: Sequence[Episode], sighting: Sighting, past: Past, rule: EpisodeRule, next_number: int
) -> Progress | None:
    """None in an hour that belongs to no episode. Of the `episodes`, give all that are `remembered`."""
    if not (episodes or sighting.slips):
        return None
    hour = _Hour(episodes, sighting, past, rule)
    slips = [Detection(source, TrackPoint.of(source, sighting.time)) for source in sighting.slips]

    later = [episode for episode in episodes if hour.is_before_last_sign(episode)]
    current = [episode for episode in episodes if episode.open and not hour.is_before_last_sign(episode)]
    repeats, slips = share_out(later, slips, rule)
    shares, slips = share_out([episode for episode in current if not hour.has_lapsed(episode)], slips, rule)
    echoed, slips = _echoes(slips, hour)
    opened = _open(slips, next_number, hour)

    # Each is measured against the others as they stand after this hour, so all are brought up to it first.
    signed = _signed(current, hour)
    seen = [_seen(episode, shares.get(episode.id, []), signed, opened, hour) for episode in current]
    hour = hour.knowing([*seen, *opened])

    changes = [Change(_announced(episode, hour), "onset", detected=True) for episode in opened]
    for before, episode in zip(current, seen, strict=True):
        changes.append(_continue(before, episode, shares.get(episode.id, []), bool(opened), hour))
    for episode in later:
        if episode.id in repeats or hour.is_within(episode):
            changes.append(_run_again(episode, repeats.get(episode.id, []), hour))
    changes += [Change(episode, changed=False, detected=True) for episode in echoed]
    return Progress.of(_with_abandoned(changes, hour)) if changes else None


@dataclass(frozen=True)
class _Hour:
    episodes: Sequence[Episode]
    sighting: Sighting
    past: Past
    rule: EpisodeRule

    @property
    def time(self) -> datetime:
        return self.sighting.time

    def is_before_last_sign(self, episode: Episode) -> bool:
        """As when an old hour is run again."""
        return self.time < episode.last_sign if episode.open else self.is_within(episode)

    def is_within(self, episode: Episode) -> bool:
        return episode.first_detected - self.rule.silence <= self.time and (
            episode.open or self.time <= episode.end
        )

    def has_lapsed(self, episode: Episode) -> bool:
        reach = self.rule.reach_of(max(episode.source.lag_hours, self.rule.present_hours))
        return self.time - episode.last_sign > self.rule.silence + _OUTAGE_REACHES * reach

    def still_awaits(self, episode: Episode) -> bool:
        """Whether anything short of a detection may hold it open."""
        longest = timedelta(hours=_SIGN_PATIENCES * patience_hours(episode, self.rule))
        return self.time - episode.end <= longest

    def held_near(self, point: TrackPoint) -> list[Episode]:
        """The neighbouring episodes whose slip the point's difference holds."""
        reaches = self.time - self.rule.reach_of(point.lag_hours)
        held = (episode for episode in self.episodes if reaches < episode.end <= self.time)
        return [episode for episode in held if gates_from(episode, point, self.rule) <= _NEIGHBOUR_GATES]

    def new_share_of(self, slip: Detection) -> float:
        ended = [episode for episode in self.held_near(slip.point) if not episode.open]
        return new_share(slip.source, ended, self.time, self.past, self.rule)

    def describes(self, slip: Detection, episode: Episode) -> bool:
        """One that also holds another episode's slip is misplaced and too large. It only prolongs this."""
        if self.new_share_of(slip) < _OWN_SHARE:
            return False
        if sum(its.lag_hours == slip.source.lag_hours for its in self.sighting.slips) > 1:
            return True  # The detector has told them apart.
        others = (other for other in self.episodes if other.open and other.id != episode.id)
        return not any(is_a_blend(slip, episode, other, self.rule) for other in others)

    def knowing(self, newer: Sequence[Episode]) -> "_Hour":
        by_number = {episode.id: episode for episode in [*self.episodes, *newer]}
        return replace(self, episodes=list(by_number.values()))

    def series(self, episode: Episode) -> MomentSeries:
        return moment_series(episode, self.episodes, self.time, self.past, self.rule)


def _echoes(slips: Sequence[Detection], hour: _Hour) -> tuple[list[Episode], list[Detection]]:
    """The ended episodes whose slip was detected again, and the detections that are new."""
    echoed: dict[int, Episode] = {}
    new = []
    for slip in slips:
        neighbours = hour.held_near(slip.point)
        if is_echo(slip.source, neighbours, hour.time, hour.past, hour.rule):
            echoed |= {episode.id: episode for episode in neighbours if not episode.open}
        else:
            new.append(slip)
    return list(echoed.values()), new


def _open(slips: Sequence[Detection], first_number: int, hour: _Hour) -> list[Episode]:
    opened: list[Episode] = []
    for episode in sorted((_opened_by(slip, hour) for slip in slips), key=lambda its: -its.source.stack):
        is_another_lag = any(look_alike(episode.track[0], other.track[0]) for other in opened)
        if not is_another_lag:
            opened.append(replace(episode, id=first_number + len(opened)))
    return opened


def _opened_by(slip: Detection, hour: _Hour) -> Episode:
    """Not yet numbered."""
    source = reduced(slip.source, hour.new_share_of(slip))
    episode = Episode.opened_by(source, hour.time, hour.sighting.stations, number=0)
    ends = [earlier.end for earlier in hour.episodes if _was_there(earlier, slip.point, hour)]
    return replace(episode, start=max(episode.start, *ends), not_before=max(ends)) if ends else episode


def _was_there(episode: Episode, point: TrackPoint, hour: _Hour) -> bool:
    is_over = not episode.open and episode.end < hour.time
    return is_over and gates_from(episode, point, hour.rule) <= 1


def _signed(episodes: Sequence[Episode], hour: _Hour) -> set[int]:
    """The numbers of those that a sign prolongs."""
    time, rule = hour.time, hour.rule
    waiting = [episode for episode in episodes if hour.still_awaits(episode)]
    if not waiting:
        return set()
    signs = [Detection(source, TrackPoint.of(source, time)) for source in hour.sighting.signs]
    shares, _ = share_out(waiting, signs, rule)
    return {
        episode.id
        for episode in waiting
        if any(
            shows_growth(sign.source, episode, time, hour.past, rule) for sign in shares.get(episode.id, [])
        )
    }


def _seen(
    episode: Episode, share: Sequence[Detection], signed: set[int], opened: Sequence[Episode], hour: _Hour
) -> Episode:
    """With the hour's detections and signs taken in, but not yet measured."""
    growing = [its for its in share if shows_growth(its.source, episode, hour.time, hour.past, hour.rule)]
    if not growing:
        return replace(episode, last_sign=hour.time) if episode.id in signed else episode
    episode = replace(episode, end=hour.time, last_sign=hour.time)
    for newcomer in opened:
        if was_taken_for(newcomer.track[0], episode, growing[0].point):
            episode = _split_from(newcomer, episode, growing[0])
    its_own = [its for its in growing if hour.describes(its, episode)]
    for detection in its_own:
        clearest = max(episode.source, detection.source, key=lambda source: source.stack)
        episode = replace(episode, source=clearest, patches=with_patch(patches_of(episode), detection.source))
    if not its_own:
        return episode
    latest = min(its_own, key=lambda its: its.source.lag_hours)
    return replace(episode, track=extended(episode.track, latest.point))


def _split_from(newcomer: Episode, episode: Episode, own: Detection) -> Episode:
    """Until two slips are told apart, they are detected as one that lies between them. That is forgotten."""
    first, *rest = episode.track
    kept = [point for point in rest if gates_apart(point, newcomer.track) > 1]
    return replace(episode, source=own.source, patches=(), track=[first, *kept])


def _continue(
    before: Episode, episode: Episode, share: Sequence[Detection], another_opened: bool, hour: _Hour
) -> Change:
    sighting, rule = hour.sighting, hour.rule
    levels = {name: max(level or 0, before.levels.get(name, 0)) for name, level in sighting.stations.items()}
    episode = replace(episode, levels=levels)
    event: Event | None = None
    if share and episode.end == hour.time:
        episode = _measured(episode, hour.series(episode), hour)
        reached_highest = max(before.levels.values()) < max(levels.values()) == _HIGHEST_LEVEL
        is_loudest = not another_opened and any(its.source is sighting.slips[0] for its in share)
        if (reached_highest and is_loudest) or _has_grown(episode, hour.time, rule):
            event = "growth"
    elif _has_ended(episode, hour):
        episode = replace(episode, open=False)
        event = "end"
    if event:
        episode = _announced(episode, hour)
    newly_high = any(before.levels.get(name, 0) < rule.high_level <= level for name, level in levels.items())
    return Change(episode, event, episode != before, bool(share), newly_high and not sighting.slips)


def _run_again(episode: Episode, share: Sequence[Detection], hour: _Hour) -> Change:
    """An hour before its last sign changes nothing, unless it shows more slip than anybody was told of."""
    largest = max((its.source for its in share), key=lambda source: source.magnitude, default=None)
    known = max(episode.magnitude, episode.last_alert.magnitude)
    if not (episode.open and largest and largest.magnitude >= known + hour.rule.growth):
        return Change(episode, changed=False, detected=bool(share), levels_are_news=not hour.sighting.slips)
    alert = LastAlert(hour.time, largest.magnitude, largest.stack)
    grown = replace(episode, source=largest, magnitude=largest.magnitude, last_alert=alert, fit_due=True)
    return Change(grown, "growth", detected=True)


def _with_abandoned(changes: Sequence[Change], hour: _Hour) -> list[Change]:
    """An onset after a long outage also tells of the end of what the outage left open there."""
    lapsed = [episode for episode in hour.episodes if episode.open and hour.has_lapsed(episode)]
    joined = {change.episode.id: change for change in changes}
    for old in lapsed:
        for number, change in joined.items():
            is_free = change.event == "onset" and not change.abandoned
            if is_free and gates_from(old, change.episode.track[0], hour.rule) <= 1:
                joined[number] = replace(change, abandoned=replace(old, open=False, patches=(), fit_due=True))
                del joined[old.id]
                break
    return list(joined.values())


def _has_ended(episode: Episode, hour: _Hour) -> bool:
    if not hour.sighting.watched or hour.time - episode.last_sign < silence_that_ends(episode, hour.rule):
        return False
    if hour.has_lapsed(episode):
        return True
    if is_out_of_sight(episode, hour.time, hour.past, hour.rule):
        return False
    if hour.sighting.quiet or not hour.still_awaits(episode):
        return True
    return not is_restless(episode, hour.series(episode), hour.time, hour.rule)


def _has_grown(episode: Episode, time: datetime, rule: EpisodeRule) -> bool:
    """The stack counts too, because a faint first detection may have overstated the magnitude."""
    last = episode.last_alert
    gained = episode.magnitude - last.magnitude
    if time - last.time < (_PAUSE_STEPS - 0.5) * rule.step:
        return gained >= _URGENT_GROWTHS * rule.growth
    moment_ratio = 10 ** (1.5 * rule.growth)  # Hanks & Kanamori's definition of Mw.
    return gained >= rule.growth or episode.source.stack / last.stack >= moment_ratio * _LOUDER


def _measured(episode: Episode, series: MomentSeries, hour: _Hour) -> Episode:
    source = episode.source
    samples = hour.rule.samples_averaged(min(source.lag_hours, hour.rule.present_hours))
    magnitude = series.magnitude_at(hours_of(episode.end), source.moment_nm, samples)
    *earlier, last = episode.track
    return replace(episode, magnitude=magnitude, track=[*earlier, replace(last, magnitude=magnitude)])


def _announced(episode: Episode, hour: _Hour) -> Episode:
    """Ready for a message: measured, with its curve of growth, and due a new rectangle."""
    series = hour.series(episode)
    episode = _measured(episode, series, hour)
    growth, onset = series.growth()
    start = episode.start if onset is None else _start_given(onset, episode, hour.rule)
    alert = LastAlert(hour.time, episode.magnitude, episode.source.stack)
    patches = episode.patches if episode.open else ()  # Bulky, and of no more use.
    sped_up = episode.sped_up or (growth is not None and growth.trend == "speeding_up")
    return replace(
        episode, start=start, growth=growth, last_alert=alert, patches=patches, fit_due=True, sped_up=sped_up
    )


def _start_given(onset: float, episode: Episode, rule: EpisodeRule) -> datetime:
    start = time_of(math.floor(onset / rule.step_hours) * rule.step_hours)
    if not episode.open and episode.has_curve:
        # Of the curves, only the straight line can stop, and it cuts a slow start short.
        start = min(start, episode.start)
    return min(max(start, episode.not_before or start), episode.first_detected - rule.step)
