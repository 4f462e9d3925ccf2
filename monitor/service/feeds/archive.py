"""An SDS archive: miniSEED in YEAR/NET/STA/CHAN.D/NET.STA.LOC.CHAN.D.YEAR.DAY, by UTC days."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from monitor.formats.series import FILE_LIMIT_MB
from monitor.formats.text import read_bytes
from monitor.service.feeds.downloads import FeedError, Waveforms
from monitor.service.feeds.spans import Span
from monitor.signals.sampling import DAY, utc_time

# A record is filed under the day on which it begins, and that of a slow channel can last for weeks.
_LONGEST_RECORD_DAYS = 31
_SHORTEST_RECORD = 256  # Bytes. A shorter file has only just been begun.
_LONGEST_FAST_RECORD = 7200  # Seconds: 4096 bytes at 1 Hz.


def archived(root: Path, requests: Sequence[Sequence[Span]]) -> Iterator[Waveforms]:
    if not root.is_dir() or not any(root.iterdir()):
        raise FeedError("the archive's folder is missing or empty. Check that it is mounted.")
    for request in requests:
        paths = dict.fromkeys(path for span in request for path in _paths(root, span))
        files = {path.name: read_bytes(path, FILE_LIMIT_MB) for path in paths}
        yield Waveforms(
            request, {name: data for name, data in files.items() if len(data) >= _SHORTEST_RECORD}
        )


def _paths(root: Path, span: Span) -> Iterator[Path]:
    first_day = span.asked_from // DAY
    if span.rate_hz >= 1:
        first_day = (span.asked_from - _LONGEST_FAST_RECORD) // DAY
    else:
        earlier = range(first_day - 1, first_day - 1 - _LONGEST_RECORD_DAYS, -1)
        first_day = next((day for day in earlier if _path(root, span.code, day).exists()), first_day)
    for day in range(first_day, span.end // DAY + 1):
        if (path := _path(root, span.code, day)).exists():
            yield path


def _path(root: Path, code: str, day: int) -> Path:
    network, station, _, channel = code.split(".")
    date = utc_time(day * DAY)
    return root / f"{date:%Y}" / network / station / f"{channel}.D" / f"{code}.D.{date:%Y.%j}"
