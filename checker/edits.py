"""Changes to a file's header."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Edit:
    variable: str | None
