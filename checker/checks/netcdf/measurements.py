"""Whether a file holds any measurements."""

from collections.abc import Sequence

from checker.checks.base import (
    Problem,
    Steps,
    measurements_only,
    together,
    whole_file,
)
from checker.checks.context import Context
from checker.checks.tally import Extent
from checker.model.dataset import Variable
from checker.model.samples import Samples
from checker.model.selectors import Selector
from checker.support.text import listing, plural


@measurements_only
@whole_file
def has_measurements(context: Context, *, among: Selector) -> Steps:
    """At least one of the variables that `among` selects holds a value that is not missing."""
    extents = [Extent(variable) for variable in context.select(among)]
    if not extents:
        yield Problem("the file has no variable of measurements")
    elif not any(extent.variable.size for extent in extents):
        yield Problem("the file has no records")
    else:
        yield [extent.counting_scan for extent in extents]
        if not any(extent.count for extent in extents):
            yield Problem(f"every value of {listing(extent.variable.path for extent in extents)} is missing")


@measurements_only
@together
def wholly_missing(context: Context, variables: Sequence[Variable]) -> Steps:
    """Each variable holds a value that is not missing. Those that don't are one finding."""
    extents = [Extent(variable) for variable in variables]
    yield [extent.counting_scan for extent in extents]
    empty = [extent.variable for extent in extents if not extent.count]
    if len(empty) == 1:
        yield Problem("every value is missing", empty[0])
    elif empty:
        names = listing((variable.path for variable in empty), limit=4)
        message = f"{plural(len(empty), 'variable')} are wholly missing: {names}"
        yield Problem(message, count=len(empty), samples=Samples.of_names(variable.path for variable in empty))
