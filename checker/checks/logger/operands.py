"""The other columns that a rule names."""

from checker.checks.base import Skipped
from checker.checks.context import Context
from checker.dataset import Variable


def column_named(context: Context, name: str) -> Variable:
    variable = context.dataset.variables.get(name)
    if variable is None or not variable.numeric:
        raise Skipped(f"there is no column of numbers named {name}")
    return variable
