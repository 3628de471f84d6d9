"""The attributes of flag variables (section 3.5)."""

import re
from collections import Counter

from checker.checks.base import NotApplicable, Pattern, Problem, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_numbers, require_text, text_of
from checker.checks.presets.values import flag_lists
from checker.model.dataset import FLOATING, Variable
from checker.support.text import listing, show


@each
def flag_counts(context: Context, variable: Variable) -> Steps:
    """As `flag-lists`, but attributes of the wrong type are left to another rule."""
    require_text(variable, "flag_meanings")
    for problem in flag_lists.function(context, variable):
        if isinstance(problem, Problem) and variable.text(problem.attribute or "") is None:
            yield problem
    if variable.numeric:
        require_numbers(variable, "flag_masks", "flag_values")


@each
def flag_words(context: Context, variable: Variable, *, character: Pattern) -> Steps:
    """The words of `flag_meanings` are made of what the pattern `character` matches."""
    text = text_of(variable, "flag_meanings")
    if unlisted := re.sub(character, "", "".join(text.split())):
        message = f"flag_meanings holds {listing(map(show, dict.fromkeys(unlisted)))}"
        yield Problem(message, attribute="flag_meanings", mark=unlisted[0])


@each
def masks_are_bits(context: Context, variable: Variable) -> Steps:
    """A variable with `flag_masks` has a type that holds bits, and no mask is zero."""
    if "flag_masks" not in variable.attributes:
        raise NotApplicable
    if variable.type in (*FLOATING, "string"):
        advice = "Store the flags in an integer type."
        yield Problem(f"a {variable.type} variable has no bits for flag_masks to select", help=advice)
    if 0 in variable.numbers("flag_masks"):
        yield Problem("one of the flag_masks is 0, which selects no bit", attribute="flag_masks")
    if variable.numeric:
        require_numbers(variable, "flag_masks")


@each
def flag_values_differ(context: Context, variable: Variable) -> Steps:
    """No value is in `flag_values` twice."""
    attribute = variable.attributes.get("flag_values")
    if attribute is None:
        raise NotApplicable
    values = attribute.value if isinstance(attribute.value, tuple) else ()
    if variable.numeric:
        require_numbers(variable, "flag_values")
    counts = Counter[object](variable.numbers("flag_values") or values)
    if repeated := [show(value) for value, count in counts.items() if count > 1]:
        yield Problem(f"flag_values repeats {listing(repeated)}", attribute="flag_values")


@each
def masks_cover_values(context: Context, variable: Variable) -> Steps:
    """Each of the `flag_values` has no bit outside the mask at its place in `flag_masks`."""
    if not {"flag_masks", "flag_values"} <= variable.attributes.keys():
        raise NotApplicable
    require_numbers(variable, "flag_masks", "flag_values")
    masks, values = variable.numbers("flag_masks"), variable.numbers("flag_values")
    if len(masks) != len(values) or not all(isinstance(each, int) for each in (*masks, *values)):
        raise Skipped(f"the flag_masks and flag_values of {variable.path} are not pairs of integers")
    for mask, value in zip(masks, values, strict=True):
        if mask and int(value) & int(mask) != value:
            yield Problem(f"the value {value} has bits outside its mask, {mask}", attribute="flag_values")
