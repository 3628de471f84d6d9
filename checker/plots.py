"""Bounded summaries of a file's values, to draw."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Plots:
    start: float | None = None
