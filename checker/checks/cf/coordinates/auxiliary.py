"""Checks on the `coordinates` attribute and on what it names."""

from collections import defaultdict
from collections.abc import Sequence

from checker.checks.base import Problem, Skipped, Steps, each, together
from checker.checks.cf.coordinates.vocabulary import stated
from checker.checks.context import Context
from checker.checks.words import StandardName
from checker.model.dataset import Variable, leaf
from checker.model.structure import word
from checker.support.text import listing, plural


def _links(context: Context, gathering: bool) -> dict[str, set[str | None]]:
    """The dimensions that each one leads to, by a ragged array or by gathering. None is one that does not exist."""
    links: dict[str, set[str | None]] = defaultdict(set)
    for variable in context.dataset.variables.values():
        for attribute in ("sample_dimension", "instance_dimension", *(["compress"] if gathering else [])):
            if attribute not in variable.attributes:
                continue
            named = [context.structure.resolve_dimension(name, variable) for name in word(variable, attribute).split()]
            for own in variable.dimensions:
                for other in named or [None]:
                    if attribute == "sample_dimension":
                        links[other or ""].add(own)
                    else:
                        links[own].add(other)
                    if attribute == "compress" and other and len(named) == 1:  # a gathered coordinate (H.2.3)
                        links[other].add(own)
    return dict(links)


@each
def auxiliary_dimensions(context: Context, variable: Variable, *, gathering: bool = True) -> Steps:
    """What `coordinates` names has only the variable's dimensions, apart from a label's length, the instances of a
    ragged array and, with `gathering`, the dimensions that were compressed."""
    stated(variable, "coordinates")
    links = context.once(("dimension links", gathering), lambda: _links(context, gathering))
    own = context.structure.dimensions(variable)
    reached: set[str | None] = set(own)
    while more := {other for each in reached if each for other in links.get(each, ())} - reached:
        reached |= more
    for coordinate in context.structure.named(variable, "coordinates"):
        spanned = coordinate.dimensions[:-1] if coordinate.type == "char" else coordinate.dimensions
        if extra := [dimension for dimension in spanned if dimension not in reached]:
            if None in reached or not links.get("", set()).isdisjoint(extra):
                raise Skipped("a count, index or list variable names no dimension of the file")
            message = f"the coordinate {coordinate.path} lies along {listing(extra)}, but {variable.name} does not"
            yield Problem(message, attribute="coordinates", mark=coordinate.name)


@each
def named_as_dimension(context: Context, variable: Variable) -> Steps:
    """A variable of several dimensions, not counting a string length, is not named after one of them."""
    spanned = variable.dimensions[:-1] if variable.type == "char" else variable.dimensions
    if len(spanned) > 1 and any(leaf(dimension) == variable.name for dimension in spanned):
        yield Problem(f"it has {len(spanned)} dimensions, and the name of one of them")


@each
def scalar_named_as_dimension(context: Context, variable: Variable) -> Steps:
    """A scalar does not have the name of a dimension, other than that of its own string length."""
    dimension = context.structure.resolve_dimension(variable.name, variable)
    if dimension and dimension not in variable.dimensions:
        yield Problem(f"{variable.name} is a scalar, but has the name of a dimension")


@each
def label_rank(context: Context, label: Variable) -> Steps:
    """A label has one dimension at most, and after it a string length if its type is char."""
    ranks = (1, 2) if label.type == "char" else (0, 1)
    if len(label.shape) not in ranks:
        yield Problem(
            f"the {label.type} label has {plural(len(label.shape), 'dimension')}, not {ranks[0]} or {ranks[1]}"
        )


@together
def has_label(context: Context, variables: Sequence[Variable], *, standard_name: StandardName) -> Steps:
    """Each variable has a text coordinate with this `standard_name`."""
    for variable in variables:
        labels = (each for each in context.structure.named(variable, "coordinates") if not each.numeric)
        if not any(word(label, "standard_name") == standard_name for label in labels):
            yield Problem(f"coordinates names no label with the standard name {standard_name}", variable, "coordinates")
