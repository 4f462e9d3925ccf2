"""The `slipwatch` command. Each module adds its commands, and imports the work only when one runs."""

from monitor.cli.app import main

__all__ = ["main"]
