"""Checks that hold a header to a table of exact names and values. Nothing in these tables is a wildcard."""

import re
from collections.abc import Mapping, Sequence
from typing import Literal, NotRequired, TypedDict

from checker.checks.base import Problem, Steps, whole_file
from checker.checks.context import Context
from checker.checks.words import VariableType
from checker.model.dataset import Variable
from checker.support.text import show


class Group(TypedDict):
    names: Sequence[str]
    type: NotRequired[VariableType]
    dimensions: NotRequired[Sequence[str]]
    units: NotRequired[str]


def lasting_units(variable: Variable) -> str:
    """The units without the epoch of a time, which may move from file to file. Empty if there are none."""
    attribute = variable.attributes.get("units")
    return re.sub(r"(?is)(?<!\s)\s+since\s.*", " since", str(attribute.value).strip()) if attribute else ""


def same_value(one: object, other: object) -> bool:
    """Equality in which NaN equals itself, and a list a tuple."""
    if isinstance(one, list | tuple) and isinstance(other, list | tuple):
        return len(one) == len(other) and all(map(same_value, one, other))
    return one == other or (one != one and other != other)


@whole_file
def pinned_variables(
    context: Context, *, groups: Sequence[Group], aspect: Literal["presence", "declaration", "units"]
) -> Steps:
    """The variables in the `names` of each of the `groups` are there, or have its `type` and `dimensions`, or have
    its `units`: the `aspect` says which. Time units are written without their epoch, as `seconds since`."""
    for group in groups:
        for name in group["names"]:
            variable = context.dataset.variables.get(name)
            if variable is None:
                if aspect == "presence":
                    yield Problem(f"there is no variable {name}", name)
            elif aspect == "declaration":
                yield from _declared(variable, group)
            elif aspect == "units" and (found := lasting_units(variable)) != group.get("units", found):
                stated = f"the units are {show(found)}" if found else "there are no units"
                due = show(group["units"]) if group["units"] else "none"
                yield Problem(f"{stated}, where there should be {due}", variable, "units")


def _declared(variable: Variable, group: Group) -> Steps:
    if variable.type != group.get("type", variable.type):
        yield Problem(f"the type is {variable.type}, not {group['type']}", variable)
    if variable.dimensions != (wanted := tuple(group.get("dimensions", variable.dimensions))):
        actual, due = (f"on ({', '.join(on)})" if on else "a scalar" for on in (variable.dimensions, wanted))
        yield Problem(f"it is {actual}, where it should be {due}", variable)


@whole_file
def pinned_attributes(context: Context, *, values: Mapping[str, str | float | Sequence[str | float]]) -> Steps:
    """Each global attribute in `values` is there, and has exactly that value."""
    root = context.dataset.root
    for name, value in values.items():
        if (attribute := root.attributes.get(name)) is None:
            yield Problem(f"the global attribute {name} is missing", root, name)
        elif not same_value(attribute.value, value):
            found, due = show(attribute.value), show(value)
            if found == due:  # they differ beyond what a message usually shows
                found, due = repr(attribute.value), repr(value)
            yield Problem(f"{name} is {found}, not {due}", root, name)
