"""Checks on the values of coordinates."""

import numpy as np

from checker.checks.base import NotApplicable, Problem, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_numeric
from checker.model.dataset import Variable


@each
def distinct_auxiliary(context: Context, variable: Variable) -> Steps:
    """An auxiliary coordinate of several values repeats one; otherwise it could be a coordinate variable."""
    if variable.size < 2:
        raise NotApplicable
    require_numeric([variable])
    if np.unique(context.read(variable)).size == variable.size:
        yield Problem(f"all {variable.size:,} values differ, so this could be a coordinate variable")
