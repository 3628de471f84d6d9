"""Values that are in other units than they claim."""

from collections.abc import Sequence

from checker.checks.base import (
    Problem,
    Scan,
    Steps,
    Units,
    each,
    measurements_only,
)
from checker.checks.context import Context
from checker.checks.quantities import Key, Table, in_units, limits, measures
from checker.checks.tally import Extent, Tally
from checker.model.dataset import Variable
from checker.support import units
from checker.support.text import show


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
