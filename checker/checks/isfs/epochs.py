"""The epoch of the time units, as `base_time` repeats it and as other software reads it."""

import re

from checker.checks.base import Problem, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.general.time_units import readable
from checker.checks.operands import require_text
from checker.model.dataset import Attribute, Variable
from checker.model.selectors import Selector, describe
from checker.model.structure import word
from checker.support import times
from checker.support.text import show


@each
def epoch_in_variable(context: Context, time: Variable, *, variable: Selector) -> Steps:
    """The `variable` holds the epoch of the time units, in POSIX seconds."""
    base = context.first(variable)
    if base is None:
        raise Skipped(f"there is no variable with {describe(variable)}")
    epoch = readable(time).epoch
    stated = f"{time.path}:units count from {times.show_instant(epoch)}"
    if base.size != 1 or not base.numeric:
        yield Problem(f"{base.name} is not one number", base)
    elif (value := float(context.floats(base)[0])) != value:
        yield Problem(f"{base.name} has no value, and {stated}", base)
    elif abs(value - epoch) >= 1:
        yield Problem(f"{base.name} is {times.show_instant(value)}, but {stated}", base)


@each
def unsigned_zone(context: Context, time: Variable) -> Steps:
    """An epoch that is not midnight has no unsigned zone such as ` 00:00`, which pandas takes for the time of day."""
    require_text(time, "units")
    text = word(time, "units")
    match = re.search(r"[ T]\d\d?:\d\d(?::[\d.]+)?\s+(0?0:00)$", text)
    if match and (lost := readable(time).epoch % times.DAY):
        yield Problem(
            f"xarray and pandas drop this epoch's time of day, and read every time {times.show_span(lost)} early",
            attribute="units",
            help=f"Write the zone with a sign: {show(text[: match.start(1)] + '+00:00')}.",
            mark=match[1],
            right=Attribute(text[: match.start(1)] + "+00:00", "char"),
        )
