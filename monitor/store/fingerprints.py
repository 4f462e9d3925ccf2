"""Names a result by its inputs and by the code that made it, so that a stale one is never found."""

import hashlib
import json
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass
from datetime import date, timedelta
from enum import Enum
from functools import cache
from pathlib import Path, PurePath
from zoneinfo import ZoneInfo

import numpy as np

import monitor

_PACKAGE_PARENT = str(Path(monitor.__file__).parent.parent)
# A tenth of the cost of parsing. A test holds the package to this one form of import.
_IMPORT = re.compile(rb"from (monitor[\w.]*) import (\([^)]*\)|.*)")


def fingerprint(*inputs: object, code: str | Sequence[str]) -> str:
    """A digest that changes with any of the inputs, and with any edit to the code.

    `code` names the modules that do the work, usually the caller's `__name__`. All that they import from
    this package counts too, however indirectly. A library's version, where it matters, is one more input.

    Inputs are what JSON can hold, and bytes, arrays, dataclasses, enums, sets, ranges, times, zones and
    paths (the name, not the contents). Anything else is a TypeError.
    """
    modules = [code] if isinstance(code, str) else code
    text = json.dumps([[_code_digest(module) for module in modules], inputs], default=_as_json)
    return hashlib.sha256(text.encode()).hexdigest()


def _as_json(value: object) -> object:
    """Never a bare `repr`, which abridges a long array and may hold an address."""
    kind = type(value).__name__
    if isinstance(value, bytes):
        return {kind: hashlib.sha256(value).hexdigest()}
    if isinstance(value, np.ndarray) and not value.dtype.hasobject:
        return {kind: [str(value.dtype), value.shape, value.tobytes()]}
    if isinstance(value, np.number | np.bool_):
        return value.item()
    if is_dataclass(value):
        return {kind: {field.name: getattr(value, field.name) for field in fields(value) if field.compare}}
    if isinstance(value, set | frozenset):
        return {"set": sorted(value)}
    if isinstance(value, Enum | range | date | timedelta | ZoneInfo | PurePath):
        return {kind: str(value)}
    raise TypeError(f"a {kind} cannot be fingerprinted")


@dataclass(frozen=True)
class _Source:
    digest: bytes
    imports: frozenset[str]


def modules_behind(module: str) -> set[str]:
    """The module, and all of this package that it imports, directly or not. Nothing is imported to tell."""
    found = {module}
    waiting = [module]
    while waiting:
        new = _read_source(waiting.pop()).imports - found
        found |= new
        waiting += new
    return found


@cache
def _code_digest(module: str) -> str:
    digests = [_read_source(name).digest for name in sorted(modules_behind(module))]
    return hashlib.sha256(b"".join(digests)).hexdigest()


@cache
def _read_source(module: str) -> _Source:
    with open(_source_file(module), "rb", buffering=0) as file:  # noqa: PTH123
        text = file.read()
    imports = set()
    for parent, names in _IMPORT.findall(text):
        imports.add(parent.decode())
        if _source_file(parent.decode()).endswith("__init__.py"):
            members = [f"{parent.decode()}.{name}" for name in re.findall(r"\w+", names.decode())]
            imports.update(name for name in members if os.path.isfile(_source_file(name)))  # noqa: PTH113
    return _Source(hashlib.sha256(text).digest(), frozenset(imports))


@cache
def _source_file(module: str) -> str:
    """A string, because a Path for each module would double the cost."""
    stem = f"{_PACKAGE_PARENT}/{module.replace('.', '/')}"
    return f"{stem}/__init__.py" if os.path.isdir(stem) else f"{stem}.py"  # noqa: PTH112
