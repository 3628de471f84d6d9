"""References from one group to another."""

from collections.abc import Sequence

from checker.checks.base import NotApplicable, Problem, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_text
from checker.model.dataset import Variable, leaf
from checker.model.structure import ancestry, group_of, names_in
from checker.support.text import show


def _require_groups(context: Context) -> None:
    if len(context.dataset.groups) < 2:
        raise NotApplicable


@each
def namesake_dimensions(context: Context, variable: Variable, *, attributes: Sequence[str]) -> Steps:
    """Where a variable named in the `attributes` has a dimension of the same name as this one's, it is the same."""
    _require_groups(context)
    own = {leaf(path): path for path in variable.dimensions}
    for attribute in attributes:
        for other in context.structure.named(variable, attribute):
            for path in other.dimensions:
                if path not in variable.dimensions and (namesake := own.get(leaf(path))):
                    message = f"{attribute} names /{other.path}, whose dimension is /{path}, not /{namesake}"
                    yield Problem(message, attribute=attribute)
    require_text(variable, *attributes)


@each
def reference_paths(context: Context, variable: Variable, *, attributes: Sequence[str]) -> Steps:
    """The paths in the `attributes` have a name after each slash. Those that lead nowhere are left to other rules."""
    paths = [(attribute, name) for attribute in attributes for name in names_in(variable, attribute) if "/" in name]
    if not paths:
        require_text(variable, *attributes)
        raise NotApplicable
    for attribute, path in paths:
        if "" in path.split("/")[1:] and context.structure.resolve(path, variable):
            yield Problem(f"the path {show(path)} has a slash with no name after it", attribute=attribute, mark=path)


@each
def no_lateral_search(context: Context, variable: Variable) -> Steps:
    """A coordinate variable outside this variable's group and its ancestors is named by its path in `coordinates`."""
    _require_groups(context)
    structure, groups = context.structure, set(ancestry(group_of(variable)))
    stated = (structure.resolve(name, variable) for name in names_in(variable, "coordinates") if "/" in name)
    covered = {other.dimensions for other in stated if other}
    for dimension in variable.dimensions:
        found = structure.coordinate_variable(dimension, variable)
        if found and group_of(found) not in groups and (dimension,) not in covered:
            advice = f"Add /{found.path} to coordinates, or move it to the group that defines its dimension."
            yield Problem(f"the coordinate variable /{found.path} is found only by lateral search", help=advice)
