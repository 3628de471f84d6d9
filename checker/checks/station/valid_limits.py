"""``valid_min``, ``valid_max`` and ``valid_range``, against each other and the variable's type, packing and flags.

netCDF4 is the reader that they are held to. It compares them with the stored values, before it unpacks those.
It ignores a limit that the stored type cannot hold exactly, and lets ``valid_range`` overrule the other two.
"""

import re
from collections.abc import Sequence
from math import inf, isnan

import numpy as np

from checker.checks.base import NotApplicable, Pattern, Problem, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_numbers
from checker.model.dataset import FLOATING, Variable
from checker.support.text import listing, plural, show

#: How many numbers each attribute holds.
_LENGTHS = {"valid_range": 2, "valid_min": 1, "valid_max": 1}


def _cast(variable: Variable, name: str) -> list[float]:
    """The attribute's numbers as netCDF4 uses them, or none if it does not."""
    numbers = variable.attributes[name].numbers if name in variable.attributes else ()
    bare = Variable(variable.path, {}, variable.type, (), ())  # the cast comes before _Unsigned is applied
    held = [bare.stored(number) for number in numbers]
    exact = all(
        each is not None and (each.item() == was or isnan(was)) for each, was in zip(held, numbers, strict=True)
    )
    if not exact or len(numbers) != _LENGTHS[name]:
        return []
    return [variable.signed(np.array(each)).item() for each in held]


def _ends(both: Sequence[float], lows: Sequence[float], highs: Sequence[float]) -> tuple[float, float]:
    low, high = both if len(both) == 2 else (lows[0] if lows else -inf, highs[0] if highs else inf)
    return -inf if isnan(low) else low, inf if isnan(high) else high


def applied(variable: Variable) -> tuple[float, float]:
    """The least and the greatest stored value that netCDF4 does not mask."""
    return _ends(*(_cast(variable, name) for name in _LENGTHS))


def _meant(variable: Variable, name: str) -> Sequence[float]:
    return _cast(variable, name) or variable.numbers(name)


def _in_unpacked_type(variable: Variable, name: str) -> bool:
    """Whether the limit is a float on integers that unpacking changes."""
    unpacks = variable.number("scale_factor") not in (None, 1) or bool(variable.number("add_offset"))
    return unpacks and variable.integer and variable.attributes[name].type in FLOATING


def _stated(variable: Variable) -> list[str]:
    names = [name for name in _LENGTHS if name in variable.attributes]
    if not (names and variable.numeric):
        raise NotApplicable
    return names


@each
def limits_in_order(context: Context, variable: Variable) -> Steps:
    """The lower valid limit is not above the upper one."""
    names = _stated(variable)
    low, high = _ends(*(_meant(variable, name) for name in _LENGTHS))
    if low > high:
        advice = None
        if variable.code[0] == "i" and high < 0 <= low and low <= high % (1 << 8 * variable.itemsize):
            advice = 'Swap them. If the values have no sign, add _Unsigned = "true" instead.'
        if len(variable.numbers("valid_range")) == 2:
            name, message = "valid_range", f"valid_range runs down from {show(low)} to {show(high)}"
        else:
            name, message = "valid_min", f"valid_min is {show(low)}, above the valid_max of {show(high)}"
        yield Problem(f"{message}, so no value is valid", attribute=name, help=advice)
    else:
        require_numbers(variable, *names)


@each
def limits_agree(context: Context, variable: Variable) -> Steps:
    """`valid_min` and `valid_max` are the ends of `valid_range`, where a variable has both kinds."""
    names = _stated(variable)
    if names[0] != "valid_range" or len(names) == 1:
        raise NotApplicable
    require_numbers(variable, *names)
    both = _meant(variable, "valid_range")
    for name, end in zip(("valid_min", "valid_max"), both, strict=False):
        if (own := _meant(variable, name)) and not np.isclose(own[0], end, rtol=1e-6, atol=0, equal_nan=True):
            yield Problem(f"{name} is {show(own[0])}, but valid_range is {show(both)}", attribute=name)


@each
def limits_fit_type(context: Context, variable: Variable) -> Steps:
    """Each valid limit has the right length, and the variable's stored type holds it exactly."""
    ignored = [
        name for name in _stated(variable) if not _cast(variable, name) and not _in_unpacked_type(variable, name)
    ]
    if not ignored:
        return
    reasons = listing(_why_ignored(variable, name) for name in ignored)
    advice = None
    if variable.sign_differs:
        advice = f"Store each limit as a {variable.type}, with the bits of the unsigned number, as the values are."
    them = "it" if len(ignored) == 1 else "them"
    message = f"{reasons}; netCDF4 ignores {them} on a variable of type {variable.type}"
    yield Problem(message, attribute=ignored[0], help=advice)


def _why_ignored(variable: Variable, name: str) -> str:
    attribute = variable.attributes[name]
    if not attribute.numbers:
        return f"{name} is not a number"
    if len(attribute.numbers) != _LENGTHS[name]:
        return f"{name} has {plural(len(attribute.numbers), 'value')}"
    return f"{name} is {show(attribute.value)} ({attribute.type})"


@each
def limits_are_packed(context: Context, variable: Variable) -> Steps:
    """On packed integers, no valid limit is a float, which some readers compare with the unpacked values."""
    if names := [name for name in _stated(variable) if _in_unpacked_type(variable, name)]:
        name = names[0]
        effect = "compares it with the packed values" if _cast(variable, name) else "ignores it"
        found = f"{name} is a {variable.attributes[name].type} on packed {variable.type} values"
        yield Problem(f"{found}, and netCDF4 {effect}", attribute=name)


@each
def flags_not_masked(context: Context, variable: Variable, *, harmless: Pattern) -> Steps:
    """No flag value is a fill value, or lies outside the valid range.

    Options:
        harmless: A flag may be masked if this is found in its meaning, as it says no more than that.
    """
    listed = "flag_values" if "flag_values" in variable.attributes else "flag_masks"
    require_numbers(variable, listed)
    meanings, (low, high) = (variable.text("flag_meanings") or "").split(), applied(variable)
    for at, value in enumerate(variable.numbers(listed)):
        meaning = meanings[at] if at < len(meanings) else ""
        if re.search(harmless, meaning) or (value == 0 and "flag_masks" in variable.attributes):
            continue
        flag = f"the flag {show(value)} ({show(meaning)})" if meaning else f"the flag {show(value)}"
        if name := next((name for name in ("_FillValue", "missing_value") if value in variable.numbers(name)), None):
            yield Problem(f"{name} is also {flag}, so readers mask that flag", attribute=name)
            return
        if low <= high and not low <= value <= high:
            yield Problem(f"{flag} is outside the valid range, so readers mask it", attribute=listed)
            return
