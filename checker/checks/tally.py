"""Bounded summaries of a scan."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from checker.checks.base import Problem, Scan
from checker.checks.context import Context
from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Variable
from checker.model.samples import Samples, Trace, checksum
from checker.support.text import plural, show


def index_at(variable: Variable, position: int) -> tuple[int, ...]:
    return tuple(map(int, np.unravel_index(position, variable.shape))) if variable.shape else ()


class Tally:
    """Bad samples: how many, where the first is, and their least and greatest values."""

    __slots__ = ("_trace", "count", "first", "high", "low", "variable")

    def __init__(self, variable: Variable) -> None:
        self.variable = variable
        self._trace: Trace | None = None
        self.count = 0
        self.first: tuple[int, ...] = ()
        self.low, self.high = np.inf, -np.inf

    def __bool__(self) -> bool:
        return self.count > 0

    def add(self, column: Column, mask: Array | None) -> None:
        if mask is None or not mask.any():
            return
        self.add_positions(column.start + np.flatnonzero(mask))
        values = column.values[mask]
        self.low, self.high = min(self.low, values.min().item()), max(self.high, values.max().item())

    def add_positions(self, positions: Array) -> None:
        """Count some samples by their flat positions in the variable, without their values."""
        if self._trace is None:
            self._trace = Trace()
            self.first = index_at(self.variable, int(positions[0]))
        self._trace.add(positions)
        self.count += positions.size

    @property
    def samples(self) -> Samples | None:
        return self._trace.samples if self._trace else None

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
        index = self.first or None
        return Problem(
            message, self.variable, index=index, count=self.count, help=help, limits=limits, samples=self.samples
        )


class Histogram:
    """How often each value occurs, for a check that knows only at the end which of them are bad."""

    def __init__(self, variable: Variable) -> None:
        self.variable = variable
        self.counts: Counter[float] = Counter()
        self._firsts: dict[float, int] = {}
        self._position_sums: Counter[float] = Counter()

    def add(self, column: Column, values: Array, mask: Array) -> None:
        positions = np.flatnonzero(mask)
        distinct, at, kinds, counts = np.unique(values.ravel()[positions], True, True, True)
        sums = np.bincount(kinds, positions).astype(int).tolist()
        start = column.start
        for value, first, count, total in zip(
            distinct.tolist(), positions[at].tolist(), counts.tolist(), sums, strict=True
        ):
            self._firsts.setdefault(value, start + first)
            self.counts[value] += count
            self._position_sums[value] += total + start * count

    def median(self) -> float:
        values = sorted(self.counts)
        below = np.cumsum([self.counts[value] for value in values])
        return values[int(np.searchsorted(below, below[-1] / 2))]

    def problem(self, context: Context, values: Sequence[float], describe: Callable[[Tally], str]) -> Problem:
        """The samples that have these values. Only the first of each value is known by its position."""
        tally = Tally(self.variable)
        tally.add_positions(np.sort([self._firsts[value] for value in values]))
        tally.count, tally.low, tally.high = sum(self.counts[value] for value in values), min(values), max(values)
        problem = tally.problem(context, describe(tally))
        if problem.samples is None or tally.count == len(values):
            return problem
        first = int(problem.samples.runs[0][0])
        digest = checksum(str(sum(self._position_sums[value] for value in values) - first * tally.count))
        return replace(problem, samples=replace(problem.samples, digest=digest))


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

    @property
    def counting_scan(self) -> Scan:
        """For ``count`` alone, which a table's text has too."""
        return Scan([self.variable], self.feed, as_text=[self.variable])
