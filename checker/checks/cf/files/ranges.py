"""Fill values, the valid range, and the extremes that ``actual_range`` states."""

from collections.abc import Sequence
from math import inf, isfinite, isnan
from typing import Any

import numpy as np

from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_number, require_numbers, require_numeric, unreadable
from checker.model.blocks import Block
from checker.model.dataset import FLOATING, NUMERIC, Variable
from checker.support.text import plural, show

_ACTUAL = "actual_range"
_PACKING = ("scale_factor", "add_offset")


def _unsigned(variable: Variable) -> bool:
    """Whether a signed type holds unsigned numbers without ``_Unsigned``, since its valid range needs them."""
    code = NUMERIC[variable.type][0]
    if code[0] != "i" or variable.sign_differs:
        return False
    top = (variable.numbers("valid_range") or variable.numbers("valid_max"))[-1:]
    bottom = (variable.numbers("valid_range") or variable.numbers("valid_min"))[:1]
    limit = np.iinfo(code).max
    small = variable.itemsize <= 2 and not variable.packed
    return small and bool(top) and limit < top[0] <= 2 * limit + 1 and min(bottom, default=0) >= 0


def _as_read(variable: Variable, name: str) -> list[float]:
    """An attribute's numbers as the variable's values would be read: in its precision, and with its sign."""
    if name in variable.attributes:
        require_numeric([variable])
    numbers = variable.numbers(name)
    if variable.type in FLOATING:
        return [number if (kept := variable.stored(number)) is None else float(kept) for number in numbers]
    if numbers and variable.attributes[name].type == variable.type and _unsigned(variable):
        return [number % (1 << 8 * variable.itemsize) for number in numbers]
    return list(numbers)


def _valid(variable: Variable) -> tuple[float, float]:
    """The valid range of the stored values."""
    for name in ("valid_range", "valid_min", "valid_max"):
        attribute = variable.attributes.get(name)
        if attribute and variable.packed and attribute.type in FLOATING and variable.type not in FLOATING:
            raise Skipped(f"the {name} of {variable.path} may be meant for the packed or the unpacked values")
    both = _as_read(variable, "valid_range")
    if len(both) == 2:
        lows, highs = both[:1], both[1:]
    else:
        lows, highs = _as_read(variable, "valid_min"), _as_read(variable, "valid_max")
    low = lows[0] if lows and not isnan(lows[0]) else -inf
    high = highs[0] if highs and not isnan(highs[0]) else inf
    return low, high


def _stated(variable: Variable) -> Sequence[float]:
    if _ACTUAL not in variable.attributes:
        raise NotApplicable
    require_numeric([variable])
    require_number(variable, *_PACKING)
    stated = variable.numbers(_ACTUAL) if variable.packed else _as_read(variable, _ACTUAL)
    if len(stated) != 2:
        raise unreadable(variable, _ACTUAL, "two numbers")
    return stated


def _require_valid_read(variable: Variable) -> None:
    """``_valid`` leaves out the limits that it cannot read, as readers do."""
    if "valid_range" in variable.attributes and len(variable.numbers("valid_range")) != 2:
        raise unreadable(variable, "valid_range", "two numbers")
    require_numbers(variable, "valid_min", "valid_max")


def _unpacked(variable: Variable, ends: Sequence[float]) -> tuple[float, float, float]:
    """Two stored values unpacked and in order, and how far rounding in the unpacked type may move them."""
    if not variable.packed:
        return ends[0], ends[1], 0
    with np.errstate(all="ignore"):
        low, high = sorted(float(variable.unpack(end)) for end in ends)
    single = any(variable.attributes[name].type == "float" for name in _PACKING if name in variable.attributes)
    size = max(abs(number) for number in (low, high, variable.number("add_offset") or 0) if isfinite(number))
    return low, high, 2 * size * float(np.finfo("f4" if single else "f8").eps)


def _span(variable: Variable, ends: Sequence[float]) -> str:
    """Two values, with as many digits as tell them from their neighbours."""
    attribute = variable.attributes[_ACTUAL]
    with np.errstate(over="ignore"):
        exact: list[Any] = [np.float32(end) if attribute.type == "float" else end for end in ends]
    return " to ".join(str(end).removesuffix(".0") for end in exact)


