"""Time across files."""

import math
from collections.abc import Iterator
from itertools import pairwise
from statistics import median_low

from checker.checks.base import NotApplicable, Steps, across
from checker.checks.series.compare import (
    Departure,
    Group,
    Member,
    Place,
    Trait,
    departures,
    first_only,
    without_clock,
    without_span,
)
from checker.model.summaries import Span, Summary
from checker.support.text import listing, show
from checker.support.times import DAY, iso_date, show_instant, show_span

_MOST_DAYS = 6


def _timed(group: Group) -> list[tuple[Member, Span]]:
    return [(member, span) for member in group.members if (span := member.summary.span)]


def successions(group: Group) -> Iterator[tuple[Member, Span, Member, Span]]:
    """Each file, after the one that reaches furthest of those before it."""
    latest: tuple[Member, Span] | None = None
    for member, span in _timed(group):
        if latest:
            yield *latest, member, span
        if latest is None or span.end > latest[1].end:
            latest = member, span


def _leave_events_alone(group: Group, irregular: bool) -> None:
    if irregular and not all(span.regular for _, span in _timed(group)):
        raise NotApplicable


def _calendar(member: Member) -> str:
    return member.summary.clock.calendar if member.summary.clock else "standard"


@across
def no_aggregate(group: Group) -> Steps:
    """No file spans two or more others. One that does is left out of the other checks across files."""
    yield from without_span(group)
    for member, first, second in group.aggregates:
        yield Departure(f"it spans {first.name} and {second.name}, so it is left out of the series", member=member)


@across
def no_overlap(group: Group) -> Steps:
    """Each file starts after the earlier ones have ended."""
    yield from without_span(group)
    for other, before, member, span in successions(group):
        if span.start <= before.end:
            start, end = (show_instant(each, _calendar(member)) for each in (span.start, before.end))
            yield Departure(f"it starts at {start}, but {other.name} runs until {end}", member=member)


@across
def no_gap(group: Group, *, steps: float = 1.5, irregular: bool = False) -> Steps:
    """Each file starts within so many `steps` of the last one's end. Files of one record go by their usual spacing.

    In an NcML aggregation, a monthly file that ends early is let be if the next month's follows: no member is missing.
    With `irregular`, a series is left alone if one of its files has no regular step.
    """
    _leave_events_alone(group, irregular)
    yield from without_span(group)
    spacings = [b.start - a.end for (_, a), (_, b) in pairwise(_timed(group)) if b.start > a.end]
    spacing = median_low(spacings or [0.0])
    for other, before, member, span in successions(group):
        if group.join and _successive_months(before.start, span.start, _calendar(member)):
            continue
        step = max(before.step or 0, span.step or 0) or spacing
        if span.start - before.end > steps * step + before.rounding + span.rounding:
            calendar = _calendar(member)
            message = (
                f"there is no record for {show_span(span.start - before.end - step)} between the end of {other.name}, "
                f"at {show_instant(before.end, calendar)}, and its start, at {show_instant(span.start, calendar)}"
            )
            yield Departure(message + (_days(before.end, span.start, calendar) if step <= DAY else ""), member=member)


def _successive_months(first: float, second: float, calendar: str) -> bool:
    dates = (iso_date(each, calendar) or "" for each in (first, second))
    return second - first <= 31 * DAY and all(date.endswith("-01T00:00:00") for date in dates)


def _days(end: float, start: float, calendar: str) -> str:
    first, last = int(end // DAY) + 1, int(start // DAY) - 1
    many = last - first >= _MOST_DAYS
    days = (first, last) if many else range(first, last + 1)
    dates = [date.partition("T")[0] for day in days if (date := iso_date(day * DAY, calendar))]
    return f"; no file has {' to '.join(dates) if many else listing(dates)}" if dates else ""


@across
def name_order(group: Group) -> Steps:
    """The order of the files' names, or of an NcML file's list, is that of their times."""
    yield from without_span(group)
    timed = _timed(group)
    for at, ((early, before), (late, span)) in enumerate(pairwise(timed)):
        if early.rank > late.rank and span.start > before.end:
            fits_before = not at or timed[at - 1][0].rank < late.rank
            if fits_before and at + 2 < len(timed) and timed[at + 2][0].rank < early.rank:
                yield Departure(f"it is joined after {late.name}, but its times are earlier", member=early)
            else:
                yield Departure(f"it is joined before {early.name}, but its times are later", member=late)


@across
def same_step(group: Group, *, tolerance: float = 0.01, irregular: bool = False) -> Steps:
    """The usual time step is the same in every file, within the fraction `tolerance`. `irregular` is as in `no-gap`."""
    _leave_events_alone(group, irregular)
    yield from without_span(group)
    known: list[float] = []
    rounding = 2 * max((span.rounding for _, span in _timed(group)), default=0)

    def traits(summary: Summary) -> Iterator[Trait]:
        if summary.span and (step := summary.span.step):
            slack = max(rounding, 3 * DAY if step >= 28 * DAY else 0)  # months differ in length
            near = next((one for one in known if math.isclose(one, step, rel_tol=tolerance, abs_tol=slack)), None)
            if near is None:
                known.append(near := step)
            yield Place("the time step"), near, show_span(step)

    yield from departures(group, traits, by_header=False)


@across
def same_time_type(group: Group) -> Steps:
    """The time has the same type and calendar in every file."""

    def traits(summary: Summary) -> Iterator[Trait]:
        if clock := summary.clock:
            yield Place("the time's type", clock.variable), clock.type, clock.type
            yield Place("the calendar", clock.variable), clock.calendar, show(clock.calendar)

    yield from without_clock(group)
    yield from departures(group, traits, by_header=False)


@across
def same_time_base(group: Group, *, ncml: bool = False, once: bool = False) -> Steps:
    """The time has the same unit and epoch in every file. With `once` there is one finding for the series.

    With `ncml` it applies to the members of an NcML file that lacks timeUnitsChange, and without it to other series.
    """
    if ncml != bool(group.join) or (group.join and group.join.time_units_change):
        raise NotApplicable

    def traits(summary: Summary) -> Iterator[Trait]:
        if clock := summary.clock:
            yield Place("the time base", clock.variable, "units"), clock.base, show(clock.units)

    yield from without_clock(group)
    yield from first_only(departures(group, traits, by_header=False), once)
