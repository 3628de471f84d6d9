"""A logger's time stamps."""

from collections.abc import Mapping

import numpy as np

from checker.checks.base import NotApplicable, Problem, Scan, Steps, each
from checker.checks.context import Context
from checker.checks.operands import table_of
from checker.checks.tally import Tally
from checker.checks.words import LayoutName
from checker.model.blocks import Block
from checker.model.dataset import Variable
from checker.support import times

#: Fewer steps than this may all be gaps.
_TELLING = 3


@each
def on_step(context: Context, time: Variable, *, steps: Mapping[LayoutName, float], tolerance: float = 0) -> Steps:
    """Times are whole multiples of the seconds that `steps` gives for the table's layout, to within `tolerance`
    seconds, and some are only one step apart."""
    layout = table_of(context).layout
    if layout is None or not (step := steps.get(layout.name)):
        raise NotApplicable
    tally, last, shortest, rises = Tally(time), np.nan, np.inf, 0

    def feed(block: Block) -> None:
        nonlocal last, shortest, rises
        values = block[time].floats()
        tally.add(block[time], np.abs((values + step / 2) % step - step / 2) > tolerance)
        apart = np.diff(values, prepend=last)
        rising = apart[apart > 0]
        last, shortest, rises = values[-1], rising.min(initial=shortest), rises + rising.size

    yield Scan([time], feed)
    due = times.show_span(step)
    if tally:
        yield tally.problem(context, f"{tally.values_are('time')} off the step of {due}")
    elif rises >= _TELLING and shortest > step + 2 * tolerance:
        yield Problem(f"the times are at least {times.show_span(float(shortest))} apart, where the step is {due}")
