"""Writes the files of this folder. It runs on the release's code, and there is no need to run it again:

mkdir release && git archive 631475b | tar -x -C release
PYTHONPATH=release:tests python tests/released/make.py
"""

import json
import re
import shutil
import sqlite3
import tempfile
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path
from unittest.mock import patch

import numpy as np
import released_site as released
from PIL import Image
from released_site import LAST_HOUR, LATER_HOURS, RELEASED, ask, at

import monitor
from monitor.elastic.sensors import predict
from monitor.service.watch import InterruptedPassError, Supervisor, run_pass
from monitor.site.folder import load_site
from support import slipwatch

LIVE_HOURS = (406, 407, 411)  # The three after these are caught up on.
GROWTH = {407: 0, 411: 1, 414: 2.3}  # The slip by hour, as a multiple of that of Mw 6.0.
SETTINGS = """\
name: Released
notice: SYNTHETIC records
timezone: Asia/Tokyo
plate: {model: nankai}
search: {lat: [34.7, 35.0, 0.1], lon: [137.6, 137.9, 0.1], magnitude: [5.8, 6.2, 0.2]}
records: {lags_hours: [24]}
detector: {end_after_cycles: 2, lags_hours: [24]}
fit: {length_km: [10, 40, 10], width_km: [10, 30, 10]}
invert: {spacing: 0.3}
mail: {to: [duty@example.org]}
"""
STATIONS = {
    "A": (34.8, 137.5),
    "B": (34.8, 137.7),
    "C": (34.8, 137.9),
    "D": (35.1, 137.8),
    "E": (35.0, 137.5),
    "F": (34.65, 137.6),
    "G": (34.65, 138.0),
    "H": (34.95, 138.05),
    "M": (34.6, 138.8),
}
# Every variable that the release's docs/site.md names.
TEMPLATE = """\
OWN TEMPLATE {{ site.name }} {{ t('run', run=run.id) }} {{ when(run.time)|length }}
{{ headline }}
count {{ count }} of {{ run.candidates|length }}
{% for c in [best, listed[0], run.candidates[-1]] if c %}
{{ c.number }} {{ c.lat }} {{ c.lon }} {{ c.magnitude }} {{ c.predicted['B']|sci }} {{ c['misfit']|fixed }}
{{ [c.depth_km, c.strike, c.dip, c.rake, c.length_km, c.width_km, c.slip_m]|map('fixed')|join(' ') }}
{% endfor %}
{% for group in by_magnitude %}
Mw {{ group.magnitude }}: {{ group.count }} at {{ group.lat|span }}, {{ group.lon|span }}
{% endfor %}
{% for line in used %}
used {{ line.channel }} {{ line.min|sci }} {{ line.max|sci }}
{% endfor %}
unused {{ unused|map(attribute='channel')|join(' ') }}
{% for level, names in raised.items() %}
level {{ level }}: {{ names|join(' ') }}
{% endfor %}
grid {{ grid|tojson }} lag {{ lag_hours }} conditions {{ conditions|length }}
stations {{ stations|tojson }} coverage {{ coverage.trials }} of {{ coverage.nodes }}
exclusions {{ exclusions|length }} miss {{ nearest_miss }} error {{ error }} warnings {{ warnings }}
"""


class StoppedAfter(Supervisor):
    def __init__(self, cycles):
        self.left = cycles

    def proceed(self, connection):
        if not self.left:
            raise InterruptedPassError
        self.left -= 1


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def write_settings(folder):
    write(folder / "monitor.yaml", SETTINGS)
    rows = [f"{name},{name},volumetric,{lat},{lon}\n" for name, (lat, lon) in STATIONS.items()]
    write(folder / "channels.csv", "channel,station,kind,lat,lon\n" + "".join(rows))
    rows = [f"{name},24,2e-8,1e-7\n" for name in STATIONS]
    write(folder / "noise.csv", "channel,lag_hours,noise,noise_rain\n" + "".join(rows))
    write(folder / "templates/search.txt.j2", TEMPLATE)


def records(signal, hours):
    """A random walk, and the slip as a ramp."""
    time = np.arange(LATER_HOURS[-1] + 1)
    walk = np.random.default_rng(0).normal(0, 5e-10, (len(time), len(signal))).cumsum(axis=0)
    nanostrain = 1e9 * (walk + np.outer(np.interp(time, list(GROWTH), list(GROWTH.values())), signal))
    rows = [",".join([at(hour), *(f"{value:.1f}" for value in nanostrain[hour])]) for hour in hours]
    return "\n".join([",".join(["time", *(f"{name} (nanostrain)" for name in STATIONS)]), *rows, ""])


