"""A table's cells against the domains that its description gives."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal

import numpy as np

from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps, each, together
from checker.checks.context import Context
from checker.checks.eml.files import entity_of
from checker.checks.operands import table_of
from checker.checks.tally import Extent, Tally
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.eml import Bound, Described
from checker.model.tables import Cells, TableColumn, cells
from checker.model.time_axes import find_time
from checker.support.text import accent_note, listing, plural, show

_LEAST = {"natural": 1, "whole": 0, "integer": -np.inf}
_KINDS = {"natural": "natural (1, 2, 3 ...)", "whole": "whole (0, 1, 2 ...)", "integer": "integer"}


def code_range(code: str) -> range:
    """The numbers that a code such as 1-9 stands for, if any."""
    match = re.fullmatch(r"([0-9]{1,3}) ?- ?([0-9]{1,3})", code)
    return range(int(match[1]), int(match[2]) + 1) if match else range(0)


def _find(context: Context, variable: Variable) -> Described | None:
    known = context.once("described", lambda: {one.name: one for one in reversed(entity_of(context).columns)})
    aliases = variable.field.aliases if isinstance(variable, TableColumn) else ()
    return next((known[name] for name in (variable.path, *aliases) if name in known), None)


def _described(context: Context, variable: Variable) -> Described:
    found = _find(context, variable)
    if found is None:
        raise NotApplicable
    return found


def _require_same_type(variable: Variable, column: Described) -> None:
    """A convention's own layout may decode a column as another type than the document gives it."""
    if isinstance(variable, TableColumn) and variable.field.type != column.field.type:
        raise Skipped(f"{variable.path} is read as {variable.field.type}, but described as {column.field.type}")


class _BadCells(Tally):
    """The cells that are present and fail a test, with the text of the first."""

    __slots__ = ("_test", "text")

    def __init__(self, variable: Variable, test: Callable[[Cells], Array]) -> None:
        super().__init__(variable)
        self._test, self.text = test, ""

    def feed(self, block: Block) -> None:
        column = cells(block, self.variable)
        found = self._test(column) & ~np.isnan(column.raw) & ~column.unreadable
        if found.any() and not self:
            self.text = column.text(int(found.argmax()))
        self.add(column, found)

    @property
    def scan(self) -> Scan:
        return Scan([self.variable], self.feed, as_text=[self.variable])

    def summary(self, context: Context, wrong: str) -> Problem:
        more = f" ({plural(self.count, 'cell')} in all)" if self.count > 1 else ""
        return self.problem(context, f"{show(self.text) if self.text else 'an empty cell'} {wrong}{more}")


def _report(context: Context, variable: Variable, test: Callable[[Cells], Array], wrong: str) -> Steps:
    found = _BadCells(variable, test)
    yield found.scan
    if found:
        yield found.summary(context, wrong)


def _misfits(words: Sequence[str], patterns: Sequence[str]) -> set[str]:
    from checker.support.xml_patterns import misfits

    try:
        return misfits(words, patterns)
    except ValueError as error:
        raise Skipped(f"the pattern {show(str(error))} cannot be read") from error


@each
def described_codes(
    context: Context, variable: Variable, *, also_allow: Sequence[str] = (), ranges: bool = False
) -> Steps:
    """Each cell is in its column's code list or `also_allow`, or fits its pattern. With `ranges`, 1-9 is a range."""
    column = _described(context, variable)
    if not column.codes and not column.patterns:
        raise NotApplicable
    known = {*column.codes, *also_allow, *(column.field.missing or ())}
    for code in column.codes:
        if ranges and (span := code_range(code)):
            known = (known - {code}) | set(map(str, span))
    form = str if entity_of(context).case_sensitive else str.casefold
    known = set(map(form, known))

    def test(one: Cells) -> Array:
        wrong = _misfits([word for word in one.words if form(word) not in known], column.patterns)
        return one.where(wrong.__contains__)

    due = listing([*map(show, column.codes), *(f"of the form {show(one)}" for one in column.patterns)], "or", limit=12)
    found = _BadCells(variable, test)
    yield found.scan
    if found:
        yield found.summary(context, f"is not {due}{accent_note(found.text, column.codes)}")


@each
def described_number_type(context: Context, variable: Variable, *, sentinels: Sequence[float] = ()) -> Steps:
    """Each value but the `sentinels` is natural, whole or an integer, if its description says so."""
    described = _described(context, variable)
    if (kind := described.number_type) not in _LEAST:
        raise NotApplicable
    _require_same_type(variable, described)

    def test(column: Cells) -> Array:
        wrong: Array = ((column.raw % 1 != 0) | (column.raw < _LEAST[kind])) & ~np.isin(column.raw, sentinels)
        return wrong

    yield from _report(context, variable, test, f"is not of the declared number type, {_KINDS[kind]}")


