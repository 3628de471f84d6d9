"""The check on time units and their epoch."""

from collections.abc import Iterator

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, Units, each
from checker.checks.context import Context
from checker.checks.words import TimeUnitsText
from checker.model import time_axes
from checker.model.dataset import Attribute, Variable
from checker.model.structure import word
from checker.support import time_references, times
from checker.support import units as udunits
from checker.support.text import show


def readable(time: Variable) -> times.TimeUnits:
    reading = time_axes.time_units(time)
    if reading is None:
        raise Skipped(f"{time.path} has no readable time units")
    return reading


def reference_problem(time: Variable, message: str) -> Problem:
    """A fault in how the reference date is written, with the right spelling where that can be told."""
    text, reading = word(time, "units"), time_axes.time_units(time)
    calendar = reading.calendar if reading else "standard"
    if safe := time_references.safely_respelt(text, calendar):
        return Problem(message, attribute="units", help=f"Write {show(safe)}.", right=Attribute(safe, "char"))
    meant = time_references.respelt(text, calendar)
    return Problem(message, attribute="units", help=meant and f"Write {show(meant)}, if that is what is meant.")


@each
def time_units(
    context: Context, time: Variable, *, unit: Units | None = None, equals: TimeUnitsText | None = None
) -> Steps:
    """A time variable is numeric, with units of the form `<unit> since <date>`.

    A table's column of dates counts seconds since 1970, in the zone that its layout gives.

    Options:
        unit: What it must count, such as `seconds`.
        equals: Time units that its own must mean, however they are spelt.
    """
    attribute, reading = time.attributes.get("units"), time_axes.time_units(time)
    due = udunits.parse(unit) if unit else None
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
    elif equals is not None:
        yield from other_epoch(time, equals, reading.calendar)


def other_epoch(time: Variable, units: str, calendar: str = "standard") -> Iterator[Problem]:
    reading, due = time_axes.time_units(time), times.parse_units(units, calendar)
    if due is None:
        raise Skipped(f"the option {show(units)} is not time units")
    if "units" not in time.attributes:
        raise NotApplicable
    if reading is None or (reading.unit, reading.epoch) != (due.unit, due.epoch):
        yield Problem(f"the units are {show(time.attributes['units'].value)}, not {show(units)}", attribute="units")
