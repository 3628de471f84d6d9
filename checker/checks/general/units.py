"""Checks on units."""

import re
from collections.abc import Mapping

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, Units, each, needs_options
from checker.checks.context import Context
from checker.checks.operands import text_of
from checker.checks.quantities import Key, Measure, Table, fitting, measures
from checker.model.dataset import Attribute, Variable
from checker.support import units
from checker.support.text import listing, show


@each
def units_parse(context: Context, variable: Variable) -> Steps:
    """UDUNITS can read the units, where present, once the convention's `spellings` are put right."""
    attribute = variable.attributes.get("units")
    if attribute is None:
        raise NotApplicable
    if attribute.text is None:
        yield Problem(f"the units, {show(attribute.value)}, are not text", attribute="units")
    elif attribute.text.strip() and context.unit(variable) is None:
        yield Problem(f"UDUNITS cannot read {show(attribute.text)}", attribute="units")


@each
def units_spelling(context: Context, variable: Variable, *, misread: Mapping[str, str] | None = None) -> Steps:
    """The units use none of the convention's `spellings`. With `misread`, which maps a spelling to what UDUNITS
    takes it for, those are reported; without it, the ones that UDUNITS cannot read at all."""
    text = text_of(variable, "units")
    if not text.strip():
        raise NotApplicable
    right = context.once(("respelt", text, id(context.spellings)), lambda: units.respell(text, context.spellings))
    if right == text:
        return
    advice, offer = f"Write {show(right)}.", Attribute(right, "char")
    if misread is None:
        if units.parse(text) is None and units.parse(right):
            yield Problem(f"UDUNITS cannot read {show(text)}", attribute="units", help=advice, right=offer)
    elif word := next((word for word in (text, *re.findall(r"[A-Za-z]+", text)) if word in misread), None):
        yield Problem(
            f"other software reads {show(word)} as {misread[word]}",
            attribute="units",
            help=advice,
            mark=word,
            right=offer,
        )


@needs_options
@each
def units_expected(
    context: Context,
    variable: Variable,
    *,
    units: Units | None = None,
    table: Table | None = None,
    by: Key = "quantity",
    exact: bool = False,
    required: bool = False,
) -> Steps:
    """The units are of the kind of `units`, or of those in a `table` looked up `by` a facet. If `exact`, they are
    equal in meaning: `W/m2` is `W m-2`, and `kW m-2` is not. If `required`, they must be there."""
    key, choices = (variable.name, [Measure(units=units)]) if units else measures(variable, table or {}, by)
    names = [choice["units"] for choice in choices if "units" in choice]
    if not names:
        raise NotApplicable
    attribute, due = variable.attributes.get("units"), listing(map(show, names), "or")
    if attribute is None or (attribute.text is not None and not attribute.text.strip()):
        if not required:
            raise Skipped(f"{variable.path} has no units")
        yield Problem(f"there are no units, where {key} needs {due}", attribute="units")
        return
    unit = context.unit(variable)
    match = unit and fitting(unit, choices)
    if not unit or not match:
        wanted = due if exact else f"{due}, or the like"
        yield Problem(f"{show(attribute.value)} does not measure {key}, which is in {wanted}", attribute="units")
    elif exact and not unit.equals(match[1]):
        yield Problem(f"the units are {show(attribute.value)}, not {due}", attribute="units")
