"""The kinds of value that an attribute can be asked to hold."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from checker.checks.base import Problem, Skipped
from checker.checks.context import Context
from checker.model.dataset import NUMERIC, TEXT, Attribute, Owner, Variable
from checker.support import times
from checker.support.text import show

Kind = Literal["text", "number", "variable", "date", "standard_name"]


def wrong_types(context: Context, target: Owner, found: Mapping[str, Attribute], kind: Kind) -> Iterator[Problem]:
    if kind == "variable" and found:
        _require_plain_type(target, list(found))
    for name, attribute in found.items():
        if kind == "variable":
            yield from _not_as_variable(target, name, attribute)
        elif kind == "number":
            yield from _not_number(target, name, attribute)
        elif attribute.text is None:
            actual = "a list of texts" if attribute.type == "string" else f"of type {attribute.type}"
            yield Problem(f"{name} is {actual} ({show(attribute.value)}), not one text", attribute=name)
        elif kind == "date":
            yield from _not_date(name, attribute.text)
        elif kind == "standard_name":
            yield from _not_standard_name(context, name, attribute.text)


def _not_number(target: Owner, name: str, attribute: Attribute) -> Iterator[Problem]:
    if attribute.numbers:
        return
    number = target.number(name)
    yield Problem(
        f"{name} is the text {show(attribute.value)}, not a number",
        attribute=name,
        help=None if number is None else f"Store {str(attribute.value).strip()} as a number, without quotes.",
        right=None if number is None else Attribute(number, "double"),
    )


def _not_date(name: str, text: str) -> Iterator[Problem]:
    readable, strict = times.parse_date(text, "proleptic_gregorian"), times.strict_date(text)
    if not readable or strict != text.strip():
        advice = f"Write {show(strict)}." if readable else None
        yield Problem(f"{name} is {show(text)}, not an ISO 8601 date", attribute=name, help=advice)


def _not_standard_name(context: Context, name: str, text: str) -> Iterator[Problem]:
    from checker.support import vocabularies

    table, words = vocabularies.standard_names(context.vocabularies), text.split()
    if not 1 <= len(words) <= 2 or words[0] not in table:  # a second word is a modifier
        message = f"{name} is {show(text)}, which is not in version {table.version} of the standard name table"
        yield Problem(message, attribute=name)


def _not_as_variable(target: Owner, name: str, attribute: Attribute) -> Iterator[Problem]:
    if isinstance(target, Variable) and _other_type(attribute, target):
        message = f"{name} is of type {attribute.type}, but the variable is {target.type}"
        yield Problem(message, attribute=name, right=_retyped(attribute, target))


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
