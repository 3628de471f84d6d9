"""A table against the one that holds the same records in other units."""

from collections.abc import Mapping, Sequence

import numpy as np

from checker.checks.base import NotApplicable, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.hf001.columns import (
    EPSILON,
    Digits,
    Held,
    clock_of,
    coded,
    column_of,
    convert,
    disagreement,
    layout_name,
    name_of,
    number,
    numbers,
    siblings,
)
from checker.checks.operands import table_of
from checker.checks.quantities import in_units
from checker.checks.words import LayoutName
from checker.model.dataset import Array, Variable
from checker.model.tables import Table, cells
from checker.support.text import show


def _held(table: Table, variable: Variable, codes: Sequence[str]) -> Held:
    clock = clock_of(table)
    values = numbers(variable) if variable.numeric else coded(variable, codes)
    return Held([clock, variable], numbers(clock), values, lambda block: cells(block, variable).missing)


def _pairs(ours: Array, theirs: Array) -> tuple[Array, Array]:
    """The rows of each table that share a time. A repeated time pairs with nothing."""
    (a, rows_a, count_a), (b, rows_b, count_b) = (
        np.unique(times, return_index=True, return_counts=True) for times in (ours, theirs)
    )
    _, in_a, in_b = np.intersect1d(a, b, assume_unique=True, return_indices=True)
    single = (count_a[in_a] == 1) & (count_b[in_b] == 1)
    return rows_a[in_a[single]], rows_b[in_b[single]]


@each
def same_as_twin(
    context: Context,
    variable: Variable,
    *,
    twins: Mapping[LayoutName, LayoutName],
    codes: Sequence[str] = (),
    relative: float = 0,
) -> Steps:
    """At each time, a column equals its namesake in the table that `twins` gives for the layout, once converted,
    to within both tables' rounding and a `relative` error. Text is compared where both cells are among the `codes`."""
    own, name = table_of(context), twins.get(layout_name(context))
    if name is None or (own.layout and all(field.name != variable.name for field in own.layout.fields)):
        raise NotApplicable
    (twin,) = siblings(context, [name])
    other = column_of(twin, variable.name)
    held, twin_held = _held(own, variable, codes), _held(twin, other, codes)
    yield held.scan
    ours, theirs = held.arrays(), twin_held.read(twin)
    rows, twin_rows = context.once(("twin rows", name, id(twins)), lambda: _pairs(ours[0], theirs[0]))
    if not rows.size:
        raise Skipped(f"{name_of(twin)} has none of this table's dates")
    stated, original = ours[1][rows], theirs[1][twin_rows]
    due, slack = original, np.array(EPSILON)
    if variable.numeric and variable.units != other.units:
        due = convert(original, other.units, variable.units)
        rounding = convert(np.array(Digits().add(original).place), other.units, variable.units, difference=True)
        slack = slack + (Digits().add(stated).place + rounding) / 2 + relative * np.abs(due)
    wrong = np.abs(stated - due) > slack
    wrong |= ((ours[2][rows] > 0) & np.isfinite(due)) | ((theirs[2][twin_rows] > 0) & np.isfinite(stated))
    if not wrong.any():
        return

    def told(column: Variable, value: float) -> str:
        if np.isnan(value):
            return "missing"
        return in_units(column, number(value)) if column.numeric else show(codes[int(value)])

    at = np.flatnonzero(wrong)[rows[wrong].argmin()]
    said = f"in {name_of(twin)} it is {told(other, original[at])}"
    if due is not original and np.isfinite(due[at]):
        said += f", or {told(variable, due[at])}"
    differing = np.zeros(own.rows, bool)
    differing[rows[wrong]] = True
    yield disagreement(context, variable, differing, told(variable, stated[at]), said)
