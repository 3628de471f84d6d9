"""The other columns that a rule names."""

from collections.abc import Sequence

from checker.checks.base import Skipped
from checker.checks.context import Context
from checker.dataset import Variable


def column_named(context: Context, name: str) -> Variable:
    variable = context.dataset.variables.get(name)
    if variable is None:
        raise Skipped(f"there is no column of numbers named {name}")
    return variable


def require_aligned(variables: Sequence[Variable]) -> None:
    """Values can be compared one by one only along the same dimensions."""
    for variable in variables:
        if variable.dimensions != variables[0].dimensions:
            raise Skipped(f"{variable.path} and {variables[0].path} have different dimensions")
