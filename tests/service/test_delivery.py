import socket

import pytest

from mail_server import MailServer
from support import text_of

pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data", "ignore:Requiring AUTH")


pytestmark = pytest.mark.usefixtures("no_figures")


@pytest.mark.parametrize(
    ("security", "password"), [("starttls", "password_env: SMTP_SECRET"), ("tls", "password_file: secret")]
)
def test_mail_goes_over_verified_tls_with_a_login(site, monkeypatch, security, password):
    monkeypatch.setenv("SMTP_SECRET", "hunter 2")
    site.write("secret", "hunter 2\n")
    with MailServer(site.folder, security) as server:
        site.configure(server.settings(f"ca_file: ca.pem, username: me, {password}"))
        assert site.cycle(A=-3)["mail"] == ["duty@example.org"]
    assert server.logins == [(b"me", b"hunter 2")] and "Level 3 at A" in server.received[0][1]["Subject"]
    assert not site.mails() and b"hunter" not in (site.folder / "monitor.db").read_bytes()


@pytest.mark.parametrize("security", ["starttls", "tls"])
@pytest.mark.parametrize(("name", "extra"), [("127.0.0.1", ""), ("other.example", "ca_file: ca.pem")])
def test_an_unverified_server_gets_nothing(site, security, name, extra):
    with MailServer(site.folder, security, name) as server:
        site.configure(server.settings(extra))
        assert "CERTIFICATE_VERIFY_FAILED" in site.cycle(A=-3, status=1)["mail_errors"][0]
    assert not server.received


def test_a_silent_server_times_out(site):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        site.configure(f"smtp: {{host: 127.0.0.1, port: {silent.getsockname()[1]}, timeout_seconds: 0.2}}")
        assert "timed out" in site.cycle(A=-3, status=1)["mail_errors"][0]


def test_mail_waits_for_a_stopped_server_and_goes_once(site):
    server = MailServer(site.folder)
    site.configure(server.settings())
    with server:
        site.cycle(1, A=-3)
    assert site.cycle(2, A=-1.9, status=1)["run"] == 2
    with server:
        site.cycle(3, A=-1.9)
        site.cycle(4, A=-1.9)
    first, second = (message["Subject"] for _, message in server.received)
    assert "Level 3 at A" in first and "Level 2 at A" in second


def test_4xx_is_retried_and_5xx_is_not_for_each_recipient_alone(site):
    with MailServer(site.folder) as server:
        site.configure(server.settings(), mail="mail: {to: [a@example.org, b@example.org, c@example.org]}\n")
        server.replies = {"b@example.org": "451 later", "c@example.org": "550 nobody"}
        assert len(site.cycle(1, A=-3, status=1)["mail_errors"]) == 2
        server.replies = {"data": "452 full"}
        site.cycle(2, A=-3, status=1)
        server.replies = {}
        site.cycle(3, A=-3)
    (first, early), (second, late), (_, complaint), *_ = server.received
    assert "Mail refused" in complaint["Subject"] and "c@example.org: 550 nobody" in text_of(complaint)
    assert (first, second, early["Message-ID"]) == (["a@example.org"], ["b@example.org"], late["Message-ID"])
