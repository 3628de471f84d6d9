"""Checks on a station's position."""

import re
from collections.abc import Sequence

from checker.checks.base import NotApplicable, Problem, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_number
from checker.model.dataset import Owner, Variable
from checker.support.text import listing, show


def _in_point(root: Owner, attribute: str, position: int) -> float | None:
    match = re.fullmatch(r"\s*POINT\s*Z?\s*\((.*)\)\s*", root.text(attribute) or "", re.IGNORECASE)
    try:
        return float(match[1].split()[position]) if match else None
    except (ValueError, IndexError):
        return None


@each
def position_attributes(
    context: Context,
    variable: Variable,
    *,
    names: Sequence[str],
    tolerance: float,
    point: str | None = None,
    in_point: int = 0,
    period: float | None = None,
) -> Steps:
    """The global attributes in `names`, and number `in_point` of the WKT point in the attribute `point`, equal the
    scalar variable to within the `tolerance`. Values a `period` apart are equal. All that differ are one finding."""
    root = context.dataset.root
    stated = {name: root.number(name) for name in names}
    if point:
        stated[point] = _in_point(root, point, in_point)
    numbers = {name: number for name, number in stated.items() if number is not None}
    if not numbers:
        require_number(root, *names)
        raise NotApplicable
    value = context.scalar(variable, "position")

    def distance(number: float) -> float:
        return abs((number - value + period / 2) % period - period / 2 if period else number - value)

    if wrong := [name for name, number in numbers.items() if distance(number) > tolerance]:
        said = listing(dict.fromkeys(show(numbers[name]) for name in wrong))
        verb = "gives" if len(wrong) == 1 else "give"
        yield Problem(f"{listing(wrong)} {verb} {said}, but {variable.path} is {show(value)}", root, wrong[0])
    require_number(root, *names)
