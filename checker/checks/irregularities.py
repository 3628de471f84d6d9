"""Finds the bad steps of a time axis in one pass, and puts them into words."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from checker.checks.base import Problem
from checker.checks.context import Context
from checker.checks.sampling import Axis
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.samples import Samples, Trace, union
from checker.model.tables import Table
from checker.model.time_axes import time_units
from checker.support import times
from checker.support.text import plural, shorten

#: A stray stamp either makes the times go back, or lies far off at one end.
STRAYS = ("stray", "stray-end")
STRAY_HELP = "Correct that time from its neighbours, or remove its record."
#: Fewer times than this cannot show that one at an end is apart from the rest.
_FEWEST_FOR_STRAY_END = 5


def step_tolerance(step: float, tolerance: float) -> float:
    """Calendar months and years differ in length by up to three days and one."""
    months = step / times.MONTH
    is_calendar = months > 0.9 and abs(months - round(months)) < 0.09
    return max(tolerance, 3.01 * times.DAY / step) if is_calendar else tolerance


def strays(earlier: Array, left: Array, right: Array, later: Array) -> tuple[Array, Array]:
    """Where times go back from ``left`` to ``right``: whether the left one alone is at fault, or the right one alone.

    A stray lies beyond two of its neighbours, and the rest rise without it. So two swapped times are no strays.
    Beyond the ends, which are NaN, the times are taken to go on as they were going.
    """
    with np.errstate(over="ignore", invalid="ignore"):
        ahead = np.where(np.isnan(later), 2 * right - earlier, later)
        behind = np.where(np.isnan(earlier), 2 * left - later, earlier)
    return (
        ~(earlier >= right) & (right < ahead) & (ahead < left),
        ~(later <= left) & (right < behind) & (behind < left),
    )


def is_far_off(jump: Array, rest: Array | float, step: Array | float) -> Array:
    """Whether a jump at one end is longer than any gap would explain. ``rest`` is the span of the other times."""
    far = np.maximum(np.minimum(10 * rest, np.maximum(rest, 360 * times.DAY)), 100 * step)
    found: Array = (jump > far) & (rest > 0)
    return found


def stray_at(context: Context, time: Variable, row: int) -> int | None:
    """The row of the stray stamp, if that is why the times go back at this row."""
    first = max(row - 2, 0)
    values = context.floats(time, (slice(first, min(row + 2, time.size)),))
    around = np.full((4, 1), np.nan)
    around[first - row + 2 :, 0][: values.size] = values
    left, right = strays(*around)
    if left[0]:
        return row - 1
    return row if right[0] else None


def stray_in_words(context: Context, time: Variable, row: int) -> str:
    """Such as ``one stray stamp, 1970-01-01 00:00:00 UTC, after 2024-01-01 00:10:00 UTC``."""
    stamp, neighbour = (_stamp(context, time, each) for each in (row, row - 1 if row else 1))
    return f"one stray stamp, {stamp}, {'after' if row else 'before'} {neighbour}"


def as_stray(context: Context, time: Variable, problem: Problem) -> Problem:
    """A problem about times that fail to rise, put as a stray stamp if one alone is the cause."""
    if problem.count > 1 or not problem.index or len(time.shape) != 1 or not time_units(time):
        return problem
    row = stray_at(context, time, problem.index[0])
    if row is None:
        return problem
    message = f"{time.name} has {stray_in_words(context, time, row)}"
    return replace(problem, message=message, index=(row,), help=STRAY_HELP)


def _stamp(context: Context, time: Variable, row: int) -> str:
    """By this variable's own value: its dimension may have other times too."""
    if isinstance(context.dataset, Table):
        found = context.dataset.source.row(row)
        where = f"row {row + 1:,}" if found.line is None else f"line {found.line:,}"
        return f"{shorten(text, 40)} ({where})" if (text := found.cells[time.path]) else where
    value, reading = float(context.floats(time, (slice(row, row + 1),))[0]), time_units(time)
    if reading is None or not np.isfinite(reading.instant(value)):
        return f"index {row}"
    return times.show_instant(reading.instant(value), reading.calendar)


@dataclass(slots=True)
class Fault:
    """How many there are of one kind, with the row and the step of the first."""

    count: int
    row: int
    step: float
    trace: Trace = field(default_factory=Trace)


