"""Checks on time units and their epoch."""

import re

from checker.checks import context as shared
from checker.checks.base import NotApplicable, Problem, Skipped, Steps, Units, each
from checker.checks.context import Context
from checker.checks.operands import require_text
from checker.checks.words import TimeUnitsText
from checker.model.dataset import Attribute, Variable
from checker.model.selectors import Selector, describe
from checker.model.structure import word
from checker.support import times, units
from checker.support.text import show


def readable(time: Variable) -> times.TimeUnits:
    reading = shared.time_units(time)
    if reading is None:
        raise Skipped(f"{time.path} has no readable time units")
    return reading


@each
def time_units(context: Context, time: Variable, *, unit: Units | None = None) -> Steps:
    """The variable is numeric, with units `<unit> since <date>`, in this `unit` if one is given."""
    attribute, reading = time.attributes.get("units"), shared.time_units(time)
    due = units.parse(unit) if unit else None
    if not time.numeric:
        yield Problem(f"the type is {time.type}, not a number of {unit or 'time units'}")
    elif attribute is None:
        yield Problem("there are no units, so the times cannot be read", attribute="units")
    elif reading is None and times.parse_units(attribute.text or ""):
        yield Problem(f"the times cannot be read in the calendar {show(time.text('calendar'))}", attribute="calendar")
    elif reading is None:
        yield Problem(f'{show(attribute.value)} is not "{unit or "<unit>"} since <date>"', attribute="units")
    elif due and due.scale != reading.unit:
        yield Problem(f"{show(attribute.value)} does not count {unit}", attribute="units")


@each
def epoch_equals(context: Context, time: Variable, *, units: TimeUnitsText) -> Steps:
    """The time units mean the same as `units`, however they are spelt."""
    reading, due = shared.time_units(time), times.parse_units(units)
    if due is None:
        raise Skipped(f"the option {show(units)} is not time units")
    if "units" not in time.attributes:
        raise NotApplicable
    if reading is None or (reading.unit, reading.epoch) != (due.unit, due.epoch):
        yield Problem(f"the units are {show(time.attributes['units'].value)}, not {show(units)}", attribute="units")


@each
def epoch_in_variable(context: Context, time: Variable, *, variable: Selector) -> Steps:
    """The `variable` holds the epoch of the time units, in POSIX seconds."""
    base = context.first(variable)
    if base is None:
        raise Skipped(f"there is no variable with {describe(variable)}")
    epoch = readable(time).epoch
    stated = f"{time.path}:units count from {times.show_instant(epoch)}"
    if base.size != 1 or not base.numeric:
        yield Problem(f"{base.name} is not one number", base)
    elif (value := float(context.floats(base)[0])) != value:
        yield Problem(f"{base.name} has no value, and {stated}", base)
    elif abs(value - epoch) >= 1:
        yield Problem(f"{base.name} is {times.show_instant(value)}, but {stated}", base)


@each
def unsigned_zone(context: Context, time: Variable) -> Steps:
    """An epoch that is not midnight has no unsigned zone such as ` 00:00`, which pandas takes for the time of day."""
    require_text(time, "units")
    text = word(time, "units")
    match = re.search(r"[ T]\d\d?:\d\d(?::[\d.]+)?\s+(0?0:00)$", text)
    if match and (lost := readable(time).epoch % times.DAY):
        yield Problem(
            f"xarray and pandas drop this epoch's time of day, and read every time {times.show_span(lost)} early",
            attribute="units",
            help=f"Write the zone with a sign: {show(text[: match.start(1)] + '+00:00')}.",
            mark=match[1],
            right=Attribute(text[: match.start(1)] + "+00:00", "char"),
        )
