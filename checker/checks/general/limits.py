"""Checks on each value against limits."""

from collections.abc import Mapping, Sequence
from typing import Any, NotRequired, TypedDict

import numpy as np

from checker.checks.base import (
    Facet,
    FromAttribute,
    Mask,
    NotApplicable,
    Problem,
    Scan,
    Skipped,
    Steps,
    Units,
    each,
    measurements_only,
    needs_options,
    offers_mask,
)
from checker.checks.context import Context
from checker.checks.operands import option_number
from checker.checks.quantities import Key, Measure, Table, in_units, limits, measures
from checker.checks.sampling import require_raw_samples
from checker.checks.tally import Extent, Tally
from checker.model.blocks import Block
from checker.model.dataset import Owner, Variable
from checker.model.selectors import Selector
from checker.support import units
from checker.support.text import show

_NO_LIMIT = ((np.inf,), (-np.inf,))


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


def _range_limits(context: Context, variable: Variable, options: Mapping[str, Any]) -> tuple[float, float]:
    if options.get("table") is not None:
        return limits(
            context, variable, measures(context, variable, options["table"], options.get("by", "quantity"))[1]
        )
    stated = Measure(units=options["units"]) if options.get("units") else Measure()
    if (low := option_number(context, options.get("min"), variable)) is not None:
        stated["min"] = low
    if (high := option_number(context, options.get("max"), variable)) is not None:
        stated["max"] = high
    return limits(context, variable, [stated])


def _refuse_unreadable(owner: Owner, names: Sequence[str]) -> None:
    """An infinite limit is readable, and means that there is none."""
    for name in names:
        if name in owner.attributes and owner.number(name) is None and owner.numbers(name) not in _NO_LIMIT:
            raise Skipped(f"{owner.path}:{name} is not one number")


def _range_mask(context: Context, variable: Variable, **options: Any) -> Mask:
    low, high = _range_limits(context, variable, options)
    return Mask(lambda block: block[variable].outside(low, high))


@offers_mask(_range_mask)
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
    low, high = _range_limits(context, variable, {"min": min, "max": max, "units": units, "table": table, "by": by})
    flag = None
    if screen and ("only" not in screen or context.matches(variable, screen["only"])):
        flag = context.partner(variable, screen["flag"], screen["same"])
    tally = Tally(variable)

    def feed(block: Block) -> None:
        column = block[variable]
        found = column.outside(low, high)
        if found is not None:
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
        _refuse_unreadable(variable, [*min, *max])
        raise NotApplicable
    if low > high:
        yield Problem(f"the lower limit, {show(low)}, is above the upper one, {show(high)}")
        return
    span = high - low
    if span == np.inf and margin:
        least, greatest = limits(context, variable, measures(context, variable, table or {}, by)[1])
        span = greatest - least
    slack = margin * span if np.isfinite(span) else 0
    tally = Tally(variable)
    yield Scan(
        [variable],
        lambda block: tally.add(block[variable], block[variable].outside(low - slack, high + slack)),
    )
    if tally:
        yield tally.problem(context, _beyond(variable, tally, low, high, slack), limits=(low - slack, high + slack))
    _refuse_unreadable(variable, [*(min if low == -np.inf else ()), *(max if high == np.inf else ())])


@measurements_only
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
    choices = measures(context, variable, table, by)[1]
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
    index = tally.first or None
    yield Problem(message, index=index, count=tally.count, help=advice, limits=(low, high), samples=tally.samples)


@each
def whole_numbers(context: Context, variable: Variable, *, max_period: float | None = None) -> Steps:
    """Values have no fraction. With `max_period`, only where samples are at most that many seconds apart."""
    require_raw_samples(context, variable, max_period)
    tally = Tally(variable)

    def feed(block: Block) -> None:
        column = block[variable]
        if column.count and column.extent() != (0, 0):
            tally.add(column, column.among_good(column.values != np.floor(column.values)))

    yield Scan([variable], feed)
    if tally:
        yield tally.problem(context, f"{tally.values_are()} fractional ({tally.span})")
