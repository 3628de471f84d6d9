"""Which dimensions a variable has, and in what order."""

from collections.abc import Sequence

from checker.checks.base import NotApplicable, Problem, Steps, each
from checker.checks.context import Context
from checker.checks.words import AxisName
from checker.model.dataset import Variable, leaf
from checker.model.structure import axis_of, group_of
from checker.support.text import listing


def _names(variable: Variable) -> list[str]:
    return [leaf(path) for path in variable.dimensions]


def _axes(context: Context, variable: Variable) -> list[tuple[str, str | None]]:
    """Each dimension's name, with the axis of its coordinate variable."""

    def find() -> list[tuple[str, str | None]]:
        found = (context.structure.coordinate_variable(path, variable) for path in variable.dimensions)
        return [(name, axis_of(each) if each else None) for name, each in zip(_names(variable), found, strict=True)]

    return context.once(("dimension axes", group_of(variable), variable.dimensions), find)


@each
def distinct_dimensions(context: Context, variable: Variable) -> Steps:
    """The variable's dimensions all have different names."""
    names = _names(variable)
    if repeated := [name for name in dict.fromkeys(names) if names.count(name) > 1]:
        yield Problem(f"the dimensions ({', '.join(names)}) repeat {listing(repeated)}")


@each
def axis_order(context: Context, variable: Variable, *, order: Sequence[AxisName]) -> Steps:
    """The dimensions whose coordinate variables are on the axes in `order` come in that order."""
    found = [(name, axis) for name, axis in _axes(context, variable) if axis is not None and axis in order]
    if len(found) < 2:
        raise NotApplicable
    due = sorted(found, key=lambda pair: order.index(pair[1]))
    if found != due:
        stated = ", ".join(f"{name} ({axis})" for name, axis in found)
        yield Problem(f"the dimensions come as {stated}, not as {', '.join(name for name, _ in due)}")


@each
def other_dimensions_first(context: Context, variable: Variable) -> Steps:
    """Dimensions that are on no axis of space or time come before those that are."""
    axes = _axes(context, variable)
    if variable.type == "char":
        axes = axes[:-1]  # the last dimension is the length of its texts
    first = next((at for at, (_, axis) in enumerate(axes) if axis), None)
    if first is None:
        raise NotApplicable
    if late := [name for name, axis in axes[first:] if not axis]:
        yield Problem(f"{axes[first][0]} comes before {listing(late)}, on no known axis of space or time")
