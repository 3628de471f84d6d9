"""Tables of quantities: for each, the units that it may come in and its limits in those units."""

from collections.abc import Mapping, Sequence
from typing import NotRequired, TypedDict

import numpy as np

from checker.checks.base import Facet, NotApplicable, Skipped
from checker.checks.context import Context
from checker.checks.operands import require_number
from checker.checks.words import HouseUnits
from checker.model.dataset import Variable
from checker.model.selectors import as_list
from checker.support import units


class Measure(TypedDict):
    """What a table says of one name.

    Options:
        units: The units that are expected, in which the limits are given.
        min: The least allowed value.
        max: The greatest allowed value.
    """

    units: NotRequired[HouseUnits]
    min: NotRequired[float]
    max: NotRequired[float]


#: A quantity has several measures if it comes in several kinds of unit, as CO2 does by mass and by mole.
Table = Mapping[str, Measure | Sequence[Measure]]
Key = Facet


def measures(context: Context, variable: Variable, table: Table, by: Key) -> tuple[str, list[Measure]]:
    """The variable's key in the table, with what the table says of it."""
    for key in context.facet(variable, by):
        if str(key) in table:
            return str(key), respelt(context, as_list(table[str(key)]))
    raise NotApplicable


def respelt(context: Context, choices: Sequence[Measure]) -> list[Measure]:
    """The measures, with the convention's house spellings put right."""
    return [
        {**choice, "units": units.as_meant(choice["units"], context.spellings)} if "units" in choice else choice
        for choice in choices
    ]


def fitting(unit: units.Unit, choices: Sequence[Measure]) -> tuple[Measure, units.Unit] | None:
    """The measure of the unit's kind, and that measure's own unit."""
    for choice in choices:
        theirs = units.parse(choice.get("units", "1"))
        if theirs and theirs.measures(unit):
            return choice, theirs
    return None


def limits(context: Context, variable: Variable, choices: Sequence[Measure]) -> tuple[float, float]:
    """The limits in the variable's own units. A measure without units applies to the values as they are."""
    if not any("min" in choice or "max" in choice for choice in choices):
        raise NotApplicable
    require_number(variable, "scale_factor", "add_offset")
    if "units" not in choices[0]:
        return choices[0].get("min", -np.inf), choices[0].get("max", np.inf)
    unit = context.unit(variable)
    if variable.units is None and "units" not in variable.attributes:
        raise Skipped(f"{variable.path} has no units to convert the limits to")
    match = unit and fitting(unit, choices)
    if not unit or not match:
        raise Skipped(f"the units of {variable.path} do not fit its quantity")
    choice, theirs = match
    low, high = sorted(theirs.convert(end, unit) for end in (choice.get("min", -np.inf), choice.get("max", np.inf)))
    return float(f"{low:.12g}"), float(f"{high:.12g}")  # so that 0 degC is 273.15 K, not a hair above it


def in_units(variable: Variable, text: str) -> str:
    """The text of some values, followed by the variable's units if those add anything."""
    name = (variable.units or "").strip()
    return text if name in ("", "1", "none") else f"{text} {name}"
