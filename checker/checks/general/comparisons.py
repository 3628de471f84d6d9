"""One variable against others, value by value."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from checker.checks.base import (
    FromAttribute,
    NotApplicable,
    Problem,
    Scan,
    Skipped,
    Steps,
    each,
    measurements_only,
    needs_options,
)
from checker.checks.context import Context
from checker.checks.general.rankings import Ranking, ranks, split_digits, stored_flags, worst
from checker.checks.operands import require_number, unreadable
from checker.checks.partners import Partner, describe_partner, find_partners, partner_name
from checker.checks.tally import Tally
from checker.checks.templates import fields
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.time_axes import time_units
from checker.support import times, units
from checker.support.text import listing, plural, show

_GREGORIAN = {"standard", "gregorian", "proleptic_gregorian"}
_SIGNS = {"differs from": 0, "is below": -1, "is above": 1}
_RANKED_WORDS = {"is below": "is better than", "is above": "is worse than"}


@dataclass(frozen=True, slots=True)
class _Term:
    """Part of a comparison. ``read`` gives a block's values, with NaN where they are missing."""

    name: str
    read: Callable[[Block], Array]
    variables: Sequence[Variable] = ()
    #: The error of storage: a fraction of each value, and an amount from packing or from converting units.
    precision: float = 0
    error: float = 0


@measurements_only
@needs_options
@each
def compare(
    context: Context,
    selected: Variable,
    *,
    equals: Partner | None = None,
    at_least: Partner | None = None,
    at_most: Partner | None = None,
    plus: float | FromAttribute | Partner | None = None,
    tolerance: float = 0,
    ranking: Ranking = (),
    digits: bool = False,
    subject: Partner | None = None,
) -> Steps:
    """Each value equals, or is at least or at most, the value of another variable in the same record.

    Units and epochs are converted, and missing values are left out. The other variable may lack the later
    dimensions, or be a scalar. If several variables fit, the comparison must hold for each.

    Options:
        equals: The variable that it equals.
        at_least: The variable that it is not below.
        at_most: The variable that it is not above.
        plus: What to add to the other variable first: a number, another variable, or an attribute with one number
            or with one for each cell of the last dimension. With times, a number is in seconds, and a variable
            counts without its epoch.
        tolerance: How far off a value may be, beyond the error of storage: in its own units, or seconds for times.
        ranking: Flag values from the best to the worst. The flag is then compared with the worst of all the
            variables that fit. Values in an inner list rank alike. A ranked value counts even if it is the fill
            value, and other values are left out.
        digits: With `ranking`, each digit of the other variables is a flag, so that 1141 holds four results.
        subject: Check this partner of the selected variable instead, such as its aggregate flag. The others are
            still partners of the selected variable, or by its name that variable itself.
    """
    variable = _subject(context, selected, subject) if subject else selected
    relations = {"differs from": equals, "is below": at_least, "is above": at_most}
    others = {words: _others(context, selected, variable, partner) for words, partner in relations.items() if partner}
    if not others:
        raise Skipped("the rule has no equals, at_least or at_most")
    offset = None if plus is None else _offset(context, selected, variable, plus)
    comparisons = [
        _Comparison(context, variable, words, term, offset, tolerance, ranking)
        for words, partners in others.items()
        for term in _terms(context, variable, partners, ranking, digits)
    ]
    yield [comparison.scan for comparison in comparisons]
    yield from (comparison.problem(context) for comparison in comparisons if comparison.tally)
    if ranking and not any(comparison.has_compared for comparison in comparisons):
        names = listing(other.path for partners in others.values() for other in partners)
        raise Skipped(f"no record has a flag to compare in both {variable.path} and {names}")


def _partners(context: Context, variable: Variable, partner: Partner) -> list[Variable]:
    """A variable that the rule names outright is an operand. Any other is one that only some variables have."""
    if found := find_partners(context, variable, partner):
        return found
    if "name" in partner and not fields(partner["name"]) and partner["name"] != variable.name:
        raise Skipped(f"there is no {describe_partner(context, variable, partner)}")
    raise NotApplicable


