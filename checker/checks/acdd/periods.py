"""Checks on the stated period and resolution, against all of a file's time coordinates."""

import re
from collections.abc import Generator, Sequence
from typing import Literal

from checker.checks.acdd.coverage import Coverage, scan_coordinates, union
from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps, measurements_only, together
from checker.checks.context import Context
from checker.checks.general.time_steps import REGULAR, believed
from checker.checks.general.time_units import readable
from checker.checks.irregularities import Irregularities
from checker.checks.operands import is_stated, text_of, unreadable
from checker.checks.sampling import Axis, axis
from checker.model.dataset import Variable
from checker.model.time_axes import time_units
from checker.support import times
from checker.support.text import plural, show

_MILLISECOND = 1e-3
#: How much a calendar month may differ from another, or from the mean.
_MONTHS_DIFFER = 3 * times.DAY
_HAS_MONTHS_OR_YEARS = r"[^T]*[YM]|P0*[1-9]\d*-|P\d+-(?!00)"


def _year_length_error(calendar: str) -> float:
    """The fraction by which the calendar's year may differ from the mean Gregorian year."""
    if calendar == "360_day":
        return 0.015
    return 0 if "greg" in calendar else 0.0025


def _duration(context: Context, attribute: str) -> float | None:
    return times.parse_duration(context.dataset.root.text(attribute) or "")


def _stated_duration(context: Context, attribute: str) -> float:
    root, seconds = context.dataset.root, _duration(context, attribute)
    if not is_stated(root, attribute):
        raise NotApplicable
    if seconds is None:
        raise unreadable(root, attribute, "an ISO 8601 duration")
    return seconds


def _with_time_units(variables: Sequence[Variable]) -> list[Variable]:
    if found := [each for each in variables if time_units(each)]:
        return found
    raise Skipped(f"{variables[0].path} has no readable time units")


def _step(context: Context, time: Variable) -> float | None:
    """The usual step. Where each station has its own times, it is that of the first."""
    if len(time.shape) == 1:
        return axis(context, time).step
    if time.size < 2:
        return None
    row = context.floats(time, (*(slice(0, 1) for _ in time.shape[1:]), slice(0, min(time.shape[-1], 256))))
    return Axis(time, readable(time), row * readable(time).unit, 0).step


def _period(
    context: Context, variables: Sequence[Variable], single_step: float | None
) -> Generator[list[Scan], None, tuple[Coverage, float]]:
    """The period that the times cover, and their longest usual step. A single time has the ``single_step``."""
    steps = {time: _step(context, time) or single_step or 0 for time in variables}
    steps = {time: step + _MONTHS_DIFFER if step >= 28 * times.DAY else step for time, step in steps.items()}
    coverages = []
    for each in (yield from scan_coordinates(context, variables)):
        reading = readable(each.variable)
        coverages.append(each.coverage(step=steps[each.variable] / reading.unit).converted(reading.instant))
    return union(coverages), max(steps.values())


@measurements_only
@together
def coverage_limit(
    context: Context,
    variables: Sequence[Variable],
    *,
    attribute: str,
    end: Literal["first", "last"],
    spans: Sequence[str] = (),
) -> Steps:
    """The date in the global `attribute` is the first or last time, to within its own last field. It may lie
    as far out as the cell's bound or one step, and half a step in. A single time takes the longest duration
    among the attributes in `spans` as its step."""
    root = context.dataset.root
    if not (text := text_of(root, attribute)):
        raise NotApplicable
    variables = _with_time_units(variables)
    calendar = readable(variables[0]).calendar
    if (stamp := times.parse_date(text, calendar)) is None:
        raise Skipped(f"{attribute} is not a date in the {calendar} calendar")
    single_step = max((_duration(context, name) or 0 for name in spans), default=0)
    coverage, step = yield from _period(context, variables, single_step)
    least, most = coverage.limits(end == "last")
    inward = step / 2 if coverage.high > coverage.low else 0
    least, most = (least - inward, most) if end == "last" else (least, most + inward)
    if stamp.instant + stamp.span <= least or stamp.instant > most + _MILLISECOND:
        actual = coverage.high if end == "last" else coverage.low
        date = times.iso_date(actual, calendar)
        message = f"{attribute} is {show(text)}, but the {end} time is {times.show_instant(actual, calendar)}"
        yield Problem(message, root, attribute, help=date and f"Write {show(date + 'Z')}, if the times are right.")


