"""Checks on the spacing of times."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from checker.checks.base import FromAttribute, Problem, Scan, Steps, each
from checker.checks.context import Context
from checker.checks.irregularities import STRAY_HELP, STRAYS, Irregularities, step_tolerance
from checker.checks.sampling import Axis, axis
from checker.checks.tally import Tally
from checker.model.blocks import Block
from checker.model.dataset import Variable
from checker.model.selectors import Selector
from checker.model.tables import TableColumn
from checker.support import times, units
from checker.support.text import show

#: A stated step is believed if this share of the first steps have it.
_BELIEVED = 0.25
#: With no stated step, an axis is taken to be regular if this share of the first steps agree.
REGULAR = 0.6
_MILLISECOND = 1e-3
#: The kinds of fault that each word of the option ``only`` stands for.
_KINDS = {
    "missing": ["missing"],
    "reversal": ["reversal", "stray"],
    "duplicate": ["duplicate"],
    "uneven": ["uneven", "stray-end"],
}


def stated_seconds(context: Context, time: Variable, step: float | FromAttribute | None) -> list[float]:
    """The seconds that an option may mean: a number, an ISO 8601 duration, or one that lacks its T."""
    readings = [context.number(step, time)]
    if isinstance(step, dict) and (holder := context.lookup(step, time)) and (text := holder.text(step["attribute"])):
        readings += [times.parse_duration(text), times.parse_duration_without_t(text)]
    return [seconds for seconds in readings if seconds and seconds > 0]


def believed(measured: Axis, readings: list[float], tolerance: float, share: float = _BELIEVED) -> float | None:
    return next((step for step in readings if measured.share(step, step_tolerance(step, tolerance)) >= share), None)


def _in_words(context: Context, time: Variable, step: float | FromAttribute | None) -> list[float]:
    """The seconds in an attribute that is a number and a unit, such as "30 minutes"."""
    if not isinstance(step, dict) or not (holder := context.lookup(step, time)):
        return []
    unit, second = units.parse(holder.text(step["attribute"]) or ""), units.parse("s")
    if unit and second and unit.measures(second) and (seconds := unit.convert(1.0, second)) > 0:
        return [seconds]
    return []


@each
def time_step(
    context: Context,
    time: Variable,
    *,
    step: float | FromAttribute | None = None,
    strict: bool = False,
    tolerance: float = 0,
    irregular: bool = False,
    only: Sequence[Literal["missing", "reversal", "duplicate", "uneven"]] = (),
    phase: float | None = None,
    counter: Selector | None = None,
) -> Steps:
    """Times rise by one step, with no gap, duplicate, reversal or missing value.

    The step is the stated one if the data bear it out, and otherwise their usual one.
    One stamp that is out of line with its neighbours is named as a stray.

    Options:
        step: Seconds, or an attribute that holds seconds or an ISO 8601 duration.
        strict: Also report times whose usual step is not the stated one. The attribute may then be a number and
            a unit too, such as `30 minutes`.
        tolerance: The fraction of the step by which a time may be off.
        irregular: If no step is stated, times that have no usual step need only rise.
        only: The kinds of fault to report, if not all. A gap is `uneven`.
        phase: Where in its step each time falls, counted from midnight: 0 is on the step, and 0.5 is mid-interval.
            A longer step than a day counts as a day.
        counter: The record number, if the file has one and another rule checks it. A gap is not reported where
            it skips as many records, nor a reversal or a duplicate where it does not rise either.
    """
    measured, readings = axis(context, time), stated_seconds(context, time, step)
    if strict and step is not None:
        readings = readings or _in_words(context, time, step)
        yield from wrong_step(context, measured, step, readings, tolerance)
    stated = believed(measured, readings, tolerance)
    expected = stated or _usual_step(measured, tolerance, irregular and not readings)
    numbers = _record_numbers(context, time, counter)
    found, off_phase = Irregularities(measured, expected, tolerance, numbers), Tally(time)
    found.look_at_ends(context)
    scans = [Scan([time] if numbers is None else [time, numbers], found.feed)]
    if phase is not None and expected:
        # The storage error in a measured step would add up over the steps since the epoch.
        scans.append(_phase_scan(measured, stated or float(f"{expected:.6g}"), phase, tolerance, off_phase))
    yield scans
    found.finish()
    source = step["attribute"] if stated and isinstance(step, dict) else "the step"
    yield from _irregular_steps(context, found, only, source)
    if off_phase:
        yield off_phase.problem(context, f"{off_phase.values_are('time')} not {_phase_in_words(expected, phase)}")


def _record_numbers(context: Context, time: Variable, counter: Selector | None) -> Variable | None:
    found = context.select({**counter, "type": "numeric"}) if counter else []
    return next((each for each in found if each.dimensions == time.dimensions), None)


def _usual_step(measured: Axis, tolerance: float, may_have_none: bool) -> float | None:
    step = measured.step
    if may_have_none and step and measured.share(step, tolerance) < REGULAR:
        return None
    return step


def _phase_scan(measured: Axis, step: float, phase: float, tolerance: float, tally: Tally) -> Scan:
    time, reading = measured.variable, measured.units
    step = min(step, times.DAY)
    start = _time_of_day(measured) - phase * step
    slack = max(measured.slack(step, tolerance), _MILLISECOND)

    def feed(block: Block) -> None:
        into_step = (block[time].floats() * reading.unit + start) % step
        tally.add(block[time], np.minimum(into_step, step - into_step) > slack)

    return Scan([time], feed)


def _time_of_day(measured: Axis) -> float:
    """The seconds from midnight to the epoch. A table counts from midnight on its own clock, whatever its zone."""
    if isinstance(measured.variable, TableColumn):
        return 0
    return measured.units.epoch % times.DAY


def _phase_in_words(step: float | None, phase: float | None) -> str:
    step = min(step or 0, times.DAY)
    span = times.show_span(step)
    if step and phase:
        return f"{times.show_span(phase * step)} into a step of {span}"
    return f"on a step of {span}"


def _irregular_steps(context: Context, found: Irregularities, only: Sequence[str], source: str) -> Steps:
    problem = found.problem(
        context, [kind for word in _KINDS if not only or word in only for kind in _KINDS[word]], source
    )
    if problem is None:
        return
    is_coarse = found.axis.variable.type == "float" and found.step and found.axis.rounding >= found.step
    if is_coarse and "duplicate" in found.faults:
        advice = "Write the times again from their source, as double. Converting these will not bring them back."
        yield replace(problem, message=f"{problem.message}, as a float is too coarse for these times", help=advice)
    elif found.count(*STRAYS) == problem.count:
        yield replace(problem, help=STRAY_HELP)
    else:
        yield problem


def wrong_step(
    context: Context, measured: Axis, step: float | FromAttribute, readings: list[float], tolerance: float
) -> Iterator[Problem]:
    """Report a stated step that is no length of time, or that the times do not have."""
    time, usual = measured.variable, measured.step
    holder, name = (context.lookup(step, time), step["attribute"]) if isinstance(step, dict) else (time, None)
    if holder is None:
        return
    stated = f"{name} is {show(holder.attributes[name].value)}" if name else f"the step should be {show(step)} s"
    advice = None
    if usual and name:
        advice = f"Write {show(usual if holder.numbers(name) else times.iso_duration(usual))}, if the times are right."
    if not readings:
        if context.number(step, time) != 0:  # a step of 0 declares irregular times
            yield Problem(f"{stated}, which is not a length of time", holder, name, help=advice)
    elif usual and not believed(measured, readings, tolerance):
        yield Problem(f"{stated}, but the times are {times.show_span(usual)} apart", holder, name, help=advice)
