"""Presets of the general checks on values."""

from typing import Literal

from checker.checks.base import (
    FromAttribute,
    Mask,
    NotApplicable,
    Skipped,
    Steps,
    each,
    masks_non_measurements,
    measurements_only,
    provides_mask,
)
from checker.checks.context import Context
from checker.checks.general.coverage import attribute_matches_data
from checker.checks.general.flags import flags
from checker.checks.general.missing import fill_is_nan, infinite, not_a_number, report_values
from checker.checks.general.time_steps import stated_seconds, wrong_step
from checker.checks.sampling import axis
from checker.model.dataset import Variable


@each
def stated_step(context: Context, time: Variable, *, step: float | FromAttribute, tolerance: float = 0) -> Steps:
    """The times have the stated `step`: the part of `time-step` that `strict` adds."""
    if isinstance(step, dict) and context.lookup(step, time) is None:
        raise NotApplicable
    measured, readings = axis(context, time), stated_seconds(context, time, step)
    if readings and measured.step is None:
        raise Skipped("there are too few times to measure a step")
    yield from wrong_step(context, measured, step, readings, tolerance)


def _infinity_mask(context: Context, variable: Variable) -> Mask:
    return Mask(lambda block: infinite(block[variable]))


@masks_non_measurements
@provides_mask(_infinity_mask)
@each
def no_infinity(context: Context, variable: Variable) -> Steps:
    """No value is infinite: `missing-values` with `infinity`."""
    yield from report_values(context, variable, {"infinite": infinite})


@each
def no_nan(context: Context, variable: Variable, *, unless_fill: bool = False) -> Steps:
    """No value is NaN: `missing-values` with `nan` and `unless_fill`. In a table, every missing cell counts."""
    allowed = unless_fill and fill_is_nan(variable)
    yield from report_values(context, variable, {} if allowed else {"NaN": not_a_number})


@each
def flag_lists(context: Context, variable: Variable) -> Steps:
    """`flag_meanings` has one word for each mask and value: `flags` with `only: [meanings]`."""
    yield from flags.function(context, variable, only=["meanings"])


@each
def declared_bits(context: Context, variable: Variable) -> Steps:
    """No value has a bit set that `flag_masks` does not declare: `flags` with `only: [bits]`."""
    yield from flags.function(context, variable, only=["bits"])


@measurements_only
@each
def time_coverage(context: Context, time: Variable, *, attribute: str, end: Literal["first", "last"]) -> Steps:
    """The global `attribute` is the date of the first or last time: `attribute-matches-data` with that `end`."""
    yield from attribute_matches_data.function(context, time, attribute=attribute, end=end)
