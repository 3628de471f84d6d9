"""Checks on what survives a protocol whose data model is narrower than NetCDF-4's."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from checker.checks.base import NotApplicable, Problem, Scan, Steps, each, together, whole_file
from checker.checks.context import Context
from checker.checks.tally import Tally
from checker.checks.words import AttributeType, VariableType
from checker.model.blocks import Block
from checker.model.dataset import NUMERIC, Attribute, Owner, Variable
from checker.model.samples import Samples
from checker.support.text import listing, plural, show


@together
def refused_types(
    context: Context, variables: Sequence[Variable], *, types: Mapping[VariableType, str], by: str
) -> Steps:
    """No variable has one of the `types`, each mapped to its advice. `by` names what cannot carry them."""
    for variable in variables:
        if variable.type in types:
            message = f"the type is {variable.type}, which {by} cannot carry"
            yield Problem(message, variable, help=types[variable.type])


def _signed_limit(variable: Variable) -> int:
    if not variable.numeric or NUMERIC[variable.type][0][0] != "u":
        raise NotApplicable
    return int(np.iinfo(f"i{variable.itemsize}").max)


@each
def fits_signed(context: Context, variable: Variable) -> Steps:
    """The stored values of an unsigned variable, other than its fill, fit in the signed type of the same size."""
    limit, tally = _signed_limit(variable), Tally(variable)

    def feed(block: Block) -> None:
        column = block[variable]
        if column.raw.max(initial=0) > limit:
            tally.add(column, (column.raw > limit) & ~np.isin(column.raw, variable.fills))

    yield Scan([variable], feed)
    if tally:
        yield tally.problem(context, f"{tally.values_are()} stored above {limit:,}, and negative if read as signed")


@each
def unsigned_fill_declared(context: Context, variable: Variable) -> Steps:
    """An unsigned variable holds NetCDF's default fill only if it has a `_FillValue`, or that as `missing_value`."""
    _signed_limit(variable)
    fill, tally = NUMERIC[variable.type][1], Tally(variable)
    if variable.numbers("_FillValue") or variable.default_fill in variable.numbers("missing_value"):
        return
    yield Scan([variable], lambda block: tally.add(block[variable], block[variable].raw == variable.default_fill))
    if tally:
        yield tally.problem(context, f"{tally.values_are()} the undeclared default fill {fill}, -1 if read as signed")


@whole_file
def no_groups(context: Context) -> Steps:
    """The file has no group but the root. Those that it has are one finding."""
    if groups := [group for path, group in context.dataset.groups.items() if path]:
        names = listing(group.path for group in groups)
        message = f"the file has {plural(len(groups), 'group')}: {names}"
        yield Problem(message, groups[0], count=len(groups), samples=Samples.of_names(each.path for each in groups))


def _every_attribute(context: Context) -> Iterator[tuple[Owner, str, Attribute]]:
    for owner in (*context.dataset.groups.values(), *context.dataset.variables.values()):
        for name, attribute in owner.attributes.items():
            yield owner, name, attribute


@whole_file
def attributes_survive(context: Context, *, becomes: Mapping[AttributeType, AttributeType]) -> Steps:
    """No attribute, in any group or variable, changes when its type `becomes` another: an integer type, or text."""
    for owner, name, attribute in _every_attribute(context):
        if not (attribute.numbers and (target := becomes.get(attribute.type))):
            continue
        found = f"{name} is the {attribute.type} {show(attribute.value)}"
        code = NUMERIC[target][0] if target in NUMERIC else None
        if code is None:
            yield Problem(f"{found}, which arrives as text", owner, name)
        elif code[0] != "f" and not all(np.iinfo(code).min <= each <= np.iinfo(code).max for each in attribute.numbers):
            yield Problem(f"{found}, too large for the {target} that it arrives as", owner, name)


@whole_file
def no_text_lists(context: Context) -> Steps:
    """No attribute, in any group or variable, is a list of several strings."""
    for owner, name, attribute in _every_attribute(context):
        if attribute.type == "string" and isinstance(attribute.value, tuple) and len(attribute.value) > 1:
            yield Problem(f"{name} is a list of {len(attribute.value):,} strings, not one text", owner, name)