def _in_words(bound: Bound) -> str:
    if bound.upper:
        return f"below {bound.text}" if bound.exclusive else f"at most {bound.text}"
    return f"above {bound.text}" if bound.exclusive else f"at least {bound.text}"


def _beyond(values: Array, bound: Bound) -> Array:
    # R writes a column's extremes as its bounds to 15 digits, where the table may have 17.
    slack = abs(bound.value) * 6e-15
    past: Array = values > bound.value + slack if bound.upper else values < bound.value - slack
    return past | (values == bound.value) if bound.exclusive else past


@each
def described_bounds(context: Context, variable: Variable, *, sentinels: Sequence[float] = ()) -> Steps:
    """Each number or date but the `sentinels` is within the bounds of its description."""
    described = _described(context, variable)
    if not (bounds := described.bounds):
        raise NotApplicable
    _require_same_type(variable, described)

    def test(column: Cells) -> Array:
        wrong: Array = np.any([_beyond(column.raw, one) for one in bounds], axis=0) & ~np.isin(column.raw, sentinels)
        return wrong

    due = listing(map(_in_words, bounds))
    yield from _report(context, variable, test, f"is outside the declared bounds, {due}")


@each
def described_missing(context: Context, variable: Variable, *, sentinels: Sequence[float]) -> Steps:
    """A column of numbers holds none of the `sentinels`, unless as a declared missing code or within its bounds."""
    column = _described(context, variable)
    if column.field.type != "number":
        raise NotApplicable
    _require_same_type(variable, column)
    values = np.array(sentinels, float)
    if floors := [_beyond(values, one) for one in column.bounds if not one.upper]:
        values = values[np.any(floors, axis=0)]
    declared = listing(map(show, column.field.missing or ()), "or") or "none"
    wrong = f"looks like a missing-value code, but the document declares {declared}"
    yield from _report(context, variable, lambda one: np.isin(one.raw, values), wrong)


@together
def described_precision(context: Context, variables: Sequence[Variable]) -> Steps:
    """No value has more decimals than its column's declared precision."""

    def finer(variable: Variable, precision: float) -> _BadCells:
        decimals = min(max(0, -int(Decimal(repr(precision)).normalize().as_tuple().exponent)), 15)
        return _BadCells(variable, lambda one: ~np.isclose(one.raw, one.raw.round(decimals), rtol=1e-12, atol=0))

    found = [
        (finer(variable, column.precision), column.precision)
        for variable in variables
        if variable.numeric and (column := _find(context, variable)) and column.precision
    ]
    if not found:
        raise NotApplicable
    yield [tally.scan for tally, _ in found]
    for tally, precision in found:
        if tally:
            yield tally.summary(context, f"is finer than the declared precision of {show(precision)}")


@together
def described_coverage(context: Context, variables: Sequence[Variable]) -> Steps:
    """The first column of dates keeps within the temporal coverage, and fills it if that is the table's own."""
    entity = entity_of(context)
    variable = find_time(variables)
    if (coverage := entity.coverage) is None or not isinstance(variable, TableColumn):
        raise NotApplicable
    # A year or a month stands for the whole of it.
    form = "".join(variable.field.formats).upper() or "D"
    unit = "D" if "D" in form else "M" if re.search("M|W", form) else "Y"

    def period(seconds: float) -> int:
        return int(np.datetime64(int(seconds), "s").astype(f"datetime64[{unit}]").astype("i8"))

    begin = float(np.array(period(coverage.begin.value), f"datetime64[{unit}]").astype("datetime64[s]").astype("i8"))
    # Midnight may close the last day.
    end = Bound(coverage.end.value, "", upper=True, exclusive="H" not in form)
    outside, extent = _BadCells(variable, lambda one: (one.raw < begin) | _beyond(one.raw, end)), Extent(variable)
    yield [outside.scan, extent.scan]
    stated = f"the temporal coverage, {coverage.begin.text} to {coverage.end.text}"
    if outside:
        yield outside.summary(context, f"is outside {stated}")
    elif extent.count:
        # A table need not fill its dataset's coverage, but if it lacks rows, this shows which.
        short = coverage.own or table_of(context).rows < (entity.records or 0)
        first, last = (np.datetime64(int(one), "s").astype(f"datetime64[{unit}]") for one in (extent.low, extent.high))
        late = coverage.own and len(coverage.begin.text) > 4 and period(extent.low - 1) > period(begin)
        early = short and len(coverage.end.text) > 4 and period(extent.high) < period(end.value - 1)
        if late or early:
            yield Problem(f"the dates run from {first} to {last}, short of {stated}", variable)
