"""Special cases of the general checks on variables, dimensions and references."""

from collections.abc import Sequence

from checker.checks.base import NotApplicable, Pattern, Problem, Skipped, Steps, each, together, whole_file
from checker.checks.context import Context
from checker.checks.general.dimensions import dimensions
from checker.checks.general.references import nowhere, references, unlike, wrong_kind
from checker.checks.general.variables import declaration, surplus
from checker.checks.operands import unreadable
from checker.model.dataset import Variable
from checker.model.selectors import Selector
from checker.model.structure import word
from checker.support.text import listing, show


@together
def at_most_one(context: Context, variables: Sequence[Variable], *, what: str) -> Steps:
    """The selector finds one variable at most. `what` names the kind in the message."""
    yield from surplus(variables, what)


@each
def dimension_order(context: Context, variable: Variable, *, order: Sequence[Pattern]) -> Steps:
    """Dimensions whose names match the patterns in `order` come in that order, and before any other."""
    yield from declaration.function(context, variable, order=order)


@each
def known_dimensions(context: Context, variable: Variable, *, names: Sequence[Pattern]) -> Steps:
    """Each of the variable's dimensions matches one of the patterns in `names`."""
    yield from dimensions.function(context, variable, names=names)


@whole_file
def only_dimensions(context: Context, *, names: Sequence[str]) -> Steps:
    """The file has no dimensions but those in `names`."""
    for path in context.dataset.dimensions:
        if path not in names:
            yield Problem(f"there is a dimension {show(path)} besides {listing(names)}", dimension=path)


@whole_file
def has_records(context: Context, *, dimension: str) -> Steps:
    """The `dimension` is not empty."""
    if dimension not in context.dataset.dimensions:
        raise Skipped(f"there is no dimension {dimension}")
    yield from dimensions.function(context, context.dataset.root, not_empty=[dimension])


def referent(context: Context, variable: Variable, attribute: str) -> Variable | None:
    """The variable that the attribute names: in the same group, or else from the root."""
    name = word(variable, attribute)
    variables = context.dataset.variables
    return variables.get(variable.path.removesuffix(variable.name) + name) or variables.get(name.lstrip("/"))


@each
def names_variable(context: Context, variable: Variable, *, attribute: str, kind: Selector | None = None) -> Steps:
    """The `attribute`, where present, names a variable of the file, and one that `kind` selects if it is given."""
    if attribute not in variable.attributes:
        raise NotApplicable
    other = referent(context, variable, attribute)
    if other is None:
        yield nowhere(context, variable, attribute)
    elif kind is not None:
        yield from wrong_kind(context, attribute, other, kind)


@each
def same_dimensions(context: Context, variable: Variable, *, attribute: str) -> Steps:
    """The variable that the `attribute` names has this one's dimensions, in any order."""
    if attribute not in variable.attributes:
        raise NotApplicable
    other = referent(context, variable, attribute)
    if other is None:
        raise unreadable(variable, attribute, "the name of a variable")
    if sorted(other.dimensions) != sorted(variable.dimensions):
        yield Problem(f"{attribute} names {unlike(other, variable)}", attribute=attribute)


@each
def coordinates_exist(context: Context, variable: Variable) -> Steps:
    """Each name in `coordinates` is that of a variable."""
    yield from references.function(context, variable, attribute="coordinates", many=True)


@each
def ancillaries_exist(context: Context, variable: Variable) -> Steps:
    """Each name in `ancillary_variables` leads to a variable, by CF's search of the groups."""
    yield from references.function(context, variable, attribute="ancillary_variables", many=True)
