"""Who changed what through the console: a line of JSON for each change, in a file of the site's."""

import json
import os
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from pathlib import Path

JOURNAL_FILE = "console-actions.jsonl"


@dataclass(frozen=True)
class Entry:
    time: datetime
    author: str
    action: str
    details: str


@contextmanager
def recording(site_folder: Path, author: str, action: str, details: str) -> Iterator[None]:
    """Records the change if it is made. If the journal cannot be opened, the change is not tried."""
    with (site_folder / JOURNAL_FILE).open("a", encoding="utf-8") as file:
        yield
        entry = Entry(datetime.now(UTC), author, action, details)
        file.write(json.dumps(asdict(entry) | {"time": entry.time.isoformat()}, ensure_ascii=False) + "\n")
        file.flush()
        os.fsync(file.fileno())


def newest_entries(site_folder: Path, count: int) -> list[Entry]:
    """Newest first. A line that a crash cut short is passed over."""
    path = site_folder / JOURNAL_FILE
    if not path.exists():
        return []
    with path.open("rb") as file:
        lines = deque(file, maxlen=count)
    entries = []
    for line in reversed(lines):
        with suppress(ValueError, TypeError, KeyError):
            stored = json.loads(line)
            entries.append(Entry(**stored | {"time": datetime.fromisoformat(stored["time"])}))
    return entries
