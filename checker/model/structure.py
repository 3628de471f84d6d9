"""How CF ties a file's variables together: which names which, and so what each variable is for."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache

from checker.model.dataset import TEXT, Dataset, Owner, Variable, leaf
from checker.support import units

#: The attributes that name variables, and what that makes of the variables named.
REFERRING = {
    "coordinates": "auxiliary",
    "bounds": "bounds",
    "climatology": "bounds",
    "grid_mapping": "grid_mapping",
    "ancillary_variables": "ancillary",
    "cell_measures": "measure",
    "formula_terms": "formula_term",
    "geometry": "geometry",
    "node_coordinates": "node",
    "node_count": "geometry_part",
    "part_node_count": "geometry_part",
    "interior_ring": "geometry_part",
    "nodes": "node",
    "quantization": "container",
    "mesh": "container",
    "location_index_set": "container",
    "coordinate_interpolation": "container",
    "aggregated_data": "container",
}
#: The attributes that show what their own variable is for.
MARKING = {
    "grid_mapping_name": "grid_mapping",
    "geometry_type": "geometry",
    "sample_dimension": "count",
    "instance_dimension": "index",
    "compress": "list",
    "cf_role": "identifier",
    "topology_dimension": "container",
    "tie_point_mapping": "container",
}
_LATITUDE = re.compile(r"degrees?(_north|_?N)")
_LONGITUDE = re.compile(r"degrees?(_east|_?E)")
_TIME = re.compile(r"\ssince(\s|$)|\s(after|from|ref|@)\s+[-+]?\d+-\d", re.IGNORECASE)
AXES = {"latitude": "Y", "longitude": "X", "vertical": "Z", "time": "T"}


def group_of(owner: Owner) -> str:
    return owner.path.rpartition("/")[0] if isinstance(owner, Variable) else owner.path


def ancestry(group: str) -> Iterator[str]:
    """A group's path, then its parent's, up to the root's."""
    while group:
        yield group
        group = group.rpartition("/")[0]
    yield ""


def names_in(owner: Owner, attribute: str) -> list[str]:
    """The variable names in an attribute. In ``area: cell_area``, the word with the colon is a key, not a name;
    in the long form of ``grid_mapping`` only those are."""
    words = (owner.text(attribute) or "").replace(":", ": ").split()
    keys = [each[:-1] for each in words if each.endswith(":")]
    if attribute == "grid_mapping" and keys:
        return keys
    return [each for each in words if not each.endswith(":")]


def word(owner: Owner, attribute: str) -> str:
    """A text attribute without its padding, or else nothing."""
    return (owner.text(attribute) or "").strip()


def type_by_units(variable: Variable) -> str | None:
    """The coordinate type that the units alone give."""
    return _type_of_units(word(variable, "units"))


@lru_cache(maxsize=1024)
def _type_of_units(text: str) -> str | None:
    if _LATITUDE.fullmatch(text):
        return "latitude"
    if _LONGITUDE.fullmatch(text):
        return "longitude"
    if _TIME.search(text):
        return "time"
    unit, pascal = units.parse(text), units.parse("Pa")
    return "vertical" if unit and pascal and unit.measures(pascal) else None


def coordinate_type(variable: Variable) -> str | None:
    """latitude, longitude, vertical or time, as chapter 4 tells them: by units, ``positive``, ``axis`` or name."""
    name, axis = word(variable, "standard_name"), word(variable, "axis").upper()
    if kind := type_by_units(variable):
        return kind
    if name in ("latitude", "longitude", "time"):
        return name
    if "positive" in variable.attributes or axis == "Z":
        return "vertical"
    if axis == "T" or name == "forecast_reference_time":
        return "time"
    # A time that was known by its units alone is still a time when it has lost them.
    hinted = "calendar" in variable.attributes or (variable.name.lower() == "time" and variable.numeric)
    return "time" if hinted and not (name or axis or word(variable, "units")) else None


def axis_of(variable: Variable) -> str | None:
    """X, Y, Z or T: by the coordinate's type, or else by its ``axis``."""
    stated = word(variable, "axis").upper()
    return AXES.get(coordinate_type(variable) or "") or (stated if stated in AXES.values() else None)


