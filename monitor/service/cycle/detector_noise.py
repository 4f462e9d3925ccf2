"""Learns the site's noise now and then, and keeps it in the database until it is due again."""

import base64
import hashlib
import io
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import sqlalchemy as sa

from monitor import __version__
from monitor.arrays import Flags
from monitor.detection.detector.learning import LagNoise, learn_noise, learnable, tabled_noise
from monitor.detection.detector.patterns import Patterns
from monitor.detection.epos.levels import NoiseTable
from monitor.service.cycle.detector_past import Past, hours_of, time_of
from monitor.store.episodes import load_episodes
from monitor.store.state import recall, remember

_KEY = "detector_noise"
_GROWTH = 1 / 8  # The noise is learned again when its past could be this much longer, and at most daily.
_REAL = 1.5  # An episode that reached this many thresholds is taken for slip, and a weaker one for noise.


@dataclass(frozen=True)
class Learned:
    """Good from `since` until `due`, in hours since 1970. The `recorded` channels have raw records."""

    since: float
    due: float
    noise: dict[float, LagNoise]
    recorded: Flags


def learn(
    past: Past,
    table: NoiseTable,
    patterns: Callable[[], Patterns],
    now: float,
    *,
    gap_hours: float,
    skip: Sequence[tuple[float, float]] = (),
) -> Learned:
    """From the past up to `gap_hours` before `now`, less the (first, last) hours in `skip`."""
    site, settings, last = past.site, past.site.settings.detector, now - gap_hours
    windows, recorded = past.windows(last - past.history_hours, last)
    for lag, its in windows.items():
        kept = np.ones(len(its.hours), dtype=bool)
        for start, end in skip:
            kept &= (its.hours < start) | (its.hours > end + lag / 2)
        windows[lag] = its[kept]
    in_use = {lag for lag, its in windows.items() if learnable(its).any()} | {*site.lags} & {*past.lags}
    channels, rate = list(site.network), settings.false_alarms_per_year / max(len(in_use), 1)
    noise = {}
    for lag, its in windows.items():
        tabled = tabled_noise(table, channels, lag)
        if found := learn_noise(tabled, its, channels, patterns, rate, past.step_hours):
            noise[lag] = found
    span = max((its.past_hours for its in noise.values()), default=0.0)
    return Learned(now, now + max(24.0, _GROWTH * span), noise, recorded)


def current_noise(
    past: Past, connection: sa.Connection, table: NoiseTable, patterns: Callable[[], Patterns], now: float
) -> Learned:
    stored, key = recall(connection, _KEY), _key(past)
    if stored and stored["key"] == key and stored["since"] <= now < stored["due"]:
        return _unpack(stored)
    oldest = time_of(now - past.reach_hours - past.history_hours)
    skip = [
        (hours_of(episode.start), now if episode.open else hours_of(episode.end))
        for episode in load_episodes(connection, oldest)
        if episode.open or episode.source["score"] >= _REAL * episode.source["threshold"]
    ]
    # With this gap, no window that will be judged shares a sample with what is learned.
    learned = learn(past, table, patterns, now, gap_hours=past.reach_hours, skip=skip)
    if not stored or stored["key"] != key or now >= stored["since"]:  # An old hour run again changes nothing.
        remember(connection, _KEY, _pack(learned) | {"key": key})
    return learned


def _key(past: Past) -> str:
    site = past.site
    sections = {"detector", "records", "plate", "search", "medium", "scaling"}
    parts = [
        __version__,
        site.settings.model_dump(mode="json", include=sections),
        site.provenance["channels"],
    ]
    tables = [text.sha256 for text in site.sources[1:]]
    return hashlib.sha256(json.dumps([parts, tables, past.lags]).encode()).hexdigest()


def _pack(learned: Learned) -> dict[str, Any]:
    lags = [
        {"lag_hours": noise.lag_hours, "threshold": noise.threshold, "past_hours": noise.past_hours}
        | {name: _text(getattr(noise, name)) for name in ("drift", "rain", "learned")}
        | {"covariance": _text(noise.covariance.astype(np.float32))}
        for noise in learned.noise.values()
    ]
    return {"since": learned.since, "due": learned.due, "lags": lags, "recorded": learned.recorded.tolist()}


def _unpack(stored: dict[str, Any]) -> Learned:
    noise = {}
    for lag in stored["lags"]:
        arrays = {name: _array(lag[name]) for name in ("drift", "rain", "learned")}
        noise[lag["lag_hours"]] = LagNoise(
            **lag | arrays | {"covariance": _array(lag["covariance"]).astype(float)}
        )
    return Learned(stored["since"], stored["due"], noise, np.array(stored["recorded"]))


def _text(array: np.ndarray) -> str:
    np.save(out := io.BytesIO(), array)
    return base64.b64encode(out.getvalue()).decode()


def _array(text: str) -> Any:
    return np.load(io.BytesIO(base64.b64decode(text)))
