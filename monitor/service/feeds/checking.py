"""What `check` can tell of a site's feeds without contacting any."""

from collections.abc import Sequence

from monitor.errors import InputError
from monitor.formats.seed import load_obspy
from monitor.service.records.series_names import SeriesNames
from monitor.site.feed_settings import FeedSettings
from monitor.site.parts import Recording


def check_feeds(feeds: Sequence[FeedSettings], recording: Recording) -> list[str]:
    """Raises InputError for a missing secret or library. Returns warnings of what may yet come."""
    names = SeriesNames(recording.network, recording.settings, {})
    warnings = []
    for feed in feeds:
        feed.secret(recording.site_folder)
        if not feed.url:
            load_obspy()
        if feed.sds:
            archive = recording.site_folder / feed.sds
            if not archive.is_dir() or not any(archive.iterdir()):
                warnings.append(f"Feed {feed.label}: the archive's folder is missing or empty.")
        for channel in feed.channels.values():
            if not names.find(channel.name):
                warnings.append(f"Feed {feed.label}: {InputError(*recording.network.unknown(channel.name))}")
    return warnings
