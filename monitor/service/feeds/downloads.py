"""Runs the feeds' downloads side by side, so that a slow one holds up no other.

Only bytes are moved in the threads. Decoding and storing stay with the caller: libmseed is not thread-safe.
"""

import math
import queue
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from monitor.errors import ServiceError
from monitor.service.feeds.spans import Span

_AT_ONCE_A_HOST = 4  # Data centres ask for no more than about five connections.
_PIECES_WAITING = 4  # Bounds the memory.
_LOOK_SECONDS = 0.2


class FeedError(ServiceError):
    """A source failed. It may have asked not to be tried again for `retry_seconds`."""

    def __init__(self, cause: str, retry_seconds: float = 0) -> None:
        super().__init__(cause)
        self.retry_seconds = retry_seconds


@dataclass(frozen=True)
class Waveforms:
    """The miniSEED `files` that a source has for these `spans`, if any, by what messages call them."""

    spans: Sequence[Span]
    files: Mapping[str, bytes]


@dataclass(frozen=True)
class Document:
    """A URL's file, with what its server can recognise it by. `data` is None if it has not changed."""

    data: bytes | None
    etag: str = ""
    modified: str = ""


@dataclass(frozen=True)
class Job:
    host: str
    pieces: Callable[[], Iterator[Waveforms | Document]]


@dataclass(frozen=True)
class Ended:
    error: Exception | None = None


class Downloads:
    """Iterating gives each job's number with its pieces, and then its end, until `seconds` have passed."""

    def __init__(self, jobs: Sequence[Job], seconds: float = math.inf) -> None:
        self.begun: dict[int, float] = {}  # By the monotonic clock. A job may be kept waiting for its host.
        self._jobs = jobs
        self._deadline = time.monotonic() + seconds
        self._arrived: queue.Queue[tuple[int, Waveforms | Document | Ended]] = queue.Queue(_PIECES_WAITING)
        self._abandoned = threading.Event()

    def __enter__(self) -> Self:
        by_host: dict[str, queue.SimpleQueue[int]] = defaultdict(queue.SimpleQueue)
        for number, job in enumerate(self._jobs):
            by_host[job.host].put(number)
        for waiting in by_host.values():
            for _ in range(min(waiting.qsize(), _AT_ONCE_A_HOST)):
                # A daemon thread, since one stuck on a dead mount must not keep the process alive.
                threading.Thread(target=self._work, args=(waiting,), daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._abandoned.set()

    def __iter__(self) -> Iterator[tuple[int, Waveforms | Document | Ended]]:
        running = len(self._jobs)
        while running and (left := self._deadline - time.monotonic()) > 0:
            try:
                number, piece = self._arrived.get(timeout=min(left, _LOOK_SECONDS))
            except queue.Empty:
                continue
            running -= isinstance(piece, Ended)
            yield number, piece

    def _work(self, waiting: "queue.SimpleQueue[int]") -> None:
        while not self._abandoned.is_set():
            try:
                number = waiting.get_nowait()
            except queue.Empty:
                return
            self.begun[number] = time.monotonic()
            ended = Ended()
            try:
                for piece in self._jobs[number].pieces():
                    if not self._hand_over(number, piece):
                        return
            except Exception as error:
                ended = Ended(error)
            self._hand_over(number, ended)

    def _hand_over(self, number: int, piece: Waveforms | Document | Ended) -> bool:
        while not self._abandoned.is_set():
            try:
                self._arrived.put((number, piece), timeout=_LOOK_SECONDS)
            except queue.Full:
                continue
            return True
        return False
