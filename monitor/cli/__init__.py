"""The `slipwatch` command. Each module adds its commands, and imports the work only when one runs."""

from monitor.cli.app import main as _run
from monitor.cli.startup import shorten_start

__all__ = ["main"]


def main() -> None:
    shorten_start()
    _run()