def live(folder, scratch):
    site = load_site(folder)
    fault = site.earth.plate.at(34.9, 137.7).rectangles(
        *site.earth.scaling.dimensions(6.0, site.earth.medium), 125
    )
    signal = predict(fault, 34.9, 137.7, list(site.network))[:, 0]
    write(RELEASED / "later.csv", records(signal, range(LAST_HOUR + 1, LATER_HOURS[-1] + 1)))
    ask(folder, "ingest", write(scratch / "records.csv", records(signal, range(LAST_HOUR + 1))))
    ask(folder, "mute", "M", "--from", at(LIVE_HOURS[1]), "--until", "2099-01-01", "--reason", "pumping")
    for hour in LIVE_HOURS:
        ask(folder, "cycle", "--at", at(hour))

    rows = [f"{name},{value:.3e},3e-9\n" for name, value in zip(STATIONS, signal, strict=True)]
    offsets = write(scratch / "offsets.csv", "channel,offset,sigma\n" + "".join(rows))
    ask(folder, "fit", offsets, "--from", "2025-01-10", "--to", "2025-01-12")
    ask(folder, "invert", offsets, "--from", "2025-06-10", "--to", "2025-06-12")
    search = next(run["run"] for run in ask(folder, "runs") if run["candidates"])

    # A file in the way of mail/ leaves the next message waiting.
    shutil.rmtree(folder / "mail")
    write(folder / "mail", "")
    assert slipwatch("search", "--site", folder, folder / f"runs/{search}/jobpara.txt", "--mail").status == 1
    # A catch-up that is stopped before the present hour leaves its summary held.
    with suppress(InterruptedPassError):
        run_pass(site, datetime.fromisoformat(at(LAST_HOUR + 1)), StoppedAfter(3), catching_up=True)


def dump(database):
    """As SQL, in which a stored text file stays readable."""

    def readable(match):
        with suppress(UnicodeDecodeError):
            text = bytes.fromhex(match[1]).decode()
            if text.replace("\n", "").isprintable():
                return "CAST('" + text.replace("'", "''") + "' AS BLOB)"
        return match[0]

    with closing(sqlite3.connect(database)) as connection:
        return "".join(
            re.sub(r"X'([0-9A-F]+)'(?=\);$)", readable, line) + "\n" for line in connection.iterdump()
        )


def documented_keys():
    """From the table of JSON in the release's docs/commands.md."""
    page = (Path(monitor.__file__).parents[1] / "docs/commands.md").read_text(encoding="utf-8")
    table = page.partition("## JSON")[2].partition("## Python")[0]
    rows = re.findall(r"(?m)^\| (.*?) \| (.*) \|$", table)[1:]
    without_remarks = {
        of.replace("`", ""): re.sub(r"\((?!each with).*?\)|With `--split`.*", "", keys) for of, keys in rows
    }
    return {of: re.findall(r"`(\w+)`", keys) for of, keys in without_remarks.items()}


def save(name, document):
    """One line for each key."""
    lines = [f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in document.items()]
    write(RELEASED / name, "{\n" + ",\n".join(lines) + "\n}\n")


def main():
    save_image = Image.Image.save
    one_pixel = patch.object(
        Image.Image, "save", lambda _, file, *a, **k: save_image(Image.new("L", (1, 1)), file, "PNG")
    )
    with tempfile.TemporaryDirectory(prefix="slipwatch-") as name, one_pixel:
        scratch = Path(name)
        write_settings(RELEASED / "site")
        folder = shutil.copytree(RELEASED / "site", scratch / "site")
        live(folder, scratch)
        write(RELEASED / "monitor.sql", dump(folder / "monitor.db"))

        said = {"history": released.read_history(released.restore(scratch / "history"))}
        said["resumed"] = released.resume(released.restore(scratch / "resumed"))
        said["template"] = released.search_again(released.restore(scratch / "template"))
        said["later"] = released.carry_on(released.restore(scratch / "later"))
        save("said.json", said)
    save("commands.json", released.commands())
    save("python.json", released.python_names())
    save("keys.json", documented_keys())


if __name__ == "__main__":
    main()
