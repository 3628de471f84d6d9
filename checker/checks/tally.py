"""Bounded summaries of a scan."""

import numpy as np

from checker.blocks import Block, Column
from checker.checks.base import Problem, Scan
from checker.checks.context import Context
from checker.dataset import Array, Variable
from checker.text import plural, show


class Tally:
    """Bad samples: how many, where the first is, and their least and greatest values."""

    __slots__ = ("count", "first", "high", "low", "variable")

    def __init__(self, variable: Variable) -> None:
        self.variable = variable
        self.count = 0
        self.first: tuple[int, ...] = ()
        self.low, self.high = np.inf, -np.inf

    def __bool__(self) -> bool:
        return self.count > 0

    def add(self, column: Column, mask: Array | None) -> None:
        if mask is None or not mask.any():
            return
        if not self.count:
            self.first = column.index(int(mask.argmax()))
        values = column.values[mask]
        self.count += values.size
        self.low, self.high = min(self.low, values.min().item()), max(self.high, values.max().item())

    @property
    def span(self) -> str:
        """``-3`` or ``-3 to -1``"""
        low, high = (show(float(f"{end:.6g}")) for end in (self.low, self.high))
        return low if low == high else f"{low} to {high}"

    def values_are(self, noun: str = "value") -> str:
        return f"{plural(self.count, noun)} {'is' if self.count == 1 else 'are'}"

    def problem(
        self, context: Context, message: str, help: str | None = None, limits: tuple[float, float] | None = None
    ) -> Problem:
        """The message, completed with the place of the first sample."""
        place = context.when(self.variable, self.first) or (self.first and f"index {list(self.first)}")
        if place:
            message += f", {'at' if self.count == 1 else 'first at'} {place}"
        return Problem(message, self.variable, index=self.first or None, count=self.count, help=help, limits=limits)


class Extent:
    """How many measurements a variable has, and the least and the greatest."""

    __slots__ = ("count", "high", "low", "variable")

    def __init__(self, variable: Variable) -> None:
        self.variable = variable
        self.count = 0
        self.low, self.high = np.inf, -np.inf

    def feed(self, block: Block) -> None:
        column = block[self.variable]
        low, high = column.extent()
        self.count += column.count
        self.low, self.high = min(self.low, low), max(self.high, high)

    @property
    def scan(self) -> Scan:
        return Scan([self.variable], self.feed)
