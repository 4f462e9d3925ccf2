"""The pull of a dataselect service or an SDS archive: asks for what the store lacks, and converts counts."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import numpy as np

from monitor.errors import InputError
from monitor.formats.record_formats import MINISEED
from monitor.formats.records.seed_traces import counts_by_code
from monitor.formats.seed import load_obspy, read_traces
from monitor.formats.series import RecordFile
from monitor.service.feeds.archive import archived
from monitor.service.feeds.counts import converted, store_converted
from monitor.service.feeds.downloads import Document, FeedError, Job, Waveforms
from monitor.service.feeds.pulls import Pull
from monitor.service.feeds.spans import Span, in_requests, lacking
from monitor.service.records.series_names import SeriesNames
from monitor.signals.sampling import DAY, Samples
from monitor.store.records import RAIN, load_samples

_RECENT = 7 * DAY  # Every pass goes back for gaps this young, and one pass a day for all.


class WaveformPull(Pull):
    def job(self) -> Job:
        requests = in_requests(self._spans())
        if self.feed.sds:
            root = self.recording.site_folder / self.feed.sds
            return Job(str(root), partial(archived, root, requests))
        return Job(urlsplit(self.feed.address).netloc, partial(self._download, self.secret(), requests))

    def _download(self, secret: str, requests: Sequence[Sequence[Span]]) -> Iterator[Waveforms]:
        from monitor.service.feeds.dataselect import query_address, waveforms  # An archive needs no HTTP.
        from monitor.service.feeds.web import Web

        address = query_address(self.feed.address, with_login=bool(self.feed.username))
        with closing(Web(self.feed, secret)) as web:
            yield from waveforms(web, address, requests)

    @cached_property
    def _stored_names(self) -> dict[str, str]:
        """By code, for the channels that the site knows. Each other one is an error."""
        names = SeriesNames(self.recording.network, self.recording.settings, {})
        found = {}
        for code, channel in self.feed.channels.items():
            if target := names.find(channel.name):
                found[code] = target.key
            else:
                self.fail(InputError(*self.recording.network.unknown(channel.name)))
        return found

    @property
    def _is_sweep(self) -> bool:
        swept_at = self.state.swept_at
        return self.wanted.by_hand or swept_at is None or not 0 <= self.wanted.until - swept_at < DAY

    def _spans(self) -> list[Span]:
        until = self.wanted.until
        if self.wanted.start is not None:
            return [Span(code, self.wanted.start - 1, until) for code in self._stored_names]
        history = round(self.feed.history_days * DAY)
        start = until - (history if self._is_sweep else min(history, _RECENT))
        spans = []
        with self.database.reading() as connection:
            for code, name in self._stored_names.items():
                stored = load_samples(connection, name, start + 1, until).times
                spans += lacking(Span(code, start, until), stored)
                if len(stored):
                    self.has_seen(int(stored[-1]))
        return spans

    def take(self, piece: Waveforms | Document) -> None:
        assert isinstance(piece, Waveforms)
        spans = piece.spans
        traces = [trace for name, data in piece.files.items() for trace in self._traces(name, data, spans)]
        counts = counts_by_code(traces, self.recording.settings.missing)
        by_code = {}
        for code in dict.fromkeys(span.code for span in spans if span.code in counts):
            channel = self.feed.channels[code]
            is_rain = self._stored_names[code].startswith(RAIN)
            samples = converted(code, channel, counts[code], amounts=is_rain)
            samples = _within(samples, [span for span in spans if span.code == code])
            if len(samples.times):
                by_code[code] = samples
        if not by_code:
            return
        stored = store_converted(self.recording, self.database, self.feed, by_code)
        self.count(stored)
        if len(stored.series) < len(by_code):
            self.fail(FeedError(" ".join(["a channel was refused.", *stored.warnings[:1]])))

    def _traces(self, name: str, data: bytes, spans: Sequence[Span]) -> list[Any]:
        """A bad file does not keep the others out."""
        if not MINISEED.matches(RecordFile(Path(name), data)):
            self.fail(FeedError(f"{name} is not miniSEED."))
            return []
        time_of = load_obspy().UTCDateTime
        first, last = min(span.asked_from for span in spans), max(span.end for span in spans)
        try:
            traces, _ = read_traces(
                data, "MSEED", Path(name), starttime=time_of(first), endtime=time_of(last + 1)
            )
        except InputError as error:
            self.fail(error)
            return []
        return traces

    def end(self) -> None:
        super().end()
        if self.error:
            return
        if self.wanted.by_hand:
            self._warn_of_silent_channels()
        elif self._is_sweep:
            self.state = replace(self.state, swept_at=self.wanted.until)

    def _warn_of_silent_channels(self) -> None:
        until = self.wanted.until
        start = self.wanted.start or until - round(self.feed.history_days * DAY)
        with self.database.reading() as connection:
            for code, name in self._stored_names.items():
                if not len(load_samples(connection, name, start, until).times):
                    self.warnings.append(f"{self.feed.label}: {code} has no samples in that period.")


def _within(samples: Samples, spans: Sequence[Span]) -> Samples:
    """A source gives whole records, and so more than was asked for."""
    asked = np.zeros(len(samples.times), dtype=bool)
    for span in spans:
        asked |= (samples.times > span.start) & (samples.times <= span.end)
    return Samples(samples.times[asked], samples.values[asked])
