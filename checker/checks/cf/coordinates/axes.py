"""Checks on what kind of coordinate a variable says it is."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase

from checker.checks.base import NotApplicable, Problem, Steps, each, together
from checker.checks.cf.coordinates.vocabulary import stated
from checker.checks.context import Context
from checker.checks.operands import require_text
from checker.checks.words import StandardName
from checker.model.dataset import Variable
from checker.model.structure import AXES, type_by_units, word
from checker.support.text import listing, show


@each
def axis_fits_type(context: Context, variable: Variable) -> Steps:
    """`axis` is that of the coordinate type which `units` or `positive` imply."""
    axis, kind = stated(variable, "axis"), type_by_units(variable)
    evidence = "units" if kind else "positive"
    if not kind and word(variable, "positive").lower() in ("up", "down"):
        kind = "vertical"
    if not kind:
        require_text(variable, "units", "positive")
    if kind and axis.upper() != AXES[kind]:
        cause = f"{evidence} = {show(word(variable, evidence))}"
        yield Problem(f"axis is {show(axis)}, but {cause} makes it a {kind} axis, {AXES[kind]}", attribute="axis")


@together
def distinct_axes(context: Context, variables: Sequence[Variable]) -> Steps:
    """No two coordinates of a variable have the same `axis`. Each clash is reported once, at its last coordinate."""
    seen = set()
    for variable in variables:
        by_axis = defaultdict(list)
        for coordinate in context.structure.coordinates(variable):
            by_axis[word(coordinate, "axis").upper()].append(coordinate)
        for axis, clash in by_axis.items():
            if axis in AXES.values() and len(clash) > 1 and frozenset(clash) not in seen:
                seen.add(frozenset(clash))
                # The one whose units say otherwise is the one to fix.
                odd = [each for each in clash if AXES.get(type_by_units(each) or "", axis) != axis]
                names = listing(each.path for each in clash)
                yield Problem(
                    f"{names} are coordinates of {variable.path} with axis {axis}", (odd or clash)[-1], "axis"
                )
    for variable in variables:
        require_text(variable, "coordinates")
        for coordinate in context.structure.coordinates(variable):
            require_text(coordinate, "axis")


@each
def horizontal_units(context: Context, variable: Variable, *, units: Mapping[StandardName, str]) -> Steps:
    """A latitude or longitude has units that say so. `units` maps each standard name to the usual spelling."""
    name = stated(variable, "standard_name")
    if name not in units:
        raise NotApplicable
    if "units" not in variable.attributes:
        yield Problem(f"there are no units; a {name} needs {show(units[name])}", attribute="units")
    elif (text := stated(variable, "units")) != units[name] and type_by_units(variable) != name:
        yield Problem(f"the units of a {name} are {show(text)}, not {show(units[name])}", attribute="units")


@each
def states_direction(context: Context, variable: Variable) -> Steps:
    """A vertical coordinate has `positive`, unless its units are of pressure."""
    if "positive" not in variable.attributes and type_by_units(variable) is None:
        yield Problem("positive is missing, and the units are not of pressure", attribute="positive")


@each
def direction_fits_name(context: Context, variable: Variable, *, directions: Mapping[str, Sequence[str]]) -> Steps:
    """`positive` is the direction that the standard name implies. `directions` lists the name patterns of each."""
    positive, name = stated(variable, "positive"), word(variable, "standard_name")
    require_text(variable, "standard_name")
    for direction, patterns in directions.items():
        if positive.lower() != direction and any(fnmatchcase(name, pattern) for pattern in patterns):
            yield Problem(f"positive is {show(positive)}, but {name} increases {direction}ward", attribute="positive")
