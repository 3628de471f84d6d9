"""Checks on attributes that point at variables."""

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.operands import unreadable
from checker.model.dataset import Variable
from checker.model.selectors import Selector, describe
from checker.model.structure import word
from checker.support.text import near_miss, show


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
    value, other = variable.attributes[attribute].value, referent(context, variable, attribute)
    if other is None:
        close = context.once(("near", value), lambda: near_miss(str(value), context.dataset.variables, 0.85))
        advice = f"Did you mean {show(close)}?" if close else None
        yield Problem(f"{attribute} is {show(value)}, which names no variable", attribute=attribute, help=advice)
    elif kind is not None and not context.matches(other, kind):
        yield Problem(f"{attribute} names {other.path}, not a variable with {describe(kind)}", attribute=attribute)


@each
def same_dimensions(context: Context, variable: Variable, *, attribute: str) -> Steps:
    """The variable that the `attribute` names has this one's dimensions, in any order."""
    if attribute not in variable.attributes:
        raise NotApplicable
    other = referent(context, variable, attribute)
    if other is None:
        raise unreadable(variable, attribute, "the name of a variable")
    if sorted(other.dimensions) != sorted(variable.dimensions):
        theirs, ours = (", ".join(each.dimensions) for each in (other, variable))
        yield Problem(f"{attribute} names {other.path}({theirs}), but the data are on ({ours})", attribute=attribute)


@each
def attribute_equals_label(context: Context, variable: Variable, *, attribute: str) -> Steps:
    """The variable holds one name, not blank, and the global `attribute` repeats it, where present."""
    labels = context.labels(variable)
    if len(labels) > 1:
        raise Skipped(f"{variable.path} holds several names")
    root = context.dataset.root
    if not any(labels):
        yield Problem(f"{variable.path} is empty")
    elif attribute in root.attributes and str(value := root.attributes[attribute].value).strip() != labels[0]:
        yield Problem(f"{attribute} is {show(value)}, but {variable.path} holds {show(labels[0])}", root, attribute)
