"""numba's compiler, with its cache on disk wherever there is somewhere to put one."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def cached_kernel(**options: object) -> Callable[[Function], Function]:
    def compiled(function: Function) -> Function:
        try:
            return cast(Function, numba.njit(cache=True, **options)(function))
        except RuntimeError:  # Nowhere to write the cache: slow to start, but right.
            return cast(Function, numba.njit(**options)(function))

    return compiled
