"""The check on attributes: a variable's, or the global ones in a rule with no selector."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from math import isclose

from checker.checks.base import JsonSchema, NotApplicable, Pattern, Problem, Skipped, Steps, needs_options, owner
from checker.checks.conditions import unmet, untested
from checker.checks.context import Context
from checker.checks.general.attribute_types import Kind, wrong_types
from checker.checks.operands import unreadable
from checker.model.dataset import Attribute, Owner, Value
from checker.model.selectors import as_list
from checker.support.text import near_miss, plural, show


@needs_options
@owner
def attributes(
    context: Context,
    target: Owner,
    *,
    required: Sequence[str] = (),
    forbidden: Sequence[str] = (),
    not_empty: Sequence[str] = (),
    values: Mapping[str, JsonSchema] | None = None,
    names: Sequence[str] = ("*",),
    type: Kind | None = None,
    refuse: Mapping[Pattern, str] | None = None,
    same_value: Sequence[str] = (),
    same_length: Sequence[str] = (),
    separator: str | None = None,
    any_case: Sequence[str] = (),
) -> Steps:
    """Attributes are present or absent, and have the right type and value.

    A rule with no `select` is about the global attributes. In any attribute's name, `*` is a wildcard.
    Only `required` asks for an attribute: the other options check those that are there.
    To recommend an attribute, require it in a rule whose severity is `warning`.

    Options:
        required: Attributes that must be there, and not blank. A wildcard needs one match.
        forbidden: Attributes that must not be there.
        not_empty: Attributes that may be absent, but not blank.
        values: A JSON Schema for each attribute, such as `{enum: [up, down]}`, `{pattern: '^v\\d+$'}` or
            `{minimum: 0}`. Its `description` words the message.
        names: The attributes that `type` and `refuse` are about.
        type: One `text`, a `number`, the type of the `variable`, an ISO 8601 `date`, or a CF `standard_name`.
        refuse: Patterns that no text may hold, each with what to call it, such as `{TBD: a placeholder}`.
        same_value: Attributes that must equal each other.
        same_length: Attributes that must be lists of one length.
        separator: What divides a text into a list, for `same_length` and `values`, which then checks each item
            that is not blank. Double quotes protect an item.
        any_case: Those of the `required` whose names may be written in another case.
    """
    if tuple(names) != ("*",) and type is None and refuse is None:
        raise Skipped('the rule has "names", but neither "type" nor "refuse"')
    tested = [*not_empty, *(values or ()), *(names if type else ())]
    compared = any(len(named(target, each)) > 1 for each in (same_value, same_length))
    if not (required or forbidden or refuse is not None or compared or named(target, tested)):
        raise NotApplicable
    yield from (Problem(f"{name} is present, but not allowed", attribute=name) for name in named(target, forbidden))
    required = [(target.spellings(name) or [name])[0] if name in any_case else name for name in required]
    yield from absent_or_wrong(target, [*required, *named(target, not_empty)], values or {}, separator=separator)
    if refuse:
        yield from _refused(named(target, names), refuse)
    yield from _unequal(named(target, same_value))
    yield from _uneven(named(target, same_length), separator)
    if type:
        yield from wrong_types(context, target, named(target, names), type)
    require_tested(target, values or {}, separator)


def named(target: Owner, patterns: Sequence[str]) -> dict[str, Attribute]:
    """The attributes with these names, in which ``*`` is a wildcard."""
    found: dict[str, Attribute] = {}
    for pattern in patterns:
        if pattern in target.attributes:
            found[pattern] = target.attributes[pattern]
        if "*" in pattern:
            found.update(item for item in target.attributes.items() if fnmatchcase(item[0], pattern))
    return found


def is_blank(attribute: Attribute) -> bool:
    return attribute.value == () or (attribute.text is not None and not attribute.text.strip())


def absent_or_wrong(
    target: Owner,
    required: Sequence[str],
    values: Mapping[str, JsonSchema],
    reason: str = "",
    separator: str | None = None,
) -> Iterator[Problem]:
    """The ``reason`` ends each message."""
    absent = {problem.attribute: problem for problem in _absent(target, required, reason)}
    yield from absent.values()
    for name, value, schema in _tests(target, values, separator):
        if name not in absent and (expected := unmet(schema, value)):
            if value == target.attributes[name].value or separator is None:
                yield Problem(f"{name} is {show(value)}, not {expected}{reason}", attribute=name)
            else:
                yield Problem(f"{name} holds {show(value)}, not {expected}{reason}", attribute=name, mark=str(value))


def require_tested(target: Owner, values: Mapping[str, JsonSchema], separator: str | None = None) -> None:
    """Skip the rule if a schema let a value pass only because it is of another kind."""
    for name, value, schema in _tests(target, values, separator):
        if (kind := untested(schema, value)) and not unmet(schema, value):
            raise unreadable(target, name, kind)


def _absent(target: Owner, required: Sequence[str], reason: str) -> Iterator[Problem]:
    for wanted in required:
        found = named(target, [wanted])
        if not found:
            typo = _misspelling(target, wanted, required)
            kind = "attribute" if target.path else "global attribute"
            advice = f"Rename {typo} to {wanted}, if that is what it means." if typo else None
            fault = f"is spelt {show(typo)}" if typo in target.spellings(wanted) else "is missing"
            usable = typo if typo and not is_blank(target.attributes[typo]) else None
            yield Problem(f"the {kind} {wanted} {fault}{reason}", attribute=wanted, help=advice, misspelt=usable)
        for name, attribute in found.items():
            if is_blank(attribute):
                yield Problem(f"{name} is empty{reason}", attribute=name)


def _misspelling(target: Owner, name: str, required: Sequence[str]) -> str | None:
    if "*" in name:
        return None
    alike = (other for other in target.attributes if abs(len(other) - len(name)) < 2 and other not in required)
    close = near_miss(name, alike, 0.85)
    # Siblings such as _min and _max, or date_created and date_issued, are no misspellings.
    if close is None or close.endswith(("min", "max")) or re.search(r"_l(at|on)_", close):
        return None
    return close


def _tests(
    target: Owner, values: Mapping[str, JsonSchema], separator: str | None
) -> Iterator[tuple[str, Value, JsonSchema]]:
    """Each value to check, with its attribute's name and its schema."""
    for pattern, schema in values.items():
        for name, attribute in named(target, [pattern]).items():
            if separator is None:
                yield name, attribute.value, schema
            else:
                yield from ((name, item, schema) for item in _items(attribute, separator) if item != "")