def _subject(context: Context, selected: Variable, subject: Partner) -> Variable:
    found = list(dict.fromkeys(_partners(context, selected, subject)))
    if len(found) > 1:
        raise Skipped(f"{listing(each.path for each in found)} each fit as the one to check for {selected.path}")
    return found[0]


def _others(context: Context, selected: Variable, variable: Variable, partner: Partner) -> list[Variable]:
    if selected is not variable and partner_name(context, selected, partner) == selected.name:
        return [selected]
    if others := [other for other in _partners(context, selected, partner) if other is not variable]:
        return others
    raise NotApplicable


def _terms(
    context: Context, variable: Variable, others: Sequence[Variable], ranking: Ranking, digits: bool
) -> list[_Term]:
    if not ranking:
        return [_term(context, variable, other) for other in others]
    terms = [_flag_term(context, variable, other) for other in others]

    def flags(block: Block) -> Iterator[Array]:
        for other, term in zip(others, terms, strict=True):
            values = term.read(block)
            if digits:
                # A fill value such as 32767 is no row of results.
                is_fill = np.isin(values, other.fills) & (values > 9)
                yield from split_digits(np.where(is_fill, np.nan, values), other.type == "float")
            else:
                yield values

    name = f"the worst of {listing(term.name for term in terms)}"
    scanned = [each for term in terms for each in term.variables]
    return [_Term(name, lambda block: worst(flags(block), ranking), scanned)]


def _flag_term(context: Context, variable: Variable, flag: Variable) -> _Term:
    """A flag's codes, which no units convert."""
    extra_axes = _extra_axes(variable, flag)
    if not flag.numeric:
        raise Skipped(f"{flag.path} does not hold numbers")
    require_number(flag, "scale_factor", "add_offset")
    if variable.shape and not flag.shape:
        value = np.array(context.scalar(flag, flag.path))
        return _Term(flag.path, lambda block: value)

    def read(block: Block) -> Array:
        values = stored_flags(block[flag])
        return values.reshape(values.shape + extra_axes)

    return _Term(flag.path, read, [flag])


def _extra_axes(variable: Variable, other: Variable) -> tuple[int, ...]:
    if other.dimensions != variable.dimensions[: len(other.dimensions)]:
        raise Skipped(f"{other.path} and {variable.path} have different dimensions")
    return (1,) * (len(variable.shape) - len(other.shape))


def _term(context: Context, variable: Variable, other: Variable, is_offset: bool = False) -> _Term:
    """The other variable's values in this one's units, shaped so that the two can be compared."""
    extra_axes = _extra_axes(variable, other)
    require_number(other, "scale_factor", "add_offset")
    scale, shift = _conversion(context, variable, other, is_offset)
    precision = _precision(other)
    error = precision * abs(shift)
    if other.integer:
        error += abs(scale * (other.number("scale_factor") or 0)) / 2
    if variable.shape and not other.shape:
        value = np.array(context.scalar(other, other.path) * scale + shift)
        return _Term(other.path, lambda block: value, (), precision, error)

    def read(block: Block) -> Array:
        values = block[other].floats() * scale + shift
        return values.reshape(values.shape + extra_axes)

    return _Term(other.path, read, [other], precision, error)


def _precision(variable: Variable) -> float:
    scale = variable.attributes.get("scale_factor")
    is_single = variable.type == "float" or (scale is not None and scale.type == "float")
    return 2.0**-23 if is_single else 2.0**-50


