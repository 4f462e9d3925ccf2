"""Makes the demo's site: the Tokai example, labelled as synthetic, with the story's raw records."""

import csv
import io
from datetime import datetime, timedelta
from pathlib import Path

from monitor.detection.demo_story import HOURS, story_records
from monitor.service.admin.new_site import create_site
from monitor.site.folder import Site, load_site

_NANOSTRAIN = 1e-9
_DETECTOR = "detector: {lags_hours: [6, 24]}    # Two lags for the usual five, to keep the demo short."
_LABELS = {
    "en": {
        "name": "SYNTHETIC demo",
        "notice": "SYNTHETIC DATA: a demonstration, not an observation. Positions are approximate.",
    },
    "ja": {
        "name": "合成データのデモ",
        "notice": "合成データによるデモです。実際の観測ではありません。観測点の位置は概略です。",
    },
}


def unused_folder() -> Path:
    first = Path("slipwatch-demo")
    folder = first
    number = 1
    while (folder / "monitor.yaml").exists():
        number += 1
        folder = first / f"again-{number}"
    return folder


def create_demo_site(folder: Path, language: str) -> Site:
    path = create_site(folder).folder / "monitor.yaml"
    own = {**_LABELS[language], "language": language}
    lines = [f'{key}: "{value}"' for key, value in own.items()]
    for line in path.read_text(encoding="utf-8").splitlines():
        key = line.partition(":")[0]
        if key not in own:
            lines.append(line)
    lines += ["", _DETECTOR]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return load_site(folder)


def write_raw_records(site: Site, end: datetime) -> None:
    """As a logger would leave them in the raw folder, up to the hour `end`."""
    channels = list(site.network)
    level_one = {channel.name: site.noise[channel.name, site.search_lag].dry for channel in channels}
    records = story_records(site.earth, channels, level_one, end.timestamp())

    out = io.StringIO()
    out.write("# SYNTHETIC: modelled tides, weather, an earthquake and a slip. These are no observations.\n")
    writer = csv.writer(out, lineterminator="\n")
    strain_headings = [f"{channel.name} (nanostrain)" for channel in channels]
    writer.writerow(["time", *strain_headings, "pressure (hPa)", "rain (mm)"])
    for row, hour in enumerate(HOURS.tolist()):
        time = (end + timedelta(hours=hour)).astimezone(site.zone)
        values = [*records.strain[row] / _NANOSTRAIN, records.pressure_hpa[row], records.rain_mm[row]]
        writer.writerow([time.isoformat(), *(f"{value:.3f}" for value in values)])

    folder = site.folder / site.settings.records.folder
    folder.mkdir(exist_ok=True)
    (folder / "synthetic.csv").write_text(out.getvalue(), encoding="utf-8")