def _items(attribute: Attribute, separator: str | None) -> list[Value]:
    if is_blank(attribute):
        return []
    if attribute.text is None or not separator:
        return as_list(attribute.value)
    divider = r"\s+" if separator.isspace() else re.escape(separator)
    text, items, start = attribute.text.strip(), [], 0
    for match in re.finditer(f'"[^"]*"|({divider})', text):
        if match[1]:
            items.append(text[start : match.start()])
            start = match.end()
    return [item.strip().strip('"') for item in (*items, text[start:])]


def _refused(found: Mapping[str, Attribute], refuse: Mapping[str, str]) -> Iterator[Problem]:
    for name, attribute in found.items():
        texts = [each for each in as_list(attribute.value) if isinstance(each, str)]
        for pattern, what in refuse.items():
            if match := next(filter(None, (re.search(pattern, text) for text in texts)), None):
                yield Problem(f"{name} holds {what}: {show(match[0].strip())}", attribute=name, mark=match[0])
                break


def _unequal(found: Mapping[str, Attribute]) -> Iterator[Problem]:
    names = list(found)
    for name in names[1:]:
        first, other = found[names[0]], found[name]
        if not equal(first, other):
            yield Problem(f"{name} is {show(other.value)}, but {names[0]} is {show(first.value)}", attribute=name)


def equal(one: Attribute, other: Attribute) -> bool:
    """NaN equals itself, and a float equals the double that rounds to it."""
    if not one.numbers or len(one.numbers) != len(other.numbers):
        return one.value == other.value
    rounding = 2.0**-24 if {one.type, other.type} == {"float", "double"} else 0
    return all(
        a == b or (a != a and b != b) or (rounding and isclose(a, b, rel_tol=rounding))
        for a, b in zip(one.numbers, other.numbers, strict=True)
    )


def _uneven(found: Mapping[str, Attribute], separator: str | None) -> Iterator[Problem]:
    lengths = [(name, len(_items(attribute, separator))) for name, attribute in found.items()]
    for name, length in lengths[1:]:
        first, due = lengths[0]
        if length != due:
            yield Problem(f"{name} has {plural(length, 'item')}, but {first} has {due:,}", attribute=name)
