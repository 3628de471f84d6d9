"""Checks within one table: flags against values, columns against each other, and the calendar."""

from collections.abc import Mapping, Sequence

import numpy as np

from checker.blocks import Block
from checker.checks.base import NotApplicable, Scan, Steps, each
from checker.checks.context import Context
from checker.checks.package.series import EPSILON, clock_of, column_of, layout_name, number
from checker.checks.sampling import axis
from checker.checks.steps import stated_step, time_step
from checker.checks.tabular import table_of
from checker.checks.tally import Tally
from checker.checks.words import LayoutName
from checker.dataset import Variable
from checker.tables import cells
from checker.text import plural
from checker.times import DAY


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
        found = bare | (np.isfinite(values.floats(trusted=True)) & flags.where(code.__eq__))
        unflagged += int(bare.sum())
        tally.add(flags, found)
        flags.doubt(found)
        values.doubt(found)

    yield Scan([flag, value], feed)
    if tally:
        kinds = {f"missing but not flagged {code}": unflagged, f"flagged {code} but present": tally.count - unflagged}
        said = ", and ".join(f"{kind} in {plural(count, 'row')}" for kind, count in kinds.items() if count)
        yield tally.problem(context, f"{value.name} is {said}")


@each
def columns_ordered(
    context: Context, variable: Variable, *, at_most: Mapping[str, str], tolerance: Mapping[str, float] | None = None
) -> Steps:
    """A column is `at_most` the one named for it, where the layout has that one. The `tolerance` is by units."""
    table, name = table_of(context), at_most.get(variable.name)
    if name is None or (table.layout and all(field.name != name for field in table.layout.fields)):
        raise NotApplicable
    upper, tally = column_of(table, name), Tally(variable)
    slack = (tolerance or {}).get(variable.units or "", 0) + EPSILON
    first = ""

    def feed(block: Block) -> None:
        nonlocal first
        low, high = block[variable].floats(trusted=True), block[upper].floats(trusted=True)
        found = low > high + slack
        if found.any():
            first = first or f"{number(low[found][0])} against {number(high[found][0])}"
            tally.add(block[variable], found)
            # Either may be the wrong one.
            block[variable].doubt(found)
            block[upper].doubt(found)

    yield Scan([variable, upper], feed)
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
        times, stated = block[clock].floats(trusted=True), block[variable].floats(trusted=True)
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
