"""Real SMTP and HTTP servers on loopback."""

import json
import socketserver
import ssl
import threading
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler

import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from support import free_port, read_mail


class MailServer:
    """`replies` gives the answer to RCPT for an address, and to DATA under the key "data"."""

    def __init__(self, folder, security="none", name="127.0.0.1"):
        self.port, self.security = free_port(), security
        self.received, self.replies, self.logins = [], {}, []
        authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        authority.issue_cert(name).configure_cert(context)
        authority.cert_pem.write_to_path(folder / "ca.pem")
        self._options = {
            "none": {},
            "tls": {"ssl_context": context, "auth_require_tls": False},
            "starttls": {"tls_context": context, "require_starttls": True},
        }[security]

    def settings(self, extra=""):
        return f"smtp: {{host: 127.0.0.1, port: {self.port}, security: {self.security}, {extra}}}\n"

    def __enter__(self):
        self._controller = Controller(
            self, "127.0.0.1", self.port, authenticator=self._log_in, **self._options
        )
        self._controller.start()
        return self

    def __exit__(self, *exception):
        self._controller.stop()

    def _log_in(self, server, session, envelope, mechanism, login):
        self.logins.append((login.login, login.password))
        return AuthResult(success=True)

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address not in self.replies:
            envelope.rcpt_tos.append(address)
        return self.replies.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        if "data" not in self.replies:
            self.received.append((envelope.rcpt_tos, read_mail(envelope.content)))
        return self.replies.get("data", "250 OK")


class _Served(socketserver.ThreadingTCPServer):
    daemon_threads = True
    block_on_close = False

    def __init__(self, handler):
        super().__init__(("127.0.0.1", 0), handler)
        self.port = self.server_address[1]
        self.received = []

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *exception):
        self.shutdown()
        self.server_close()


HANG_UP, DRIP = "hang up", "drip"


def _drip(stream):
    with suppress(OSError):
        for _ in range(1000):
            stream.write(b"2")
            time.sleep(0.01)


class _Conversation(socketserver.StreamRequestHandler):
    def reply(self, stage, about, usual="250 ok"):
        reply = self.server.script(stage, about) or usual
        if reply == DRIP:
            _drip(self.wfile)
        if reply in (HANG_UP, DRIP):
            raise ConnectionError
        if stage == "dot" and reply[0] == "2":
            self.server.received.append((self.recipients, read_mail(about)))
        self.wfile.write(f"{reply}\r\n".encode())
        return reply[0] in "23"

    def handle(self):
        with suppress(OSError):
            self.reply("greeting", None, "220 ready")
            for line in self.rfile:
                verb = line[:4].decode().lower()
                address = line.decode().partition("<")[2].partition(">")[0]
                accepted = self.reply(verb, address, "354 go" if verb == "data" else "250 ok")
                if verb == "mail":
                    self.recipients = []
                elif verb == "rcpt" and accepted:
                    self.recipients.append(address)
                elif verb == "data" and accepted:
                    self.reply("dot", b"".join(self.message_lines()))

    def message_lines(self):
        for line in self.rfile:
            if line == b".\r\n":
                return
            yield line.removeprefix(b".")
        raise ConnectionError


class ScriptedServer(_Served):
    """SMTP that misbehaves. `script(stage, about)` gives a reply, HANG_UP, DRIP, or None for the usual.

    The stages are greeting, ehlo, helo, mail, rcpt, data, dot and quit. `about` is the address or message.
    """

    def __init__(self):
        super().__init__(_Conversation)
        self.mend()

    def mend(self):
        self.script = lambda stage, about: None

    def settings(self, extra=""):
        return f"smtp: {{host: 127.0.0.1, port: {self.port}, security: none, {extra}}}\n"


class _Hook(BaseHTTPRequestHandler):
    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        if self.server.status == DRIP:
            _drip(self.wfile)
            return
        if self.server.status == 200:
            self.server.received.append((self.path, body))
        self.send_response(self.server.status)
        self.end_headers()

    def log_message(self, *arguments):
        pass


class Webhook(_Served):
    """Takes Apprise's json:// while its `status` is 200."""

    def __init__(self):
        super().__init__(_Hook)
        self.status = 200

    def url(self, path=""):
        return f"json://127.0.0.1:{self.port}/{path}"
