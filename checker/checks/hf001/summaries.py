"""A table of summaries against the finer tables of its package."""

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.hf001.columns import (
    EPSILON,
    Disagreements,
    Windows,
    clock_of,
    coded,
    column_of,
    last_place,
    layout_name,
    name_of,
    number,
    numbers,
)
from checker.checks.hf001.periods import Recipe, Reduced, Summary, reduce
from checker.checks.operands import table_of
from checker.checks.words import LayoutName
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.tables import Table
from checker.support.text import listing, plural, show

Texts = tuple[str, str]
_WORDS = {
    "sum": "total",
    "max": "maximum",
    "min": "minimum",
    "at-least-max": "maximum",
    "at-most-min": "minimum",
    "vector-speed": "vector mean",
    "vector-direction": "direction",
}


class _Comparison:
    """A column of summaries against what its finer tables give, a window of rows at a time."""

    def __init__(
        self,
        context: Context,
        name: str,
        tables: Mapping[str, Summary],
        recipes: Mapping[str, Recipe],
        prefix: str,
        leave_out: Sequence[str],
    ) -> None:
        summary = tables.get(layout_name(context))
        if summary is None or name not in recipes:
            raise NotApplicable
        opened = ((source, context.sibling(source["layout"])) for source in summary["sources"])
        self._sources = [(source, table) for source, table in opened if isinstance(table, Table)]
        if not self._sources:
            raise NotApplicable
        self.recipe: Recipe = {"of": name, **recipes[name]}
        self._period, self._prefix, self._leave_out = summary["period"], prefix, leave_out
        self._has_whole_period = False
        self._disagreements = Disagreements()

    def compare(
        self, start: int, times: Array, differs: Callable[[Reduced], Array], describe: Callable[[Reduced, int], Texts]
    ) -> None:
        """``differs`` marks the window's wrong rows, and ``describe`` says what each table has at one of them."""
        wrong, texts = np.zeros(times.size, bool), {}
        for source, table in self._sources:
            reduced = reduce(table, source, self._period, times, self.recipe, self._prefix, self._leave_out)
            self._has_whole_period |= bool(reduced.whole.any())
            found = reduced.whole & differs(reduced)
            wrong |= found
            if found.any():
                row = int(found.argmax())
                ours, theirs = describe(reduced, row)
                texts[row] = ours, f"{name_of(table)} {theirs}"
        if texts:
            self._disagreements.add(start + np.flatnonzero(wrong), *texts[min(texts)])

    def problems(self, context: Context, variable: Variable) -> Iterator[Problem]:
        if not self._has_whole_period:
            names = listing((name_of(table) for _, table in self._sources), "or")
            raise Skipped(f"no {self._period} of this table is wholly in {names}")
        return self._disagreements.problems(context, variable)


def _excess(method: str, difference: Array) -> Array:
    """How far a summary lies beyond what its method allows, given the summary less the finer table's value."""
    if method == "at-least-max":
        return -difference
    if method == "at-most-min":
        return difference
    if method == "vector-direction":
        difference = (difference + 180) % 360 - 180
    distance: Array = np.abs(difference)
    return distance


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
    comparison = _Comparison(context, variable.name, tables, recipes, prefix, leave_out)
    own, recipe = table_of(context), comparison.recipe
    clock = clock_of(own)
    flags = [column_of(own, prefix + variable.name)] if corrected else []
    readings = [numbers(clock), numbers(variable), *(coded(flag, corrected) for flag in flags)]
    tolerance = last_place(own, variable) * recipe.get("tolerance", 0.5) + EPSILON
    word = "total" if "scale" in recipe else _WORDS.get(recipe["method"], recipe["method"])

    def process(start: int, window: Sequence[Array]) -> None:
        times, stated, *corrections = window
        if corrections:
            stated = np.where(np.isfinite(corrections[0]), np.nan, stated)

        def differs(reduced: Reduced) -> Array:
            beyond = _excess(recipe["method"], stated - reduced.value) > tolerance + reduced.error
            return beyond & (reduced.left_out == 0) if complete else beyond

        def describe(reduced: Reduced, row: int) -> Texts:
            return number(stated[row]), f"gives a {word} of {number(reduced.value[row])}"

        comparison.compare(start, times, differs, describe)

    windows = Windows([clock, variable, *flags], readings, process)
    yield windows.scan
    windows.flush()
    yield from comparison.problems(context, variable)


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
    comparison = _Comparison(context, flag.name.removeprefix(prefix), tables, recipes, prefix, leave_out)
    clock, codes = clock_of(table_of(context)), ["", *map(str, range(1, most + 1)), beyond]
    why = listing(["missing", *(f"flagged {code}" for code in leave_out)], "or")

    def counts(block: Block) -> Array:
        return np.where(np.isnan(block[flag].floats()), np.nan, coded(flag, codes)(block))

    def process(start: int, window: Sequence[Array]) -> None:
        times, stated = window

        def differs(reduced: Reduced) -> Array:
            wrong: Array = np.isfinite(stated) & (stated != np.minimum(reduced.left_out, most + 1))
            return wrong

        def describe(reduced: Reduced, row: int) -> Texts:
            code = codes[int(stated[row])]
            return show(code) if code else "empty", f"has {plural(int(reduced.left_out[row]), 'value')} {why}"

        comparison.compare(start, times, differs, describe)

    windows = Windows([clock, flag], [numbers(clock), counts], process)
    yield windows.scan
    windows.flush()
    yield from comparison.problems(context, flag)
