"""Sources for feeds, all on 127.0.0.1: a real dataselect server, a web server, and an SDS archive."""

import socket
import subprocess
import sys
import threading
from contextlib import contextmanager
from datetime import UTC, datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from seed_cases import seed_bytes

from support import eventually, free_port

TOOLS = Path(sys.executable).parent


def archive(root, code, start, interval, counts):
    """Appends to the SDS file of the day on which the counts begin."""
    network, station, _, channel = code.split(".")
    date = datetime.fromtimestamp(start, UTC)
    path = root / f"{date:%Y}/{network}/{station}/{channel}.D/{code}.D.{date:%Y.%j}"
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("ab") as file:
        file.write(seed_bytes(code, start, interval, counts))
    return path


class Dataselect:
    """EarthScope's portable-fdsnws-dataselect. It refuses a request for more than `limit_bytes`."""

    def __init__(self, folder, limit_bytes):
        self.folder = folder
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.add("XX.NONE..RV1", 1e9, 600, [0, 1])
        settings = folder / "server.ini"
        settings.write_text(
            f"[index_db]\npath = {folder / 'index.sqlite'}\ntable = tsindex\n"
            f"[server]\ninterface = 127.0.0.1\nport = {self.port}\nrequest_limit = {limit_bytes}\n"
            f"[logging]\npath = {folder / 'server.log'}\n"
        )
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self._process = subprocess.Popen([TOOLS / "portable-fdsnws-dataselect", settings], **quiet)
        try:
            eventually(self._is_listening, 30)
        except BaseException:
            self.stop()
            raise

    def _is_listening(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def add(self, code, start, interval, counts):
        path = self.folder / f"{code}.{start}.mseed"
        path.write_bytes(seed_bytes(code, start, interval, counts))
        self.index(path)

    def index(self, *paths):
        command = [TOOLS / "mseedindex", "-sqlite", self.folder / "index.sqlite", *paths]
        subprocess.run(command, check=True, capture_output=True)

    def stop(self):
        self._process.kill()
        self._process.wait()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self)
        answer = self.server.pages.get(self.path.partition("?")[0], (404, {}, b""))
        if callable(answer):
            answer = answer(self)
        status, headers, body = (200, {}, answer) if isinstance(answer, bytes) else answer
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        for chunk in [body] if isinstance(body, bytes) else body:
            self.wfile.write(chunk)

    def do_POST(self):
        self.rfile.read(int(self.headers["Content-Length"]))
        self.send_error(405)

    def log_message(self, *_):
        pass


@contextmanager
def web_server(tls=None):
    """`pages` maps a path to bytes, to (status, headers, body), or to a function of the request that gives them."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.pages, server.requests, server.closing = {}, [], threading.Event()
        server.url = f"http{'s' if tls else ''}://127.0.0.1:{server.server_port}"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.handle_error = lambda *_: None  # Clients hang up on purpose.
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()
