"""Cell measures (CF 7.2)."""

from collections.abc import Iterator, Mapping

from checker.checks.base import Problem, Steps, Units, each, together
from checker.checks.cf.cells.links import pairs, signature
from checker.checks.cf.cells.reduction import gathered
from checker.checks.context import Context
from checker.checks.operands import require_units, text_of, unreadable
from checker.model.dataset import Variable
from checker.support import units
from checker.support.text import listing, show

NAME = "cell_measures"


def _measures(context: Context, variable: Variable) -> Iterator[tuple[str, Variable]]:
    for kind, name in pairs(variable.text(NAME) or "") or ():
        if measure := context.structure.resolve(name, variable):
            yield kind, measure


def _require_pairs(variable: Variable) -> None:
    if NAME in variable.attributes and pairs(text_of(variable, NAME)) is None:
        raise unreadable(variable, NAME, 'a list of "measure: variable"')


@each
def measure_pairs(context: Context, variable: Variable, *, measures: Mapping[str, Units], external: bool) -> Steps:
    """`cell_measures` pairs each of some `measures` with a variable, which with `external` may be in another file."""
    text = text_of(variable, NAME)
    if (found := pairs(text)) is None:
        yield Problem(f'{NAME} is {show(text)}, not pairs such as "area: cell_area"', attribute=NAME)
    elsewhere = (context.dataset.root.text("external_variables") or "").split() if external else []
    for kind, name in found or ():
        if kind not in measures:
            yield Problem(f"the measure is {show(kind)}, not {listing(measures, 'or')}", attribute=NAME, mark=kind)
        elif name not in elsewhere and context.structure.resolve(name, variable) is None:
            where = "neither in the file nor in external_variables" if external else "not in the file"
            yield Problem(f"{NAME} names {show(name)}, which is {where}", attribute=NAME, mark=name)


@each
def measure_dimensions(context: Context, variable: Variable, *, gathering: bool = False) -> Steps:
    """A measure has only dimensions of its variable, or with `gathering`, of that variable once uncompressed."""
    _require_pairs(variable)
    own = set(variable.dimensions)
    if "domain" in context.structure.roles(variable):
        names = (variable.text("dimensions") or "").split()
        own = {context.structure.resolve_dimension(name, variable) or name for name in names}
    for _, measure in _measures(context, variable):
        allowed = set(own)
        for dimension in own - set(measure.dimensions):
            if gathering and (indices := context.structure.coordinate_variable(dimension, variable)):
                allowed.update(path for path in gathered(context, indices).values() if path)
        if extra := [dimension for dimension in measure.dimensions if dimension not in allowed]:
            yield Problem(f"{signature(measure)} has {listing(extra)}, which the data lack", attribute=NAME)


@together
def measure_units(context: Context, variables: list[Variable], *, measures: Mapping[str, Units]) -> Steps:
    """Each measure of the selected variables has units like those that `measures` gives for its kind."""
    for kind, measure in dict.fromkeys(pair for variable in variables for pair in _measures(context, variable)):
        if kind not in measures:
            continue
        unit, expected = context.unit(measure), units.parse(measures[kind])
        wanted = f"a cell's {kind} needs units such as {show(measures[kind])}"
        if "units" not in measure.attributes:
            yield Problem(f"units is missing, but {wanted}", measure, "units")
        elif unit and expected and not unit.measures(expected):
            yield Problem(f"units is {show(measure.text('units'))}, but {wanted}", measure, "units")
    for variable in variables:
        _require_pairs(variable)
        require_units(context, (measure for kind, measure in _measures(context, variable) if kind in measures))
