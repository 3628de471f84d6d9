"""The check on values against what is physically possible."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from checker.checks.base import Mask, NotApplicable, Pattern, Problem, Scan, Skipped, Steps, each, measurements_only
from checker.checks.context import Context
from checker.checks.own_flags import OwnFlags, marked_bad
from checker.checks.physical import (
    Explanation,
    Limits,
    Names,
    Quantities,
    Span,
    cell_methods,
    described,
    entry_for,
    is_at_fixed_station,
    limits_of,
)
from checker.checks.quantities import in_units
from checker.checks.tally import Tally
from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Variable
from checker.model.structure import word
from checker.support.text import listing, show, spaced

#: Fewer impossible values than this may be spikes, however short the file.
_FEWEST = 3
#: In a variable that is mostly missing, so may fewer than this, unless other units explain them.
_FEWEST_OF_SPARSE = 10
#: Other units explain the impossible values if they make this share of them usual.
_EXPLAINED = 0.9
#: No quantity is this large, so such a value is someone's fill value.
_HUGE = 1e19
_HAS_ANCILLARIES = {"has": "ancillary_variables"}


@measurements_only
@each
def possible_values(
    context: Context,
    variable: Variable,
    *,
    table: Quantities,
    names: Names | None = None,
    report: Literal["all", "most", "few"] = "all",
    methods: Sequence[str] | None = None,
    unless_named: Pattern | None = None,
    codes: Sequence[float] = (),
    flags: OwnFlags | None = None,
) -> Steps:
    """Values are physically possible for their standard name, in their units.

    If most are not, the finding names the units that would explain them, if any do.

    Options:
        table: What is possible for each standard name.
        names: The standard name of each variable or column that has none, by its name. `*` and `?` work.
        report: `most` reports only a variable whose values are mostly impossible, and `few` only the others.
            One or two values are always few, and so is one value repeated that no units explain.
        methods: The `cell_methods` under which the limits hold. By default, all.
        unless_named: Impossible values are not reported if this is found in the variable's name or `long_name`,
            in lower case and with spaces. It is for uncertainties and differences that reuse a standard name.
        codes: The numbers that a dead sensor or a logger writes. They do not count towards `most`.
        flags: Leave out the values that the file's own flags mark as bad.
    """
    named = entry_for(context, variable, table, names or {})
    known = described(variable, table, named)
    _require_plain_values(variable, table, word(known, "standard_name"), methods)
    rows = limits_of(context, known, table)
    marked = marked_bad(context, variable, flags) if flags else None
    ranges = [_Impossible(variable, row, row.possible, codes, marked) for row in rows]
    grounded = [
        _Impossible(variable, row, row.at_the_ground, codes, marked)
        for row in rows
        if "ground_min" in row.row and is_at_fixed_station(context, variable)
    ]
    yield [each.scan for each in (*ranges, *grounded)]
    found = _best(ranges, grounded)
    if not found.tally:
        return
    if sign := _sign_of_another_quantity(context, variable, unless_named):
        raise Skipped(f"{variable.path} may not hold {word(known, 'standard_name')} itself, as {sign}")
    if report in ("all", "few" if "guess" in named else found.extent):
        yield _unlikely(known, found) if found.is_guess else _problem(context, known, found)


def _require_plain_values(variable: Variable, table: Quantities, name: str, methods: Sequence[str] | None) -> None:
    """The limits are for the quantity itself, and not for its spread, its sum or a difference (CF 3.1.2 and 7.3)."""
    row = table[name]
    allowed = {*(methods or ())}
    if (row if isinstance(row, dict) else row[0]).get("summed"):
        allowed.add("sum")
    if methods is not None and not cell_methods(variable) <= allowed:
        raise NotApplicable
    if "difference" in word(variable, "units_metadata"):
        raise NotApplicable


def _sign_of_another_quantity(context: Context, variable: Variable, pattern: str | None) -> str | None:
    """What suggests an uncertainty or a difference that has taken its quantity's standard name."""
    for name in (variable.name, word(variable, "long_name")):
        if pattern and (match := re.search(pattern, spaced(name))):
            return f"it is called {show(match[0])}"
    for other in context.select(_HAS_ANCILLARIES):
        namesake = other is not variable and word(other, "standard_name") == word(variable, "standard_name") != ""
        if namesake and variable in context.structure.named(other, "ancillary_variables"):
            return f"it is ancillary to {other.path}"
    return None


