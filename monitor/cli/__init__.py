"""The `slipwatch` command. Each module adds its commands, and imports the work only when one runs."""

from importlib import import_module

from monitor.cli.app import main

# In the order of `--help`: a first site, the hourly watch, raw records, and what follows an alarm.
for _module in (
    *("sites", "hourly", "history", "service"),
    *("records", "tides", "detector", "replay"),
    *("sources", "catalogue", "gradiometry", "rupture"),
):
    import_module(f"{__name__}.{_module}")

__all__ = ["main"]
