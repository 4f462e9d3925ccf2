"""Whether this is the active or the standby server, as a file or a command says."""

import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from monitor.errors import InputError, describe
from monitor.formats.text import read_text
from monitor.formats.values import narrow, quoted
from monitor.site.service_settings import FailoverSettings

_COMMAND_SECONDS = 20
_ACTIVE_WORDS = ("active", "primary", "master", "運用", "運用系", "主系")
_STANDBY_WORDS = ("standby", "secondary", "backup", "待機", "待機系", "副系")


@dataclass(frozen=True)
class Role:
    """`problem` says why the role could not be read."""

    active: bool
    problem: str | None = None


def read_role(failover: FailoverSettings, site_folder: Path) -> Role:
    """A server in doubt acts as the active one: a doubled alarm is better than none."""
    command_line = " ".join(failover.role_command)
    try:
        if failover.role_file:
            path = site_folder / failover.role_file
            return _parse_role(read_text(path, 1).lines, source=path)
        if command_line:
            return _parse_role(_output_of(failover.role_command, site_folder), source=command_line)
    except (InputError, OSError, subprocess.SubprocessError) as error:
        return Role(active=True, problem=describe(error))
    return Role(active=True)


def _parse_role(lines: Sequence[str], source: Path | str) -> Role:
    uncommented = " ".join(narrow(line).partition("#")[0] for line in lines)
    word = " ".join(uncommented.lower().split())
    if word not in _ACTIVE_WORDS + _STANDBY_WORDS:
        raise InputError(f"the role is {quoted(word)}", "It must be active or standby.", source)
    return Role(active=word in _ACTIVE_WORDS)


def _output_of(command: Sequence[str], folder: Path) -> list[str]:
    """The command runs without a shell. Its word counts, whatever its exit status."""
    done = subprocess.run(
        command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=_COMMAND_SECONDS
    )
    return done.stdout.decode(errors="replace").splitlines()
