"""The check on the file's name."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from checker.checks.base import Pattern, Problem, Skipped, Steps, measurements_only, needs_options, whole_file
from checker.checks.context import Context
from checker.checks.general.time_units import readable
from checker.checks.tally import Extent
from checker.checks.templates import Template, fill
from checker.model.selectors import Selector, describe
from checker.model.tables import TableColumn
from checker.support import times
from checker.support.text import plural, show

#: A name gives whole seconds at best.
_ROUNDING = 0.5


@measurements_only
@needs_options
@whole_file
def file_name(
    context: Context,
    *,
    pattern: Pattern | None = None,
    what: str | None = None,
    max_length: int | None = None,
    template: Template | None = None,
    start: Selector | None = None,
    end: Selector | None = None,
    tolerance: float = 0,
) -> Steps:
    """The file's name has the right form, and agrees with its attributes and its times.

    A date in the name is read by its digits, from the year down to any field: `2024`, `2024-01-14` or
    `20240114.063000`. It is in UTC, or on a table's own clock.

    Options:
        pattern: What the whole name must match. Its groups `(?P<start>...)` and `(?P<end>...)` hold dates.
        what: The pattern in words, for the message.
        max_length: The most characters that the name may have.
        template: The name, with global attributes in braces and `*` for any text, such as `{datastream}.*.nc`.
        start: The time variable whose earliest value the group `start` gives.
        end: The time variable whose latest value the group `end` gives. A day includes the midnight that ends it.
        tolerance: How many seconds a time may lie from the name's.
    """
    if all(option is None for option in (pattern, max_length, template)):
        raise Skipped('the rule has no "pattern", "max_length" or "template"')
    name = context.dataset.file_name
    match = re.fullmatch(pattern or "(?s).*", name)
    if match is None:
        yield Problem(f"the file's name, {show(name)}, " + (f"is not {what}" if what else f"does not match {pattern}"))
    if max_length is not None and len(name) > max_length:
        yield Problem(f"the file's name has {plural(len(name), 'character')}, more than {max_length:,}")
    if template is not None:
        yield from _not_composed(context, template)
    clocks = {group: selector for group, selector in (("start", start), ("end", end)) if selector is not None}
    if match and clocks:
        yield from _against_times(context, match, clocks, tolerance)


def _not_composed(context: Context, template: str) -> Iterator[Problem]:
    name, root = context.dataset.file_name, context.dataset.root
    due = fill(context, template, root)
    # Filled piece by piece, so that a * in an attribute is no wildcard.
    parts = [fill(context, part, root) for part in template.split("*")]
    if not re.fullmatch(".*".join(map(re.escape, parts)), name, re.DOTALL):
        yield Problem(f"the file's name is {show(name)}, but {template} makes {show(due)}")


def _against_times(context: Context, match: re.Match[str], clocks: Mapping[str, Selector], tolerance: float) -> Steps:
    extents = {}
    for group in clocks:
        if group not in match.groupdict():
            raise Skipped(f"the rule's pattern has no group (?P<{group}>...)")
        if match[group] is None:  # an optional part of the name
            continue
        extent = _extent(context, clocks[group])
        if _stamp(_digits(match[group]), readable(extent.variable).calendar):
            extents[group] = extent
        else:
            yield Problem(f"{show(match[group])} in the file's name is not a date")
    yield [extent.scan for extent in extents.values()]
    for group, extent in extents.items():
        instant, calendar = _instant(extent, group)
        if not _agrees(_digits(match[group]), instant, calendar, tolerance, group == "end"):
            date = (times.iso_date(instant, calendar) or show(instant)).replace("T", " ")
            yield Problem(f"the file's name says {match[group]}, but {extent.variable.path} {group}s at {date}")


def _digits(text: str) -> str:
    return re.sub(r"[^0-9]", "", text)


def _stamp(digits: str, calendar: str) -> times.Stamp | None:
    if len(digits) not in range(4, 15, 2):
        return None
    day = "-".join(filter(None, (digits[:4], digits[4:6], digits[6:8])))
    return times.parse_date(f"{day}T{digits[8:]}" if digits[8:] else day, calendar)


def _extent(context: Context, selector: Selector) -> Extent:
    time = context.first(selector)
    if time is None:
        raise Skipped(f"there is no variable with {describe(selector)}")
    return Extent(time)


def _instant(extent: Extent, group: str) -> tuple[float, str]:
    """The earliest or the latest time, with its calendar."""
    time = extent.variable
    reading = readable(time)
    if not extent.count:
        raise Skipped(f"{time.path} holds no times")
    if isinstance(time, TableColumn) and time.field.type == "time":
        reading = replace(reading, epoch=0)  # without the zone
    return reading.instant(extent.low if group == "start" else extent.high), reading.calendar


def _agrees(digits: str, instant: float, calendar: str, tolerance: float, is_end: bool) -> bool:
    """Whether the instant, moved by no more than the tolerance, is written with these digits."""
    stamp = _stamp(digits, calendar)
    if stamp is None:
        return False
    if instant < stamp.instant:
        return stamp.instant - instant <= max(tolerance, _ROUNDING)
    closing = _ROUNDING if is_end and stamp.span >= times.DAY else 0
    date = times.iso_date(max(instant - tolerance - closing, stamp.instant), calendar) or ""
    return _digits(date).ljust(14, "0").startswith(digits)
