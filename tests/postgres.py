"""A real PostgreSQL server on loopback, in a folder of its own."""

import os
import shutil
import subprocess
import tempfile
import uuid
from pathlib import Path

import psycopg

from support import free_port, need_tool


class Postgres:
    def __init__(self):
        installed = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
        self._tools = Path(installed[-1] if installed else need_tool("initdb")).parent
        self._user = "postgres" if os.geteuid() == 0 else None  # The server refuses to run as root.
        self.folder, self.port = Path(tempfile.mkdtemp(prefix="postgres-")), free_port()
        if self._user:
            shutil.chown(self.folder, self._user)
        self._run("initdb", "--no-sync", "--auth=trust", "--username=watch", "--encoding=UTF8", "--locale=C")

    def _run(self, tool, *arguments):
        command = [self._tools / tool, "-D", self.folder / "data", *arguments]
        subprocess.run(command, user=self._user, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k {self.folder} -F"
        self._run("pg_ctl", "start", "--wait", "-o", options, "-l", self.folder / "log")

    def stop(self):
        self._run("pg_ctl", "stop", "--wait", "-m", "fast")

    def new_database(self):
        """Returns the line for monitor.yaml."""
        name, server = f"d{uuid.uuid4().hex}", f"postgresql://watch@127.0.0.1:{self.port}"
        with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return f"database: {server}/{name}\n"
