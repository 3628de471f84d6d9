"""Checks on single attributes."""

from collections.abc import Mapping, Sequence

from checker.checks.base import NotApplicable, Problem, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_numbers, require_text, text_of
from checker.model.dataset import FLOATING, Attribute, Variable
from checker.model.structure import word
from checker.support.text import listing, near_miss, plural, show


def stated(variable: Variable, attribute: str) -> str:
    """The text that a rule is about, without its padding. Without the attribute, the rule does not apply."""
    return text_of(variable, attribute).strip()


def suggestion(text: str, known: Sequence[str]) -> str | None:
    close = near_miss(text, known, 0.75)
    return f"Write {show(close)}, if that is what is meant." if close else None


@each
def known_word(
    context: Context,
    variable: Variable,
    *,
    attribute: str,
    words: Sequence[str],
    any_case: bool = False,
    required: bool = False,
) -> Steps:
    """The `attribute` is one of the `words`, perhaps in `any_case`. Unless it is `required`, it may be absent."""
    if required and attribute not in variable.attributes:
        yield Problem(f"the attribute {attribute} is missing", attribute=attribute)
        return
    text = stated(variable, attribute)
    if not (text.lower() in map(str.lower, words) if any_case else text in words):
        expected = listing(map(show, words), "or") if len(words) < 7 else "one that this version of CF defines"
        yield Problem(f"{attribute} is {show(text)}, not {expected}", attribute=attribute, help=suggestion(text, words))


@each
def retired_word(context: Context, variable: Variable, *, attribute: str, successors: Mapping[str, str]) -> Steps:
    """The `attribute` is not, in any case, one of the words that have `successors`."""
    text = stated(variable, attribute)
    if successor := successors.get(text.lower()):
        yield Problem(
            f"{attribute} is {show(text)}, a deprecated name for {show(successor)}",
            attribute=attribute,
            right=Attribute(successor, "char"),
        )


@each
def out_of_place(
    context: Context, variable: Variable, *, names: Sequence[str], reason: str, given: Mapping[str, str] | None = None
) -> Steps:
    """The variable has none of the attributes in `names`; `reason` ends the message. `given` limits an attribute
    to one `grid_mapping_name`."""
    mapping = word(variable, "grid_mapping_name")
    found = [name for name in names if name in variable.attributes and (given or {}).get(name, mapping) == mapping]
    if found:
        yield Problem(f"{listing(found)} {'is' if len(found) == 1 else 'are'} present, {reason}", attribute=found[0])
    elif variable.attributes.keys() & (given or {}):
        require_text(variable, "grid_mapping_name")


@each
def comes_with(context: Context, variable: Variable, *, given: Sequence[str], required: Sequence[str]) -> Steps:
    """A variable with any attribute in `given` has all those in `required`."""
    present = [name for name in given if name in variable.attributes]
    if not present:
        raise NotApplicable
    if absent := [name for name in required if name not in variable.attributes]:
        yield Problem(f"there is {listing(present)}, but no {listing(absent, 'or')}", attribute=present[0])


@each
def integer_attributes(context: Context, variable: Variable, *, shapes: Mapping[str, Sequence[int]]) -> Steps:
    """Numeric attributes are integers. `shapes` gives for each how many, then perhaps the least and the greatest."""
    for name, (count, *limits) in shapes.items():
        attribute = variable.attributes.get(name)
        if attribute is None or attribute.text is not None:
            continue
        values = attribute.numbers
        if attribute.type in FLOATING:
            yield Problem(f"{name} is of type {attribute.type}, not an integer type", attribute=name)
        elif len(values) != count:
            yield Problem(f"{name} has {plural(len(values), 'number')}, not {count}", attribute=name)
        elif limits and not limits[0] <= min(values) <= max(values) <= limits[-1]:
            yield Problem(f"{name} is {show(attribute.value)}, not from {limits[0]} to {limits[-1]}", attribute=name)
    require_numbers(variable, *shapes)
