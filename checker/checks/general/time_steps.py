"""Checks on the spacing of times."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from checker.checks.base import FromAttribute, Problem, Scan, Steps, each
from checker.checks.context import Context
from checker.checks.sampling import Axis, Window, axis
from checker.checks.tally import Tally
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.samples import Samples, Trace, union
from checker.model.tables import TableColumn
from checker.support import times, units
from checker.support.text import plural, show

#: A stated step is believed if this share of the first steps have it.
_BELIEVED = 0.25
#: With no stated step, an axis is taken to be regular if this share of the first steps agree.
REGULAR = 0.6
_MILLISECOND = 1e-3


def stated_seconds(context: Context, time: Variable, step: float | FromAttribute | None) -> list[float]:
    """The seconds that an option may mean: a number, an ISO 8601 duration, or one that lacks its T."""
    readings = [context.number(step, time)]
    if isinstance(step, dict) and (holder := context.lookup(step, time)) and (text := holder.text(step["attribute"])):
        readings += [times.parse_duration(text), times.parse_duration_without_t(text)]
    return [seconds for seconds in readings if seconds and seconds > 0]


def _tolerance(step: float, tolerance: float) -> float:
    """Calendar months and years differ in length by up to three days and one."""
    months = step / times.MONTH
    is_calendar = months > 0.9 and abs(months - round(months)) < 0.09
    return max(tolerance, 3.01 * times.DAY / step) if is_calendar else tolerance


def believed(measured: Axis, readings: list[float], tolerance: float, share: float = _BELIEVED) -> float | None:
    return next((step for step in readings if measured.share(step, _tolerance(step, tolerance)) >= share), None)


@dataclass(slots=True)
class _Fault:
    count: int
    row: int
    step: float
    trace: Trace = field(default_factory=Trace)


class Irregularities:
    """Counts each kind of bad step. The jumps on either side of a repeat or a reversal are part of it."""

    def __init__(self, measured: Axis, step: float | None, tolerance: float) -> None:
        self.axis, self.step = measured, step
        self._slack = measured.slack(step, _tolerance(step, tolerance)) if step else 0
        self._last: Array = np.full(1, np.nan)
        self._window = Window(np.nan)
        self._rows = 0
        self.faults: dict[str, _Fault] = {}

    def feed(self, block: Block) -> None:
        column = block[self.axis.variable]
        values = column.floats()
        if column.good is not None or not np.isfinite(column.extent()).all():
            absent = ~np.isfinite(values)
            values[absent] = np.nan
            self._note("missing", absent if column.left_out is None else absent & ~column.left_out, values, self._rows)
        self._rows += values.size
        steps = np.empty_like(values)
        steps[:1] = values[:1] - self._last
        np.subtract(values[1:], values[:-1], out=steps[1:])
        steps *= self.axis.units.unit
        self._last = values[-1:].copy()
        self._judge(self._window.push(steps))

    def finish(self) -> None:
        if last := self._window.close():
            self._judge(last)

    def _judge(self, window: tuple[Array, Array, Array]) -> None:
        before, steps, after = window
        ends = np.array([pick.reduce(steps, initial=np.nan) for pick in (np.fmin, np.fmax)])
        if ends[0] <= 0 or self._off(ends).any():
            start, off = self._window.start, self._off(steps)
            self._note("reversal", steps < 0, steps, start)
            self._note("duplicate", steps == 0, steps, start)
            self._note("uneven", off & (steps > 0) & ~(before <= 0) & ~(after <= 0), steps, start)

    def _off(self, steps: Array) -> Array:
        return np.abs(steps - self.step) > self._slack if self.step else np.zeros(steps.shape, bool)

    def _note(self, kind: str, mask: Array, steps: Array, start: int) -> None:
        if mask.any():
            at = int(mask.argmax())
            fault = self.faults.setdefault(kind, _Fault(0, start + at, float(steps[at])))
            fault.count += int(mask.sum())
            fault.trace.add(start + np.flatnonzero(mask))

    def samples(self, kind: str) -> Samples:
        """A bad step takes in the time before it, so that a gap which has grown is another gap."""
        found = self.faults[kind].trace.samples
        if kind == "missing":
            return found
        return replace(found, runs=tuple((first - 1, last) for first, last in found.runs))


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
) -> Steps:
    """Times rise by one step, with no gap, duplicate, reversal or missing value.

    The step is the stated one if the data bear it out, and otherwise their usual one.

    Options:
        step: Seconds, or an attribute that holds seconds or an ISO 8601 duration.
        strict: Also report times whose usual step is not the stated one. The attribute may then be a number and
            a unit too, such as `30 minutes`.
        tolerance: The fraction of the step by which a time may be off.
        irregular: If no step is stated, times that have no usual step need only rise.
        only: The kinds of fault to report, if not all. A gap is `uneven`.
        phase: Where in its step each time falls, counted from midnight: 0 is on the step, and 0.5 is mid-interval.
            A longer step than a day counts as a day.
    """
    measured, readings = axis(context, time), stated_seconds(context, time, step)
    if strict and step is not None:
        readings = readings or _in_words(context, time, step)
        yield from wrong_step(context, measured, step, readings, tolerance)
    stated = believed(measured, readings, tolerance)
    expected = stated or _usual_step(measured, tolerance, irregular and not readings)
    found, off_phase = Irregularities(measured, expected, tolerance), Tally(time)
    scans = [Scan([time], found.feed)]
    if phase is not None and expected:
        # The storage error in a measured step would add up over the steps since the epoch.
        scans.append(_phase_scan(measured, stated or float(f"{expected:.6g}"), phase, tolerance, off_phase))
    yield scans
    found.finish()
    source = step["attribute"] if stated and isinstance(step, dict) else "the step"
    yield from _irregular_steps(context, found, only, source)
    if off_phase:
        yield off_phase.problem(context, f"{off_phase.values_are('time')} not {_phase_in_words(expected, phase)}")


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
    """All the kinds of fault as one problem, in the order in which they first occur."""
    kinds = sorted((kind for kind in found.faults if not only or kind in only), key=lambda kind: found.faults[kind].row)
    if not kinds:
        return
    time, advice = found.axis.variable, None
    message = f"{time.name} " + "; it ".join(_clause(context, found, kind, source) for kind in kinds)
    if time.type == "float" and "duplicate" in found.faults and found.step and found.axis.rounding >= found.step:
        message += ", as a float is too coarse for these times"
        advice = "Write the times again from their source, as double. Converting these will not bring them back."
    yield Problem(
        message,
        index=(found.faults[kinds[0]].row,),
        count=sum(found.faults[kind].count for kind in kinds),
        help=advice,
        samples=union(map(found.samples, kinds)),
    )


def _clause(context: Context, found: Irregularities, kind: str, source: str) -> str:
    fault, expected = found.faults[kind], found.step or 0
    when = context.when(found.axis.variable, [fault.row]) or f"index {fault.row}"
    span = times.show_span(abs(fault.step))
    verb = "jumps" if fault.step > expected else "moves only"
    clause = {
        "missing": f"has no value at {when}",
        "reversal": f"goes back {span} at {when}",
        "duplicate": f"repeats at {when}",
        "uneven": f"{verb} {span} at {when}, where {source} is {times.show_span(expected)}",
    }[kind]
    if fault.count > 1:
        clause += f" (and at {plural(fault.count - 1, 'later place')})"
    return clause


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
