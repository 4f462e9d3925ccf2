"""Who may change things: names and password hashes, in a file of the site's."""

import json
import os
import re
import unicodedata
from functools import cache
from pathlib import Path

from werkzeug.security import check_password_hash, generate_password_hash

from monitor.errors import InputError
from monitor.formats.files import sync_folder
from monitor.formats.text import read_text
from monitor.store.database import folder_lock

LOGINS_FILE = "console-logins.json"
# In characters. NIST SP 800-63B-4 asks for 15 where a password is the only factor.
_SHORTEST_PASSWORD, _LONGEST_PASSWORD = 15, 1024
_NAME = re.compile(r"\w(?:[\w .@-]{0,38}\w)?")


def as_typed(text: str) -> str:
    """A Japanese keyboard may be left in full width."""
    return unicodedata.normalize("NFKC", text)


def read_logins(site_folder: Path) -> dict[str, str]:
    """Each name's hash."""
    path = site_folder / LOGINS_FILE
    if not path.exists():
        return {}
    text = "\n".join(read_text(path, 1).lines)
    try:
        return {name: str(hashed) for name, hashed in json.loads(text).items()}
    except (ValueError, AttributeError):
        raise InputError(
            "this file is damaged", "Remove it, and run `slipwatch login` again.", path
        ) from None


def set_login(site_folder: Path, name: str, password: str) -> None:
    name, password = as_typed(name), as_typed(password)
    if not _NAME.fullmatch(name):
        raise InputError("a login's name is 1 to 40 letters and digits", "It may hold spaces and . @ _ -")
    if not _SHORTEST_PASSWORD <= len(password) <= _LONGEST_PASSWORD or not password.isprintable():
        cause = f"a password needs {_SHORTEST_PASSWORD} to {_LONGEST_PASSWORD} printable characters"
        raise InputError(cause, "A few unrelated words will do.")
    with folder_lock(site_folder, "logins"):
        _write(site_folder, read_logins(site_folder) | {name: generate_password_hash(password)})


def remove_login(site_folder: Path, name: str) -> None:
    with folder_lock(site_folder, "logins"):
        logins = read_logins(site_folder)
        if logins.pop(as_typed(name), None) is None:
            raise InputError("there is no such login", "`slipwatch login` lists them.")
        _write(site_folder, logins)


def is_right(hashed: str | None, password: str) -> bool:
    """An unknown name takes as long as a known one."""
    return check_password_hash(hashed or _decoy(), as_typed(password)) and hashed is not None


@cache
def _decoy() -> str:
    return generate_password_hash(os.urandom(16).hex())


def _write(site_folder: Path, logins: dict[str, str]) -> None:
    """Only the site's owner can read it, even if root wrote it."""
    draft = site_folder / f".{LOGINS_FILE}.partial"
    draft.unlink(missing_ok=True)
    with os.fdopen(
        os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w", encoding="utf-8"
    ) as file:
        if os.geteuid() == 0:
            owner = site_folder.stat()
            os.fchown(file.fileno(), owner.st_uid, owner.st_gid)
        json.dump(logins, file, ensure_ascii=False, indent=1)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(site_folder / LOGINS_FILE)
    sync_folder(site_folder)
