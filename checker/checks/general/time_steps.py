"""Checks on the spacing of times."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from checker.checks.base import FromAttribute, NotApplicable, Problem, Scan, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.operands import text_of
from checker.checks.sampling import Axis, Window, axis
from checker.model.blocks import Block
from checker.model.dataset import Array, Attribute, Variable
from checker.model.samples import Samples, Trace, union
from checker.support import times
from checker.support.text import plural, show

#: A stated step is believed if this share of the first steps have it.
_BELIEVED = 0.25
#: With no stated step, an axis is taken to be regular if this share of the first steps agree.
REGULAR = 0.6


def _stated(context: Context, time: Variable, step: float | FromAttribute | None) -> list[float]:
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
        self._axis, self._step = measured, step
        self._slack = measured.slack(step, _tolerance(step, tolerance)) if step else 0
        self._last: Array = np.full(1, np.nan)
        self._window = Window(np.nan)
        self._rows = 0
        self.faults: dict[str, _Fault] = {}

    def feed(self, block: Block) -> None:
        column = block[self._axis.variable]
        values = column.floats()
        if column.good is not None or not np.isfinite(column.extent()).all():
            absent = ~np.isfinite(values)
            values[absent] = np.nan
            self._note("missing", absent if column.left_out is None else absent & ~column.left_out, values, self._rows)
        self._rows += values.size
        steps = np.empty_like(values)
        steps[:1] = values[:1] - self._last
        np.subtract(values[1:], values[:-1], out=steps[1:])
        steps *= self._axis.units.unit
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
        return np.abs(steps - self._step) > self._slack if self._step else np.zeros(steps.shape, bool)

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


@each
def time_step(
    context: Context,
    time: Variable,
    *,
    step: float | FromAttribute | None = None,
    tolerance: float = 0,
    irregular: bool = False,
    only: Sequence[Literal["missing", "reversal", "duplicate", "uneven"]] = (),
) -> Steps:
    """Times are all present and rise by one step, to within a `tolerance` that is a fraction of it.
    It is the stated `step` if the data bear that out, and else their usual one. If `irregular` is set
    and no step is stated, times that have no usual step need only rise. `only` keeps some kinds of fault."""
    measured, readings = axis(context, time), _stated(context, time, step)
    stated = believed(measured, readings, tolerance)
    expected = stated or measured.step
    if irregular and expected and not readings and measured.share(expected, tolerance) < REGULAR:
        expected = None
    found = Irregularities(measured, expected, tolerance)
    yield Scan([time], found.feed)
    found.finish()
    faults = sorted(
        (item for item in found.faults.items() if not only or item[0] in only), key=lambda item: item[1].row
    )
    if not faults:
        return
    source = step["attribute"] if stated and isinstance(step, dict) else "the step"
    clauses = []
    for kind, fault in faults:
        when = context.when(time, [fault.row]) or f"index {fault.row}"
        span = times.show_span(abs(fault.step))
        verb = "jumps" if fault.step > (expected or 0) else "moves only"
        clause = {
            "missing": f"has no value at {when}",
            "reversal": f"goes back {span} at {when}",
            "duplicate": f"repeats at {when}",
            "uneven": f"{verb} {span} at {when}, where {source} is {times.show_span(expected or 0)}",
        }[kind]
        clauses.append(clause + (f" (and at {plural(fault.count - 1, 'later place')})" if fault.count > 1 else ""))
    total = sum(fault.count for _, fault in faults)
    message, advice = f"{time.name} {'; it '.join(clauses)}", None
    if time.type == "float" and "duplicate" in found.faults and expected and measured.rounding >= expected:
        message += ", as a float is too coarse for these times"
        advice = "Write the times again from their source, as double. Converting these will not bring them back."
    samples = union(found.samples(kind) for kind, _ in faults)
    yield Problem(message, index=(faults[0][1].row,), count=total, help=advice, samples=samples)


@each
def stated_step(context: Context, time: Variable, *, step: float | FromAttribute, tolerance: float = 0) -> Steps:
    """The times have the stated `step`: seconds, or an attribute with seconds or an ISO 8601 duration."""
    holder, name = (context.lookup(step, time), step["attribute"]) if isinstance(step, dict) else (time, None)
    if holder is None:
        raise NotApplicable
    measured, readings = axis(context, time), _stated(context, time, step)
    stated = f"{name} is {show(holder.attributes[name].value)}" if name else f"the step should be {show(step)} s"
    usual = measured.step
    advice = None
    if usual and name:
        advice = f"Write {show(usual if holder.numbers(name) else times.iso_duration(usual))}, if the times are right."
    if not readings:
        if context.number(step, time) != 0:  # a step of 0 declares irregular times
            yield Problem(f"{stated}, which is not a length of time", holder, name, help=advice)
    elif usual is None:
        raise Skipped("there are too few times to measure a step")
    elif not believed(measured, readings, tolerance):
        yield Problem(f"{stated}, but the times are {times.show_span(usual)} apart", holder, name, help=advice)


@each
def duration_lacks_t(context: Context, time: Variable, *, attribute: str) -> Steps:
    """The ISO 8601 duration in the `attribute` has the T that hours, minutes and seconds need. The times decide."""
    holder = context.lookup({"attribute": attribute}, time)
    if holder is None:
        raise NotApplicable
    text = text_of(holder, attribute)
    literal, meant = times.parse_duration(text), times.parse_duration_without_t(text)
    if not meant or (literal and not context.header_only and _monthly(axis(context, time))):
        return
    months = round((literal or 0) / times.MONTH)
    reading = f"means {plural(months, 'month')} in ISO 8601" if literal else "is not an ISO 8601 duration"
    mended = "PT" + text.strip()[1:]
    right = show(mended)
    yield Problem(
        f"{show(text)} {reading}; {times.show_span(meant)} is {right}",
        holder,
        attribute,
        help=f"Write {right}.",
        right=Attribute(mended, "char"),
    )


def _monthly(measured: Axis) -> bool:
    return (measured.step or 0) >= 28 * times.DAY


@each
def time_phase(context: Context, time: Variable, *, phases: Sequence[float], tolerance: float = 0) -> Steps:
    """Times fall at one of the `phases` of their step, counted from the epoch: 0.5 is mid-interval."""
    measured = axis(context, time)
    step = measured.step
    if step is None or measured.share(step, tolerance) < REGULAR:
        raise NotApplicable
    first = float(measured.head[np.isfinite(measured.head)][0])
    phase = first / step % 1
    distance = min(abs((phase - allowed + 0.5) % 1 - 0.5) for allowed in phases)
    # The measured step's own rounding adds up over the steps since the epoch.
    if distance * step > measured.slack(step, tolerance) + measured.rounding * abs(first) / step * (step % 1 > 0):
        due = " or ".join(times.show_span(allowed * step) for allowed in phases)
        yield Problem(
            f"the times fall {times.show_span(phase * step)} into each {times.show_span(step)} interval, not {due}",
            index=(0,),
        )