class _Impossible:
    """The values beyond some limits that no flag marks, and what would explain them. A clean block costs nothing."""

    def __init__(
        self, variable: Variable, limits: Limits, span: Span, codes: Sequence[float], marked: Mask | None
    ) -> None:
        self.variable, self.span, self.tally = variable, span, Tally(variable)
        self._limits, self._codes, self._marked = limits, codes, marked
        self.total = self.coded = 0
        #: How many of the impossible values that are no codes each explanation would make usual.
        self._usual: dict[Explanation, int] | None = None
        #: The extents of those values, and of the possible ones.
        self._beyond = self._within = np.inf, -np.inf

    @property
    def scan(self) -> Scan:
        return Scan([self.variable, *(self._marked.operands if self._marked else ())], self._feed)

    def _feed(self, block: Block) -> None:
        column = block[self.variable]
        self.total += column.count
        outside = column.outside(*self.span)
        if outside is None:
            self._within = _widened(self._within, column.extent())
            return
        self._within = _widened(self._within, column.without(outside).extent())
        if self._marked and (marked := self._marked.find(block)) is not None:
            outside = outside & ~marked
        self.tally.add(column, outside)
        self._weigh(column, outside)

    def _weigh(self, column: Column, outside: Array) -> None:
        stored, values = column.raw[outside], column.values[outside]
        coded = _is_code(stored, self._codes)
        if self.variable.packed:
            coded |= _is_code(values, self._codes)
        self.coded += int(coded.sum())
        values = values[~coded]
        if not values.size:
            return
        self._beyond = _widened(self._beyond, (float(values.min()), float(values.max())))
        if self._usual is None:
            self._usual = dict.fromkeys(self._limits.explanations(), 0)
        for explanation in self._usual:
            low, high = explanation.usual
            self._usual[explanation] += int(np.count_nonzero((values >= low) & (values <= high)))

    @property
    def readings(self) -> int:
        """The impossible values that are no codes."""
        return self.tally.count - self.coded

    @property
    def explanations(self) -> list[Explanation]:
        """Those that make the impossible values usual, and leave the others possible unless they are few."""
        if self.tally.count >= _EXPLAINED * self.total:
            return self.partial_explanations
        low, high = self._within
        return [each for each in self.partial_explanations if each.possible[0] <= low and high <= each.possible[1]]

    @property
    def partial_explanations(self) -> list[Explanation]:
        """Those that make the impossible values usual, whatever they make of the others."""
        return [each for each, count in (self._usual or {}).items() if count >= _EXPLAINED * self.readings]

    @property
    def units(self) -> list[str]:
        if self.is_stuck and self.tally.count < _EXPLAINED * self.total:
            return []  # one value among good ones is a code or an overflow, whatever it would be in other units
        return [each.units for each in self.explanations if each.units]

    @property
    def is_stuck(self) -> bool:
        return math.isclose(*self._beyond, rel_tol=1e-6)

    @property
    def is_majority(self) -> bool:
        return 2 * self.readings > self.total - self.coded

    @property
    def is_most(self) -> bool:
        if self.readings < _FEWEST or not self.is_majority:
            return False
        enough = self.readings >= _FEWEST_OF_SPARSE or 2 * self.readings > self.variable.size
        return bool(self.units) or (enough and not self.is_stuck)

    @property
    def is_guess(self) -> bool:
        """Whether its limit is the one at the ground, and values beyond that are only unlikely."""
        return bool(self._limits.row.get("ground_guess")) and self.span != self._limits.possible

    @property
    def extent(self) -> Literal["most", "few"]:
        return "most" if self.is_most and not self.is_guess else "few"

    @property
    def is_all_misplaced(self) -> bool:
        """Whether the values never come within the limits, and other units explain that."""
        return self._within[0] > self._within[1] and self.is_most and bool(self.units)


def _best(ranges: Sequence[_Impossible], grounded: Sequence[_Impossible]) -> _Impossible:
    """The limits at the ground if other units explain them, or else the row that most values fit."""
    fitting = min(ranges, key=lambda each: each.tally.count)
    misplaced = (each for each in grounded if each.is_all_misplaced and not (each.is_guess and fitting.is_most))
    return next(misplaced, fitting)


def _widened(extent: Span, other: Span) -> Span:
    return min(extent[0], other[0]), max(extent[1], other[1])


def _is_code(values: Array, codes: Sequence[float]) -> Array:
    """A float's -99.9 is not a double's, so both are compared as floats."""
    single = values.astype(np.float32)
    found: Array = np.isin(single, np.array(codes, np.float32)) | (np.abs(single) >= _HUGE)
    return found


def _unlikely(known: Variable, found: _Impossible) -> Problem:
    span, others = in_units(known, found.tally.span), listing([show(each) for each in found.units], "or")
    message = f"all values are unlikely at the ground ({span}), but usual in units of {others}"
    return Problem(message, count=found.tally.count, help="Correct the units. If the sensor failed, flag its values.")


def _problem(context: Context, known: Variable, found: _Impossible) -> Problem:
    tally, (low, high) = found.tally, (float(f"{end:.6g}") for end in found.span)
    if np.isfinite(low) and np.isfinite(high):
        possible = f"from {show(low)} to {show(high)}"
    else:
        possible = f"at least {show(low)}" if np.isfinite(low) else f"at most {show(high)}"
    counted = tally.values_are()
    if found.is_most:
        share = "all" if tally.count == found.total else f"{100 * tally.count // found.total}% of the"
        counted = f"{share} values are"
    name = word(known, "standard_name")
    message = f"{counted} impossible ({tally.span}): {name} is {in_units(known, possible)}"
    if found.is_majority and found.units:
        message += f", and the values look like {listing(found.units, 'or')}"
    problem = tally.problem(context, message, _advice(known, found), found.span)
    return replace(problem, message=message) if tally.count == found.total else problem


def _advice(known: Variable, found: _Impossible) -> str | None:
    if found.is_majority and found.units:
        return f"Correct the units, or convert the values to {show(known.units)}."
    if found.coded == found.tally.count or (found.is_majority and found.is_stuck):
        return "This looks like a dead sensor, or a code for missing data. Mark these values as missing."
    if found.is_majority and found.explanations:
        return f"The values look {found.explanations[0].factor} times too large. See whether a scale_factor was lost."
    others = [each.units for each in found.partial_explanations if each.units]
    if others and found.readings >= _FEWEST_OF_SPARSE and not found.is_stuck:
        return f"These values would be usual in {listing(others, 'or')}. See whether some or all are in other units."
    return None