@each
def fill_outside_valid(context: Context, variable: Variable) -> Steps:
    """`_FillValue` lies outside the valid range, where both ends of that are stated."""
    low, high = _valid(variable)
    if not (isfinite(low) and isfinite(high)):
        if "_FillValue" in variable.attributes:
            _require_valid_read(variable)
        raise NotApplicable
    require_numbers(variable, "_FillValue")
    for fill in _as_read(variable, "_FillValue"):
        if low <= fill <= high:
            message = f"_FillValue is {show(fill)}, within the valid range of {show(low)} to {show(high)}"
            yield Problem(message, attribute="_FillValue")


@each
def fill_equals_missing(context: Context, variable: Variable) -> Steps:
    """`_FillValue` is the `missing_value`, or one of them."""
    if not {"_FillValue", "missing_value"} <= variable.attributes.keys():
        raise NotApplicable
    fills, missing = _as_read(variable, "_FillValue"), _as_read(variable, "missing_value")
    require_numbers(variable, "_FillValue", "missing_value")
    fill = fills[0]
    if not any(value == fill or (isnan(value) and isnan(fill)) for value in missing):
        yield Problem(f"missing_value is {show(missing)}, but _FillValue is {show(fill)}", attribute="missing_value")


@each
def extremes_form(context: Context, variable: Variable) -> Steps:
    """`actual_range` is two numbers, of the variable's type, or of the type to which it unpacks."""
    require_numbers(variable, _ACTUAL)
    stated = variable.attributes.get(_ACTUAL)
    if stated is None:
        raise NotApplicable
    due = {variable.attributes[name].type: name for name in _PACKING if variable.numbers(name)}
    due = due if variable.packed else {variable.type: "the variable"}
    if due and stated.type not in due:
        kind, source = next(iter(due.items()))
        yield Problem(f"{_ACTUAL} is of type {stated.type}, but {source} is {kind}", attribute=_ACTUAL)
    if len(stated.numbers) != 2:
        yield Problem(f"{_ACTUAL} has {plural(len(stated.numbers), 'value')}, not 2", attribute=_ACTUAL)


@each
def extremes_valid(context: Context, variable: Variable) -> Steps:
    """`actual_range` lies within the valid range."""
    stated, valid = _stated(variable), _valid(variable)
    if valid == (-inf, inf):
        _require_valid_read(variable)
        raise NotApplicable
    low, high, slack = _unpacked(variable, valid)
    if any(end < low - slack or end > high + slack for end in stated):
        message = f"{_ACTUAL} is {_span(variable, stated)}, beyond the valid range of {_span(variable, (low, high))}"
        yield Problem(message, attribute=_ACTUAL)
    _require_valid_read(variable)


@each
def extremes_match(context: Context, variable: Variable) -> Steps:
    """`actual_range` is the least and the greatest of the unpacked values that are neither missing nor invalid."""
    stated, (floor, ceiling), unsigned = _stated(variable), _valid(variable), _unsigned(variable)
    if not variable.size:
        raise NotApplicable
    ends: list[float] = []

    def feed(block: Block) -> None:
        # Not the column's own mask: that also drops sentinels, which are data until they are declared.
        raw = block[variable].raw
        values = raw.astype(f"u{variable.itemsize}") if unsigned else raw
        good = (values >= np.float64(floor)) & (values <= np.float64(ceiling))
        for fill in variable.fills:
            good &= raw != fill
        if (kept := values[good]).size:
            seen = [*ends, kept.min().item(), kept.max().item()]
            ends[:] = min(seen), max(seen)

    yield Scan([variable], feed)
    claim = f"{_ACTUAL} is {_span(variable, stated)}"
    if not ends:
        yield Problem(f"{claim}, but every value is missing", attribute=_ACTUAL, help=f"Remove {_ACTUAL}.")
        return
    low, high, slack = _unpacked(variable, ends)
    if not all(end == true or abs(end - true) <= slack for end, true in zip(stated, (low, high), strict=True)):
        yield Problem(f"{claim}, but the values run from {_span(variable, (low, high))}", attribute=_ACTUAL)
