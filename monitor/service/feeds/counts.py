"""A feed's counts, converted as its settings say."""

from collections.abc import Mapping
from dataclasses import replace

from monitor.formats.records import earthscope_gauges as earthscope
from monitor.formats.records.seed_traces import Counts
from monitor.formats.series import Series
from monitor.service.records.ingest import Stored, store_series
from monitor.signals.sampling import Samples
from monitor.site.feed_settings import FeedChannel, FeedSettings
from monitor.site.parts import Recording
from monitor.store.database import Database


def converted(code: str, channel: FeedChannel, counts: Counts, *, amounts: bool) -> Samples:
    """EarthScope's channels need no scale."""
    weather = earthscope.WEATHER.get(code.split(".", 2)[2])
    if channel.scale:
        values = counts.values * channel.scale
    elif channel.gap_m or earthscope.gauge_of(code) is not None:
        gap_m = channel.gap_m or earthscope.gap_at(code.split(".")[1])
        values = earthscope.linear_strain(counts.values, gap_m)
    else:
        values = counts.values * (weather.scale if weather else 1)
    return counts.to_store(values + channel.offset, amounts=amounts)


def store_converted(
    recording: Recording, database: Database, feed: FeedSettings, by_code: Mapping[str, Samples]
) -> Stored:
    """They are in stored units already, whatever `records.unit` says of files."""
    as_they_are = replace(recording, settings=recording.settings.model_copy(update={"unit": None}))
    series = [Series((feed.channels[code].name,), samples) for code, samples in by_code.items()]
    return store_series(as_they_are, database, series, feed.name or "the feed")
