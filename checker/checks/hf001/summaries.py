"""A table of summaries against the finer tables of its package."""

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
    disagreement,
    layout_name,
    name_of,
    number,
    numbers,
)
from checker.checks.hf001.periods import Recipe, Source, Summary, reduce
from checker.checks.operands import table_of
from checker.checks.words import LayoutName
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.tables import Table
from checker.support.text import listing, plural, show

_WORDS = {
    "sum": "total",
    "max": "maximum",
    "min": "minimum",
    "at-least-max": "maximum",
    "at-most-min": "minimum",
    "vector-speed": "vector mean",
    "vector-direction": "direction",
}


def _operands(
    context: Context, name: str, tables: Mapping[str, Summary], recipes: Mapping[str, Recipe]
) -> tuple[Summary, Recipe, list[tuple[Source, Table]]]:
    summary = tables.get(layout_name(context))
    if summary is None or name not in recipes:
        raise NotApplicable
    found = [
        (each, table) for each in summary["sources"] if isinstance(table := context.sibling(each["layout"]), Table)
    ]
    if not found:
        raise NotApplicable
    recipe = recipes[name].copy()
    recipe.setdefault("of", name)
    return summary, recipe, found


def _nothing_shared(summary: Summary, sources: Sequence[tuple[Source, Table]]) -> Skipped:
    names = listing((name_of(table) for _, table in sources), "or")
    return Skipped(f"no {summary['period']} of this table is wholly in {names}")


@each
def summarises(
    context: Context,
    variable: Variable,
    *,
    tables: Mapping[LayoutName, Summary],
    recipes: Mapping[str, Recipe],
    prefix: str = "",
    leave_out: Sequence[str] = (),
    corrected: Sequence[str] = (),
    complete: bool = False,
) -> Steps:
    """A column follows by its entry in `recipes` from the finer tables that `tables` gives for the layout, to within
    rounding. Flag columns have a `prefix`. Finer values with a flag in `leave_out` are not used, and summaries with
    one in `corrected` are not compared. With `complete`, nor are periods that lack a value."""
    summary, recipe, sources = _operands(context, variable.name, tables, recipes)
    own, method = table_of(context), recipe["method"]
    clock = clock_of(own)
    flags = [column_of(own, prefix + variable.name)] if corrected else []
    held = Held([clock, variable, *flags], numbers(clock), numbers(variable), *(coded(f, corrected) for f in flags))
    yield held.scan
    times, stated, *excused = held.arrays()
    slack = Digits().add(stated).place * recipe.get("tolerance", 0.5) + EPSILON
    if excused:
        stated[np.isfinite(excused[0])] = np.nan
    wrong, shared, told = np.zeros(times.size, bool), False, {}
    for source, table in sources:
        due = reduce(table, source, summary["period"], times, recipe, prefix, leave_out)
        shared |= bool(due.whole.any())
        excess = stated - due.value
        if method == "vector-direction":
            excess = (excess + 180) % 360 - 180
        excess = -excess if method == "at-least-max" else excess if method == "at-most-min" else np.abs(excess)
        found = due.whole & (excess > slack + due.error) & ((due.left_out == 0) | (not complete))
        wrong |= found
        if found.any():
            row, word = int(found.argmax()), "total" if "scale" in recipe else _WORDS.get(method, method)
            told[row] = f"{name_of(table)} gives a {word} of {number(due.value[row])}"
    if not shared:
        raise _nothing_shared(summary, sources)
    if told:
        row = min(told)
        yield disagreement(context, variable, wrong, number(stated[row]), told[row])


@each
def counts_left_out(
    context: Context,
    flag: Variable,
    *,
    tables: Mapping[LayoutName, Summary],
    recipes: Mapping[str, Recipe],
    prefix: str,
    most: int,
    beyond: str,
    leave_out: Sequence[str] = (),
) -> Steps:
    """A summary's flag counts the finer values that are missing or have a flag in `leave_out`. It is empty for none,
    and `beyond` for more than `most`. `tables`, `recipes` and `prefix` are as for `summarises`."""
    summary, recipe, sources = _operands(context, flag.name.removeprefix(prefix), tables, recipes)
    clock, codes = clock_of(table_of(context)), ["", *map(str, range(1, most + 1)), beyond]

    def places(block: Block) -> Array:
        return np.where(np.isnan(block[flag].floats()), np.nan, coded(flag, codes)(block))

    held = Held([clock, flag], numbers(clock), places)
    yield held.scan
    times, stated = held.arrays()
    wrong, shared, told = np.zeros(times.size, bool), False, {}
    for source, table in sources:
        due = reduce(table, source, summary["period"], times, recipe, prefix, leave_out)
        shared |= bool(due.whole.any())
        found = due.whole & np.isfinite(stated) & (stated != np.minimum(due.left_out, most + 1))
        wrong |= found
        if found.any():
            row = int(found.argmax())
            why = listing(["missing", *(f"flagged {code}" for code in leave_out)], "or")
            told[row] = f"{name_of(table)} has {plural(int(due.left_out[row]), 'value')} {why}"
    if not shared:
        raise _nothing_shared(summary, sources)
    if told:
        row = min(told)
        code = codes[int(stated[row])]
        yield disagreement(context, flag, wrong, show(code) if code else "empty", told[row])