@measurements_only
@together
def coverage_duration(
    context: Context, variables: Sequence[Variable], *, attribute: str, start: str, end: str
) -> Steps:
    """The duration in the global `attribute` runs from the first time to the last, with or without their cells.
    It may instead be the span between the dates in the attributes `start` and `end`."""
    root, seconds = context.dataset.root, _stated_duration(context, attribute)
    variables, text = _with_time_units(variables), root.text(attribute) or ""
    calendar = readable(variables[0]).calendar
    coverage, step = yield from _period(context, variables, None)
    if coverage.ceiling == coverage.floor:
        raise Skipped("a single time with no bounds has no duration")
    slack = 1 + 2 * coverage.error
    if re.match(_HAS_MONTHS_OR_YEARS, text):
        slack += _MONTHS_DIFFER + seconds * _year_length_error(calendar)
    span = coverage.high - coverage.low
    first, last = (times.parse_date(root.text(name) or "", calendar) for name in (start, end))
    if first and last and abs(last.instant - first.instant - seconds) <= slack:
        return
    if not span - slack <= seconds <= max(span + step, coverage.ceiling - coverage.floor - step) + slack:
        message = f"{attribute} is {show(text)}, but the times span {times.show_span(span)}"
        yield Problem(message, root, attribute, help=f"Write {show(times.iso_duration(span))}, if the times are right.")


def _series(context: Context, variables: Sequence[Variable]) -> list[Axis]:
    """The time axes whose neighbouring values are one step apart."""
    mixed = {each.dimensions[0] for each in context.select({"has": "instance_dimension"}) if each.dimensions}
    lines = [time for time in _with_time_units(variables) if len(time.shape) == 1 and time.dimensions[0] not in mixed]
    if found := [measured for time in lines if (measured := axis(context, time)).step]:
        return found
    raise Skipped("there is no series of times in which to measure a step")


@together
def coverage_resolution(context: Context, variables: Sequence[Variable], *, attribute: str, tolerance: float) -> Steps:
    """The duration in the global `attribute` is the step of one of the time axes, to within a `tolerance` that is
    a fraction of it. It is a target, so only times that keep to another step contradict it."""
    root, seconds = context.dataset.root, _stated_duration(context, attribute)
    if not seconds:
        raise NotApplicable
    text, series = root.text(attribute) or "", _series(context, variables)
    if any(believed(measured, [seconds], tolerance) for measured in series):
        return
    meant = times.parse_duration_without_t(text)
    if meant and any(believed(measured, [meant], tolerance) for measured in series):
        months = plural(round(seconds / times.MONTH), "month")
        message = f"{attribute} is {show(text)}, which means {months}, but the times are {times.show_span(meant)} apart"
        yield Problem(message, root, attribute, help=f"Write {show(times.iso_duration(meant))}.")
        return
    for measured in series:
        usual = measured.step or 0
        may_be_gaps = measured.steps.size < 3 and usual > seconds
        if not may_be_gaps and measured.rounding < usual and believed(measured, [usual], tolerance, REGULAR):
            message = f"{attribute} is {show(text)}, but the times are {times.show_span(usual)} apart"
            right = "P1M" if abs(usual - times.MONTH) < _MONTHS_DIFFER else times.iso_duration(usual)
            yield Problem(message, root, attribute, help=f"Write {show(right)}, if the times are right.")
            return
    raise Skipped("the times have no usual step")


@together
def coverage_gaps(context: Context, variables: Sequence[Variable], *, attribute: str, tolerance: float) -> Steps:
    """Times that mostly have the step in the global `attribute` have it throughout, to within a `tolerance` that is
    a fraction of it. Times that repeat, go back or are missing are not checked."""
    root, text = context.dataset.root, context.dataset.root.text(attribute) or ""
    readings = [each for each in (times.parse_duration(text), times.parse_duration_without_t(text)) if each]
    if not readings and not _stated_duration(context, attribute):
        raise NotApplicable
    watched = [
        (measured.variable, step, Irregularities(measured, step, tolerance))
        for measured in _series(context, variables)
        if (step := believed(measured, readings, tolerance))
    ]
    if not watched:
        raise Skipped(f"the times do not have the step in {attribute}")
    yield [Scan([time], found.feed) for time, _, found in watched]
    disordered = []
    for time, step, found in watched:
        found.finish()
        if found.faults.keys() - {"uneven", "gap"}:
            disordered.append(time)
        elif fault := found.faults.get("uneven"):
            later = f" (and at {plural(fault.count - 1, 'later place')})" if fault.count > 1 else ""
            move = f"{'jumps' if fault.step > step else 'moves only'} {times.show_span(fault.step)}"
            message = f"{attribute} is {show(text)}, but {time.path} {move} at {context.when(time, [fault.row])}{later}"
            yield Problem(message, root, attribute, count=fault.count, samples=found.samples("uneven"))
    if disordered:
        raise Skipped(f"{disordered[0].path} does not rise throughout")
