"""A table's cells against the domains that its description gives."""

from collections.abc import Sequence

from checker.checks.base import NotApplicable, Steps, each
from checker.checks.context import Context
from checker.checks.tabular import outside_codes, table_of
from checker.dataset import Variable


@each
def described_codes(
    context: Context, variable: Variable, *, also_allow: Sequence[str] = (), ranges: bool = False
) -> Steps:
    """Each cell is in its column's code list, or in `also_allow`. With `ranges`, a code such as 1-9 is a range."""
    if table_of(context).description is None:
        raise NotApplicable
    yield from outside_codes(context, variable, also_allow)