class Structure:
    """One dataset's references, each resolved once."""

    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self._named: dict[tuple[str, str, str | None], list[Variable]] = {}

    def _candidates(self, name: str, owner: Owner) -> Iterator[str]:
        """The paths that a name may mean (section 2.7): absolute, relative, or else by proximity."""
        if "/" in name:
            path = posixpath.normpath(name.lstrip("/") if name[0] == "/" else posixpath.join(group_of(owner), name))
            yield path
        else:
            yield from (posixpath.join(group, name) for group in ancestry(group_of(owner)))

    def resolve(self, name: str, owner: Owner) -> Variable | None:
        """The variable that a name in one of the owner's attributes means."""
        variables = self.dataset.variables
        found = next((variables[path] for path in self._candidates(name, owner) if path in variables), None)
        if found is None and isinstance(owner, Variable):
            dimension = next((each for each in owner.dimensions if leaf(each) == name), None)
            return self.coordinate_variable(dimension, owner) if dimension else None
        return found

    def resolve_dimension(self, name: str, owner: Owner) -> str | None:
        """The path of the dimension that a name means."""
        return next((path for path in self._candidates(name, owner) if path in self.dataset.dimensions), None)

    def named(self, owner: Owner, attribute: str) -> list[Variable]:
        """The variables that an attribute names. Names that lead nowhere are left out."""
        key = group_of(owner), attribute, owner.text(attribute)
        if key not in self._named:
            found = (self.resolve(name, owner) for name in names_in(owner, attribute))
            self._named[key] = [variable for variable in found if variable]
        return self._named[key]

    @cached_property
    def _by_dimension(self) -> dict[str, list[Variable]]:
        found = defaultdict(list)
        for variable in self.dataset.variables.values():
            if is_coordinate_variable(variable):
                found[variable.dimensions[0]].append(variable)
        return found

    def coordinate_variable(self, dimension: str, owner: Owner) -> Variable | None:
        """A dimension's coordinate variable: the nearest ancestor's, or else by lateral search, the shallowest."""
        groups = list(ancestry(group_of(owner)))

        def distance(variable: Variable) -> int:
            group = group_of(variable)
            return groups.index(group) if group in groups else len(groups) + group.count("/")

        return min(self._by_dimension.get(dimension, ()), key=distance, default=None)

    def dimensions(self, variable: Variable) -> tuple[str, ...]:
        """Its dimensions. A domain variable's are those of its ``dimensions`` attribute that exist."""
        if variable.shape:
            return variable.dimensions
        found = (self.resolve_dimension(name, variable) for name in word(variable, "dimensions").split())
        return tuple(path for path in found if path)

    def coordinates(self, variable: Variable) -> list[Variable]:
        """Its coordinate variables, then the others that ``coordinates`` names."""
        own = (self.coordinate_variable(dimension, variable) for dimension in self.dimensions(variable))
        return list(dict.fromkeys([*(each for each in own if each), *self.named(variable, "coordinates")]))

    @cached_property
    def _roles(self) -> dict[Variable, set[str]]:
        roles: dict[Variable, set[str]] = {variable: set() for variable in self.dataset.variables.values()}
        for variable, own in roles.items():
            for attribute in variable.attributes:
                if attribute in MARKING:
                    own.add(MARKING[attribute])
                if attribute in REFERRING:
                    for other in self.named(variable, attribute):
                        if other is not variable:
                            roles[other].add(REFERRING[attribute])
        for variable, own in roles.items():
            _add_implied_roles(variable, own)
        return roles

    def roles(self, variable: Variable) -> set[str]:
        """What the variable is for: the values of the selector key ``cf``.

        ``coordinate``, or ``auxiliary`` (with ``scalar`` and ``label`` where they fit), either with its
        ``coordinate_type``; the values of ``REFERRING`` and ``MARKING``; ``domain``; and ``data`` for the rest,
        ancillary variables and formula terms included.
        """
        return self._roles[variable]


def _add_implied_roles(variable: Variable, roles: set[str]) -> None:
    """Add the roles that follow from the variable's shape and type, and from the roles that it already has."""
    if "dimensions" in variable.attributes and not variable.shape:
        roles.add("domain")
    if is_coordinate_variable(variable):
        roles.discard("auxiliary")
        roles.add("coordinate")
    if "auxiliary" in roles:
        if variable.type in TEXT:
            roles.add("label")
        is_one_text = variable.type == "char" and len(variable.shape) == 1
        if is_one_text or not variable.shape:
            roles.add("scalar")
    if roles & {"coordinate", "auxiliary"} and (kind := coordinate_type(variable)):
        roles.add(kind)
    if roles <= {"ancillary", "formula_term"}:
        roles.add("data")


def is_coordinate_variable(variable: Variable) -> bool:
    """One-dimensional, numeric, and named after its dimension."""
    return len(variable.shape) == 1 and variable.numeric and leaf(variable.dimensions[0]) == variable.name
