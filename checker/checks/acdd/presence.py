"""Checks on which attributes are there, where that depends on what the file holds."""

from collections.abc import Mapping, Sequence

from checker.checks.base import Problem, Steps, each, owner
from checker.checks.context import Context
from checker.checks.general.attributes import attributes
from checker.model.dataset import Owner, Variable
from checker.model.selectors import Selector


@owner
def attributes_if_present(
    context: Context, target: Owner, *, required: Sequence[str], given: Mapping[str, Selector]
) -> Steps:
    """The `required` attributes are there and not blank. So is each in `given`, if its selector finds
    a variable."""
    due = [*required, *(name for name, selector in given.items() if context.first(selector))]
    yield from attributes.function(context, target, required=due)


@each
def attributes_by_kind(context: Context, variable: Variable, *, required: Mapping[str, Selector]) -> Steps:
    """Each attribute in `required` is there and not blank, if the variable matches its selector."""
    due = [name for name, selector in required.items() if context.matches(variable, selector)]
    yield from attributes.function(context, variable, required=due)


@owner
def retired_attributes(context: Context, target: Owner, *, successors: Mapping[str, str]) -> Steps:
    """No attribute in `successors` is there. Each is mapped to the one that took its place."""
    for name, successor in successors.items():
        if name in target.attributes:
            yield Problem(f"{name} is deprecated in favour of {successor}", attribute=name)
