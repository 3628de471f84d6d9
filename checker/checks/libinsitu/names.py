"""Attributes against the names of variables, and against the station's name."""

from collections.abc import Mapping, Sequence

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_text
from checker.model.dataset import Attribute, Variable
from checker.model.structure import word
from checker.support.text import listing, show


@each
def name_implies(
    context: Context,
    variable: Variable,
    *,
    attribute: str,
    values: Mapping[str, Sequence[str]],
    required: bool = False,
) -> Steps:
    """A variable whose name is a key of `values` has one of that key's texts in the `attribute`.
    Unless it is `required`, the attribute may be absent. A fix writes the last of the texts."""
    text = word(variable, attribute)
    if variable.name in values and not required:
        require_text(variable, attribute)
    if variable.name not in values or not (text or required):
        raise NotApplicable
    if text not in values[variable.name]:
        found = f"{attribute} is {show(text)}" if text else f"there is no {attribute}"
        due = listing((f'"{choice}"' for choice in values[variable.name]), "or")
        yield Problem(
            f"{found}, where {variable.name} should have {due}",
            attribute=attribute,
            right=Attribute(values[variable.name][-1], "char") if values[variable.name] else None,
        )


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
