"""Checks on how attributes are written. A blank one is left to the rules that ask for it."""

import re
from collections.abc import Iterable, Mapping, Sequence

from checker.checks.base import NotApplicable, Pattern, Problem, Steps, owner, whole_file
from checker.checks.context import Context
from checker.model.dataset import Attribute, Owner, Value
from checker.model.selectors import Selector
from checker.model.time_axes import time_units
from checker.support import times
from checker.support.text import listing, near_miss, show


def _filled(target: Owner, names: Iterable[str]) -> dict[str, Value]:
    values = {name: target.attributes[name].value for name in names if name in target.attributes}
    return {name: value for name, value in values.items() if value != () and str(value).strip()}


def stated(target: Owner, names: Iterable[str]) -> dict[str, Value]:
    """The attributes that have a value. The rule does not apply if none has."""
    if values := _filled(target, names):
        return values
    raise NotApplicable


@owner
def attribute_form(
    context: Context,
    target: Owner,
    *,
    names: Sequence[str],
    pattern: Pattern,
    what: str,
    separator: Pattern | None = None,
    any_case: bool = False,
) -> Steps:
    """The attributes in `names` are text that holds the `pattern`, which is described as `what`.
    With a `separator`, each item of the list does. With `any_case`, a name may be written in another case."""
    if any_case:
        names = [spelt for name in names for spelt in target.spellings(name)[:1]]
    for name, value in stated(target, names).items():
        if target.numbers(name):
            yield Problem(f"{name} is the number {show(value)}, not {what}", attribute=name)
            continue
        text = ", ".join(map(str, value)) if isinstance(value, tuple) else str(value)
        items = [item.strip() for item in (re.split(separator, text) if separator else [text])]
        if wrong := next((item for item in items if item and not re.search(pattern, item)), None):
            verb = "holds" if len(items) > 1 else "is"
            yield Problem(f"{name} {verb} {show(wrong)}, not {what}", attribute=name, mark=wrong)


@whole_file
def attribute_choices(
    context: Context, *, file: Mapping[str, Sequence[str]], variables: Mapping[str, Sequence[str]]
) -> Steps:
    """The attributes of the `file`, and those of its `variables`, are each one of their words, in any case."""
    targets: list[tuple[Owner, Mapping[str, Sequence[str]]]] = [(context.dataset.root, file)]
    targets += [(variable, variables) for variable in context.dataset.variables.values()]
    for target, choices in targets:
        for name, value in _filled(target, choices).items():
            if str(value).strip().lower() not in map(str.lower, choices[name]):
                close = near_miss(str(value), choices[name])
                message = f"{name} is {show(value)}, not {listing(choices[name], 'or', 8)}"
                yield Problem(message, target, name, help=close and f"Write {show(close)}, if that is what it means.")


@owner
def iso_dates(
    context: Context, target: Owner, *, names: Sequence[str], of_data: Sequence[str], time: Selector
) -> Steps:
    """The attributes in `names` are ISO 8601 dates. Those in `of_data` may be in the calendar of a `time` variable."""
    own = {reading.calendar for variable in context.select(time) if (reading := time_units(variable))}
    for name, value in stated(target, [*names, *of_data]).items():
        text, calendars = target.text(name) or "", {"proleptic_gregorian", *(own if name in of_data else ())}
        stamp = next(filter(None, (times.parse_date(text, calendar) for calendar in sorted(calendars))), None)
        strict = times.strict_date(text)
        if stamp is None or strict != text.strip():
            advice = f"Write {show(strict)}." if stamp else None
            yield Problem(f"{name} is {show(value)}, not an ISO 8601 date", attribute=name, help=advice)


@owner
def iso_durations(context: Context, target: Owner, *, names: Sequence[str]) -> Steps:
    """The attributes in `names` are ISO 8601 durations."""
    for name, value in stated(target, names).items():
        text = target.text(name) or ""
        if times.parse_duration(text) is None:
            meant = times.parse_duration_without_t(text)
            advice = f"Write {show(times.iso_duration(meant))}." if meant else None
            yield Problem(f"{name} is {show(value)}, not an ISO 8601 duration", attribute=name, help=advice)


@owner
def numeric_limits(
    context: Context, target: Owner, *, within: Mapping[str, Sequence[float]], ordered: Mapping[str, str]
) -> Steps:
    """Each attribute in `within` is one finite number, stored as such, and between its two limits if it has any.
    Each in `ordered` is no greater than the one that it is mapped to."""
    for name, value in stated(target, within).items():
        number, limits = target.number(name), within[name]
        upper = target.number(ordered[name]) if name in ordered else None
        if number is None:
            yield Problem(f"{name} is {show(value)}, not one finite number", attribute=name)
        elif limits and not min(limits) <= number <= max(limits):
            yield Problem(f"{name} is {show(number)}, outside {' to '.join(map(show, limits))}", attribute=name)
        elif upper is not None and number > upper:
            yield Problem(f"{name} is {show(number)}, above {ordered[name]}, which is {show(upper)}", attribute=name)
        elif isinstance(value, str):
            advice = f"Store {value.strip()} as a number, without quotes."
            yield Problem(
                f"{name} is the text {show(value)}, not a number",
                attribute=name,
                help=advice,
                right=Attribute(number, "double"),
            )
