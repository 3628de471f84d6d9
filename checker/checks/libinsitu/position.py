"""Checks on a station's position."""

import re
from collections.abc import Sequence

from checker.checks.base import NotApplicable, Problem, Scan, Steps, each
from checker.checks.context import Context
from checker.checks.operands import require_number, require_numeric
from checker.checks.tally import Tally
from checker.model.dataset import Owner, Variable
from checker.support.text import listing, show


@each
def valid_position(context: Context, variable: Variable, *, min: float, max: float) -> Steps:
    """A scalar variable has a value, from `min` to `max`. Of several values, those that are there lie so."""
    if variable.size != 1:
        tally = Tally(variable)
        require_numeric([variable])
        yield Scan([variable], lambda block: tally.add(block[variable], block[variable].outside(min, max)))
        if tally:
            yield tally.problem(context, f"{tally.values_are()} outside {show(min)} to {show(max)} ({tally.span})")
        return
    value = float(context.floats(variable)[0])
    if value != value:
        yield Problem(f"{variable.name} has no value")
    elif not min <= value <= max:
        yield Problem(f"{variable.name} is {show(value)}, outside {show(min)} to {show(max)}")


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
