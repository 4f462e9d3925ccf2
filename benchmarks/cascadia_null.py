"""False alarms in real GNSS noise: Cascadia's records turned or mirrored, so that no real slip fits them.

Usage: python benchmarks/cascadia_null.py [FALSE_ALARMS_PER_YEAR...]

The catalogued events are kept out of the learned noise, as detected ones are, and are not scored.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import re
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np
from cascadia import DATA, PLATE, slipwatch

from monitor.detection.detector.training import Period
from monitor.detection.episodes import periods_of_slip
from monitor.detection.epoch_hours import hours_of
from monitor.reports.documents.cycles import replay_document
from monitor.service.cycle import history
from monitor.service.cycle.replay import replay
from monitor.site.folder import load_site

TURNS = {  # What each makes of north, east and up.
    "reversed": [[-1, 0, 0], [0, -1, 0], [0, 0, -1]],
    "half turn": [[-1, 0, 0], [0, -1, 0], [0, 0, 1]],
    "quarter turn": [[0, 1, 0], [-1, 0, 0], [0, 0, 1]],
    "quarter back, upside down": [[0, -1, 0], [1, 0, 0], [0, 0, -1]],
}
EVENTS = [  # Until the longest lag has passed them.
    ("2009-05-03", "2009-05-22"),
    ("2009-08-04", "2009-08-25"),
    ("2010-08-08", "2010-10-07"),
    ("2011-07-25", "2011-10-07"),
    ("2012-09-01", "2012-11-17"),
    ("2013-09-13", "2013-11-17"),
]


def turned(text: str, turn: list[list[int]]) -> str:
    def row(found: re.Match[str]) -> str:
        return ",".join([found[1], *(f"{v:.2f}" for v in np.dot(turn, np.array(found.groups()[1:], float)))])

    return re.sub(r"^(\d{4}-\d\d-\d\d),([^,]+),([^,]+),([^,]+)", row, text, flags=re.MULTILINE)


def false_alarms(name: str, rate: float) -> tuple[int, float]:
    """Their number, and the years scored."""
    events = [Period(*(hours_of(datetime.fromisoformat(d).replace(tzinfo=UTC)) for d in e)) for e in EVENTS]

    def with_events(*arguments: Any) -> list[Period]:
        return [*periods_of_slip(*arguments), *events]

    with tempfile.TemporaryDirectory() as scratch:
        site, files = Path(scratch, "site"), Path(scratch, "files")
        files.mkdir()
        for path in (DATA / "cascadia-gnss").glob("*.csv"):
            (files / path.name).write_text(turned(path.read_text(), TURNS[name]))
        slipwatch("init", site, "--example", "cascadia", "--plate", PLATE)
        slipwatch("ingest", "--site", site, files)
        settings = site / "monitor.yaml"
        settings.write_text(re.sub(r"(false_alarms_per_year:) \S+", rf"\1 {rate}", settings.read_text()))
        with patch.object(history, "periods_of_slip", with_events):
            result = replay_document(replay(load_site(site), each_hour=True), UTC)

    def scored(time: str) -> bool:
        return not any(first <= time[:10] <= last for first, last in EVENTS)

    days = sum(scored(day["time"]) and day["reason"] != "no_data" for day in result["hours"])
    assert result["verdicts"]["quiet"] > days / 3, result["warnings"]
    return sum(scored(episode["first_detected"]) for episode in result["episodes"]), days / 365.25


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as pool:
        for rate in [float(text) for text in sys.argv[1:]] or (0.2, 0.1, 0.05):
            count, years = np.sum(list(pool.map(false_alarms, TURNS, [rate] * len(TURNS))), axis=0)
            print(f"set to {rate:g} a year: {count:.0f} in {years:.1f} years, {count / years:.2f} a year")
