"""Which physical quantity a variable holds, and what is possible for it in the variable's units."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from typing import NamedTuple, NotRequired, TypedDict

import numpy as np

from checker.checks.base import NotApplicable, Skipped, Units
from checker.checks.context import Context
from checker.checks.operands import is_stated, require_number
from checker.model.dataset import Attribute, Variable
from checker.model.lookups import as_list
from checker.model.selectors import Selector
from checker.model.structure import word
from checker.support import units
from checker.support.text import show

Span = tuple[float, float]
#: The slips of a writer that loses a scale_factor.
_FACTORS = (10, 100)
_POSITIONS = {"any": [{"cf": "latitude"}, {"standard_name": ["altitude", "*height"]}, {"name": ["lat", "alt"]}]}


class Quantity(TypedDict):
    """What is possible for a quantity. Of several rows for one name, the values need to fit only one.

    Options:
        units: The units of the row's numbers. Without them, the numbers hold in any units.
        min: The least possible value.
        max: The greatest possible value.
        usual: The least and the greatest value that is common. Other units explain only values that they bring here.
        suspects: The units that the values may really be in, the likeliest first.
        same_as: Units that writers state for the same numbers, as `1` for a salinity in `1e-3`.
        ground_min: The least value at a fixed station. Values all below it are impossible if a suspect explains them.
        ground_guess: Whether such values are only unlikely, so that they never count towards `most`.
        summed: Whether the limits hold for a sum too.
    """

    units: NotRequired[Units]
    min: NotRequired[float]
    max: NotRequired[float]
    usual: NotRequired[Sequence[float]]
    suspects: NotRequired[Sequence[Units]]
    same_as: NotRequired[Sequence[Units]]
    ground_min: NotRequired[float]
    ground_guess: NotRequired[bool]
    summed: NotRequired[bool]


class Named(TypedDict, total=False):
    """What a convention says of a variable or column.

    Options:
        standard_name: Its quantity.
        units: Its units, if the file states none.
        guess: Makes this a guess, which holds only for the variables that it selects, and only if their units suit.
            Their impossible values never count as `most`. Any entry that is no guess comes first.
    """

    standard_name: str
    units: Units
    guess: Selector


Quantities = Mapping[str, Quantity | Sequence[Quantity]]
Names = Mapping[str, str | Named]


class Explanation(NamedTuple):
    """Other units or a lost factor, and the numbers that would then be ``usual`` and ``possible``."""

    units: str | None
    factor: int | None
    usual: Span
    possible: Span


class Limits(NamedTuple):
    """One row of the table, for values in ``unit``."""

    row: Quantity
    unit: units.Unit | None

    @property
    def possible(self) -> Span:
        return self._span(self.unit)

    @property
    def at_the_ground(self) -> Span:
        return self._span(self.unit, (self.row["ground_min"], self.row.get("max", np.inf)))

    def explanations(self) -> list[Explanation]:
        if len(usual := self.row.get("usual", ())) != 2:
            return []
        others = ((name, units.parse(name)) for name in self.row.get("suspects", ()))
        found = [
            Explanation(name, None, self._span(unit, usual), self._span(unit))
            for name, unit in others
            if unit and self.unit and unit.measures(self.unit) and not unit.equals(self.unit)
        ]
        (low, high), (least, greatest) = self._span(self.unit, usual), self.possible
        return found + [Explanation(None, by, (low * by, high * by), (least * by, greatest * by)) for by in _FACTORS]

    def _span(self, unit: units.Unit | None, ends: Sequence[float] = ()) -> Span:
        low, high = ends or (self.row.get("min", -np.inf), self.row.get("max", np.inf))
        if unit is None or (own := units.parse(self.row.get("units", ""))) is None:
            return low, high
        low, high = sorted(float(f"{own.convert(end, unit):.12g}") for end in (low, high))
        return low, high


def entry_for(context: Context, variable: Variable, table: Quantities, names: Names) -> Named:
    """What ``names`` say of a variable that has no name from the table: by its own name, or else by a pattern."""
    if word(variable, "standard_name") in table:
        return Named()
    keys = [variable.name, variable.path, *(pattern for pattern in names if fnmatchcase(variable.name, pattern))]
    found = [names[key] for key in keys if names.get(key)]
    entries = [Named(standard_name=each) if isinstance(each, str) else each for each in found]
    stated = (each for each in entries if "guess" not in each)
    guessed = (each for each in entries if _guess_holds(context, variable, table, each))
    return next(stated, None) or next(guessed, Named())


def _guess_holds(context: Context, variable: Variable, table: Quantities, entry: Named) -> bool:
    rows = as_list(table.get(entry.get("standard_name", ""), ()))
    return variable in context.select(entry["guess"]) and any(_suited(row, context.unit(variable)) for row in rows)


def described(variable: Variable, table: Quantities, named: Named) -> Variable:
    """The variable, with the standard name and units that are ``named`` if it has no name from the table."""
    if word(variable, "standard_name") in table:
        return variable
    if "standard_name" not in named:
        raise NotApplicable
    if named["standard_name"] not in table:
        raise Skipped(f"there are no limits for {named['standard_name']}, the quantity of {variable.path}")
    given = {"standard_name": Attribute(named["standard_name"], "char")}
    if "units" in named and not is_stated(variable, "units"):
        given["units"] = Attribute(named["units"], "char")
    return replace(variable, attributes={**variable.attributes, **given})


def limits_of(context: Context, variable: Variable, table: Quantities) -> list[Limits]:
    """The rows for a variable's standard name that suit its units."""
    name = word(variable, "standard_name")
    require_number(variable, "scale_factor", "add_offset")
    unit = context.unit(variable)
    if found := [limits for row in as_list(table[name]) if (limits := _suited(row, unit))]:
        return found
    if not (variable.units or "").strip():
        raise Skipped(f"{variable.path} has no units")
    raise Skipped(f"the units of {variable.path}, {show(variable.units)}, do not measure {name}")


def _suited(row: Quantity, unit: units.Unit | None) -> Limits | None:
    if "units" not in row:
        return Limits(row, None)
    own = units.parse(row["units"])
    if not (own and unit):
        return None
    if any(other and other.equals(unit) for other in map(units.parse, row.get("same_as", ()))):
        return Limits(row, own)
    return Limits(row, unit) if own.measures(unit) else None


def cell_methods(variable: Variable) -> set[str]:
    """The methods in ``cell_methods``, however badly it is written: what is left of it but names and qualifiers."""
    text = word(variable, "cell_methods")[:1000].lower()
    return set(re.findall(r"\w+", re.sub(r"\([^)]*\)?|[^\s:]+\s*:|\b(where|over|within)\s+\w+", " ", text)))


def is_at_fixed_station(context: Context, variable: Variable) -> bool:
    """Whether the variable was measured at a place, and is neither a level nor from something that moves or climbs."""
    if context.structure.roles(variable) & {"coordinate", "auxiliary", "scalar"} or "positive" in variable.attributes:
        return False
    return stays_in_place(context, variable)


def stays_in_place(context: Context, variable: Variable) -> bool:
    """Whether the platform neither moves nor climbs along this variable's time."""
    if feature := word(context.dataset.root, "featureType").lower():
        return feature == "timeseries"
    clock = context.clock(variable)
    positions = context.select(_POSITIONS)
    return bool(clock and not any(clock[0].dimensions[0] in each.dimensions for each in positions))
