"""Checks on domain variables."""

from checker.checks.base import Problem, Steps, each
from checker.checks.cf.coordinates.vocabulary import stated
from checker.checks.context import Context
from checker.model.dataset import Variable
from checker.support.text import listing, show


@each
def domain_dimensions(context: Context, domain: Variable) -> Steps:
    """Each name in `dimensions` is that of a dimension."""
    names = stated(domain, "dimensions").split()
    if not_found := [name for name in names if context.structure.resolve_dimension(name, domain) is None]:
        yield Problem(
            f"the file has no dimension {listing(map(show, not_found), 'or')}",
            attribute="dimensions",
            mark=not_found[0],
        )
