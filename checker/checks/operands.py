"""Operands that a check may be unable to read.

An absent attribute leaves nothing to check. One that is there and unreadable must not pass for absent: the rule is
skipped, with the reason, and the rule on attribute types reports the fault itself.
"""

from collections.abc import Iterable, Sequence

from checker.checks.base import FromAttribute, NotApplicable, Skipped
from checker.checks.context import Context
from checker.model.dataset import Owner, Variable
from checker.model.tables import Table


def unreadable(owner: Owner, attribute: str, expected: str) -> Skipped:
    place = f"{owner.path}:{attribute}" if owner.path else attribute
    return Skipped(f"{place} is not {expected}")


def require_text(owner: Owner, *attributes: str) -> None:
    """Each attribute is one text, if it is there."""
    for name in attributes:
        if name in owner.attributes and owner.text(name) is None:
            raise unreadable(owner, name, "one text")


def require_numbers(owner: Owner, *attributes: str) -> None:
    """Each attribute is numeric, if it is there."""
    for name in attributes:
        if name in owner.attributes and not owner.numbers(name):
            raise unreadable(owner, name, "numeric")


def require_number(owner: Owner, *attributes: str) -> None:
    """Each attribute is one finite number or the text of one, unless it is absent or blank."""
    for name in attributes:
        if is_stated(owner, name) and owner.number(name) is None:
            raise unreadable(owner, name, "one finite number")


def require_numeric(variables: Iterable[Variable]) -> None:
    for variable in variables:
        if not variable.numeric:
            raise Skipped(f"{variable.path} is not numeric")


def is_stated(owner: Owner, attribute: str) -> bool:
    """Whether the attribute is there, and not blank."""
    text = owner.text(attribute)
    return attribute in owner.attributes and (text is None or bool(text.strip()))


def text_of(owner: Owner, attribute: str) -> str:
    """The text that a rule is about. Without the attribute, the rule does not apply."""
    require_text(owner, attribute)
    text = owner.text(attribute)
    if text is None:
        raise NotApplicable
    return text


def option_number(context: Context, option: float | FromAttribute | None, target: Owner) -> float | None:
    """An option's number, or that of the attribute which it names. None if the file states none."""
    if isinstance(option, dict) and (holder := context.lookup(option, target)):
        require_number(holder, option["attribute"])
    return context.number(option, target)


def require_units(context: Context, variables: Iterable[Variable]) -> None:
    """UDUNITS can read the units that each variable states."""
    for variable in variables:
        if is_stated(variable, "units") and context.unit(variable) is None:
            raise Skipped(f"the units of {variable.path} cannot be read")


def table_of(context: Context) -> Table:
    dataset = context.dataset
    if isinstance(dataset, Table):
        return dataset
    if dataset.variables:
        raise Skipped("the check is for tables, and this is NetCDF")
    raise NotApplicable  # such as a metadata document


def column_named(context: Context, name: str) -> Variable:
    variable = context.dataset.variables.get(name)
    if variable is None:
        raise Skipped(f"there is no column of numbers named {name}")
    return variable


def require_aligned(variables: Sequence[Variable]) -> None:
    """Values can be compared one by one only along the same dimensions."""
    for variable in variables:
        if variable.dimensions != variables[0].dimensions:
            raise Skipped(f"{variable.path} and {variables[0].path} have different dimensions")
