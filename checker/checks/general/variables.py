"""Checks on which variables there are, what they are called, and how they are declared."""

import re
from collections.abc import Iterator, Mapping, Sequence
from math import prod
from typing import Annotated

from checker.checks.base import Facet, Pattern, Problem, Skipped, Steps, each, needs_options, whole_file
from checker.checks.context import Context
from checker.checks.general.dimensions import ranks, spanned
from checker.checks.quantities import Table
from checker.model.dataset import Variable, leaf
from checker.model.selectors import Selector
from checker.support.text import listing, near_miss, plural, show

TypeName = Annotated[str, "type_name"]


@needs_options
@whole_file
def required_variables(
    context: Context,
    *,
    names: Sequence[str] = (),
    matching: Mapping[str, Selector] | None = None,
    kinds: Mapping[str, Selector] | None = None,
    first: Sequence[str] = (),
    at_most_one: Mapping[str, Selector] | None = None,
    forbidden: Mapping[str, Selector] | None = None,
) -> Steps:
    """The file has the variables that it needs, in their places, and none that it must not have.

    Options:
        names: Variables that must be there.
        matching: Variables that may go by another name: each usual name, with a selector that finds it.
        kinds: Descriptions, each with a selector that must find something.
        first: Variables that must be there and come before all others, in this order.
        at_most_one: Descriptions, each with a selector that must not find two variables.
        forbidden: Descriptions, each with a selector that must find nothing.
    """
    wanted: dict[str, Selector] = {name: {"name": name} for name in (*first, *names)} | dict(matching or {})
    yield from _missing(context, wanted)
    yield from _misplaced(context, first)
    for description, selector in (kinds or {}).items():
        if not context.select(selector):
            yield Problem(f"the file has no {description}")
    for description, selector in (at_most_one or {}).items():
        yield from surplus(context.select(selector), description)
    for description, selector in (forbidden or {}).items():
        for variable in context.select(selector):
            yield Problem(f"the file must have no {description}", variable)


def _missing(context: Context, wanted: Mapping[str, Selector]) -> Iterator[Problem]:
    for name, selector in wanted.items():
        if not context.select(selector):
            close = near_miss(name, context.dataset.variables.keys() - wanted.keys(), 0.85)
            yield Problem(f"there is no variable {name}" + (f", though there is {close}" if close else ""), name)


def _misplaced(context: Context, first: Sequence[str]) -> Iterator[Problem]:
    """Only the first is reported, as it shifts the others. One that is absent does not put them out of place."""
    variables = context.dataset.variables
    present = [name for name in first if name in variables]
    for position, (due, found) in enumerate(zip(present, variables, strict=False), 1):
        actual = list(variables).index(due) + 1
        if due != found and actual != first.index(due) + 1:
            yield Problem(f"{due} is in position {actual:,}, not {position}", variables[due])
            return


def surplus(variables: Sequence[Variable], what: str) -> Iterator[Problem]:
    for variable in variables[1:]:
        yield Problem(f"a second {what}, beside {variables[0].path}", variable)


@needs_options
@each
def variable_names(
    context: Context,
    variable: Variable,
    *,
    pattern: Pattern | None = None,
    what: str | None = None,
    max_length: int | None = None,
    known: Sequence[str] | Table | None = None,
    by: Facet = "name",
) -> Steps:
    """Names match a pattern, or are in a list of known names.

    Options:
        pattern: What the whole name must match.
        what: The pattern in words, for the message.
        max_length: The most characters that a name may have.
        known: The known names, as a list or as the keys of a table. The message offers a near miss.
        by: The facet that is looked up in `known`, such as a name without its qualifiers.
    """
    if pattern is None and max_length is None and known is None:
        raise Skipped('the rule has no "pattern", "max_length" or "known"')
    name = variable.name
    if pattern is not None and not re.fullmatch(pattern, name):
        yield Problem(f"the name {show(name)} " + (f"is not {what}" if what else f"does not match {pattern}"))
    if max_length is not None and len(name) > max_length:
        yield Problem(f"the name has {plural(len(name), 'character')}, more than {max_length:,}")
    if known is not None:
        keys = [str(key) for key in context.facet(variable, by)]
        if not any(key in known for key in keys):
            key = keys[0] if keys else name
            close = near_miss(key, known, 0.7)
            advice = f"Did you mean {show(close)}?" if close and close != key else None
            part = "" if key == name else f", the {by} of {name},"
            yield Problem(f"{show(key)}{part} is not a known name", help=advice)


@needs_options
@each
def declaration(
    context: Context,
    variable: Variable,
    *,
    name: str | None = None,
    types: Sequence[TypeName] = (),
    dimensions: Sequence[str] | None = None,
    order: Sequence[Pattern] = (),
    size: int | None = None,
    unlimited: bool = False,
) -> Steps:
    """A variable has the right name, type and dimensions.

    A table's columns are `double` or `string`, along the dimension `row`.

    Options:
        name: Its name, for a variable that is selected by something else.
        types: The types that it may have.
        dimensions: Exactly its dimensions, in order. `[]` is a scalar.
        order: Patterns of dimensions that, where it has them, come first and in this order.
        size: How many values it holds. A row of characters counts as one.
        unlimited: Whether its first dimension must be unlimited.
    """
    found = tuple(map(leaf, variable.dimensions))
    if name is not None and variable.name != name:
        yield Problem(f"the name is {variable.name}, not {name}")
    if types and not set(types) & set(context.facet(variable, "type")):
        yield Problem(f"the type is {variable.type}, not {listing(types, 'or')}")
    if dimensions is not None and found != tuple(dimensions):
        actual, due = (f"on ({', '.join(on)})" if on else "a scalar" for on in (found, dimensions))
        yield Problem(f"it is {actual}, where it should be {due}")
    if order:
        yield from _out_of_order(context, variable, order)
    if size is not None and (count := prod(variable.shape[: len(spanned(variable))])) != size:
        yield Problem(f"it holds {plural(count, 'value')}, not {size:,}")
    if unlimited and found and not context.dataset.dimensions[variable.dimensions[0]].unlimited:
        yield Problem(f"the dimension {found[0]} has a fixed length", dimension=variable.dimensions[0])


def _out_of_order(context: Context, variable: Variable, order: Sequence[str]) -> Iterator[Problem]:
    rank = ranks(context, variable.dimensions, order)
    due = sorted(variable.dimensions, key=lambda name: len(order) if rank[name] is None else rank[name] or 0)
    known = [name for name in variable.dimensions if rank[name] is not None]
    if known != due[: len(known)] or (known and variable.dimensions[0] != due[0]):
        yield Problem(f"the dimensions are ({', '.join(variable.dimensions)}), not ({', '.join(due)})")
