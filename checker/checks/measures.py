"""Values that a fix takes from the data, such as the first time or the least latitude."""

from collections.abc import Sequence
from math import isclose, isfinite
from typing import Literal, NotRequired, TypedDict

from checker.checks.base import Skipped
from checker.checks.context import Context
from checker.checks.general.time_units import readable
from checker.checks.sampling import axis
from checker.checks.tally import Extent
from checker.model.dataset import Attribute, Variable
from checker.model.selectors import Selector
from checker.support import times, units
from checker.support.errors import Damaged

EPOCH_UNITS = Attribute("seconds since 1970-01-01 00:00:00 +00:00", "char")
_BLOCK_BYTES = 8 << 20


class Measure(TypedDict):
    of: Selector
    take: Literal["min", "max", "first", "last", "duration", "step", "epoch"]
    units: NotRequired[str]


def measure(context: Context, wanted: Measure) -> Attribute | None:
    """None where the file leaves any doubt."""
    variables = context.select(wanted["of"])
    if not variables or context.faults:
        return None
    try:
        if wanted["take"] == "epoch":
            return _epoch(variables)
        if context.header_only or not all(each.numeric and each.size for each in variables):
            return None
        return (_limit if wanted["take"] in ("min", "max") else _period)(context, variables, wanted)
    except (Skipped, Damaged):
        return None


def _extent(context: Context, variable: Variable) -> Extent:
    def scan() -> Extent:
        extent = Extent(variable)
        for block in context.dataset.source.blocks([variable], _BLOCK_BYTES):
            extent.scan.feed(block)
        return extent

    extent = context.once(("measured", variable), scan)
    if not extent.count or not isfinite(extent.high - extent.low):
        raise Skipped(f"{variable.path} has no finite extent")
    return extent


def _epoch(variables: Sequence[Variable]) -> Attribute | None:
    epoch, *others = {readable(time).epoch for time in variables}
    if others or epoch % 1:
        return None
    return Attribute(int(epoch), "int") if abs(epoch) < 2**31 - 1 else Attribute(epoch, "double")


def _limit(context: Context, variables: Sequence[Variable], wanted: Measure) -> Attribute | None:
    if "units" in wanted:
        due = units.parse(wanted["units"])
        if not all(due and (unit := context.unit(each)) and unit.equals(due) for each in variables):
            return None
    pick = min if wanted["take"] == "min" else max
    extents = {each: _extent(context, each) for each in variables}
    # The shortest decimal of a float is what its writer meant: 39.742, not 39.742000579.
    ends = (
        float(str(each.stored(end))) if each.type == "float" and not each.packed else float(end)
        for each, extent in extents.items()
        for end in (extent.low, extent.high)
    )
    return Attribute(pick(ends), "double")


def _period(context: Context, variables: Sequence[Variable], wanted: Measure) -> Attribute | None:
    calendar, *others = {readable(time).calendar for time in variables}
    first = min(readable(time).instant(_extent(context, time).low) for time in variables)
    last = max(readable(time).instant(_extent(context, time).high) for time in variables)
    if others:
        return None
    if wanted["take"] in ("first", "last"):
        date = times.iso_date(first if wanted["take"] == "first" else last, calendar)
        return Attribute(f"{date}Z", "char") if date else None
    seconds = last - first
    if wanted["take"] == "step":
        if len(variables) > 1 or len(variables[0].shape) != 1:
            return None
        step = axis(context, variables[0]).step or 0
        regular = isclose(step * (_extent(context, variables[0]).count - 1), seconds, abs_tol=step / 2)
        seconds = step if regular else 0
    return Attribute(times.iso_duration(seconds), "char") if seconds > 0 else None
