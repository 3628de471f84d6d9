"""Checks on dimensions that are known by the pattern of their names."""

import re
from collections.abc import Sequence

from checker.checks.base import NotApplicable, Pattern, Problem, Steps, each, whole_file
from checker.checks.context import Context
from checker.checks.words import GroupedPattern
from checker.model.dataset import Variable, leaf


def _rank(dimension: str, patterns: Sequence[str]) -> int | None:
    name = leaf(dimension)
    return next((rank for rank, pattern in enumerate(patterns) if re.fullmatch(pattern, name)), None)


def _ranks(context: Context, variable: Variable, patterns: Sequence[str]) -> dict[str, int | None]:
    return context.once(
        ("ranks", variable.dimensions, *patterns),
        lambda: {dimension: _rank(dimension, patterns) for dimension in variable.dimensions},
    )


@each
def dimension_order(context: Context, variable: Variable, *, order: Sequence[Pattern]) -> Steps:
    """Dimensions whose names match the patterns in `order` come in that order, and before any other."""
    ranks = _ranks(context, variable, order)
    due = sorted(variable.dimensions, key=lambda name: len(order) if ranks[name] is None else ranks[name] or 0)
    known = [name for name in variable.dimensions if ranks[name] is not None]
    if known != due[: len(known)] or (known and variable.dimensions[0] != due[0]):
        yield Problem(f"the dimensions are ({', '.join(variable.dimensions)}), not ({', '.join(due)})")


@each
def known_dimensions(context: Context, variable: Variable, *, names: Sequence[Pattern]) -> Steps:
    """Each of the variable's dimensions matches one of the patterns in `names`."""
    for dimension, rank in _ranks(context, variable, names).items():
        if rank is None:
            yield Problem(f"the dimension {dimension} is not one that the convention knows", dimension=dimension)


@whole_file
def dimension_size_in_name(context: Context, *, pattern: GroupedPattern) -> Steps:
    """A dimension whose name matches the `pattern` has the length that the pattern's first group holds."""
    matches = [(each, re.fullmatch(pattern, each.path)) for each in context.dataset.dimensions.values()]
    stated = [(dimension, match[1]) for dimension, match in matches if match and match.lastindex and match[1]]
    if not stated:
        raise NotApplicable
    for dimension, size in stated:
        if size.lstrip("0") != str(dimension.size):
            yield Problem(f"{dimension.path} has length {dimension.size}, not {size}", dimension=dimension.path)
