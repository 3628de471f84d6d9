"""What the checks on a package share: finding columns and tables, and counting disagreements."""

import os
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from checker.checks.base import NotApplicable, Problem, Scan, Skipped
from checker.checks.context import Context
from checker.checks.operands import table_of
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.samples import Trace
from checker.model.tables import Table, cells
from checker.model.time_axes import find_time
from checker.support import units
from checker.support.text import show

BLOCK_BYTES = 4 << 20
#: Keeps a difference of exactly the tolerance within it, despite binary fractions.
EPSILON = 1e-6
#: Each window of a summary table costs a pass over the finer table. This is 45 years of days.
WINDOW_ROWS = 1 << 14
Reading = Callable[[Block], Array]
Window = Callable[[int, Sequence[Array]], None]


def layout_name(context: Context) -> str:
    layout = table_of(context).layout
    if layout is None:
        raise NotApplicable
    return layout.name


def name_of(table: Table) -> str:
    return os.path.basename(table.path)


def column_of(table: Table, name: str) -> Variable:
    if name not in table.variables:
        raise Skipped(f"{name_of(table)} has no column {name}")
    return table.variables[name]


def clock_of(table: Table) -> Variable:
    clock = find_time(table.variables.values())
    if clock is None:
        raise Skipped(f"{name_of(table)} has no column of dates")
    return clock


def siblings(context: Context, names: Sequence[str]) -> list[Table]:
    """Those of the tables that are in the folder. With none, the rule does not apply."""
    found = [table for name in names if isinstance(table := context.sibling(name), Table)]
    if not found:
        raise NotApplicable
    return found


def convert(values: Array, old: str | None, new: str | None, difference: bool = False) -> Array:
    if old == new:
        return values
    source, target = units.parse(old or "1"), units.parse(new or "1")
    if not (source and target and source.measures(target)):
        raise Skipped(f"{show(old)} cannot be converted to {show(new)}")
    converted: Array = values * source.scale / target.scale if difference else source.convert(values, target)
    return converted


def numbers(variable: Variable) -> Reading:
    """The column's numbers, with NaN for what is missing or left out."""
    require_numbers(variable)
    return lambda block: block[variable].floats()


def require_numbers(variable: Variable) -> None:
    if not variable.numeric:
        raise Skipped(f"the layout does not have {variable.path} as a column of numbers")


def coded(variable: Variable, codes: Sequence[str]) -> Reading:
    """Each cell's place among the codes, or NaN."""

    def read(block: Block) -> Array:
        column = cells(block, variable)
        places = np.full(column.raw.shape, np.nan)
        for place, code in enumerate(codes):
            places[column.where(code.__eq__)] = place
        return places

    return read


class Windows:
    """Readings of some columns, gathered from blocks into windows of a bounded number of rows.

    ``process`` is given a window's first row and an array for each reading. Call ``flush`` after the scan.
    """

    def __init__(self, variables: Sequence[Variable], readings: Sequence[Reading], process: Window) -> None:
        self.scan = Scan(variables, self._feed, as_text=variables)
        self._readings, self._process = readings, process
        self._parts: list[list[Array]] = []
        self._start = self._rows = 0

    def _feed(self, block: Block) -> None:
        self._parts.append([read(block) for read in self._readings])
        self._rows += self._parts[-1][0].size
        if self._rows >= WINDOW_ROWS:
            self.flush()

    def flush(self) -> None:
        if self._parts:
            self._process(self._start, [np.concatenate(parts) for parts in zip(*self._parts, strict=True)])
            self._parts, self._start, self._rows = [], self._start + self._rows, 0


class Digits:
    """The last decimal place of a column. Most values decide, as 3 may stand for 3.0 and one cell may be mistyped."""

    _PLACES = 10.0 ** -np.arange(6)

    def __init__(self) -> None:
        self._fitting = np.zeros(self._PLACES.size)
        self._count = 0

    def add(self, values: Array) -> None:
        telling = values[np.isfinite(values) & (values != 0)]
        self._count += telling.size
        for at, place in enumerate(self._PLACES):
            steps = telling / place
            self._fitting[at] += np.count_nonzero(np.abs(steps - np.round(steps)) < EPSILON)

    @property
    def place(self) -> float:
        fits = self._PLACES[self._fitting >= 0.75 * self._count]
        return float(fits[0]) if fits.size and self._count else 0.0


def last_place(table: Table, variable: Variable) -> float:
    digits = Digits()
    for block in table.source.blocks([variable], BLOCK_BYTES):
        digits.add(block[variable].floats())
    return digits.place


def number(value: float) -> str:
    return "missing" if np.isnan(value) else show(float(f"{value:.5g}") + 0.0)


class Disagreements:
    """The rows of a column that differ from another table. They are one problem, told by the first of them."""

    def __init__(self) -> None:
        self._first: tuple[int, str, str] | None = None
        self._count = 0
        self._trace = Trace()

    def add(self, rows: Array, found: str, other: str) -> None:
        """``rows`` rise, also from call to call. The texts say what each table has at the first of them."""
        self._first = self._first or (int(rows[0]), found, other)
        self._count += rows.size
        self._trace.add(rows)

    def problems(self, context: Context, variable: Variable) -> Iterator[Problem]:
        if self._first is None:
            return
        row, found, other = self._first
        more = f" ({self._count:,} rows differ in all)" if self._count > 1 else ""
        message = f"{variable.name} is {found} at {context.when(variable, [row])}, but {other}{more}"
        yield Problem(message, variable, index=(row,), count=self._count, samples=self._trace.samples)
