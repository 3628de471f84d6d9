"""Checks on how the units of a time coordinate are written."""

import re
from collections.abc import Mapping, Sequence

from checker.checks.base import NotApplicable, Pattern, Problem, Skipped, Steps, Units, each, needs_options
from checker.checks.cf.coordinates.vocabulary import stated
from checker.checks.context import Context
from checker.checks.general.time_units import reference_problem
from checker.checks.operands import require_text
from checker.checks.words import CalendarName
from checker.model.dataset import Variable
from checker.model.structure import word
from checker.support import time_references, times, units
from checker.support.text import listing, show


def written(time: Variable) -> times.WrittenUnits:
    parts = times.split_units(word(time, "units"))
    if parts is None:
        raise Skipped(f"{time.path} has no readable time units")
    return parts


def calendar_of(time: Variable) -> str:
    """The calendar's name in lower case, which is empty for an explicit calendar without one."""
    require_text(time, "calendar")
    return word(time, "calendar").lower() or ("" if "month_lengths" in time.attributes else "standard")


@each
def time_coordinate_units(context: Context, time: Variable) -> Steps:
    """The units are a unit of time and a reference date, whatever the calendar makes of that date."""
    if "units" not in time.attributes:
        yield Problem("there are no units, so the times cannot be read", attribute="units")
    elif times.split_units(text := stated(time, "units")) is None:
        message, cause = f'{show(text)} is not "<unit of time> since <date>"', time_references.disagreement(text)
        yield reference_problem(time, f"{message}: {cause}" if cause else message)


@each
def udunits_reference(context: Context, time: Variable) -> Steps:
    """UDUNITS can read the reference."""
    written(time)
    if time_references.udunits_refuses(text := word(time, "units")):
        yield reference_problem(time, f"UDUNITS refuses the reference {show(time_references.reference(text))}")


@each
def reference_spelling(context: Context, time: Variable, *, barred: Mapping[str, Pattern]) -> Steps:
    """The reference holds none of the `barred` patterns. Each is given under the words for what it finds."""
    written(time)
    date = time_references.reference(word(time, "units")) or ""
    if found := [what for what, pattern in barred.items() if re.search(pattern, date)]:
        yield reference_problem(time, f"the reference {show(date)} has {listing(found)}")


@each
def reference_form(context: Context, time: Variable) -> Steps:
    """The reference has a year, a month and a day, and a zone offset only after a time of day."""
    parts = written(time)
    if not parts.whole_date:
        yield Problem("the reference date is not complete: it needs a year, a month and a day", attribute="units")
    elif parts.offset is not None and not parts.has_clock:
        yield Problem("the reference has a time zone offset but no time of day", attribute="units")


@each
def reference_zone(context: Context, time: Variable, *, calendars: Sequence[CalendarName] = ()) -> Steps:
    """The reference has no time zone offset but zero, in any calendar or else in these `calendars`."""
    if calendars and calendar_of(time) not in calendars:
        raise NotApplicable
    if offset := written(time).offset:
        zone = f"{'-' if offset < 0 else '+'}{abs(offset) // 60:02}:{abs(offset) % 60:02}"
        yield Problem(f"the reference time has the zone offset {zone}, not zero", attribute="units")


@needs_options
@each
def time_unit_choice(
    context: Context,
    time: Variable,
    *,
    avoid: Sequence[Units] = (),
    spelling: Pattern | None = None,
    calendars: Sequence[CalendarName] = (),
) -> Steps:
    """The unit equals none in `avoid` and does not match `spelling`, in any calendar or else in these `calendars`."""
    if calendars and calendar_of(time) not in calendars:
        raise NotApplicable
    name = written(time).unit_name
    unit = units.parse(name)
    equal = any(unit and other and unit.equals(other) for other in map(units.parse, avoid))
    if equal or (spelling and re.fullmatch(spelling, name)):
        length = f"{written(time).unit / times.DAY:.9g} days" if written(time).unit > times.DAY else None
        message = f"times count {show(name)}, always {length or times.show_span(written(time).unit)} long"
        yield Problem(message, attribute="units", mark=name)


@each
def says_since(context: Context, time: Variable) -> Steps:
    """The word before the reference date is `since`."""
    if (found := written(time).word).lower() != "since":
        yield Problem(f'the units say {show(found)}, not "since"', attribute="units", mark=found)
