"""Brings back the episodes that a pass with a fast clock has left in the future."""

from datetime import datetime, timedelta

import sqlalchemy as sa

from monitor.detection.episodes import Episode, wound_back
from monitor.store.episodes import last_judged, save_episode


def set_right(
    connection: sa.Connection, episodes: list[Episode], time: datetime, now: datetime, step: timedelta
) -> list[Episode]:
    """`time` is the cycle's and `now` the clock's.

    A clock that is slow sees episodes in the future too. But it shows an hour that was judged long ago, or
    one before the first, and then nothing is changed. Nor is it by a rehearsal of an hour to come.
    """
    soon = now + step / 2
    if time > soon or all(episode.last_sign <= soon for episode in episodes):
        return episodes
    last = last_judged(connection, now)
    if not last or now - last < step / 2:
        return episodes
    right = [wound_back(episode, last) if episode.last_sign > soon else episode for episode in episodes]
    for before, episode in zip(episodes, right, strict=True):
        if episode is not before:
            save_episode(connection, episode)
    return right
