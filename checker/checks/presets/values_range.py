"""Presets of `range`."""

from collections.abc import Sequence

import numpy as np

from checker.checks.base import (
    NotApplicable,
    Problem,
    Skipped,
    Steps,
    each,
)
from checker.checks.context import Context
from checker.checks.general.limits import Fractions, Outside
from checker.checks.operands import require_numeric
from checker.checks.quantities import Key, Table, limits, measures
from checker.checks.sampling import require_raw_samples
from checker.model.dataset import Owner, Variable
from checker.support.text import show

_NO_LIMIT = ((np.inf,), (-np.inf,))


def _refuse_unreadable(owner: Owner, names: Sequence[str]) -> None:
    """An infinite limit is readable, and means that there is none."""
    for name in names:
        if name in owner.attributes and owner.number(name) is None and owner.numbers(name) not in _NO_LIMIT:
            raise Skipped(f"{owner.path}:{name} is not one number")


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
    outside = Outside(variable, low, high, slack)
    yield outside.scan
    yield from outside.problems(context)
    _refuse_unreadable(variable, [*(min if low == -np.inf else ()), *(max if high == np.inf else ())])


@each
def whole_numbers(context: Context, variable: Variable, *, max_period: float | None = None) -> Steps:
    """Values have no fraction: `range` with `whole`. With `max_period`, only where samples are at most that many
    seconds apart."""
    require_raw_samples(context, variable, max_period)
    fractions = Fractions(variable)
    yield fractions.scan
    yield from fractions.problems(context)


@each
def valid_position(context: Context, variable: Variable, *, min: float, max: float) -> Steps:
    """A scalar variable has a value, from `min` to `max`. Of several values, those that are there lie so."""
    if variable.size != 1:
        require_numeric([variable])
        outside = Outside(variable, min, max)
        yield outside.scan
        yield from outside.problems(context)
        return
    value = float(context.floats(variable)[0])
    if value != value:
        yield Problem(f"{variable.name} has no value")
    elif not min <= value <= max:
        yield Problem(f"{variable.name} is {show(value)}, outside {show(min)} to {show(max)}")
