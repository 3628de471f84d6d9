"""Values that must not vary."""

import numpy as np

from checker.checks.base import NotApplicable, Scan, Skipped, Steps, each, measurements_only
from checker.checks.context import Context
from checker.checks.general.dimensions import spanned
from checker.checks.operands import require_number
from checker.checks.tally import Tally
from checker.model.blocks import Block
from checker.model.dataset import Variable
from checker.model.selectors import Selector
from checker.support.text import show


@measurements_only
@each
def constant(context: Context, variable: Variable, *, tolerance: float = 0, along: Selector | None = None) -> Steps:
    """Every value equals the first. Missing values are left out.

    Options:
        tolerance: How far a value may be from the first, in the variable's units.
        along: Check only a variable that has the dimensions of one of these, such as the stations' names.
    """
    if along is not None and all(spanned(other) != spanned(variable) for other in context.select(along)):
        raise NotApplicable
    require_number(variable, "scale_factor", "add_offset")
    tally, first = Tally(variable), np.nan

    def feed(block: Block) -> None:
        nonlocal first
        column = block[variable]
        values = column.floats()
        if np.isnan(first) and column.count:
            first = values[~np.isnan(values)][0]
        tally.add(column, np.abs(values - first) > tolerance)

    yield Scan([variable], feed)
    if np.isnan(first):
        raise Skipped(f"{variable.path} has no values")
    if tally:
        yield tally.problem(
            context, f"{tally.values_are()} {tally.span}, but the first is {show(float(f'{first:.6g}'))}"
        )
