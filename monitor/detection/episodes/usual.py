"""Whether an episode is like those that the place has had before."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Usual:
    answer: bool | None
