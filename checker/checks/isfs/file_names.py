"""The date in the file's name, against the epoch and the period of the file."""

import re
from collections.abc import Sequence

from checker.checks.base import FromAttribute, NotApplicable, Pattern, Problem, Skipped, Steps, each, measurements_only
from checker.checks.context import Context
from checker.checks.general.time_units import readable
from checker.checks.operands import option_number
from checker.checks.sampling import axis
from checker.checks.tally import Extent
from checker.model.dataset import Variable
from checker.support import times
from checker.support.text import show


def _name_date(context: Context, patterns: Sequence[str]) -> tuple[str, times.Stamp | None] | None:
    """The date in the file's name: its text, and its meaning if it has one."""
    for pattern in patterns:
        if match := re.search(pattern, context.dataset.file_name):
            parts = [part for part in match.groups() if part]
            return "_".join(parts), times.parse_date("T".join(parts))
    return None


@each
def file_name_date(context: Context, time: Variable, *, patterns: Sequence[Pattern]) -> Steps:
    """The date in the file's name is that of the epoch or of the first record. The first of the `patterns`
    that matches finds it: group 1 is YYYYMMDD, and group 2, if any, is HH, HHMM or HHMMSS."""
    found = _name_date(context, patterns)
    if found is None:
        raise NotApplicable
    text, stamp = found
    if stamp is None:
        yield Problem(f"{text} in the file's name is not a date", context.dataset.root)
        return
    epoch = readable(time).epoch
    if 0 <= epoch - stamp.instant < stamp.span:
        return
    measured = axis(context, time)
    first = epoch + next((value for value in measured.head.tolist() if value == value), 0.0)
    if not 0 <= first - stamp.instant < stamp.span + (measured.step or 0) * (stamp.span < 3600):
        named, start = times.show_instant(stamp.instant), times.show_instant(first)
        yield Problem(f"the file's name says {named}, but the data start at {start}", context.dataset.root)


@measurements_only
@each
def file_period(
    context: Context,
    time: Variable,
    *,
    length: float | FromAttribute,
    patterns: Sequence[Pattern] = (),
    dated_length: float | None = None,
) -> Steps:
    """All times lie within `length` seconds from the epoch, or from the date in the file's name (`patterns` is as
    in `file-name-date`). A file that states no length but has a date in its name lasts `dated_length` seconds."""
    named = _name_date(context, patterns)
    seconds = option_number(context, length, time) or (dated_length if named else None)
    if not seconds:
        raise NotApplicable
    if seconds < 0:
        raise Skipped(f"the file's length, {show(seconds)} s, is negative")
    reading, extent = readable(time), Extent(time)
    yield extent.scan
    first, last = reading.instant(extent.low), reading.instant(extent.high)
    starts = [reading.epoch, *([named[1].instant] if named and named[1] else [])]
    if extent.count and not any(start <= first and last < start + seconds for start in starts):
        start, end, epoch = map(times.show_instant, (first, last, reading.epoch))
        yield Problem(f"the times run from {start} to {end}, beyond the file's {times.show_span(seconds)} from {epoch}")
