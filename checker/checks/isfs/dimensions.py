"""What a dimension's name says of its length."""

import re

from checker.checks.base import NotApplicable, Problem, Steps, whole_file
from checker.checks.context import Context
from checker.checks.words import GroupedPattern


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
