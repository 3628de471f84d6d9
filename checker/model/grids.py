"""Tell a grid, such as a model's or a satellite product's, from observations at stations or along tracks."""

import re

from checker.model.dataset import Dataset, Variable, leaf
from checker.model.structure import is_coordinate_variable, type_by_units, word
from checker.support import units

_NAMES = frozenset({"lat", "lon", "latitude", "longitude", "rlat", "rlon", "xlat", "xlong", "nav_lat", "nav_lon"})
_STANDARD_NAMES = frozenset(
    {"latitude", "longitude", "grid_latitude", "grid_longitude", "projection_x_coordinate", "projection_y_coordinate"}
)
#: Models' names for their two horizontal dimensions, which often have no coordinates.
_PLANES = (
    {"x", "y"},
    {"nx", "ny"},
    {"lon", "lat"},
    {"longitude", "latitude"},
    {"west_east", "south_north"},
    {"xi_rho", "eta_rho"},
)
_STATIONS = re.compile(r"n?(station|stn|site|buoy|point)s?(?![a-z])", re.IGNORECASE)
#: A cell of a mesh has at least this many corners. A station's bounds, if it has any, are two.
_CORNERS = 3


def is_grid(dataset: Dataset) -> bool:
    """Whether data lie along a horizontal axis, on a curvilinear grid or on a mesh. One grid cell is a station."""
    variables = dataset.variables.values()
    if any(_is_of_mesh(each) or _is_on_plane(each) for each in variables):
        return "featureType" not in dataset.root.attributes
    horizontal = [each for each in variables if each.size > 1 and _is_horizontal(each)]
    if not horizontal:
        return False
    along_time = {name for each in variables if _is_time(each) and len(each.shape) < 3 for name in each.dimensions}
    return any(_spans_grid(dataset, each, along_time) for each in horizontal)


def _is_of_mesh(variable: Variable) -> bool:
    """UGRID's and SGRID's topologies, data on them, and a grid that is compressed by gathering."""
    is_topology = word(variable, "cf_role") in ("mesh_topology", "grid_topology")
    return is_topology or "mesh" in variable.attributes or "compress" in variable.attributes


def _is_on_plane(variable: Variable) -> bool:
    if len(variable.shape) < 3 or not variable.numeric:
        return False
    names = {leaf(path).lower() for path, size in zip(variable.dimensions, variable.shape, strict=True) if size > 1}
    return any(plane <= names for plane in _PLANES)


def _is_horizontal(variable: Variable) -> bool:
    return variable.numeric and (
        variable.name.lower() in _NAMES
        or word(variable, "standard_name") in _STANDARD_NAMES
        or (word(variable, "axis") in ("X", "Y") and not _is_other_axis(variable))
        or (word(variable, "units").startswith("degree") and type_by_units(variable) in ("latitude", "longitude"))
    )


def _is_other_axis(variable: Variable) -> bool:
    """WAVEWATCH III marks its stations as X and its frequencies as Y, for the sake of plotting programs."""
    unit = units.parse(word(variable, "units"))
    if unit and unit.powers == {("s", -1)}:
        return True
    if word(variable, "standard_name").endswith(("_direction", "_frequency")) or "cf_role" in variable.attributes:
        return True
    return bool(_STATIONS.match(variable.name) or word(variable, "long_name").lower().startswith("station"))


def _is_time(variable: Variable) -> bool:
    return " since " in word(variable, "units").lower()


def _spans_grid(dataset: Dataset, coordinate: Variable, along_time: set[str]) -> bool:
    sizes = zip(coordinate.dimensions, coordinate.shape, strict=True)
    spatial = {name for name, size in sizes if size > 1 and name not in along_time}
    bounds = dataset.variables.get(word(coordinate, "bounds"))
    has_cells = bounds is not None and len(bounds.shape) > 1 and bounds.shape[-1] >= _CORNERS
    if not spatial or not (is_coordinate_variable(coordinate) or len(spatial) > 1 or has_cells):
        return False
    # Data must lie along it. A track's latitudes may have a dimension of their own, and ISFS's have one for layouts.
    others = (each for each in dataset.variables.values() if not _is_horizontal(each) and each is not bounds)
    return any(spatial < set(each.dimensions) and each.numeric for each in others)
