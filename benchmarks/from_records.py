"""Clear SYNTHETIC slips and earthquakes in hourly raw records, through `ingest`, the correction and `replay`.

Usage: python benchmarks/from_records.py [--rounds N] [--seed N]

The correction holds back and removes sudden changes, so raw records try the detector as difference files
cannot. The network is the Tokai example, with a tide and a random walk, and no weather. After 60 days of
learning, each week has one story. They are drawn as in in_weather.py.
"""

import argparse
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np
from cascadia_sites import slipwatch
from in_weather import WITHIN_KM, clear_event, draw_events
from simulated_year import DURATIONS, EARTHQUAKE_MAGNITUDES, FIRST, MAGNITUDES, SUDDEN, Slips, two_lag_site

from monitor.arrays import Floats
from monitor.detection.detector.lag_noise import tabled_noise
from monitor.detection.epoch_hours import hours_of, time_of
from monitor.detection.evaluation.injection import Injection
from monitor.elastic.geodesy import distance_km
from monitor.site.folder import Site

LEARNING_HOURS, STORY_HOURS = 60 * 24, 7 * 24
TIDE, TIDE_HOURS = 2e-8, 12.4206
FAST_HOURS, GAP_HOURS = (3.0, 6.0), 4
AFTERSLIP_SHARE, AFTERSLIP_TIME_HOURS, AFTERSLIP_HOURS = 0.15, 3, 48


@dataclass(frozen=True)
class Story:
    """Times are in hours from its beginning."""

    slips: Slips
    earthquake: tuple[float, Injection] | None = None
    has_afterslip: bool = False
    gap_from: float = np.inf

    def gained(self, hours: Floats) -> Floats:
        events = [*self.slips, self.earthquake] if self.earthquake else self.slips
        total = sum(event.gained(hours - onset) for onset, event in events)
        if self.earthquake and self.has_afterslip:
            onset, quake = self.earthquake
            creep = np.log1p(np.clip(hours - onset, 0, AFTERSLIP_HOURS) / AFTERSLIP_TIME_HOURS)
            total += AFTERSLIP_SHARE * np.outer(creep, quake.offsets)
        total[(hours >= self.gap_from) & (hours < self.gap_from + GAP_HOURS)] = np.nan
        return total


def stories(random: np.random.Generator, site: Site) -> dict[str, Callable[[], Story]]:
    def slip(onset: float = 0.0, hours: tuple[float, float] = DURATIONS) -> Slips:
        return [(onset, clear_event(random, site, MAGNITUDES, hours))]

    def quake(onset: float = 0.0) -> tuple[float, Injection]:
        return onset, clear_event(random, site, EARTHQUAKE_MAGNITUDES, SUDDEN)

    def pair() -> Slips:
        (first, one), (second, other) = draw_events("pair", random, site)
        return [(0.0, one), (second - first, other)]

    def in_its_middle(event: Callable[[Slips, int], Story]) -> Story:
        slips = slip()
        return event(slips, round(slips[0][1].duration_hours / 2))

    return {
        "a slip of 3 to 6 h": lambda: Story(slip(hours=FAST_HOURS)),
        "two slips": lambda: Story(pair()),
        "a gap in a slip": lambda: in_its_middle(lambda slips, hour: Story(slips, gap_from=hour)),
        "an earthquake in a slip": lambda: in_its_middle(lambda slips, hour: Story(slips, quake(hour))),
        "a slip after an earthquake": lambda: Story(slip(onset=12.0), quake()),
        "an earthquake with afterslip": lambda: Story([], quake(), has_afterslip=True),
        "an earthquake that cuts the power": lambda: Story([], quake(), gap_from=0.0),
    }


def write_records(random: np.random.Generator, site: Site, told: list[Story], file: Path) -> None:
    channels = list(site.network)
    hours = np.arange(LEARNING_HOURS + STORY_HOURS * len(told), dtype=float)
    hourly = np.sqrt(np.diag(tabled_noise(site.noise, channels, 24.0).covariance) / 24)
    values = (hourly * random.normal(size=(len(hours), len(channels)))).cumsum(axis=0)
    values += TIDE * np.cos(2 * np.pi * (hours[:, None] / TIDE_HOURS + random.random(len(channels))))
    for number, story in enumerate(told):
        values += story.gained(hours - beginning(number))
    rows = [["time", *(f"{channel.name} (strain)" for channel in channels)]]
    for hour, row in zip(hours, values, strict=True):
        rows.append([time_of(FIRST + hour).isoformat(), *("" if np.isnan(v) else f"{v:.6e}" for v in row)])
    file.write_text("".join(",".join(row) + "\n" for row in rows), encoding="utf-8")


def beginning(number: int) -> float:
    """Half way between two samples, so that none splits an earthquake."""
    return LEARNING_HOURS + STORY_HOURS * number + 0.5


def outcome(story: Story, number: int, replay: dict[str, Any]) -> str:
    def within(kind: str, key: str) -> list[dict[str, Any]]:
        hours = [
            hours_of(datetime.fromisoformat(its[key])) - FIRST - beginning(number) for its in replay[kind]
        ]
        return [its for its, hour in zip(replay[kind], hours, strict=True) if 0 <= hour < STORY_HOURS]

    quakes, episodes = within("earthquakes", "time"), within("episodes", "first_detected")
    if len(quakes) != bool(story.earthquake):
        return f"{len(quakes)} earthquakes"
    if story.has_afterslip:
        causes = [episode["cause"] for episode in episodes]
        return "right" if causes == ["afterslip"] else " and ".join(causes) or "no afterslip seen"
    if len(episodes) != len(story.slips):
        return f"{len(episodes)} episodes"
    for _, slip in story.slips:
        if min(distance_km(slip.lat, slip.lon, its["lat"], its["lon"]) for its in episodes) > WITHIN_KM:
            return "misplaced"
    return "right"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rounds", type=int, default=10)
    parser.add_argument("--seed", type=int, default=2)
    options = parser.parse_args()
    random = np.random.default_rng(options.seed)
    with tempfile.TemporaryDirectory() as scratch:
        folder, file = Path(scratch, "site"), Path(scratch, "records.csv")
        site = two_lag_site(folder)
        kinds = stories(random, site)
        names = list(kinds) * options.rounds
        told = [kinds[name]() for name in names]
        write_records(random, site, told, file)
        slipwatch("ingest", "--site", folder, file)
        replay = slipwatch("replay", "--site", folder, "--from", time_of(FIRST + LEARNING_HOURS).isoformat())
    counts: dict[str, Counter[str]] = {name: Counter() for name in kinds}
    for number, (name, story) in enumerate(zip(names, told, strict=True)):
        counts[name][outcome(story, number, replay)] += 1
    for name, count in counts.items():
        print(f"SYNTHETIC, {name}:", dict(count.most_common()))


if __name__ == "__main__":
    main()
