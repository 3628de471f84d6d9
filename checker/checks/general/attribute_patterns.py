"""Checks on attributes that follow from others: composed, numbered, or distinct from variable to variable."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, owner, together
from checker.checks.context import Context
from checker.checks.general.attributes import equal, is_blank
from checker.checks.partners import Partner, describe_partner, find_partner
from checker.checks.templates import Template, fill
from checker.checks.words import NumberedName
from checker.model.dataset import Attribute, Owner, Value, Variable
from checker.model.selectors import as_list
from checker.support.text import show


@owner
def attribute_template(
    context: Context,
    target: Owner,
    *,
    attribute: str,
    template: Template | Sequence[Template],
    partner: Partner | None = None,
) -> Steps:
    """An attribute is composed of other attributes, of the variable's name, or of its facets.

    A rule with no `select` is about a global attribute. An absent one is left to the check `attributes`.

    Options:
        attribute: The attribute to check.
        template: Its text, with fields in braces, such as `{site_id}.{data_level}`. Of a list, any one will do,
            and a fix writes the first.
        partner: The variable that fields such as `{partner:long_name}` are taken from.
    """
    if attribute not in target.attributes:
        raise NotApplicable
    other = None if partner is None else _partner_of(context, target, partner)
    templates = [template] if isinstance(template, str) else template
    due = [fill(context, each, target, other).strip() for each in templates]
    if not due:
        raise Skipped("the rule has no template")
    found = target.attributes[attribute]
    if not any(_spells(text, found) for text in due):
        yield Problem(
            f"{attribute} is {show(found.value)}, but {templates[0]} makes {show(due[0])}",
            attribute=attribute,
            help=f'Write "{due[0]}".' if due[0] not in show(due[0]) else None,  # the message cuts a long text
            right=None if found.text is None else Attribute(due[0], "char"),
        )


def _spells(text: str, attribute: Attribute) -> bool:
    if not attribute.numbers:
        return " ".join(map(str, as_list(attribute.value))).strip() == text
    try:
        return equal(attribute, Attribute(tuple(map(float, text.split())), "double"))
    except ValueError:
        return False


def _partner_of(context: Context, target: Owner, partner: Partner) -> Variable:
    if not isinstance(target, Variable):
        raise Skipped("global attributes have no partner")
    other = find_partner(context, target, partner)
    if other is None:
        raise Skipped(f"there is no {describe_partner(context, target, partner)}")
    return other


@owner
def numbered_attributes(
    context: Context,
    target: Owner,
    *,
    names: Sequence[NumberedName],
    global_names: Sequence[NumberedName] = (),
    first: int = 1,
    gaps: bool = False,
    required: bool = False,
) -> Steps:
    """Numbered attributes come in full sets, and no number is left out.

    A rule with no `select` is about the global attributes. To check their values, use the check `attributes`
    with a wildcard, such as `bit_*_assessment`.

    Options:
        names: The attributes that each number has, with `{n}` for the number, such as `bit_{n}_description`.
        global_names: The global attributes that stand in for a variable that has none of its own.
        first: The lowest number.
        gaps: Whether numbers may be left out.
        required: Whether there must be at least one set.
    """
    root = context.dataset.root
    for holder, patterns in ((target, names), (root, global_names)):
        if numbers := _numbers(holder, patterns):
            for problem in _incomplete(holder, patterns, numbers, first, gaps):
                yield replace(problem, owner=holder)
            return
    if not required or not names:
        raise NotApplicable
    name = _numbered(names[0], first)
    instead = f", and no global {_numbered(global_names[0], first)}" if global_names else ""
    yield Problem(f"there is no {name}{instead}", attribute=name)


def _numbered(pattern: str, number: int | str) -> str:
    return pattern.replace("{n}", str(number))


def _numbers(holder: Owner, patterns: Sequence[str]) -> dict[str, str]:
    """Each number as it is written, with one attribute that has it."""
    found: dict[str, str] = {}
    for pattern in patterns:
        before, _, after = pattern.partition("{n}")
        form = re.compile(f"{re.escape(before)}([0-9]{{1,18}}){re.escape(after)}")
        for name in holder.attributes:
            if match := form.fullmatch(name):
                found.setdefault(match[1], name)
    return found


def _incomplete(
    holder: Owner, patterns: Sequence[str], numbers: Mapping[str, str], first: int, gaps: bool
) -> Iterator[Problem]:
    expected = first
    for written in sorted(numbers, key=int):
        number, present = int(written), numbers[written]
        if number < first:
            yield Problem(f"there is {present}, but the numbers start at {first}", attribute=present)
            continue
        if number > expected and not gaps:
            lost = str(expected) if number == expected + 1 else f"{expected} to {number - 1}"
            yield Problem(f"there is {present}, but nothing for {lost}", attribute=_numbered(patterns[0], expected))
        expected = number + 1
        for name in (_numbered(pattern, written) for pattern in patterns):
            if name not in holder.attributes:
                yield Problem(f"there is {present}, but no {name}", attribute=name)
            elif is_blank(holder.attributes[name]):
                yield Problem(f"{name} is empty", attribute=name)


@together
def unique_attribute(context: Context, variables: Sequence[Variable], *, attribute: str) -> Steps:
    """No two of the selected variables have the same value of an attribute.

    Options:
        attribute: The attribute to compare. Where it is absent or blank, it is left to the check `attributes`.
    """
    holders: dict[Value, Variable] = {}
    for variable in variables:
        found = variable.attributes.get(attribute)
        if found is None or is_blank(found):
            continue
        first = holders.setdefault(found.value if found.text is None else found.text.strip(), variable)
        if first is not variable:
            yield Problem(f"{first.path} has the {attribute} {show(found.value)} too", variable, attribute)
    if not holders:
        raise NotApplicable
