"""Who is mailed, and through which server."""

import os
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from monitor.errors import InputError
from monitor.formats.text import read_text
from monitor.site.section import Address, Addresses, AnyCase, Line, Section, section_defaults


class SmtpSettings(Section):
    host: Line
    port: Annotated[int, Field(ge=1, le=65535)] | None = None
    security: Annotated[Literal["starttls", "tls", "none"], AnyCase] = "starttls"
    username: Line | None = None
    password_env: Line | None = None
    password_file: Line | None = None
    ca_file: Line | None = None
    timeout_seconds: Annotated[float, Field(gt=0, le=600)] = 30.0

    @model_validator(mode="before")
    @classmethod
    def _no_password_in_settings(cls, data: object) -> object:
        if isinstance(data, dict) and "password" in data:
            cause = "a password in the settings would be stored with every run"
            raise InputError(cause, "Use password_env or password_file.")
        return data

    @model_validator(mode="after")
    def _login_is_whole_and_private(self) -> Self:
        if bool(self.password_env) + bool(self.password_file) != bool(self.username):
            raise ValueError("a login needs username and one of password_env and password_file")
        if self.username and self.security == "none":
            raise ValueError("a password is never sent in the clear: set security to starttls or tls")
        return self

    @property
    def address(self) -> tuple[str, int]:
        return self.host, self.port or {"starttls": 587, "tls": 465, "none": 25}[self.security]

    def password(self, folder: Path) -> str:
        if self.password_file:
            return read_text(folder / self.password_file, 1).lines[0]
        if not (password := os.environ.get(self.password_env or "")):
            cause = f"the environment variable {self.password_env} is not set"
            raise InputError(cause, "Put the mail password in it.", folder / "monitor.yaml")
        return password


class VerdictRecipients(Section):
    """A verdict that is left out goes to `mail.to`. An empty list is nobody."""

    slip: Addresses | None = None
    unclear: Addresses | None = None
    local: Addresses | None = None

    @model_validator(mode="after")
    def _slip_wakes_somebody(self) -> Self:
        if self.slip == ():
            raise ValueError("slip must be mailed to somebody")
        return self


class MailSettings(Section):
    to: Addresses = ()
    by_verdict: VerdictRecipients = section_defaults()
    admins: Addresses = ()
    sender: Address = Field(default="slipwatch@localhost", alias="from")
    smtp: SmtpSettings | None = None

    @property
    def administrators(self) -> tuple[str, ...]:
        """A fault must reach somebody, so without `admins` it goes to the duty staff."""
        return self.admins or self.to

    @property
    def everyone(self) -> tuple[str, ...]:
        by_verdict = (address for _, listed in self.by_verdict for address in listed or ())
        return (*self.to, *self.admins, *by_verdict)

    def recipients(self, verdict: str) -> tuple[str, ...] | None:
        """None if the site has chosen to tell nobody."""
        listed: tuple[str, ...] | None = getattr(self.by_verdict, verdict, None)
        return self.to if listed is None else listed or None
