"""What the rules across files need to know of one file."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Summary:
    start: float | None = None
