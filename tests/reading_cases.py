"""Reads a text as `ingest` would, for a site in Japan with a strainmeter A at S and a well W."""

from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from monitor.formats.channels import parse_channels
from monitor.formats.series import RecordFile
from monitor.formats.text import decode_text
from monitor.formats.times import parse_zone
from monitor.service.records.files import Options, read_records
from monitor.site.record_settings import RecordSettings

NETWORK = parse_channels(
    decode_text(b"channel,station,kind,lat,lon\nA,S,volumetric,35,138\nW,W,groundwater,35,138\n", Path("c"))
)


def read(text, section=None, **options):
    file = RecordFile(Path("W.csv"), text if isinstance(text, bytes) else text.encode())
    return read_records(file, Options(**options), NETWORK, RecordSettings(**section or {}), parse_zone("JST"))


def stored(batch, key):
    """Each value by its time in UTC, and None for a mark of loss."""
    samples = batch.series[key]
    return {
        f"{datetime.fromtimestamp(time, UTC):%F %R}": None if np.isnan(value) else round(value, 12)
        for time, value in zip(samples.times.tolist(), samples.values.tolist(), strict=True)
    }
