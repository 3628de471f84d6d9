"""How missing data are written, and how much is missing."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from checker.checks.base import (
    Mask,
    Pattern,
    Problem,
    Scan,
    Steps,
    each,
    measurements_only,
    needs_options,
    provides_mask,
)
from checker.checks.context import Context
from checker.checks.general.sentinels import as_stored
from checker.checks.tally import Extent, Tally
from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Variable
from checker.model.tables import NUMBER, Cells
from checker.support.text import listing, plural, show

_NAN_TEXTS = ("nan", "-nan", "+nan")
_INFINITY_TEXTS = ("inf", "-inf", "+inf", "infinity", "-infinity", "+infinity")
#: Marks the values of one kind, or gives None if there are none.
Finder = Callable[[Column], Array | None]


def infinite(column: Column) -> Array | None:
    if column.low == -np.inf or column.high == np.inf:
        return column.among_good(np.isinf(column.raw))
    return None


def not_a_number(column: Column) -> Array | None:
    return np.isnan(column.raw) if column.has_nan else None


def fill_is_nan(variable: Variable) -> bool:
    return bool(np.isnan(variable.numbers("_FillValue")).any())


def _spelt(texts: Sequence[str], otherwise: Finder) -> Finder:
    """A table's reader turns every missing code to NaN, so there the text decides."""

    def find(column: Column) -> Array | None:
        if isinstance(column, Cells):
            return column.where(lambda text: text.lower() in texts, unreadable_too=True)
        return otherwise(column)

    return find


def _equal_to(variable: Variable, code: float | str) -> Finder:
    number = float(code) if not isinstance(code, str) or re.match(NUMBER, code) else None
    stored = [] if number is None else [value for _, value in as_stored(variable, [number])]

    def fits(text: str) -> bool:
        return text == code or (bool(re.match(NUMBER, text)) and float(text) == number)

    def find(column: Column) -> Array | None:
        if isinstance(column, Cells) and not (stored and variable.numeric):
            found = column.where(fits, unreadable_too=True)
            return found if number is None else found & ~column.missing
        if any(column.low <= value <= column.high for value in stored):
            return column.among_good(np.isin(column.raw, stored))
        return None

    return find


def _matching(pattern: str) -> Finder:
    fits = re.compile(pattern).fullmatch

    def find(column: Column) -> Array | None:
        return column.where(fits, unreadable_too=True) if isinstance(column, Cells) else None

    return find


def _finders(
    variable: Variable,
    forbidden: Sequence[float | str] = (),
    nan: bool = False,
    infinity: bool = False,
    unless_fill: bool = False,
    patterns: Mapping[str, str] | None = None,
) -> dict[str, Finder]:
    """By the words that a message has for what each finds."""
    finders = {"blank" if code == "" else show(code): _equal_to(variable, code) for code in forbidden}
    if nan and not (unless_fill and fill_is_nan(variable)):
        finders["NaN"] = _spelt(_NAN_TEXTS, not_a_number)
    if infinity:
        finders["infinite"] = _spelt(_INFINITY_TEXTS, infinite)
    return finders | {what: _matching(pattern) for what, pattern in (patterns or {}).items()}


def _found(column: Column, finders: Mapping[str, Finder]) -> dict[str, Array]:
    masks = {name: find(column) for name, find in finders.items()}
    return {name: mask for name, mask in masks.items() if mask is not None and mask.any()}


def _any(masks: Mapping[str, Array]) -> Array | None:
    return np.logical_or.reduce(list(masks.values())) if masks else None


def _forbidden_mask(context: Context, variable: Variable, **options: Any) -> Mask:
    finders = _finders(variable, **options)
    return Mask(lambda block: _any(_found(block[variable], finders)))


def report_values(context: Context, variable: Variable, finders: Mapping[str, Finder], as_text: bool = False) -> Steps:
    """One problem for all the values that the finders mark."""
    tally = Tally(variable)
    seen: set[str] = set()

    def feed(block: Block) -> None:
        masks = _found(block[variable], finders)
        seen.update(masks)
        tally.add(block[variable], _any(masks))

    yield Scan([variable], feed, as_text=[variable] if as_text else ())
    if tally:
        kinds = listing((name for name in finders if name in seen), "or")
        yield tally.problem(context, f"{tally.values_are()} {kinds}")


@provides_mask(_forbidden_mask)
@needs_options
@each
def missing_values(
    context: Context,
    variable: Variable,
    *,
    forbidden: Sequence[float | str] = (),
    nan: bool = False,
    infinity: bool = False,
    unless_fill: bool = False,
    patterns: Mapping[str, Pattern] | None = None,
) -> Steps:
    """Missing data are not written in a forbidden way, such as NaN, infinity, -999 or a blank cell.

    Options:
        forbidden: Numbers, and texts of a table's cells, that may not occur. A number that the variable or the
            layout declares as its missing value is allowed.
        nan: Report NaN.
        infinity: Report infinite values.
        unless_fill: Allow NaN where it is the declared `_FillValue`.
        patterns: Descriptions, each with a regular expression that no whole cell of a table may match. They go by
            the spelling alone, so one can forbid `-9999.0` where the code is `-9999`.
    """
    finders = _finders(variable, forbidden, nan, infinity, unless_fill, patterns)
    yield from report_values(context, variable, finders, as_text=True)


@measurements_only
@needs_options
@each
def completeness(
    context: Context, variable: Variable, *, min_percent: float = 0, min_count: int = 0, expect_gaps: bool = False
) -> Steps:
    """Enough of the values are measurements: not fill, NaN, infinite or a sentinel.

    Options:
        min_percent: The least share of the values that must be present. 100 allows no missing value.
        min_count: The least number that must be present. 1 reports a variable that is wholly missing.
        expect_gaps: Report a variable with no missing value at all, as its gaps may have been filled.
    """
    extent, absent = Extent(variable), Tally(variable)

    def feed(block: Block) -> None:
        extent.feed(block)
        if (good := block[variable].good) is not None:
            absent.add(block[variable], ~good)

    yield Scan([variable], feed, as_text=[variable])
    present, size = extent.count, variable.size
    if 100 * present < min_percent * max(size, 1):
        share = 1000 * present // max(size, 1) / 10
        message = f"{share:g}% of the values are present ({present:,} of {size:,}), and {min_percent:g}% are required"
        yield Problem(message, count=max(size - present, 1), samples=absent.samples)
    elif present < min_count:
        message = f"only {present:,} of the {min_count:,} required values are present"
        yield Problem(message if present or not size else "every value is missing")
    elif expect_gaps and size and present == size:
        yield Problem(f"no value is missing in {plural(size, 'record')}")
