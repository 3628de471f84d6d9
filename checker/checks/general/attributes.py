"""Checks on attributes: a variable's, or the global ones in a rule with no selector."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from typing import Literal, NotRequired, TypedDict

from checker.checks.base import JsonSchema, NotApplicable, Pattern, Problem, Skipped, Steps, needs_options, owner
from checker.checks.conditions import unmet, untested
from checker.checks.context import Context
from checker.checks.operands import unreadable
from checker.model.dataset import NUMERIC, TEXT, Attribute, Owner, Variable
from checker.model.selectors import as_list
from checker.support.text import listing, near_miss, show


class Case(TypedDict):
    given: Mapping[str, JsonSchema]
    required: NotRequired[Sequence[str]]
    values: NotRequired[Mapping[str, JsonSchema]]


def named(target: Owner, patterns: Sequence[str]) -> Iterator[tuple[str, Attribute]]:
    """The attributes with these names, in which ``*`` is a wildcard."""
    for pattern in patterns:
        if "*" in pattern:
            yield from (item for item in target.attributes.items() if fnmatchcase(item[0], pattern))
        elif pattern in target.attributes:
            yield pattern, target.attributes[pattern]


def _absent(target: Owner, required: Sequence[str], context: str = "") -> Iterator[Problem]:
    for name in required:
        attribute = target.attributes.get(name)
        if attribute is None:
            alike = (other for other in target.attributes if abs(len(other) - len(name)) < 2)
            close = near_miss(name, (other for other in alike if other not in required), 0.85)
            # Siblings such as _min and _max, or date_created and date_issued, are no misspellings.
            typo = close and close[-3:] not in ("min", "max") and not re.search(r"_l(at|on)_", close)
            kind = "attribute" if target.path else "global attribute"
            advice = f"Rename {close} to {name}, if that is what it means." if typo else None
            yield Problem(
                f"the {kind} {name} is missing{context}", attribute=name, help=advice, misspelt=close if typo else None
            )
        elif attribute.value == () or (attribute.text is not None and not attribute.text.strip()):
            yield Problem(f"{name} is empty{context}", attribute=name)


def _wrong(target: Owner, values: Mapping[str, JsonSchema], context: str = "") -> Iterator[Problem]:
    for pattern, schema in values.items():
        for name, attribute in named(target, [pattern]):
            if expected := unmet(schema, attribute.value):
                yield Problem(f"{name} is {show(attribute.value)}, not {expected}{context}", attribute=name)


def _require_tested(target: Owner, values: Mapping[str, JsonSchema]) -> None:
    for pattern, schema in values.items():
        for name, attribute in named(target, [pattern]):
            if (kind := untested(schema, attribute.value)) and not unmet(schema, attribute.value):
                raise unreadable(target, name, kind)


def _absent_or_wrong(
    target: Owner, required: Sequence[str], values: Mapping[str, JsonSchema], context: str = ""
) -> Iterator[Problem]:
    absent = {problem.attribute: problem for problem in _absent(target, required, context)}
    yield from absent.values()
    yield from (problem for problem in _wrong(target, values, context) if problem.attribute not in absent)


@needs_options
@owner
def attributes(
    context: Context,
    target: Owner,
    *,
    required: Sequence[str] = (),
    values: Mapping[str, JsonSchema] | None = None,
) -> Steps:
    """The `required` attributes are there and not blank. Those in `values` meet their JSON Schema, if present."""
    if not required and not any(named(target, list(values or ()))):
        raise NotApplicable
    yield from _absent_or_wrong(target, required, values or {})
    _require_tested(target, values or {})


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
        yield from _absent_or_wrong(target, case.get("required", ()), case.get("values", {}), reason)
    for case in holding:
        _require_tested(target, case.get("values", {}))


@owner
def attribute_type(
    context: Context, target: Owner, *, names: Sequence[str], type: Literal["text", "number", "variable"]
) -> Steps:
    """The attributes in `names` are one text, or numeric, or of the variable's own type."""
    present = list(named(target, names))
    if not present:
        raise NotApplicable
    if type == "variable":
        _require_plain_type(target, [name for name, _ in present])
    for name, attribute in present:
        value = show(attribute.value)
        if type == "text" and attribute.text is None:
            kind = "a list of texts" if attribute.type == "string" else f"of type {attribute.type}"
            yield Problem(f"{name} is {kind} ({value}), not one text", attribute=name)
        elif type == "number" and not attribute.numbers:
            number = target.number(name)
            advice = None if number is None else f"Store {str(attribute.value).strip()} as a number, without quotes."
            yield Problem(
                f"{name} is the text {value}, not a number",
                attribute=name,
                help=advice,
                right=None if number is None else Attribute(number, "double"),
            )
        elif type == "variable" and isinstance(target, Variable) and _other_type(attribute, target):
            yield Problem(
                f"{name} is of type {attribute.type}, but the variable is {target.type}",
                attribute=name,
                right=_retyped(attribute, target),
            )


def _require_plain_type(target: Owner, names: Sequence[str]) -> None:
    if not isinstance(target, Variable):
        raise Skipped("global attributes have no variable whose type they could share")
    # The library itself holds a _FillValue to a user-defined type.
    if not (target.numeric or target.type in TEXT or names == ["_FillValue"]):
        raise Skipped(f"{target.path} is of a user-defined type")


def _retyped(attribute: Attribute, variable: Variable) -> Attribute | None:
    """The same numbers in the variable's type, if it holds each of them exactly."""
    stored = [variable.stored(number) for number in attribute.numbers] if variable.numeric else []
    # Under _Unsigned, a number that needs the other sign is not the same number as it is stored.
    values = tuple(each.astype(NUMERIC[variable.type][0]).item() for each in stored if each is not None)
    return Attribute(values, variable.type) if values and values == attribute.numbers else None


def _other_type(attribute: Attribute, variable: Variable) -> bool:
    if variable.type in TEXT:
        return attribute.type not in TEXT
    return variable.numeric and attribute.type != variable.type


@owner
def attribute_text(
    context: Context, target: Owner, *, refuse: Mapping[Pattern, str], names: Sequence[str] = ("*",)
) -> Steps:
    """No text attribute in `names` holds a pattern in `refuse`, which maps each to what it is."""
    for name, attribute in named(target, names):
        texts = [each for each in as_list(attribute.value) if isinstance(each, str)]
        for pattern, what in refuse.items():
            if match := next(filter(None, (re.search(pattern, text) for text in texts)), None):
                yield Problem(f"{name} holds {what}: {show(match[0].strip())}", attribute=name, mark=match[0])
                break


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
