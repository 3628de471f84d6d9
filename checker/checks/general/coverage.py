"""Attributes that state the extent of the data."""

from typing import Literal

import numpy as np

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each, measurements_only
from checker.checks.context import Context
from checker.checks.general.time_units import readable
from checker.checks.operands import require_number
from checker.checks.sampling import axis
from checker.checks.tally import Extent
from checker.model.dataset import Variable
from checker.support import times
from checker.support.text import show

#: Attributes are often written as floats, or with six or seven digits.
_ROUNDING = 1e-6


@measurements_only
@each
def attribute_matches_data(
    context: Context,
    variable: Variable,
    *,
    attribute: str,
    end: Literal["first", "last", "min", "max", "both"],
    tolerance: float | None = None,
) -> Steps:
    """An attribute gives the first or last time, or the least or greatest value, of the data.

    Without the attribute, the rule does not apply.

    Options:
        attribute: Its name. A date is a global attribute. A number is the variable's attribute, or else the file's.
        end: `first` or `last` for the ISO 8601 date of the earliest or latest time. `min` or `max` for a number,
            and `both` for a pair of them, as in `actual_range`.
        tolerance: How far off it may be, in seconds or in the variable's units. By default, a date may be off by
            less than one step, and a number by rounding.
    """
    if end in ("first", "last"):
        yield from _date(context, variable, attribute, end, tolerance)
    else:
        yield from _numbers(context, variable, attribute, end, tolerance)


def _date(context: Context, time: Variable, attribute: str, end: str, tolerance: float | None) -> Steps:
    root = context.dataset.root
    if attribute not in root.attributes:
        raise NotApplicable
    reading, value = readable(time), root.attributes[attribute].value
    stamp = times.parse_date(root.text(attribute) or "", reading.calendar)
    if stamp is None:
        yield Problem(f"{attribute} is {show(value)}, not an ISO 8601 date", root, attribute)
        return
    measured, extent = axis(context, time), Extent(time)
    yield extent.scan
    if not extent.count:
        raise Skipped("there are no times")
    actual = reading.instant(extent.low if end == "first" else extent.high)
    allowed = (measured.step or 0) * 0.999 if tolerance is None else tolerance + 1e-3
    slack = max(allowed, measured.rounding, 1e-3)
    if not stamp.instant - slack <= actual < stamp.instant + max(stamp.span, slack):
        date = times.iso_date(actual, reading.calendar)
        yield Problem(
            f"{attribute} is {show(value)}, but the {end} time is {times.show_instant(actual, reading.calendar)}",
            root,
            attribute,
            help=f"Write {show(date + 'Z')}, if the times are right." if date else None,
        )


def _numbers(context: Context, variable: Variable, attribute: str, end: str, tolerance: float | None) -> Steps:
    holder = context.lookup({"attribute": attribute}, variable)
    if holder is None:
        raise NotApplicable
    number = holder.number(attribute)
    stated = holder.numbers(attribute) if number is None else (number,)
    said = f"{attribute} is {show(holder.attributes[attribute].value)}"
    if len(stated) != (2 if end == "both" else 1):
        yield Problem(f"{said}, not {'two numbers' if end == 'both' else 'one number'}", holder, attribute)
        return
    require_number(variable, "scale_factor", "add_offset")
    extent = Extent(variable)
    yield extent.scan
    if not extent.count:
        raise Skipped(f"{variable.path} has no values")
    actual, words = {
        "min": ([extent.low], f"the least value of {variable.path} is"),
        "max": ([extent.high], f"the greatest value of {variable.path} is"),
        "both": ([extent.low, extent.high], f"{variable.path} runs from"),
    }[end]
    if not np.allclose(stated, actual, rtol=_ROUNDING, atol=tolerance or 0):
        found = " to ".join(show(float(f"{value:.7g}")) for value in actual)
        yield Problem(f"{said}, but {words} {found}", holder, attribute)
