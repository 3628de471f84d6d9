"""Checks on missing data, declared or not."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from checker.checks.base import Mask, Problem, Scan, Steps, each, measurements_only, offers_mask, together, whole_file
from checker.checks.context import Context
from checker.checks.tally import Extent, Tally
from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Variable
from checker.model.samples import Samples
from checker.model.selectors import Selector
from checker.support.text import listing, plural, show


class _Sentinels:
    """Finds a variable's sentinels. A candidate is one only if no other value comes halfway to it."""

    def __init__(self, context: Context, variable: Variable, values: Sequence[float]) -> None:
        self._context, self._variable = context, variable
        code = variable.code if variable.numeric else "f8"
        self._candidates = context.once(("sentinels", code, id(values)), lambda: _as_stored(variable, values))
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


def _as_stored(variable: Variable, values: Sequence[float]) -> list[tuple[float, Any]]:
    exact = [variable.stored(value) if variable.numeric else np.float64(value) for value in values]
    if variable.type == "double":  # a float's sentinel, widened in a copy
        exact += [np.float64(np.float32(value)) for value in values if abs(value) < 3e38]
    return [(value.item(), value) for value in dict.fromkeys(exact) if value is not None]


def _sentinels_of(context: Context, variable: Variable, values: Sequence[float]) -> _Sentinels:
    return context.once(("sentinels of", variable, id(values)), lambda: _Sentinels(context, variable, values))


def _sentinel_mask(context: Context, variable: Variable, *, values: Sequence[float]) -> Mask:
    return Mask(_sentinels_of(context, variable, values).find)


@offers_mask(_sentinel_mask)
@each
def sentinels(context: Context, variable: Variable, *, values: Sequence[float]) -> Steps:
    """None of the `values` stands in for missing data without being declared. One counts as a sentinel
    only if no other value comes halfway to it, so that a clock offset may pass through -999."""
    finder, tally = _sentinels_of(context, variable, values), Tally(variable)
    yield Scan([variable], lambda block: tally.add(block[variable], finder.find(block)))
    if tally and finder.found:
        fill = variable.attributes.get("_FillValue")
        declared = f"_FillValue is {show(fill.value)}" if fill else "there is no _FillValue"
        found = listing(map(show, sorted(finder.found)), "or")
        yield tally.problem(context, f"{tally.values_are()} {found}, but {declared}")


def _infinite(column: Column) -> Array | None:
    if column.low == -np.inf or column.high == np.inf:
        return column.among_good(np.isinf(column.raw))
    return None


def _infinity_mask(context: Context, variable: Variable) -> Mask:
    return Mask(lambda block: _infinite(block[variable]))


@offers_mask(_infinity_mask)
@each
def no_infinity(context: Context, variable: Variable) -> Steps:
    """No value is infinite."""
    tally = Tally(variable)
    yield Scan([variable], lambda block: tally.add(block[variable], _infinite(block[variable])))
    if tally:
        yield tally.problem(context, f"{tally.values_are()} infinite")


@each
def no_nan(context: Context, variable: Variable, *, unless_fill: bool = False) -> Steps:
    """No value is NaN. With `unless_fill`, NaN is allowed where it is the declared `_FillValue`."""
    tally = Tally(variable)

    def feed(block: Block) -> None:
        column = block[variable]
        if column.has_nan:
            tally.add(column, np.isnan(column.raw))

    yield Scan([variable], feed)
    if tally and not (unless_fill and any(np.isnan(variable.numbers("_FillValue")))):
        yield tally.problem(context, f"{tally.values_are()} NaN")


@measurements_only
@whole_file
def has_measurements(context: Context, *, among: Selector) -> Steps:
    """At least one of the variables that `among` selects holds a value that is not missing."""
    extents = [Extent(variable) for variable in context.select(among)]
    if not extents:
        yield Problem("the file has no variable of measurements")
    elif not any(extent.variable.size for extent in extents):
        yield Problem("the file has no records")
    else:
        yield [extent.counting_scan for extent in extents]
        if not any(extent.count for extent in extents):
            yield Problem(f"every value of {listing(extent.variable.path for extent in extents)} is missing")


@measurements_only
@together
def wholly_missing(context: Context, variables: Sequence[Variable]) -> Steps:
    """Each variable holds a value that is not missing. Those that don't are one finding."""
    extents = [Extent(variable) for variable in variables]
    yield [extent.counting_scan for extent in extents]
    empty = [extent.variable for extent in extents if not extent.count]
    if len(empty) == 1:
        yield Problem("every value is missing", empty[0])
    elif empty:
        names = listing((variable.path for variable in empty), limit=4)
        message = f"{plural(len(empty), 'variable')} are wholly missing: {names}"
        yield Problem(message, count=len(empty), samples=Samples.of_names(variable.path for variable in empty))


@measurements_only
@each
def completeness(context: Context, variable: Variable, *, min_percent: float) -> Steps:
    """At least `min_percent` of the values are measurements: not fill, NaN, infinite or a sentinel."""
    extent, absent = Extent(variable), Tally(variable)

    def feed(block: Block) -> None:
        extent.feed(block)
        if (good := block[variable].good) is not None:
            absent.add(block[variable], ~good)

    yield Scan([variable], feed, as_text=[variable])
    if 100 * extent.count < min_percent * max(variable.size, 1):
        share = 1000 * extent.count // max(variable.size, 1) / 10
        yield Problem(
            f"{share:g}% of the values are present ({extent.count:,} of {variable.size:,}), "
            f"and {min_percent:g}% are required",
            count=max(variable.size - extent.count, 1),
            samples=absent.samples,
        )
