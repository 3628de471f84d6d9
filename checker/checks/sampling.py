"""A time axis as its first records show it, and a window that slides across blocks."""

from fnmatch import fnmatchcase
from math import prod
from typing import NamedTuple

import numpy as np

from checker.checks.base import NotApplicable, Skipped
from checker.checks.context import Context
from checker.model.dataset import FLOATING, Array, Variable
from checker.model.time_axes import time_units
from checker.support.times import TimeUnits

_HEAD = 2048


class Axis(NamedTuple):
    """``head`` holds the first times, in seconds from the epoch. ``rounding`` is their storage error."""

    variable: Variable
    units: TimeUnits
    head: Array
    rounding: float

    @property
    def steps(self) -> Array:
        """The forward steps in the head."""
        steps = np.diff(self.head)
        forward: Array = steps[steps > 0]
        return forward

    @property
    def step(self) -> float | None:
        """The usual step: the lower median, which a few gaps or repeats do not move."""
        steps = np.sort(self.steps)
        return float(steps[(steps.size - 1) // 2]) if steps.size else None

    def slack(self, step: float, tolerance: float) -> float:
        return max(step * tolerance, self.rounding)

    def share(self, step: float, tolerance: float) -> float:
        """The fraction of the head's forward steps that equal this one."""
        steps = self.steps
        return float(np.mean(np.abs(steps - step) <= self.slack(step, tolerance))) if steps.size else 1.0


def axis(context: Context, time: Variable, otherwise: TimeUnits | None = None) -> Axis:
    """``otherwise`` stands in for units that cannot be read."""
    reading = time_units(time) or otherwise
    if reading is None:
        raise Skipped(f"{time.path} has no readable time units")
    if len(time.shape) != 1:
        raise Skipped(f"{time.path} is not one-dimensional")

    def read() -> Axis:
        head = context.floats(time, (slice(0, min(_HEAD, time.size)),))
        head[np.isinf(head)] = np.nan
        # The last value bounds the storage error, unless it is a stray one.
        ends = np.append(head, context.floats(time, (slice(max(time.size - 1, 0), time.size),)))
        finite = np.abs(ends[np.isfinite(ends)])
        usual = float(np.median(finite)) if finite.size else 0.0
        largest = float(finite[finite <= usual * (4 + time.size) + 1].max(initial=0))
        precision = 2.0**-23 if time.type == "float" else 2.0**-51 if time.type in FLOATING or largest > 2**53 else 0
        return Axis(time, reading, head * reading.unit, max(largest * precision * reading.unit, 1e-9))

    return context.once(("axis", time), read)


def require_raw_samples(context: Context, variable: Variable, max_period: float | None) -> None:
    """Let a rule apply only to samples at most ``max_period`` seconds apart. Slower data are averages."""
    if max_period is None:
        return
    clock = context.clock(variable)
    if clock is None:
        raise Skipped("there is no time axis to tell samples from averages")
    samples = prod(variable.shape[at] for at in sample_axes(variable))
    step = axis(context, clock[0]).step
    if not samples or (step / samples > max_period * 1.001 if step else samples == 1):
        raise NotApplicable


def sample_axes(variable: Variable) -> list[int]:
    """The axes that subdivide a record's time, as opposed to those that count places."""
    return [at for at, name in enumerate(variable.dimensions) if at and fnmatchcase(name, "*sample*")]


class Window:
    """Gives each element with its two neighbours, wherever the blocks end. Elements lie along axis 0."""

    def __init__(self, edge: float | bool) -> None:
        self._edge = edge
        self._held: Array | None = None
        self.start = 0

    def push(self, values: Array) -> tuple[Array, Array, Array]:
        """Before, at and after, for the elements now complete. ``start`` is the position of the first."""
        if self._held is None:
            self._held, self._next = self._pad(values), 0
        joined = np.concatenate([self._held, values])
        self._held = joined[-2:].copy()
        self.start = self._next
        self._next += max(len(joined) - 2, 0)
        return joined[:-2], joined[1:-1], joined[2:]

    def close(self) -> tuple[Array, Array, Array] | None:
        """The same for the last element, if there was any."""
        return None if self._held is None else self.push(self._pad(self._held))

    def _pad(self, like: Array) -> Array:
        return np.full((1, *like.shape[1:]), self._edge, like.dtype)
