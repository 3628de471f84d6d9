"""Checks on each value against limits."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

import numpy as np

from checker import units
from checker.blocks import Block
from checker.checks.base import (
    Facet,
    FromAttribute,
    NotApplicable,
    Problem,
    Scan,
    Steps,
    Units,
    each,
    needs_options,
)
from checker.checks.context import Context
from checker.checks.operands import option_number
from checker.checks.quantities import Key, Measure, Table, in_units, limits, measures
from checker.checks.sampling import require_raw_samples
from checker.checks.tally import Extent, Tally
from checker.dataset import Variable
from checker.selectors import Selector
from checker.text import show


class Screen(TypedDict):
    flag: Selector
    same: Sequence[Facet]
    above: float
    only: NotRequired[Selector]


def _beyond(variable: Variable, tally: Tally, low: float, high: float, slack: float = 0) -> str:
    if tally.high < low or high == np.inf:
        bound = f"below {show(low)}"
    elif tally.low > high or low == -np.inf:
        bound = f"above {show(high)}"
    else:
        bound = f"outside {show(low)} to {show(high)}"
    tolerance = f" by more than {show(slack)}" if slack else ""
    return f"{tally.values_are()} {in_units(variable, bound)}{tolerance} ({tally.span})"


@needs_options
@each
def range_(
    context: Context,
    variable: Variable,
    *,
    min: float | FromAttribute | None = None,
    max: float | FromAttribute | None = None,
    units: Units | None = None,
    table: Table | None = None,
    by: Key = "quantity",
    screen: Screen | None = None,
) -> Steps:
    """Values lie from `min` to `max`, which are converted from `units` if that is given. Or the limits come from
    a `table`, looked up `by` a facet. `screen` leaves out the samples at which a partner `flag` is `above` a level."""
    if table is None:
        stated = Measure(units=units) if units else Measure()
        if (low := option_number(context, min, variable)) is not None:
            stated["min"] = low
        if (high := option_number(context, max, variable)) is not None:
            stated["max"] = high
    low, high = limits(context, variable, [stated] if table is None else measures(variable, table, by)[1])
    flag = None
    if screen and ("only" not in screen or context.matches(variable, screen["only"])):
        flag = context.partner(variable, screen["flag"], screen["same"])
    tally = Tally(variable)

    def feed(block: Block) -> None:
        column = block[variable]
        found = column.outside(low, high)
        if found is not None:
            column.doubt(found)
            tally.add(column, found & ~(block[flag].floats() > screen["above"]) if flag and screen else found)

    yield Scan([variable, flag] if flag else [variable], feed)
    if tally:
        yield tally.problem(context, _beyond(variable, tally, low, high), limits=(low, high))


@each
def declared_range(
    context: Context,
    variable: Variable,
    *,
    min: Sequence[str],
    max: Sequence[str],
    margin: float = 0,
    table: Table | None = None,
    by: Key = "standard_name",
) -> Steps:
    """Values lie within the limits in the variable's attributes, the first present of `min` and of `max`,
    widened by a `margin` that is a fraction of their span. With one limit only, the span is the `table`'s."""
    low, high = (
        next((number for name in names if (number := variable.number(name)) is not None), default)
        for names, default in ((min, -np.inf), (max, np.inf))
    )
    if low == -np.inf and high == np.inf:
        raise NotApplicable
    if low > high:
        yield Problem(f"the lower limit, {show(low)}, is above the upper one, {show(high)}")
        return
    span = high - low
    if span == np.inf and margin:
        least, greatest = limits(context, variable, measures(variable, table or {}, by)[1])
        span = greatest - least
    slack = margin * span if np.isfinite(span) else 0
    tally = Tally(variable)
    yield Scan(
        [variable],
        lambda block: tally.add(block[variable], block[variable].outside(low - slack, high + slack)),
    )
    if tally:
        yield tally.problem(context, _beyond(variable, tally, low, high, slack), limits=(low - slack, high + slack))


@each
def plausible_values(
    context: Context,
    variable: Variable,
    *,
    table: Table,
    by: Key = "standard_name",
    suspects: Sequence[Units] = (),
) -> Steps:
    """Most values lie within the `table`'s limits. If they would in one of the `suspects`, the message says so."""
    choices = measures(variable, table, by)[1]
    low, high = limits(context, variable, choices)
    tally, extent = Tally(variable), Extent(variable)
    yield [
        extent.scan,
        Scan([variable], lambda block: tally.add(block[variable], block[variable].outside(low, high))),
    ]
    if 2 * tally.count <= extent.count:
        return
    advice, stated = None, context.unit(variable)
    for name in suspects:
        suspect = units.parse(name)
        if not (stated and suspect and suspect.measures(stated)):
            continue
        if low <= suspect.convert(tally.low, stated) and suspect.convert(tally.high, stated) <= high:
            advice = f"The values look like {name}. Convert them to {show(variable.text('units'))}."
            break
    share = 100 * tally.count // extent.count
    possible = in_units(variable, f"{show(low)} to {show(high)}")
    message = f"{share}% of the values ({tally.span}) are outside the possible {possible}"
    yield Problem(message, index=tally.first or None, count=tally.count, help=advice, limits=(low, high))


@each
def whole_numbers(context: Context, variable: Variable, *, max_period: float | None = None) -> Steps:
    """Values have no fraction. With `max_period`, only where samples are at most that many seconds apart."""
    require_raw_samples(context, variable, max_period)
    tally = Tally(variable)

    def feed(block: Block) -> None:
        column = block[variable]
        if column.count and not (column.low == column.high == 0):
            found = column.among_good(column.values != np.floor(column.values))
            tally.add(column, found if column.doubted is None else found & ~column.doubted)
            column.doubt(found)

    yield Scan([variable], feed)
    if tally:
        yield tally.problem(context, f"{tally.values_are()} fractional ({tally.span})")
