"""Wind data against the sonic anemometer's diagnostic bits."""

from collections.abc import Sequence

import numpy as np

from checker.checks.base import (
    Facet,
    NotApplicable,
    Scan,
    Skipped,
    Steps,
    each,
    measurements_only,
)
from checker.checks.bits import raised
from checker.checks.context import Context
from checker.checks.sampling import Window, require_raw_samples, sample_axes
from checker.checks.tally import Tally
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.selectors import Selector


@measurements_only
@each
def fill_where_flagged(
    context: Context,
    variable: Variable,
    *,
    flag: Selector,
    any_bits: int,
    same: Sequence[Facet] = (),
    edges: bool = False,
    max_period: float | None = None,
) -> Steps:
    """The variable is missing wherever its partner `flag`, which has the `same` facets, has one of `any_bits` set.
    The first and last sample of a flagged run count only with `edges`: resampling can pair them with good
    neighbours. With `max_period`, only where samples are at most that many seconds apart."""
    partner = context.partner(variable, flag, same)
    if partner is None or partner is variable or not variable.shape:
        raise NotApplicable
    require_raw_samples(context, variable, max_period)
    along = 2 if sample_axes(variable) == [1] else 1  # the leading axes that together run through time
    places = variable.shape[along:]
    flagged, present = Window(False), Window(False)
    tally = Tally(variable)

    def compare(flags: tuple[Array, Array, Array] | None, values: tuple[Array, Array, Array] | None) -> None:
        if not (flags and values and np.count_nonzero(found := values[1] & flags[1])):
            return
        if edges or (found := found & flags[0] & flags[2]).any():
            tally.add_positions(flagged.start * found[0].size + np.flatnonzero(found))

    def feed(block: Block) -> None:
        column, bits = block[variable], block[partner]
        if column.raw.shape[1:] != variable.shape[1:]:
            raise Skipped(f"the records of {variable.path} are too large")
        faulty = bits.once(("raised", any_bits), lambda: raised(bits, any_bits))
        good = np.ones(column.raw.shape, bool) if column.good is None else column.good
        compare(flagged.push(faulty.reshape(-1, *places)), present.push(good.reshape(-1, *places)))

    yield Scan([variable, partner], feed)
    compare(flagged.close(), present.close())
    if tally:
        yield tally.problem(context, f"{tally.values_are()} present where {partner.path} has a fault bit")
