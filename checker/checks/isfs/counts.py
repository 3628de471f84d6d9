"""Checks on the number of samples in each average."""

from checker.checks.base import NotApplicable, Scan, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.tally import Histogram
from checker.model.blocks import Block
from checker.model.dataset import Variable
from checker.support.text import show

_MOST_DISTINCT_COUNTS = 50_000


@each
def count_ceiling(context: Context, variable: Variable, *, excess: float, band: float) -> Steps:
    """No count is more than the fraction `excess` above the full count. That is the median of the positive counts,
    if half of all cells lie within the fraction `band` of it; a failing sensor has no full count."""
    seen = Histogram(variable)

    def feed(block: Block) -> None:
        column = block[variable]
        seen.add(column, column.values, column.among_good(column.values > 0))
        if len(seen.counts) > _MOST_DISTINCT_COUNTS:
            raise Skipped(f"{variable.path} has too many different values to be a count")

    yield Scan([variable], feed)
    if not seen.counts:
        raise NotApplicable
    full = seen.median()
    if 2 * sum(count for value, count in seen.counts.items() if abs(value - full) <= band * full) < variable.size:
        raise NotApplicable
    if over := [value for value in seen.counts if value > max(full * (1 + excess), full + 1)]:
        yield seen.problem(
            context,
            over,
            lambda tally: f"{tally.values_are('count')} above a full period's {show(full)} ({tally.span})",
        )
