"""How a file stores its features: which variables are sampled, and which coordinates locate them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypedDict

from checker.checks.base import NotApplicable
from checker.checks.cf.features.links import links
from checker.checks.context import Context
from checker.checks.operands import require_text
from checker.checks.words import AxisName
from checker.model.dataset import Variable
from checker.model.structure import axis_of, coordinate_type, word


class FeatureType(TypedDict):
    """A row of Table 9.1. The ``element`` axis varies along a feature's innermost level, and the ``fixed`` do not.
    ``roles`` identify its levels, outermost first."""

    axes: Sequence[AxisName]
    element: str
    fixed: Sequence[AxisName]
    roles: Sequence[str]
    rising: bool


class Axis(TypedDict):
    """What messages call an axis, and the standard names that also show a coordinate to lie along it."""

    noun: str
    standard_names: Sequence[str]


Types = Mapping[str, FeatureType]
Axes = Mapping[AxisName, Axis]


class Layout(NamedTuple):
    """``axis`` has every variable that could be a space-time coordinate, attached or not.
    ``sampled`` has the data variables that hold elements, each with its attached coordinates by axis."""

    name: str
    type: FeatureType
    axis: Mapping[Variable, str]
    elements: frozenset[Variable]
    sampled: Mapping[Variable, Mapping[str, Sequence[Variable]]]

    def varies_by_element(self, coordinate: Variable, variable: Variable) -> bool:
        along = [each for each in self.sampled[variable].get(self.type["element"], ()) if each in self.elements]
        return bool(along) and all(spans(coordinate, each) for each in along)


def feature_type(context: Context, types: Types) -> tuple[str, FeatureType]:
    require_text(context.dataset.root, "featureType")
    stated = word(context.dataset.root, "featureType").lower()
    for name, kind in types.items():
        if name.lower() == stated:
            return name, kind
    raise NotApplicable


def role_of(variable: Variable) -> str:
    return word(variable, "cf_role")


def identifiers(context: Context, roles: Iterable[str]) -> list[Variable]:
    wanted = set(roles)
    return [variable for variable in context.dataset.variables.values() if role_of(variable) in wanted]


def extent(variable: Variable) -> tuple[str, ...]:
    """Its dimensions, without the length of its texts."""
    return variable.dimensions[:-1] if variable.type == "char" else variable.dimensions


def spans(variable: Variable, other: Variable) -> bool:
    return set(extent(other)) <= set(extent(variable))


def is_attached(context: Context, variable: Variable) -> bool:
    return bool(context.structure.roles(variable) & {"coordinate", "auxiliary"})


def nominal(coordinates: Sequence[Variable]) -> Sequence[Variable]:
    """Of several coordinates along one axis, section 9.5 marks the preferred one with ``axis``."""
    return [each for each in coordinates if "axis" in each.attributes] or coordinates


def layout(context: Context, types: Types, axes: Axes) -> Layout:
    name, kind = feature_type(context, types)
    return context.once(("feature layout", name, repr(kind), repr(axes)), lambda: _layout(context, name, kind, axes))


def _axis(context: Context, variable: Variable, axes: Axes) -> str | None:
    if not is_attached(context, variable):
        # Most pressures and heights are measurements, so a loose variable has to say that it is vertical.
        silent = coordinate_type(variable) == "vertical" and not {"axis", "positive"} & set(variable.attributes)
        return None if silent or "bounds" in context.structure.roles(variable) else axis_of(variable)
    name = word(variable, "standard_name")
    return axis_of(variable) or next((axis for axis in axes if name in axes[axis]["standard_names"]), None)


def _layout(context: Context, name: str, kind: FeatureType, axes: Axes) -> Layout:
    variables = context.dataset.variables.values()
    axis = {variable: found for variable in variables if (found := _axis(context, variable, axes))}
    instances = {dimension for each in identifiers(context, kind["roles"]) for dimension in extent(each)}
    instances |= {link.instances for link in links(context).values()}
    along = [each for each in axis if axis[each] == kind["element"] and set(extent(each)) - instances]
    elements = [each for each in along if is_attached(context, each)] or along
    shapes = {frozenset(extent(each)) for each in elements}
    sampled = {}
    for variable in variables:
        own = set(extent(variable))
        # An ancillary variable or a formula term is located by the variable that names it.
        if context.structure.roles(variable) != {"data"} or variable in axis or not own - instances:
            continue
        if not shapes or any(shape <= own for shape in shapes):
            attached: dict[str, list[Variable]] = {}
            for coordinate in context.structure.coordinates(variable):
                if coordinate in axis:
                    attached.setdefault(axis[coordinate], []).append(coordinate)
            sampled[variable] = attached
    return Layout(name, kind, axis, frozenset(elements), sampled)
