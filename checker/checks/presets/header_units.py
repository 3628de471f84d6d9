"""Special cases of the general checks on units. In a table, they take the layout's units for the stated ones."""

from checker.checks.base import Steps, Units, each, needs_options
from checker.checks.context import Context
from checker.checks.general.time_units import other_epoch
from checker.checks.general.units import expected, unparsable, unsuited
from checker.checks.quantities import Key, Table
from checker.checks.words import TimeUnitsText
from checker.model.dataset import Variable


@each
def units_parse(context: Context, variable: Variable) -> Steps:
    """UDUNITS can read the units, where present, once the convention's `spellings` are put right."""
    yield from unparsable(variable, context.unit(variable))


@needs_options
@each
def units_expected(
    context: Context,
    variable: Variable,
    *,
    units: Units | None = None,
    table: Table | None = None,
    by: Key = "quantity",
    exact: bool = False,
    required: bool = False,
) -> Steps:
    """The units are of the kind of `units`, or of those in a `table` looked up `by` a facet. If `exact`, they are
    equal in meaning: `W/m2` is `W m-2`, and `kW m-2` is not. If `required`, they must be there."""
    key, choices = expected(context, variable, units, table, by)
    yield from unsuited(variable, context.unit(variable), key, choices, exact, required)


@each
def epoch_equals(context: Context, time: Variable, *, units: TimeUnitsText) -> Steps:
    """The time units mean the same as `units`, however they are spelt."""
    yield from other_epoch(time, units)
