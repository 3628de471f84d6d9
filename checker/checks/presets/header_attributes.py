"""Special cases of the general checks on attributes."""

import re
from collections.abc import Mapping, Sequence
from typing import Literal, NotRequired, TypedDict

from checker.checks.base import JsonSchema, NotApplicable, Pattern, Problem, Skipped, Steps, each, owner
from checker.checks.conditions import unmet
from checker.checks.context import Context
from checker.checks.general.attributes import absent_or_wrong, attributes, require_tested
from checker.model.dataset import Owner, Variable
from checker.model.selectors import Selector
from checker.support.text import listing, show


class Case(TypedDict):
    given: Mapping[str, JsonSchema]
    required: NotRequired[Sequence[str]]
    values: NotRequired[Mapping[str, JsonSchema]]


@owner
def attribute_type(
    context: Context, target: Owner, *, names: Sequence[str], type: Literal["text", "number", "variable"]
) -> Steps:
    """The attributes in `names` are one text, or numeric, or of the variable's own `type`."""
    yield from attributes.function(context, target, names=names, type=type)


@owner
def attribute_text(
    context: Context, target: Owner, *, refuse: Mapping[Pattern, str], names: Sequence[str] = ("*",)
) -> Steps:
    """No text attribute in `names` holds a pattern in `refuse`, which maps each to what it is."""
    yield from attributes.function(context, target, names=names, refuse=refuse)


@owner
def attribute_cases(context: Context, target: Owner, *, cases: Sequence[Case]) -> Steps:
    """Where a case's `given` attributes meet their schemas, its `required` and `values` hold, as in `attributes`."""
    found = target.attributes
    holding = [
        case
        for case in cases
        if all(name in found and not unmet(schema, found[name].value) for name, schema in case["given"].items())
    ]
    if not holding:
        raise NotApplicable
    for case in holding:
        reason = ", though " + listing(f"{name} is {show(found[name].value)}" for name in case["given"])
        yield from absent_or_wrong(target, case.get("required", ()), case.get("values", {}), reason)
    for case in holding:
        require_tested(target, case.get("values", {}))


@owner
def attributes_if_present(
    context: Context, target: Owner, *, required: Sequence[str], given: Mapping[str, Selector]
) -> Steps:
    """The `required` attributes are there and not blank. So is each in `given`, if its selector finds
    a variable."""
    due = [*required, *(name for name, selector in given.items() if context.first(selector))]
    yield from attributes.function(context, target, required=due)


@each
def attributes_by_kind(context: Context, variable: Variable, *, required: Mapping[str, Selector]) -> Steps:
    """Each attribute in `required` is there and not blank, if the variable matches its selector."""
    due = [name for name, selector in required.items() if context.matches(variable, selector)]
    yield from attributes.function(context, variable, required=due)


@owner
def retired_attributes(context: Context, target: Owner, *, successors: Mapping[str, str]) -> Steps:
    """No attribute in `successors` is there. Each is mapped to the one that took its place."""
    for name, successor in successors.items():
        if name in target.attributes:
            yield Problem(f"{name} is deprecated in favour of {successor}", attribute=name)


@owner
def attribute_parts(context: Context, target: Owner, *, name: str, parts: Sequence[str], separator: str) -> Steps:
    """The attribute `name` is the attributes in `parts`, joined by the `separator`."""
    texts = [str(target.attributes[part].value).strip() for part in parts if part in target.attributes]
    if name not in target.attributes or len(texts) < len(parts):
        raise NotApplicable
    if not all(re.search(r"\w", text) for text in texts):
        raise Skipped(f"{listing(parts, 'or')} is blank")
    due, value = separator.join(texts), target.attributes[name].value
    if str(value).strip() != due:
        yield Problem(f"{name} is {show(value)}, but {listing(parts)} make {show(due)}", attribute=name)
