"""Shortens the start of `slipwatch cycle`, which is most of a quiet hour. No other use is touched."""

import dataclasses
import gc
import inspect
import os
import sys
from collections.abc import Callable
from functools import cache, partial
from typing import Any

Method = Callable[..., Any]
_ANY_SIGNATURE = inspect.signature(lambda *arguments, **keywords: None)


def shorten_start() -> None:
    gc.set_threshold(500_000, 5, 5)  # As every command does, but before the first imports.
    # Or pydantic reads the metadata of every installed package, in search of plugins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    _compile_dataclass_methods_on_first_use()


def _compile_dataclass_methods_on_first_use() -> None:
    """Python compiles six methods for each frozen dataclass at every import: a sixth of a quiet cycle.

    A cycle calls few of them. There is no public way to put that off, so this wraps the private function
    that Python 3.11 and 3.12 use. Later versions lack it, and compile a class's methods together.
    """
    compile_method = vars(dataclasses).get("_create_fn")
    if sys.version_info >= (3, 13) or not compile_method:
        return

    def compile_later(name: str, *source: Any, **context: Any) -> Method:
        make: Callable[[], Method] = partial(compile_method, name, *source, **context)
        module = (context.get("globals") or {}).get("__name__", "")
        if name == "__init__" and not module.startswith("monitor."):
            return make()  # A library may read its own signatures.
        return _stand_in(name, cache(make))

    vars(dataclasses)["_create_fn"] = compile_later


def _stand_in(name: str, make: Callable[[], Method]) -> Method:
    """When first called, it puts the real method in its own place."""

    def stand_in(self: object, /, *arguments: Any, **keywords: Any) -> Any:
        method = make()
        for owner in type(self).__mro__:
            if vars(owner).get(name) is stand_in:
                method.__qualname__ = f"{owner.__qualname__}.{name}"
                setattr(owner, name, method)
        return method(self, *arguments, **keywords)

    stand_in.__name__ = name
    # A class with no docstring is given its signature for one, and working that out is slow too.
    vars(stand_in)["__signature__"] = _ANY_SIGNATURE
    return stand_in
