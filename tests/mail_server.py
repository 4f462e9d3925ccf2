"""A real SMTP server on loopback."""

import ssl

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
