"""Record numbers across files."""

from checker.checks.base import Keep, Steps, across, keeps
from checker.checks.series.compare import Departure, Group, Member, NotCompared, without_span
from checker.checks.series.timeline import successions
from checker.support.text import plural


def _ends(member: Member, name: str) -> tuple[float, float] | None:
    return next(((first, last) for each, first, last in member.summary.counters if each == name), None)


@keeps(lambda options: Keep(counters=[options["variable"]]))
@across
def counter_continues(group: Group, *, variable: str) -> Steps:
    """With `--series`, a record number goes on from where the file before it ended.

    A number that starts lower is taken for a restart, and is not reported.

    Options:
        variable: The name of the variable or column that numbers the records.
    """
    yield from without_span(group)
    for member in group.members:
        if member.summary.span and not _ends(member, variable):
            yield NotCompared(f"{variable} has no first or last number", member=member)
    for other, _, member, _ in successions(group):
        before, own = _ends(other, variable), _ends(member, variable)
        if before and own and (lost := round(own[0] - before[1]) - 1) > 0:
            message = (
                f"{variable} starts at {own[0]:.15g}, but {other.name} ends at {before[1]:.15g}: "
                f"no file has the {plural(lost, 'record')} between"
            )
            yield Departure(message, count=lost, member=member)
