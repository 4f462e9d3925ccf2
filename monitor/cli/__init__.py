"""The `slipwatch` command. Each module adds its commands, and imports the work only when one runs."""

import sys

from monitor.cli.startup import shorten_start

__all__ = ["main"]


def main() -> None:
    if sys.argv[1:2] == ["cycle"]:
        shorten_start()
    from monitor.cli.app import main as run

    run()
