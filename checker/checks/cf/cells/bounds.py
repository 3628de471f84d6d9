"""The declaration and attributes of boundary variables, ordinary and climatological (CF 7.1 and 7.4)."""

from checker.checks.base import Problem, Skipped, Steps, each
from checker.checks.cf.cells.links import link, linked, pairs, signature
from checker.checks.context import Context
from checker.checks.operands import text_of, unreadable
from checker.model.dataset import Variable
from checker.model.structure import axis_of, is_coordinate_variable
from checker.support.text import show


def boundary(context: Context, variable: Variable, attribute: str = "bounds") -> Variable:
    return link(context, variable, attribute)


def extends(bounds: Variable, variable: Variable) -> bool:
    """Whether the bounds have the variable's dimensions, and then one more."""
    return bool(bounds.dimensions) and bounds.dimensions[:-1] == variable.dimensions


@each
def boundary_declaration(context: Context, variable: Variable, *, attribute: str, polygons: bool = False) -> Steps:
    """The variable that the `attribute` names is numeric, and has this one's dimensions and then one for vertices.

    An interval has two vertices. With `polygons`, a horizontal coordinate of several dimensions has more.
    """
    bounds = boundary(context, variable, attribute)
    if not bounds.numeric:
        yield Problem(f"{bounds.path} is of type {bounds.type}, but bounds are numbers", bounds)
    elif not extends(bounds, variable):
        yield Problem(f"{signature(bounds)} needs the dimensions of {signature(variable)}, then one more", bounds)
    else:
        size, expected = bounds.shape[-1], None
        # A one-dimensional auxiliary coordinate may list polygons (7.1.3), so only an axis must have two.
        if is_coordinate_variable(variable) or attribute == "climatology":
            expected = "2" if size != 2 else None
        elif polygons and len(variable.shape) > 1 and axis_of(variable) in ("X", "Y"):
            expected = "3 or more" if size < 3 else None
        elif size < 2:
            expected = "2 or more"
        if expected:
            message = f"the vertex dimension has size {size}, but the cells of {variable.path} need {expected}"
            yield Problem(message, bounds, dimension=bounds.dimensions[-1])


@each
def boundary_inherits(
    context: Context, variable: Variable, *, attribute: str, names: list[str], same_type: bool = False
) -> Steps:
    """Of `names`, the variable that the `attribute` names has only those that this one has, with the same values.

    With `same_type` their types agree too.
    """
    bounds = boundary(context, variable, attribute)
    for name in names:
        own, parent = bounds.attributes.get(name), variable.attributes.get(name)
        if own is None:
            continue
        if parent is None:
            yield Problem(f"{name} is {show(own.value)}, but {variable.path} has no {name}", bounds, name)
        elif own.value != parent.value:
            yield Problem(f"{name} is {show(own.value)}, but {variable.path} has {show(parent.value)}", bounds, name)
        elif same_type and own.type != parent.type:
            yield Problem(f"{name} is of type {own.type}, but that of {variable.path} is {parent.type}", bounds, name)


@each
def boundary_omits(context: Context, variable: Variable, *, attribute: str, names: list[str]) -> Steps:
    """The variable that the `attribute` names has none of the attributes in `names`."""
    bounds = boundary(context, variable, attribute)
    for name in names:
        if name in bounds.attributes:
            yield Problem(f"{name} is set on the bounds of {variable.path}", bounds, name)


@each
def boundary_formula_terms(context: Context, variable: Variable) -> Steps:
    """The bounds of a parametric coordinate have its terms, naming bounds for those that vary with the level."""
    text, bounds = text_of(variable, "formula_terms"), boundary(context, variable)
    if not (terms := dict(pairs(text) or ())):
        raise unreadable(variable, "formula_terms", 'a list of "term: variable"')
    if not extends(bounds, variable):
        raise Skipped(f"{bounds.path} is not declared as the bounds of {variable.path}")
    if "formula_terms" not in bounds.attributes:
        yield Problem(f"formula_terms is missing, though {variable.path} has it", bounds, "formula_terms")
        return
    theirs = dict(pairs(bounds.text("formula_terms") or "") or ())
    if theirs.keys() != terms.keys():
        message = f"formula_terms does not have the terms of {variable.path}: {', '.join(terms)}"
        yield Problem(message, bounds, "formula_terms")
        return
    for term, name in theirs.items():
        centre, edge = context.structure.resolve(terms[term], variable), context.structure.resolve(name, bounds)
        if centre and (fault := _term_fault(context, variable, bounds, centre, edge)):
            yield Problem(f"the term {term} names {show(name)}, which {fault}", bounds, "formula_terms", mark=name)


def _term_fault(
    context: Context, level: Variable, bounds: Variable, centre: Variable, edge: Variable | None
) -> str | None:
    """``centre`` is a term of the coordinate ``level``, and ``edge`` is the same term of its ``bounds``."""
    if edge is None:
        return "is not in the file"
    if level.dimensions and not set(level.dimensions) & set(centre.dimensions):
        return None if edge is centre else f"should be {centre.path}, since the term does not vary with the level"
    if edge is centre and not level.dimensions:
        return None  # With a scalar level, nothing shows which terms depend on it.
    if not extends(edge, centre) or edge.shape[-1] != bounds.shape[-1]:
        return f"needs the dimensions of {signature(centre)}, then {bounds.dimensions[-1]}"
    stated = linked(context, centre, "bounds") or edge
    return None if stated is edge else f"is not {stated.path}, the bounds of {centre.path}"


@each
def climatology_owner(context: Context, variable: Variable) -> Steps:
    """A variable with `climatology` is a time coordinate, and has no `bounds`."""
    if "time" not in context.structure.roles(variable):
        yield Problem(f"climatology is set, but {variable.path} is not a time coordinate", attribute="climatology")
    elif "bounds" in variable.attributes:
        yield Problem("bounds is set as well as climatology, which takes its place", attribute="bounds")
