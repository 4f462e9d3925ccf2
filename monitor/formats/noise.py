"""noise.csv: each channel's level-1 threshold at each lag, dry and in rain."""

from monitor.detection.levels import Noise, NoiseTable
from monitor.formats.channels import Network
from monitor.formats.table import find_table, whole_rows
from monitor.formats.text import Text


def parse_noise(text: Text, network: Network) -> tuple[NoiseTable, list[str]]:
    """The noise levels, and warnings about rows for channels that the site no longer has."""
    table = find_table(text, ["channel", "lag_hours", "noise"], ["noise_rain"])
    levels: dict[tuple[str, float], Noise] = {}
    warnings = []
    for row in whole_rows(table):
        channel = network.find(name := row.name("channel"))
        if channel is None:
            warnings.append(str(row.error(*network.unknown(name))))
            continue
        key = channel.name, row.positive("lag_hours")
        noise = Noise(row.positive("noise"), row.positive("noise_rain") if row.has("noise_rain") else None)
        if levels.setdefault(key, noise) != noise:
            raise row.error(f"{name} has two different noise levels at {key[1]:g} h", "Remove one row.")
    return levels, warnings
