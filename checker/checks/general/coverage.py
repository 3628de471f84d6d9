"""Checks on the span of the times, against attributes and the file's name."""

from typing import Literal

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each, measurements_only
from checker.checks.context import Context
from checker.checks.general.time_units import readable
from checker.checks.sampling import axis
from checker.checks.tally import Extent
from checker.model.dataset import Variable
from checker.support import times
from checker.support.text import show


@measurements_only
@each
def time_coverage(context: Context, time: Variable, *, attribute: str, end: Literal["first", "last"]) -> Steps:
    """The global `attribute` is the ISO 8601 date of the first or last time, to within less than a step."""
    root = context.dataset.root
    if attribute not in root.attributes:
        raise NotApplicable
    reading, value = readable(time), root.attributes[attribute].value
    stamp = times.parse_date(root.text(attribute) or "", reading.calendar)
    if stamp is None:
        yield Problem(f"{attribute} is {show(value)}, not an ISO 8601 date", root, attribute)
        return
    measured, extent = axis(context, time), Extent(time)
    yield extent.scan
    if not extent.count:
        raise Skipped("there are no times")
    actual = reading.instant(extent.low if end == "first" else extent.high)
    slack = max((measured.step or 0) * 0.999, measured.rounding, 1e-3)
    if not stamp.instant - slack <= actual < stamp.instant + max(stamp.span, slack):
        date = times.iso_date(actual, reading.calendar)
        yield Problem(
            f"{attribute} is {show(value)}, but the {end} time is {times.show_instant(actual, reading.calendar)}",
            root,
            attribute,
            help=f"Write {show(date + 'Z')}, if the times are right." if date else None,
        )
