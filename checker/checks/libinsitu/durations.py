"""The stated resolution, as libinsitu writes it."""

from checker.checks.base import NotApplicable, Problem, Steps, each
from checker.checks.context import Context
from checker.checks.operands import text_of
from checker.checks.sampling import Axis, axis
from checker.model.dataset import Attribute, Variable
from checker.support import times
from checker.support.text import plural, show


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
    corrected = "PT" + text.strip()[1:]
    right = show(corrected)
    yield Problem(
        f"{show(text)} {reading}; {times.show_span(meant)} is {right}",
        holder,
        attribute,
        help=f"Write {right}.",
        right=Attribute(corrected, "char"),
    )


def _monthly(measured: Axis) -> bool:
    return (measured.step or 0) >= 28 * times.DAY