class Irregularities:
    """Counts each kind of bad step. The jumps on either side of a repeat, a reversal or a stray are part of it.

    The kinds are missing, reversal, duplicate, uneven and the ``STRAYS``. A gap is an uneven step that is noted twice.
    A bad step that the record numbers in ``counter`` explain is not counted.
    """

    def __init__(self, measured: Axis, step: float | None, tolerance: float, counter: Variable | None = None) -> None:
        self.axis, self.step, self._counter = measured, step, counter
        self._slack = measured.slack(step, step_tolerance(step, tolerance)) if step else 0
        #: The last three times. A step is judged once the time after it is known.
        self._held: Array = np.full(3, np.nan)
        self._held_numbers: Array = np.full(2, np.nan)
        self._rows = 0
        self.faults: dict[str, Fault] = {}
        self._stray_ends: list[int] = []

    def look_at_ends(self, context: Context) -> None:
        """Find a first or last time that is further from the rest than any gap would explain."""
        time, unit = self.axis.variable, self.axis.units.unit
        if not self.step or time.size < _FEWEST_FOR_STRAY_END:
            return
        first, second = self.axis.head[:2].tolist()
        before_last, last = (each * unit for each in context.floats(time, (slice(time.size - 2, time.size),)).tolist())
        is_stray = is_far_off(np.array([second - first, last - before_last]), before_last - second, self.step)
        self._stray_ends = np.array([1, time.size - 1])[is_stray].tolist()

    def feed(self, block: Block) -> None:
        column = block[self.axis.variable]
        values = column.floats()
        if column.good is not None or not np.isfinite(column.extent()).all():
            absent = ~np.isfinite(values)
            values[absent] = np.nan
            self._note("missing", absent if column.left_out is None else absent & ~column.left_out, values, self._rows)
        self._push(values, None if self._counter is None else block[self._counter].floats())

    def finish(self) -> None:
        self._push(np.full(1, np.nan), None if self._counter is None else np.full(1, np.nan))

    def _push(self, values: Array, numbers: Array | None) -> None:
        joined, start = np.concatenate([self._held, values]), self._rows - 1
        self._held = joined[-3:].copy()
        self._rows += values.size
        with np.errstate(over="ignore"):
            every = np.diff(joined) * self.axis.units.unit
        steps = every[1:-1]
        if numbers is not None:
            steps = self._unexplained(steps, numbers)
        ends = np.array([pick.reduce(steps, initial=np.nan) for pick in (np.fmin, np.fmax)])
        if not (ends[0] <= 0 or self._off(ends).any()):
            return
        stray = np.logical_or(*strays(joined[:-3], joined[1:-2], joined[2:-1], joined[3:]))
        uneven = self._off(steps) & (steps > 0) & ~(every[:-2] <= 0) & ~(every[2:] <= 0)
        at_end = np.isin(np.arange(start, start + steps.size), self._stray_ends)
        self._note("reversal", (steps < 0) & ~stray, steps, start)
        self._note("stray", stray & ~np.isnan(steps), steps, start)
        self._note("duplicate", steps == 0, steps, start)
        self._note("uneven", uneven & ~at_end, steps, start)
        self._note("stray-end", uneven & at_end, steps, start)
        self._note("gap", uneven & ~at_end & (steps > 1.5 * (self.step or 0)), steps, start)

    def _unexplained(self, steps: Array, numbers: Array) -> Array:
        """The steps, with NaN where the record number goes back too, or skips just the records that would fit."""
        joined = np.concatenate([self._held_numbers, numbers])
        self._held_numbers = joined[-2:].copy()
        with np.errstate(over="ignore", invalid="ignore"):
            rises = np.diff(joined)[:-1]
            lost = (rises > 1) & (np.abs(steps - rises * (self.step or np.nan)) <= self._slack)
        return np.where(lost | ((rises <= 0) & (steps <= 0)), np.nan, steps)

    def _off(self, steps: Array) -> Array:
        return np.abs(steps - self.step) > self._slack if self.step else np.zeros(steps.shape, bool)

    def _note(self, kind: str, mask: Array, steps: Array, start: int) -> None:
        if mask.any():
            at = int(mask.argmax())
            fault = self.faults.setdefault(kind, Fault(0, start + at, float(steps[at])))
            fault.count += int(mask.sum())
            fault.trace.add(start + np.flatnonzero(mask))

    def count(self, *kinds: str) -> int:
        return sum(self.faults[kind].count for kind in kinds if kind in self.faults)

    def samples(self, kind: str) -> Samples:
        """A bad step takes in the time before it, so that a gap which has grown is another gap."""
        found = self.faults[kind].trace.samples
        if kind == "missing":
            return found
        return replace(found, runs=tuple((first - 1, last) for first, last in found.runs))

    def problem(self, context: Context, kinds: Sequence[str], source: str = "the step") -> Problem | None:
        """The faults of these kinds as one problem, in the order in which they first occur."""
        found = sorted((kind for kind in kinds if kind in self.faults), key=lambda kind: self.faults[kind].row)
        if not found:
            return None
        message = f"{self.axis.variable.name} " + "; it ".join(self._clause(context, kind, source) for kind in found)
        samples = union(map(self.samples, found))
        return Problem(message, index=(self._row(context, found[0]),), count=self.count(*found), samples=samples)

    def _row(self, context: Context, kind: str) -> int:
        """A stray is placed at its own row, and any other fault at the row after the bad step."""
        row = self.faults[kind].row
        if kind == "stray-end":
            return 0 if row == 1 else row
        stray = stray_at(context, self.axis.variable, row) if kind == "stray" else None
        return row if stray is None else stray

    def _clause(self, context: Context, kind: str, source: str) -> str:
        time, fault, expected = self.axis.variable, self.faults[kind], self.step or 0
        more = f" (and at {plural(fault.count - 1, 'later place')})" if fault.count > 1 else ""
        if kind in STRAYS:
            return f"has {stray_in_words(context, time, self._row(context, kind))}{more}"
        when = _stamp(context, time, fault.row)
        span = times.show_span(abs(round(fault.step, 6) or fault.step))  # a double holds today's seconds no finer
        if kind in ("uneven", "gap"):
            verb = "jumps" if fault.step > expected else "moves only"
            return f"{verb} {span} at {when}, where {source} is {times.show_span(expected)}{more}"
        verb = {"missing": "has no value", "reversal": f"goes back {span}", "duplicate": "repeats"}[kind]
        return f"{verb} at {when}{more}"
