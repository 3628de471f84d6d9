"""Checks on missing data, declared or not."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from checker.blocks import Block
from checker.checks.base import Problem, Scan, Steps, each, together, whole_file
from checker.checks.context import Context
from checker.checks.tally import Extent, Tally
from checker.dataset import Variable
from checker.selectors import Selector
from checker.text import listing, plural, show


@each
def sentinels(context: Context, variable: Variable, *, values: Sequence[float]) -> Steps:
    """None of the `values` stands in for missing data without being declared. One counts as a sentinel
    only if no other value comes halfway to it, so that a clock offset may pass through -999."""

    def in_this_type() -> list[tuple[float, Any]]:
        exact = [variable.stored(value) for value in values] if variable.numeric else []
        if variable.type == "double":  # a float's sentinel, widened in a copy
            exact += [np.float64(np.float32(value)) for value in values if abs(value) < 3e38]
        return [(value.item(), value) for value in dict.fromkeys(exact) if value is not None]

    candidates = context.once(("sentinels", variable.numeric and variable.code, id(values)), in_this_type)
    tallies: dict[float, Tally] = {}
    low, high = np.inf, -np.inf

    def feed(block: Block) -> None:
        nonlocal low, high
        column = block[variable]
        for number, stored in candidates:
            if column.low <= number <= column.high and (found := column.among_good(column.raw == stored)).any():
                tallies.setdefault(number, Tally(variable)).add(column, found)
                column.discard(found)
        low, high = min(low, column.low), max(high, column.high)

    yield Scan([variable], feed)
    apart = {value: tally for value, tally in tallies.items() if (low > value / 2 if value < 0 else high < value / 2)}
    if apart:
        tally = min(apart.values(), key=lambda each: each.first)
        tally.count = sum(each.count for each in apart.values())
        fill = variable.attributes.get("_FillValue")
        declared = f"_FillValue is {show(fill.value)}" if fill else "there is no _FillValue"
        found = listing(map(show, sorted(apart)), "or")
        yield tally.problem(context, f"{tally.values_are()} {found}, but {declared}")


@each
def no_infinity(context: Context, variable: Variable) -> Steps:
    """No value is infinite."""
    tally = Tally(variable)

    def feed(block: Block) -> None:
        column = block[variable]
        if column.count and (column.low == -np.inf or column.high == np.inf):
            found = column.among_good(np.isinf(column.raw))
            tally.add(column, found)
            column.discard(found)

    yield Scan([variable], feed)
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


@whole_file
def has_measurements(context: Context, *, among: Selector) -> Steps:
    """At least one of the variables that `among` selects holds a value that is not missing."""
    extents = [Extent(variable) for variable in context.select(among)]
    if not extents:
        yield Problem("the file has no variable of measurements")
    elif not any(extent.variable.size for extent in extents):
        yield Problem("the file has no records")
    else:
        yield [extent.scan for extent in extents]
        if not any(extent.count for extent in extents):
            yield Problem(f"every value of {listing(extent.variable.path for extent in extents)} is missing")


@together
def wholly_missing(context: Context, variables: Sequence[Variable]) -> Steps:
    """Each variable holds a value that is not missing. Those that don't are one finding."""
    extents = [Extent(variable) for variable in variables]
    yield [extent.scan for extent in extents]
    empty = [extent.variable for extent in extents if not extent.count]
    if len(empty) == 1:
        yield Problem("every value is missing", empty[0])
    elif empty:
        names = listing((variable.path for variable in empty), limit=4)
        yield Problem(f"{plural(len(empty), 'variable')} are wholly missing: {names}", count=len(empty))


@each
def completeness(context: Context, variable: Variable, *, min_percent: float) -> Steps:
    """At least `min_percent` of the values are measurements: not fill, NaN, infinite or a sentinel."""
    extent = Extent(variable)
    yield extent.scan
    if 100 * extent.count < min_percent * max(variable.size, 1):
        share = 1000 * extent.count // max(variable.size, 1) / 10
        yield Problem(
            f"{share:g}% of the values are present ({extent.count:,} of {variable.size:,}), "
            f"and {min_percent:g}% are required",
            count=max(variable.size - extent.count, 1),
        )
