"""Numbers that stand in for missing data."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from checker.checks.base import Mask, Scan, Steps, each, masks_non_measurements, provides_mask
from checker.checks.context import Context
from checker.checks.tally import Tally
from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Variable
from checker.model.tables import TableColumn
from checker.support.text import listing, show


class _Sentinels:
    """Finds a variable's sentinels. A candidate is one only if no other value comes halfway to it."""

    def __init__(self, context: Context, variable: Variable, values: Sequence[float]) -> None:
        self._context, self._variable = context, variable
        code = variable.code if variable.numeric else "f8"
        self._candidates = context.once(("sentinels", code, id(values)), lambda: as_stored(variable, values))
        self._low, self._high = np.inf, -np.inf
        self.found: set[float] = set()

    def find(self, block: Block) -> Array | None:
        column = block[self._variable]
        return column.once(self, lambda: self._find(column))

    def _find(self, column: Column) -> Array | None:
        present = {}
        for number, stored in self._candidates:
            if column.low <= number <= column.high and (mask := column.among_good(column.raw == stored)).any():
                present[number] = mask
        others = column
        if present or column.low == -np.inf or column.high == np.inf:
            others = column.without(np.logical_or.reduce([np.isinf(column.raw), *present.values()]))
        self._low, self._high = min(self._low, others.low), max(self._high, others.high)
        if not all(map(self._stands_apart, self.found)):
            self._context.misjudged.add(self._variable)
        self.found = set(filter(self._stands_apart, (*self.found, *present)))
        masks = [mask for number, mask in present.items() if number in self.found]
        return np.logical_or.reduce(masks) if masks else None

    def _stands_apart(self, number: float) -> bool:
        return self._low > number / 2 if number < 0 else self._high < number / 2


def as_stored(variable: Variable, values: Sequence[float]) -> list[tuple[float, Any]]:
    exact = [variable.stored(value) if variable.numeric else np.float64(value) for value in values]
    if variable.type == "double":  # a float's sentinel, widened in a copy
        exact += [np.float64(np.float32(value)) for value in values if abs(value) < 3e38]
    return [(value.item(), value) for value in dict.fromkeys(exact) if value is not None]


def _sentinels_of(context: Context, variable: Variable, values: Sequence[float]) -> _Sentinels:
    return context.once(("sentinels of", variable, id(values)), lambda: _Sentinels(context, variable, values))


def _sentinel_mask(context: Context, variable: Variable, *, values: Sequence[float]) -> Mask:
    return Mask(_sentinels_of(context, variable, values).find)


@masks_non_measurements
@provides_mask(_sentinel_mask)
@each
def sentinels(context: Context, variable: Variable, *, values: Sequence[float]) -> Steps:
    """No number such as -9999 stands in for missing data without being declared.

    A number counts as a sentinel only if no other value comes halfway to it, so a clock offset may pass through -999.

    Options:
        values: The numbers to suspect.
    """
    finder, tally = _sentinels_of(context, variable, values), Tally(variable)
    yield Scan([variable], lambda block: tally.add(block[variable], finder.find(block)))
    if tally and finder.found:
        found = listing(map(show, sorted(finder.found)), "or")
        yield tally.problem(context, f"{tally.values_are()} {found}, but {_declared(variable)}")


def _declared(variable: Variable) -> str:
    if isinstance(variable, TableColumn):
        return "that is not the column's code for missing values"
    fill = variable.attributes.get("_FillValue")
    return f"_FillValue is {show(fill.value)}" if fill else "there is no _FillValue"
