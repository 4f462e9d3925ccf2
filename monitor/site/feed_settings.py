"""Where records are fetched from. docs/feeds.md describes each setting."""

import os
import re
from pathlib import Path
from typing import Annotated, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from monitor.errors import InputError
from monitor.formats.text import read_text
from monitor.formats.values import name_key, quoted
from monitor.site.record_settings import UnitName, ZoneName
from monitor.site.section import Line, Positive, Section

TOKEN_PLACE = "{token}"
_SEED_CODE = re.compile(r"[A-Z0-9]{1,8}\.[A-Z0-9]{1,8}\.[A-Z0-9]{0,8}\.[A-Z0-9]{1,3}")
_LOOPBACK = ("127.0.0.1", "::1", "localhost")
_SECRET_MEND = "Use username with password_env or password_file, or token_env or token_file."


def _web_address(url: str) -> str:
    """Its errors never quote it, since it may hold a secret."""
    try:
        parts = urlsplit(url)
        is_valid = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        is_valid = False
    if not is_valid or not url.isprintable():
        raise InputError("a feed's address is not valid", "Write one like https://example.org/path.")
    if "@" in parts.netloc:
        raise InputError("a feed's address holds a login, which belongs outside the settings", _SECRET_MEND)
    return url


WebAddress = Annotated[str, AfterValidator(_web_address)]


class FeedChannel(Section):
    """stored = counts x `scale` + `offset`. With `gap_m`, the counts are a Gladwin gauge's."""

    name: Line
    scale: float | None = None
    offset: float = 0.0
    gap_m: Annotated[float, Field(ge=1e-5, le=1e-3)] | None = None

    @model_validator(mode="after")
    def _one_conversion(self) -> Self:
        if self.scale == 0:
            raise ValueError("a scale of 0 would store nothing but zeros")
        if self.scale and self.gap_m:
            raise ValueError("give scale or gap_m, not both")
        return self


NamedChannel = Annotated[FeedChannel, BeforeValidator(lambda v: {"name": v} if isinstance(v, str) else v)]


class FeedSettings(Section):
    fdsn: WebAddress | None = None
    sds: Line | None = None
    url: WebAddress | None = None
    name: Line | None = None
    channels: dict[Line, NamedChannel] = Field(default_factory=dict)
    channel: Line | None = None
    unit: UnitName | None = None
    timezone: ZoneName | None = None
    username: Line | None = None
    password_env: Line | None = None
    password_file: Line | None = None
    token_env: Line | None = None
    token_file: Line | None = None
    history_days: Annotated[float, Field(gt=0, le=3660)] = 60.0
    stale_hours: Positive | None = None
    timeout_seconds: Annotated[float, Field(gt=0, le=600)] = 20.0
    limit_mb: Annotated[float, Field(gt=0, le=200)] = 50.0

    @model_validator(mode="before")
    @classmethod
    def _no_secret_in_settings(cls, data: object) -> object:
        if isinstance(data, str):
            raise InputError("a feed does not say what kind it is", "Begin it with fdsn:, sds: or url:.")
        if isinstance(data, dict) and {"password", "token"} & set(data):
            raise InputError("a feed's password or token belongs outside the settings", _SECRET_MEND)
        return data

    @field_validator("channels")
    @classmethod
    def _as_seed_spells_them(cls, channels: dict[str, FeedChannel], info: ValidationInfo) -> object:
        """The file's keys come in lower case. An empty location may be written --."""
        if info.data.get("url"):
            return channels
        return {re.sub(r"\.[-_]+\.", "..", code.upper()): channel for code, channel in channels.items()}

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if sum(map(bool, (self.fdsn, self.sds, self.url))) != 1:
            raise ValueError("a feed has one of fdsn, sds and url")
        if self.url:
            return self
        if self.channel or self.unit or self.timezone:
            raise ValueError("channel, unit and timezone are for a url; here each of channels has a scale")
        if not self.channels:
            raise ValueError("list the feed's channels, like XX.AOI..UV1: {name: A, scale: 1.0e-10}")
        for code in self.channels:
            if not _SEED_CODE.fullmatch(code):
                mend = "Write NETWORK.STATION.LOCATION.CHANNEL with no wildcard, like XX.AOI..UV1."
                raise InputError(f"{quoted(code)} is no channel's code", mend)
        if len({name_key(channel.name) for channel in self.channels.values()}) < len(self.channels):
            raise ValueError("two of the feed's channels have the same name")
        return self

    @model_validator(mode="after")
    def _login_is_whole_and_private(self) -> Self:
        passwords = bool(self.password_env) + bool(self.password_file)
        tokens = bool(self.token_env) + bool(self.token_file)
        if passwords != bool(self.username) or passwords + tokens > 1:
            raise InputError("a feed's login is not whole, or is given twice", _SECRET_MEND)
        if TOKEN_PLACE in self.address and not tokens:
            raise InputError(f"a feed's address has {TOKEN_PLACE}", "Set token_env or token_file.")
        parts = urlsplit(self.address)
        is_private = parts.scheme == "https" or parts.hostname in _LOOPBACK
        is_sent = tokens or (passwords and not self.fdsn)  # An FDSN login is a digest of the password.
        if is_sent and not is_private:
            raise InputError("a feed's secret is never sent in the clear", "Use an https address.")
        return self

    @property
    def address(self) -> str:
        return self.fdsn or self.url or ""

    @property
    def label(self) -> str:
        """What it is called in mail and logs. A query may hold a key, and is left out."""
        return self.name or self.sds or re.split("[?#]", self.address)[0]

    def secret(self, folder: Path) -> str:
        """Its password or token, or nothing if it has no login."""
        file, variable = self.password_file or self.token_file, self.password_env or self.token_env
        if not (file or variable):
            return ""
        secret = read_text(folder / file, 1).lines[0] if file else os.environ.get(variable or "", "")
        if not secret.strip():
            cause = f"{file} is empty" if file else f"the environment variable {variable} is not set"
            raise InputError(cause, "Put the feed's password or token in it.")
        if not secret.strip().isprintable():
            raise InputError(f"{file or variable} has a control character", "Write the secret on one line.")
        return secret.strip()
