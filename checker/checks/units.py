"""Checks on units."""

import re
from collections.abc import Mapping
from itertools import product
from math import isclose

from checker import units
from checker.checks.base import NotApplicable, Problem, Skipped, Steps, Units, each, needs_options
from checker.checks.context import Context
from checker.checks.names import relative
from checker.checks.operands import text_of
from checker.checks.quantities import Key, Measure, Table, fitting, measures
from checker.dataset import Attribute, Variable
from checker.selectors import as_list, short_name
from checker.text import listing, show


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


@each
def moment_units(context: Context, variable: Variable, *, table: Table) -> Steps:
    """A moment's units are the product of its factors'. A factor's are those of its mean in the file, if they suit
    the `table` of quantities; otherwise the table gives their kind."""
    name, own = short_name(variable), context.unit(variable)
    if name is None or name.moment < 2:
        raise NotApplicable
    stated = variable.attributes.get("units")
    if own is None and stated and (stated.text is None or stated.text.strip()):
        raise Skipped(f"the units of {variable.path} cannot be read")
    options, from_means = [], True
    for at, factor in enumerate(name.factors):
        choices = [choice for choice in as_list(table.get(factor, [])) if "units" in choice]
        mean = relative(context, variable, name.factor(at))
        unit = context.unit(mean) if mean else None
        if mean and unit and (not choices or fitting(unit, choices)):
            options.append([(mean.text("units") or "", unit)])
        elif choices:
            options.append(
                [(choice["units"], parsed) for choice in choices if (parsed := units.parse(choice["units"]))]
            )
            from_means = False
        else:
            raise NotApplicable
    for factors in product(*options):
        due = units.product(unit for _, unit in factors)
        if own is None and not due.powers:
            raise NotApplicable
        if own and due.measures(own) and (not from_means or isclose(due.scale, own.scale, rel_tol=1e-6)):
            return
    factors_text = " ".join(f"({choices[0][0]})" for choices in options)
    found = f"{show(variable.text('units'))} is not" if own else "there are no units, where a moment needs"
    yield Problem(f"{found} the product of its factors' units, {factors_text}", attribute="units")
