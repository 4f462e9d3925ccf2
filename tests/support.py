"""Sites, files and commands for tests. All differences made here are synthetic."""

import email
import email.policy
import io
import json
import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from unittest.mock import patch

import pytest

from monitor.cli.app import run_command
from monitor.service.predictions import predictions, slip_patterns
from monitor.site.folder import load_site
from monitor.store.database import Database

SETTINGS = """\
timezone: Asia/Tokyo
plate: {model: nankai}
search: {lat: [34.5, 35.2, 0.1], lon: [137.3, 138.2, 0.1], magnitude: [5.9, 6.1, 0.2]}
"""
MAIL = "mail: {to: [duty@example.org]}\n"
# A, B and C are about 18 km apart in a row; D is a two-gauge borehole; E is far away.
CHANNELS = """\
channel,station,kind,lat,lon,azimuth,gain,aliases
A,A,volumetric,34.8,137.5,,,三ヶ日;MIKKAB
B,B,volumetric,34.8,137.7,,,
C,C,volumetric,34.8,137.9,,,
D1,D,extension,35.1,137.8,0,,
D2,D,extension,35.1,137.8,90,,
E,E,volumetric,34.6,138.8,,,
"""
NAMES = ["A", "B", "C", "D1", "D2", "E"]
NOISE = 2e-8
HEADER = "time,channel,lag_hours,difference,rain\n"


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def slipwatch(*arguments):
    """Runs a command in this process."""
    out, err = io.StringIO(), io.StringIO()
    with (
        patch.object(sys, "argv", ["slipwatch", *map(str, arguments)]),
        redirect_stdout(out),
        redirect_stderr(err),
    ):
        try:
            run_command()
        except SystemExit as stop:
            return Outcome(stop.code or 0, out.getvalue(), err.getvalue())


def spawn(*arguments, before="", **options):
    """Starts a command in a process of its own, after the Python statements `before`."""
    code = f"{before}\nfrom monitor.cli import main\nmain()"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, "-c", code, *map(str, arguments)], **pipes | options)


def finish(process):
    out, err = process.communicate(timeout=120)
    return Outcome(process.returncode, out, err)


def need_tool(name):
    if not (path := shutil.which(name)):
        give_up = pytest.fail if os.environ.get("SLIPWATCH_REQUIRE_TOOLS") else pytest.skip
        give_up(f"{name} is not installed; .ci/run installs it")
    return path


def eventually(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return result


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def read_mail(data):
    return email.message_from_bytes(data, policy=email.policy.default)


def text_of(message, kind="plain"):
    return message.get_body((kind,)).get_content()


class SmallSite:
    def __init__(self, folder):
        self.folder = folder
        (folder / "incoming").mkdir(parents=True)
        self.configure()
        self.write("channels.csv", CHANNELS)
        self.write(
            "noise.csv",
            "channel,lag_hours,noise,noise_rain\n" + "".join(f"{n},24,2e-8,1e-7\n" for n in NAMES),
        )

    def write(self, name, text, encoding="utf-8"):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    def append(self, name, text):
        return self.write(name, (self.folder / name).read_text(encoding="utf-8") + text)

    def configure(self, extra="", mail=MAIL):
        self.write("monitor.yaml", SETTINGS + mail + extra)

    def load(self):
        return load_site(self.folder)

    def predict(self):
        """Fills the cache, so that a process of its own need not load the forward model."""
        site = self.load()
        slip_patterns(site)
        predictions(site, site.settings.search.grid, NAMES)

    def feed(self, time, rain=0, file=None, **ratios):
        """Each channel's 24 h difference as a multiple of dry noise: 0.1 unless given; None leaves it out."""
        ratios = dict.fromkeys(NAMES, 0.1) | ratios
        rows = [f"{time},{n},24,{r * NOISE:.6g},{rain}\n" for n, r in ratios.items() if r is not None]
        return self.write(f"incoming/{file or str(time).replace(':', '')}.csv", HEADER + "".join(rows))

    def run(self, command, *arguments):
        return slipwatch(command, "--site", self.folder, *arguments)

    def cycle(self, hour=3, status=0, **ratios):
        self.feed(time := f"2026-03-01T{hour:02}:00", **ratios)
        return self.cycle_at(time, status)

    def cycle_at(self, time, status=0):
        outcome = self.run("cycle", "--at", time, "--json")
        assert outcome.status == status, outcome.err
        return outcome.json

    def query(self, sql):
        with (
            Database(self.folder, self.load().settings.database) as database,
            database.reading() as connection,
        ):
            return [tuple(row) for row in connection.exec_driver_sql(sql)]

    def subjects(self, pattern=""):
        return [message["Subject"] for message in self.mails(pattern)]

    def mails(self, pattern=""):
        paths = sorted((self.folder / "mail").glob(f"*-{pattern}*.eml"), key=lambda p: p.stat().st_mtime_ns)
        return [read_mail(path.read_bytes()) for path in paths]
