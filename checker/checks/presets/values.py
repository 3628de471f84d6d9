"""Presets of the general checks on values."""

from checker.checks.base import FromAttribute, NotApplicable, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.general.time_steps import stated_seconds, wrong_step
from checker.checks.sampling import axis
from checker.model.dataset import Variable


@each
def stated_step(context: Context, time: Variable, *, step: float | FromAttribute, tolerance: float = 0) -> Steps:
    """The times have the stated `step`: the part of `time-step` that `strict` adds."""
    if isinstance(step, dict) and context.lookup(step, time) is None:
        raise NotApplicable
    measured, readings = axis(context, time), stated_seconds(context, time, step)
    if readings and measured.step is None:
        raise Skipped("there are too few times to measure a step")
    yield from wrong_step(context, measured, step, readings, tolerance)
