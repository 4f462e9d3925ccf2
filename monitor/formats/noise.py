"""noise.csv: each channel's level-1 threshold at each lag, dry and in rain."""

from collections.abc import Mapping

from monitor.detection.epos.levels import Noise, NoiseTable
from monitor.formats.channels import Network
from monitor.formats.table import csv_bytes, find_table, whole_rows
from monitor.formats.text import Text

_UNKNOWN_NAMED = 20  # Rows. Each costs a search of the channels for a near spelling.


def parse_noise(text: Text, network: Network) -> tuple[NoiseTable, list[str]]:
    """The noise levels, and warnings about rows for channels that the site no longer has."""
    table = find_table(text, ["channel", "lag_hours", "noise"], ["noise_rain"])
    levels: dict[tuple[str, float], Noise] = {}
    warnings = []
    unknown = 0
    for row in whole_rows(table):
        channel = network.find(name := row.name("channel"))
        if channel is None:
            unknown += 1
            if unknown <= _UNKNOWN_NAMED:
                warnings.append(str(row.error(*network.unknown(name))))
            continue
        key = channel.name, row.positive("lag_hours")
        noise = Noise(row.positive("noise"), row.positive("noise_rain") if row.has("noise_rain") else None)
        if levels.setdefault(key, noise) != noise:
            raise row.error(f"{name} has two different noise levels at {key[1]:g} h", "Remove one row.")
    if unknown > _UNKNOWN_NAMED:
        warnings.append(f"{text.path}: {unknown - _UNKNOWN_NAMED:,} more rows name unknown channels.")
    return levels, warnings


def noise_sources(text: Text, network: Network) -> dict[tuple[str, float], str]:
    """What each row's optional `source` column says."""
    rows = find_table(text, ["channel", "lag_hours", "noise"], ["noise_rain"])
    named = ((network.find(row.name("channel")), row) for row in rows)
    return {
        (channel.name, row.positive("lag_hours")): row.cell("source") for channel, row in named if channel
    }


def format_noise(levels: NoiseTable, sources: Mapping[tuple[str, float], str]) -> bytes:
    rows = [[*key, noise.dry, noise.rain, sources.get(key, "")] for key, noise in levels.items()]
    return csv_bytes([["channel", "lag_hours", "noise", "noise_rain", "source"], *rows])
