"""What to ask of a waveform source: the stretches that the stored samples lack, in requests of a fit size."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from monitor.signals.decimation import SLOWEST_DECIMATED, STEP, WINDOW
from monitor.signals.sampling import DAY, HOUR, Seconds, usual_interval

# The highest rate in Hz of each of SEED's band codes. Any other is taken for 1 Hz.
_BAND_HZ = {
    band: hertz
    for bands, hertz in {
        "FG": 5000,
        "CD": 1000,
        "EH": 250,
        "BS": 80,
        "M": 10,
        "V": 0.1,
        "U": 0.01,
        "RPTQ": 0.001,
    }.items()
    for band in bands
}
_SAMPLES_A_REQUEST = 4_000_000  # At most 16 MB, if nothing is compressed.
_SPANS_A_REQUEST = 100
# portable-fdsnws-dataselect 2.0.2 loses a file's samples if a request ends within that file's last hour or
# record. So spans are cut at round times, where files end, and a gap is asked for until well after it.
_ROUND_LENGTHS = (32 * DAY, 8 * DAY, DAY, 12 * HOUR, 4 * HOUR, HOUR, 600)
_AFTER_A_GAP_SECONDS, _AFTER_A_GAP_SAMPLES = 2 * HOUR, 1000
_MOST_GAPS = 24  # Of one channel. Older ones are asked for as one stretch.
_GAP_INTERVALS = 1.5


@dataclass(frozen=True)
class Span:
    """One channel's samples after `start` and up to `end`, in seconds since 1970."""

    code: str
    start: int
    end: int
    is_gap: bool = False
    is_slow: bool = False  # Known to be stored as it is sampled.

    @property
    def asked_from(self) -> int:
        """Earlier, for the anti-alias filter of a channel that may be fast."""
        return self.start + 1 if self.is_slow else self.start - WINDOW

    @property
    def asked_to(self) -> int:
        beyond = max(_AFTER_A_GAP_SECONDS, round(_AFTER_A_GAP_SAMPLES / self.rate_hz)) if self.is_gap else 1
        return self.end + beyond

    @property
    def rate_hz(self) -> float:
        return _BAND_HZ.get(self.code.rpartition(".")[2][0], 1)

    @property
    def most_samples(self) -> float:
        return (self.asked_to - self.asked_from) * self.rate_hz


def lacking(whole: Span, stored: Seconds) -> list[Span]:
    """The parts of `whole` before, between and after the `stored` times, which lie within it."""
    interval = usual_interval(stored)
    if not interval:
        return [whole]
    whole = replace(whole, is_slow=interval != STEP and whole.rate_hz < 1 / SLOWEST_DECIMATED)
    afters = np.append(whole.start, stored)
    gaps = np.flatnonzero(stored - afters[:-1] > _GAP_INTERVALS * interval)
    spans = [replace(whole, start=int(afters[gap]), end=int(stored[gap]) - 1, is_gap=True) for gap in gaps]
    if len(spans) > _MOST_GAPS:
        spans[:-_MOST_GAPS] = [replace(spans[0], end=spans[-_MOST_GAPS - 1].end)]
    if stored[-1] < whole.end:
        spans.append(replace(whole, start=int(stored[-1])))
    return spans


def in_requests(spans: Iterable[Span]) -> list[list[Span]]:
    """The newest come first, so that the present hour does not wait for a backlog."""
    pieces = [piece for span in spans for piece in _cut(span)]
    requests: list[list[Span]] = []
    room = 0.0
    for piece in sorted(pieces, key=lambda piece: -piece.end):
        if not requests or piece.most_samples > room or len(requests[-1]) == _SPANS_A_REQUEST:
            requests.append([])
            room = _SAMPLES_A_REQUEST
        requests[-1].append(piece)
        room -= piece.most_samples
    return requests


def _cut(span: Span) -> Iterator[Span]:
    fitting = (length for length in _ROUND_LENGTHS if length * span.rate_hz <= _SAMPLES_A_REQUEST)
    length = next(fitting, _ROUND_LENGTHS[-1])
    cuts = range((span.start // length + 1) * length, span.end, length)
    for start, end in pairwise([span.start, *cuts, span.end]):
        yield replace(span, start=start, end=end, is_gap=span.is_gap and end == span.end)


def halved(request: Sequence[Span]) -> list[list[Span]]:
    """Smaller requests for one that was too large, the newer first; none if it cannot be smaller."""
    if len(request) > 1:
        half = len(request) // 2
        return [list(request[:half]), list(request[half:])]
    (span,) = request
    if span.is_gap:
        return [[replace(span, is_gap=False)]]
    for length in _ROUND_LENGTHS:
        cuts = range((span.start // length + 1) * length, span.end, length)
        if cuts:
            middle = cuts[len(cuts) // 2]
            return [[replace(span, start=middle)], [replace(span, end=middle)]]
    return []
