"""Checks on calendars, and on the dates that they allow."""

import time as system
from collections.abc import Generator, Mapping, Sequence
from typing import Any

from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps, each, measurements_only
from checker.checks.cf.coordinates.time_units import calendar_of, written
from checker.checks.cf.coordinates.vocabulary import stated, suggestion
from checker.checks.context import Context
from checker.checks.general.time_units import readable
from checker.checks.operands import require_numeric
from checker.checks.tally import Extent
from checker.checks.words import CalendarName
from checker.model.dataset import Variable
from checker.support import times
from checker.support.text import show

#: The first day of each calendar that has one, as year, month and day.
FirstDays = Mapping[CalendarName, Sequence[int]]


def _iso(date: Sequence[int]) -> str:
    return "{:04}-{:02}-{:02}".format(*date)


def _midnight(date: Sequence[int], calendar: str) -> float:
    """Year 0 is counted back from year 1, since cftime does not mix dates with and without one."""
    stamp = times.parse_date(_iso([max(date[0], 1), *date[1:]]), calendar)
    if stamp is None:
        raise Skipped(f"{_iso(date)} is not in the {calendar} calendar")
    return stamp.instant - (366 * times.DAY if date[0] < 1 else 0)


def _span(time: Variable) -> Generator[Scan, Any, tuple[float, float]]:
    """The earliest and the latest instant."""
    require_numeric([time])
    reading, extent = readable(time), Extent(time)
    yield extent.scan
    if not extent.count:
        raise Skipped(f"{time.path} has no values")
    return reading.instant(extent.low), reading.instant(extent.high)


@each
def calendar_defined(context: Context, time: Variable, *, names: Sequence[str], exclusive: bool = False) -> Steps:
    """`calendar` is one of the `names`, in any case, or else `month_lengths` defines it; not both, if `exclusive`."""
    text, explicit = stated(time, "calendar"), "month_lengths" in time.attributes
    if text.lower() not in names and not explicit:
        message = f"{show(text)} is not a calendar of this version of CF, and no month_lengths defines it"
        yield Problem(message, attribute="calendar", help=suggestion(text, names))
    elif text.lower() in names and explicit and exclusive:
        yield Problem(f"month_lengths redefines the standardized calendar {show(text)}", attribute="calendar")


def _has_date(time: Variable, year: int, month: int, day: int) -> bool:
    calendar, lengths = calendar_of(time), time.numbers("month_lengths")
    if times.has_date(calendar, 2000, 1, 1) and calendar:
        return times.has_date(calendar, year, month, day)
    if not 1 <= month <= 12 or day < 1:
        return False
    if len(lengths) != 12:  # the calendar none, or one that another rule reports
        return day <= 31
    leap_year = time.number("leap_year")
    leap = leap_year is not None and (year - leap_year) % 4 == 0 and month == (time.number("leap_month") or 2)
    return day <= lengths[month - 1] + (1 if leap else 0)


@each
def reference_in_calendar(
    context: Context,
    time: Variable,
    *,
    begins: FirstDays | None = None,
    leap_seconds: Mapping[CalendarName, Sequence[str]] | None = None,
    seconds_below: int = 60,
) -> Steps:
    """The reference exists in the calendar, and not before it `begins`. Its seconds are below `seconds_below`,
    except at the end of a month (YYYY-MM) in the calendar's `leap_seconds`."""
    parts, calendar = written(time), calendar_of(time)
    (hour, minute, second), date = parts.clock, _iso(parts.date)
    name = f"the {calendar or 'explicit'} calendar"
    last_minute = (hour, minute) == (23, 59) and parts.date[1:] in ((6, 30), (12, 31))
    leap = last_minute and date[:7] in (leap_seconds or {}).get(calendar, ())
    if not _has_date(time, *parts.date):
        yield Problem(f"the reference date {date} does not exist in {name}", attribute="units")
    elif (first := (begins or {}).get(calendar)) and parts.date < tuple(first):
        yield Problem(f"the reference date {date} is before {name} begins, on {_iso(first)}", attribute="units")
    elif hour > 23 or minute > 59 or second >= seconds_below + (1 if leap else 0):
        yield Problem(f"the reference time {hour:02}:{minute:02}:{second:02g} is not in {name}", attribute="units")
    elif abs(parts.offset or 0) >= 24 * 60:
        yield Problem("the reference has a time zone offset of a day or more", attribute="units")


@measurements_only
@each
def times_in_calendar(
    context: Context, time: Variable, *, begins: FirstDays, past_only: Sequence[CalendarName] = ()
) -> Steps:
    """No time is before its calendar `begins`, nor in the future if the calendar is among `past_only`."""
    if (calendar := calendar_of(time)) not in begins:
        raise NotApplicable
    earliest, latest = yield from _span(time)
    if earliest < _midnight(begins[calendar], calendar):
        when = times.show_instant(earliest, calendar)
        yield Problem(f"the earliest time, {when}, is before the {calendar} calendar begins")
    elif calendar in past_only and latest > system.time() + 60:  # leap seconds are not counted
        when = times.show_instant(latest, calendar)
        yield Problem(f"the latest time, {when}, is in the future, where the {calendar} calendar is not yet defined")


@measurements_only
@each
def year_zero(context: Context, time: Variable, *, calendars: Sequence[CalendarName], values: bool = False) -> Steps:
    """In these `calendars` the reference is not in year 0. With `values`, nor is the earliest time."""
    if (calendar := calendar_of(time)) not in calendars:
        raise NotApplicable
    if written(time).date[0] == 0:
        yield Problem(f"the reference date is in year 0, which the {calendar} calendar lacks", attribute="units")
    elif values:
        earliest, _ = yield from _span(time)
        if _midnight((0, 1, 1), calendar) <= earliest < _midnight((1, 1, 1), calendar):
            yield Problem(f"the earliest time is in year 0, which the {calendar} calendar lacks")


@measurements_only
@each
def crosses_date(
    context: Context,
    time: Variable,
    *,
    date: Sequence[int],
    calendars: Sequence[CalendarName],
    with_reference: bool = False,
) -> Steps:
    """In these `calendars` the times lie on one side of the `date`; `with_reference`, the reference does too."""
    if (calendar := calendar_of(time)) not in calendars:
        raise NotApplicable
    instants = list((yield from _span(time)))
    if with_reference:
        instants.append(readable(time).epoch)
    if min(instants) < _midnight(date, calendar) <= max(instants):
        what = "the times and their reference" if with_reference else "the times"
        yield Problem(f"{what} lie on both sides of {_iso(date)}, where the calendar changes", attribute="units")