def _conversion(context: Context, variable: Variable, other: Variable, is_offset: bool) -> tuple[float, float]:
    """The scale and the shift from the other's units to the variable's. Without units, values count as they are."""
    own_time, their_time = time_units(variable), time_units(other)
    if own_time and their_time and not is_offset:
        if own_time.calendar != their_time.calendar and not {own_time.calendar, their_time.calendar} <= _GREGORIAN:
            raise Skipped(f"{other.path} and {variable.path} have different calendars")
        return their_time.unit / own_time.unit, (their_time.epoch - own_time.epoch) / own_time.unit
    if not variable.units or not other.units or variable.units == other.units:
        return 1, 0
    own, theirs = _unit(context, variable, is_offset), _unit(context, other, is_offset)
    if not (own and theirs and theirs.measures(own)):
        raise Skipped(f"the units of {other.path} cannot be converted to those of {variable.path}")
    zero = theirs.convert(0.0, own)
    return theirs.convert(1.0, own) - zero, 0 if is_offset else zero


def _unit(context: Context, variable: Variable, is_offset: bool) -> units.Unit | None:
    if reading := time_units(variable):
        return units.parse(f"{reading.unit} s") if is_offset else None
    return context.unit(variable)


def _seconds_per_unit(variable: Variable) -> float:
    reading = time_units(variable)
    return reading.unit if reading else 1


def _offset(context: Context, selected: Variable, variable: Variable, plus: Any) -> _Term:
    if not isinstance(plus, dict):
        name = times.show_span(plus) if time_units(variable) and plus > 0 else show(plus)
        return _Term(name, lambda block: np.array(plus / _seconds_per_unit(variable)))
    if "attribute" not in plus:
        return _term(context, variable, _partners(context, selected, cast(Partner, plus))[0], is_offset=True)
    name = plus["attribute"]
    holder = context.lookup({"attribute": name}, variable)
    if holder is None:
        raise NotApplicable
    number = holder.number(name)
    numbers = np.array(holder.numbers(name) if number is None else [number], float)
    if numbers.size != 1 and numbers.shape != variable.shape[1:][-1:]:
        raise unreadable(holder, name, "one number, or one for each cell")
    return _Term(name, lambda block: numbers, (), 2.0**-23)


class _Comparison:
    """The variable against one other, with the values that fail."""

    def __init__(
        self,
        context: Context,
        variable: Variable,
        words: str,
        other: _Term,
        offset: _Term | None,
        tolerance: float,
        ranking: Ranking,
    ) -> None:
        self._variable, self._words, self._ranking = variable, words, ranking
        self._own = _flag_term(context, variable, variable) if ranking else _term(context, variable, variable)
        self._terms = [other, offset] if offset else [other]
        self._tolerance = tolerance / _seconds_per_unit(variable)
        self._first = 0.0, 0.0
        self.has_compared = False
        self.tally = Tally(variable)

    @property
    def scan(self) -> Scan:
        return Scan([self._variable, *(each for term in self._terms for each in term.variables)], self._feed)

    def _feed(self, block: Block) -> None:
        values, parts = self._own.read(block), [term.read(block) for term in self._terms]
        expected = np.broadcast_to(sum(parts), values.shape)
        slack = self._tolerance + self._own.error + self._own.precision * np.abs(values)
        for term, part in zip(self._terms, parts, strict=True):
            slack = slack + term.precision * np.abs(part) + term.error
        excess = ranks(values, self._ranking) - ranks(expected, self._ranking) if self._ranking else values - expected
        self.has_compared = self.has_compared or not np.isnan(excess).all()
        sign = _SIGNS[self._words]
        wrong = (sign * excess if sign else np.abs(excess)) > slack
        if wrong.any() and not self.tally:
            self._first = float(values[wrong][0]), float(expected[wrong][0])
        self.tally.add(block[self._variable], wrong)

    def problem(self, context: Context) -> Problem:
        other = " plus ".join(term.name for term in self._terms)
        if reading := time_units(self._variable):
            first = f"by {times.show_span(abs(self._first[0] - self._first[1]) * reading.unit)}"
        else:
            first = " against ".join(show(float(f"{value:.7g}")) for value in self._first)
        words = _RANKED_WORDS.get(self._words, self._words) if self._ranking else self._words
        message = f"{self._variable.name} {words} {other} in {plural(self.tally.count, 'value')} ({first})"
        return self.tally.problem(context, message)
