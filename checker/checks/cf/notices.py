"""Checks that tell the user how a file was, or was not, checked."""

from checker.checks.base import Pattern, Problem, Skipped, Steps, owner, whole_file
from checker.checks.context import Context
from checker.model.dataset import Owner


@owner
def not_checked(context: Context, target: Owner, *, what: str) -> Steps:
    """Reports that the file uses `what`, which no rule looks at. Give the rule a `select` or a `when`."""
    yield Problem(f"not checked: {what}")
    raise Skipped(f"no rule covers {what}")


@whole_file
def version_claimed(context: Context, *, attribute: str, pattern: Pattern, prefix: str) -> Steps:
    """The file is checked as the version that the global `attribute` claims: the first group of the `pattern`."""
    match = context.dataset.root.search(attribute, pattern)
    used = ".".join(map(str, context.version))
    if match is None or match[1] != used:
        claim = f"claims {prefix}{match[1]}" if match else "claims no version"
        yield Problem(f"the file {claim}, and was checked as {prefix}{used}", attribute=attribute)
