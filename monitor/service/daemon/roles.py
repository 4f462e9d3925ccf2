"""Whether this is the active or the standby server, as a file or a command says."""

import subprocess
from dataclasses import dataclass

from monitor.errors import InputError, describe
from monitor.formats.text import read_text
from monitor.formats.values import narrow, quoted
from monitor.site.folder import Site

_COMMAND_SECONDS = 20
_ROLES = {
    **dict.fromkeys(("active", "primary", "master", "運用", "運用系", "主系"), True),
    **dict.fromkeys(("standby", "secondary", "backup", "待機", "待機系", "副系"), False),
}


@dataclass(frozen=True)
class Role:
    active: bool
    problem: str | None = None


def read_role(site: Site) -> Role:
    """A server in doubt acts as the active one: a doubled alarm is better than none."""
    failover = site.settings.failover
    source = site.folder / failover.role_file if failover.role_file else " ".join(failover.role_command)
    if not source:
        return Role(True)
    try:
        lines = read_text(site.folder / source, 1).lines if failover.role_file else _ask(site)
        said = " ".join(" ".join(narrow(line).partition("#")[0] for line in lines).lower().split())
        if said not in _ROLES:
            raise InputError(f"the role is {quoted(said)}", "It must be active or standby.", source)
    except (InputError, OSError, subprocess.SubprocessError) as error:
        return Role(True, describe(error))
    return Role(_ROLES[said])


def _ask(site: Site) -> list[str]:
    """The command runs without a shell. Its word counts, whatever its exit status."""
    done = subprocess.run(
        site.settings.failover.role_command,
        cwd=site.folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=_COMMAND_SECONDS,
    )
    return done.stdout.decode(errors="replace").splitlines()
