"""The `slipwatch` command. Each module adds its commands, and imports the work only when one runs."""

from importlib import import_module
from pkgutil import iter_modules

from monitor.cli.app import main

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")

__all__ = ["main"]
