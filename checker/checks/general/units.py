"""The check on units."""

from collections.abc import Iterator, Sequence

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.operands import is_stated
from checker.checks.quantities import Key, Measure, Table, fitting, measures, respelt
from checker.checks.words import HouseUnits
from checker.model.dataset import Variable
from checker.support import units as udunits
from checker.support.text import listing, show


@each
def units(
    context: Context,
    variable: Variable,
    *,
    units: HouseUnits | None = None,
    table: Table | None = None,
    by: Key = "quantity",
    exact: bool = False,
    required: bool = False,
) -> Steps:
    """UDUNITS can read the units, and they suit the quantity.

    The convention's `spellings` are put right first. With neither `units` nor `table`, any readable units pass.
    In a table it checks the units that the file states, not those of the layout.

    Options:
        units: Units of the kind that the variable must have: `K` allows `degC`.
        table: Such units for each quantity. The rule does not apply to a variable that is not in it.
        by: The facet by which a variable is looked up in the `table`.
        exact: Whether they must be equal in meaning: `W/m2` is `W m-2`, and `kW m-2` is not.
        required: Whether absent or blank units are a fault.
    """
    unit = _stated_unit(context, variable)
    if units or table is not None:
        key, choices = expected(context, variable, units, table, by)
        yield from unsuited(variable, unit, key, choices, exact, required)
    elif required and not is_stated(variable, "units"):
        yield Problem("there are no units", attribute="units")
    else:
        yield from unparsable(variable, unit)


def _stated_unit(context: Context, variable: Variable) -> udunits.Unit | None:
    text = variable.text("units")
    if text == variable.units:
        return context.unit(variable)
    return udunits.parse(udunits.respell(text or "", context.spellings))


def unparsable(variable: Variable, unit: udunits.Unit | None) -> Iterator[Problem]:
    attribute = variable.attributes.get("units")
    if attribute is None:
        raise NotApplicable
    if attribute.text is None:
        yield Problem(f"the units, {show(attribute.value)}, are not text", attribute="units")
    elif attribute.text.strip() and unit is None:
        yield Problem(f"UDUNITS cannot read {show(attribute.text)}", attribute="units")


def expected(
    context: Context, variable: Variable, units: str | None, table: Table | None, by: Key
) -> tuple[str, list[Measure]]:
    """The variable's quantity, and the units that it may come in."""
    if units:
        return variable.name, respelt(context, [Measure(units=units)])
    return measures(context, variable, table or {}, by)


def unsuited(
    variable: Variable, unit: udunits.Unit | None, key: str, choices: Sequence[Measure], exact: bool, required: bool
) -> Iterator[Problem]:
    names = [choice["units"] for choice in choices if "units" in choice]
    if not names:
        raise NotApplicable
    due = listing(map(show, names), "or")
    if not is_stated(variable, "units"):
        if not required:
            raise Skipped(f"{variable.path} has no units")
        yield Problem(f"there are no units, where {key} needs {due}", attribute="units")
        return
    stated, match = show(variable.attributes["units"].value), unit and fitting(unit, choices)
    if not unit or not match:
        wanted = due if exact else f"{due}, or the like"
        yield Problem(f"{stated} does not measure {key}, which is in {wanted}", attribute="units")
    elif exact and not unit.equals(match[1]):
        yield Problem(f"the units are {stated}, not {due}", attribute="units")
