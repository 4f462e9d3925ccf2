"""What to ask of a waveform source: the stretches that the stored samples lack, in requests of a fit size."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from monitor.signals.decimation import WINDOW
from monitor.signals.sampling import DAY, Seconds, usual_interval

# The highest rate in Hz of each of SEED's band codes (SEED manual, appendix A). The rest are slower.
_BAND_HZ = {"F": 5000, "G": 5000, "C": 1000, "D": 1000, "E": 250, "H": 250, "B": 80, "S": 80, "M": 10, "L": 1}
_SLOW_HZ = 0.1
_SAMPLES_A_REQUEST = 4_000_000  # At most 16 MB, if nothing is compressed.
_SPANS_A_REQUEST = 100
_LONGEST_SPAN, _SHORTEST_SPAN = 31 * DAY, 600
_MOST_GAPS = 24  # Of one channel. Older ones are asked for as one stretch.
_GAP_INTERVALS = 1.5


@dataclass(frozen=True)
class Span:
    """One channel's samples after `start` and up to `end`, in seconds since 1970."""

    code: str
    start: int
    end: int

    @property
    def asked_from(self) -> int:
        """Earlier, for the anti-alias filter of a channel that proves to be fast."""
        return self.start - WINDOW

    @property
    def rate_hz(self) -> float:
        return _BAND_HZ.get(self.code.rpartition(".")[2][0].upper(), _SLOW_HZ)

    @property
    def most_samples(self) -> float:
        return (self.end - self.asked_from) * self.rate_hz


def lacking(whole: Span, stored: Seconds) -> list[Span]:
    """The parts of `whole` before, between and after the `stored` times, which lie within it."""
    interval = usual_interval(stored)
    if not interval:
        return [whole]
    afters = np.append(whole.start, stored)
    gaps = np.flatnonzero(stored - afters[:-1] > _GAP_INTERVALS * interval)
    spans = [Span(whole.code, int(afters[gap]), int(stored[gap]) - 1) for gap in gaps]
    if len(spans) > _MOST_GAPS:
        spans[:-_MOST_GAPS] = [replace(spans[0], end=spans[-_MOST_GAPS - 1].end)]
    if stored[-1] < whole.end:
        spans.append(Span(whole.code, int(stored[-1]), whole.end))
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
    length = int(min(_SAMPLES_A_REQUEST / span.rate_hz, _LONGEST_SPAN))
    for end in range(span.end, span.start, -length):
        yield Span(span.code, max(end - length, span.start), end)


def halved(request: Sequence[Span]) -> list[list[Span]]:
    """Two smaller requests for one that was too large, the newer first; none if it cannot be smaller."""
    if len(request) > 1:
        half = len(request) // 2
        return [list(request[:half]), list(request[half:])]
    (span,) = request
    if span.end - span.start <= _SHORTEST_SPAN:
        return []
    middle = (span.start + span.end) // 2
    return [[replace(span, start=middle)], [replace(span, end=middle)]]
