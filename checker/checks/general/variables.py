"""Checks on which variables and dimensions there are, and how they are declared."""

from collections.abc import Mapping, Sequence
from typing import Annotated

from checker.checks.base import Problem, Skipped, Steps, each, needs_options, together, whole_file
from checker.checks.context import Context
from checker.model.dataset import Variable
from checker.model.selectors import Selector, facet
from checker.support.text import listing, near_miss, show

TypeName = Annotated[str, "type_name"]


@needs_options
@whole_file
def required_variables(
    context: Context,
    *,
    names: Sequence[str] = (),
    matching: Mapping[str, Selector] | None = None,
    kinds: Mapping[str, Selector] | None = None,
) -> Steps:
    """The file has each of the `names`. `matching` maps a variable's usual name to a selector that finds it
    under any name; `kinds` maps a description to a selector that must find something."""
    variables = context.dataset.variables
    wanted: dict[str, Selector] = {name: {"name": name} for name in names} | dict(matching or {})
    for name, selector in wanted.items():
        if not context.select(selector):
            close = near_miss(name, variables.keys() - wanted.keys(), 0.85)
            yield Problem(f"there is no variable {name}" + (f", though there is {close}" if close else ""), name)
    for description, selector in (kinds or {}).items():
        if not context.select(selector):
            yield Problem(f"the file has no {description}")


@together
def at_most_one(context: Context, variables: Sequence[Variable], *, what: str) -> Steps:
    """The selector finds one variable at most. `what` names the kind in the message."""
    for variable in variables[1:]:
        yield Problem(f"a second {what}, beside {variables[0].path}", variable)


@whole_file
def has_records(context: Context, *, dimension: str) -> Steps:
    """The `dimension` is not empty."""
    found = context.dataset.dimensions.get(dimension)
    if found is None:
        raise Skipped(f"there is no dimension {dimension}")
    if not found.size:
        yield Problem(f"the file has no rows: {dimension} has length 0", dimension=dimension)


@needs_options
@each
def declaration(
    context: Context,
    variable: Variable,
    *,
    name: str | None = None,
    types: Sequence[TypeName] = (),
    dimensions: Sequence[str] | None = None,
    unlimited: bool = False,
) -> Steps:
    """The variable has this `name`, one of these `types`, exactly these `dimensions` (none for a scalar),
    and, if `unlimited`, an unlimited first dimension."""
    found = facet(variable, "dimension")
    if name is not None and variable.name != name:
        yield Problem(f"the name is {variable.name}, not {name}")
    if types and not set(types) & set(facet(variable, "type")):
        yield Problem(f"the type is {variable.type}, not {listing(types, 'or')}")
    if dimensions is not None and found != tuple(dimensions):
        actual, due = (f"on ({', '.join(map(str, on))})" if on else "a scalar" for on in (found, dimensions))
        yield Problem(f"it is {actual}, where it should be {due}")
    if unlimited and found and not context.dataset.dimensions[variable.dimensions[0]].unlimited:
        yield Problem(f"the dimension {found[0]} has a fixed length", dimension=variable.dimensions[0])


@whole_file
def only_dimensions(context: Context, *, names: Sequence[str]) -> Steps:
    """The file has no dimensions but these."""
    for path in context.dataset.dimensions:
        if path not in names:
            yield Problem(f"there is a dimension {show(path)} besides {listing(names)}", dimension=path)
