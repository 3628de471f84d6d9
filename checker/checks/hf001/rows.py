"""Checks within one table: flags against values, columns against each other, and the calendar."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from checker.checks.base import Mask, NotApplicable, Scan, Skipped, Steps, each, provides_mask
from checker.checks.context import Context
from checker.checks.general.time_steps import time_step
from checker.checks.hf001.columns import EPSILON, clock_of, column_of, layout_name, number
from checker.checks.operands import require_aligned, table_of
from checker.checks.presets.values import stated_step
from checker.checks.sampling import axis
from checker.checks.tally import Tally
from checker.checks.words import LayoutName
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.tables import Table, cells
from checker.support.text import plural
from checker.support.times import DAY


@each
def flag_marks_missing(context: Context, flag: Variable, *, prefix: str, code: str, others: Sequence[str]) -> Steps:
    """A flag column, named as its value's column with a `prefix`, holds `code` exactly where the value is missing.
    A flag that is neither that nor among the `others` is left to the rule on codes."""
    value = column_of(table_of(context), flag.name.removeprefix(prefix))
    tally, unflagged = Tally(flag), 0

    def feed(block: Block) -> None:
        nonlocal unflagged
        flags, values = cells(block, flag), cells(block, value)
        bare = values.missing & flags.where(others.__contains__)
        found = bare | (np.isfinite(values.floats()) & flags.where(code.__eq__))
        unflagged += int(bare.sum())
        tally.add(flags, found)

    yield Scan([flag, value], feed, as_text=[flag, value])
    if tally:
        kinds = {f"missing but not flagged {code}": unflagged, f"flagged {code} but present": tally.count - unflagged}
        said = ", and ".join(f"{kind} in {plural(count, 'row')}" for kind, count in kinds.items() if count)
        yield tally.problem(context, f"{value.name} is {said}")


class _Pair:
    """A variable, and the one that it may not exceed."""

    def __init__(self, context: Context, lower: str, upper: str, tolerance: Mapping[str, float] | None) -> None:
        dataset = context.dataset
        if isinstance(dataset, Table) and dataset.layout and upper not in dataset.variables:
            if all(field.name != upper for field in dataset.layout.fields):
                raise NotApplicable
            column_of(dataset, upper)
        for name in (lower, upper):
            if name not in dataset.variables:
                raise Skipped(f"there is no {name}")
        self.lower, self.upper = dataset.variables[lower], dataset.variables[upper]
        require_aligned([self.lower, self.upper])
        self._slack = (tolerance or {}).get(self.lower.units or "", 0) + EPSILON
        self._units = context.unit(self.upper), context.unit(self.lower)

    def values(self, block: Block) -> tuple[Array, Array]:
        """Both in the lower one's units."""
        low, high = block[self.lower].floats(), block[self.upper].floats()
        theirs, own = self._units
        if theirs and own and theirs.measures(own) and not theirs.equals(own):
            high = theirs.convert(high, own)
        return low, high

    def reversed(self, block: Block) -> Array:
        low, high = self.values(block)
        found: Array = low > high + self._slack
        return found


def _order_mask(
    context: Context, variable: Variable, *, at_most: Mapping[str, str], tolerance: Mapping[str, float] | None = None
) -> Mask:
    """Of two values that are out of order, either may be the wrong one."""
    pairs = []
    for lower, upper in at_most.items():
        with suppress(NotApplicable, Skipped):
            if variable.path in (lower, upper):
                pairs.append(_Pair(context, lower, upper, tolerance))
    pairs = [pair for pair in pairs if pair.lower.numeric and pair.upper.numeric]
    if not pairs:
        raise NotApplicable
    operands = [each for pair in pairs for each in (pair.lower, pair.upper)]
    return Mask(lambda block: np.logical_or.reduce([pair.reversed(block) for pair in pairs]), operands)


@provides_mask(_order_mask)
@each
def columns_ordered(
    context: Context, variable: Variable, *, at_most: Mapping[str, str], tolerance: Mapping[str, float] | None = None
) -> Steps:
    """A variable is `at_most` the one named for it, unless a table's layout lacks that. The `tolerance` is by units."""
    name = at_most.get(variable.path)
    if name is None:
        raise NotApplicable
    pair, tally = _Pair(context, variable.path, name, tolerance), Tally(variable)
    first = ""

    def feed(block: Block) -> None:
        nonlocal first
        found = pair.reversed(block)
        if found.any():
            first = first or " against ".join(number(each[found][0]) for each in pair.values(block))
            tally.add(block[variable], found)

    yield Scan([variable, pair.upper], feed)
    if tally:
        yield tally.problem(context, f"{variable.name} is above {name} in {plural(tally.count, 'row')}: {first}")


@each
def day_of_year(context: Context, variable: Variable, *, stamped_at_end: Sequence[LayoutName] = ()) -> Steps:
    """The column holds the day of the year. In the layouts `stamped_at_end`, midnight closes the day before."""
    clock, tally = clock_of(table_of(context)), Tally(variable)
    back = layout_name(context) in stamped_at_end
    first = ""

    def feed(block: Block) -> None:
        nonlocal first
        times, stated = block[clock].floats(), block[variable].floats()
        days = ((np.nan_to_num(times) - back) // DAY).astype(np.int64).astype("datetime64[D]")
        due = (days - days.astype("datetime64[Y]")).astype(np.int64) + 1
        found = np.isfinite(times) & (stated != due) & ~cells(block, variable).unreadable
        if found.any():
            first = first or f"{number(stated[found][0])} for {due[found][0]}"
            tally.add(block[variable], found)

    yield Scan([variable, clock], feed)
    if tally:
        rows = plural(tally.count, "row")
        yield tally.problem(context, f"{variable.name} is not the day of the year in {rows}: {first}")


@each
def layout_step(context: Context, time: Variable, *, steps: Mapping[LayoutName, float]) -> Steps:
    """Times that rise do so by the seconds that `steps` gives for the layout. Months and years may vary in length."""
    step = steps.get(layout_name(context))
    if step is None:
        raise NotApplicable
    wrong = list(stated_step.function(context, time, step=step)) if (axis(context, time).step or 0) > 0 else []
    yield from wrong or time_step.function(context, time, step=step, only=["uneven"])
