"""Points, lines and polygons as cells (CF 7.6, which was 7.5 before version 1.13)."""

from collections.abc import Mapping

import numpy as np

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each
from checker.checks.cf.cells.links import link, linked, signature
from checker.checks.context import Context
from checker.checks.operands import require_text
from checker.checks.words import AxisName
from checker.model.dataset import Array, Variable
from checker.model.samples import Samples
from checker.model.structure import coordinate_type, word
from checker.support.text import listing, plural, show

_COUNTS = ("node_count", "part_node_count", "interior_ring")


def _kind(container: Variable) -> str:
    return word(container, "geometry_type").lower()


def _axis(node: Variable) -> str:
    return word(node, "axis").upper()


def _nodes(context: Context, container: Variable) -> list[Variable]:
    nodes = context.structure.named(container, "node_coordinates")
    if not nodes or any(len(node.shape) != 1 or node.dimensions != nodes[0].dimensions for node in nodes):
        raise Skipped(f"{container.path} has no node coordinates along one dimension")
    return nodes


def _values(context: Context, container: Variable, attribute: str) -> Array | None:
    if attribute not in container.attributes:
        return None
    if (variable := linked(context, container, attribute)) is None:
        raise Skipped(f"{attribute} names no variable")
    return context.floats(variable)


@each
def geometry_nodes(context: Context, variable: Variable, *, axes: list[AxisName]) -> Steps:
    """A container's node coordinates share one dimension, and each has a different one of the `axes`."""
    nodes = context.structure.named(variable, "node_coordinates")
    require_text(variable, "node_coordinates")
    taken: dict[str, Variable] = {}
    for node in nodes:
        if _axis(node) not in axes:
            found = show(node.attributes["axis"].value) if "axis" in node.attributes else "missing"
            yield Problem(f"axis is {found}, but a node coordinate has {listing(axes, 'or')}", node, "axis")
        elif (other := taken.setdefault(_axis(node), node)) is not node:
            yield Problem(f"axis is {show(_axis(node))}, like that of {other.path}", node, "axis")
    if any(len(node.shape) != 1 or node.dimensions != nodes[0].dimensions for node in nodes):
        yield Problem(f"{listing(map(signature, nodes))} must share one dimension", attribute="node_coordinates")


@each
def geometry_parts(context: Context, variable: Variable) -> Steps:
    """A container's counts are lists of integers, and `interior_ring` runs beside `part_node_count`."""
    found = {name: linked(context, variable, name) for name in _COUNTS}
    for name, counts in found.items():
        if counts and (len(counts.shape) > 1 or not counts.integer):
            yield Problem(f"{name} names {counts.type} {signature(counts)}, not a list of integers", attribute=name)
    rings, parts = found["interior_ring"], found["part_node_count"]
    if rings and "part_node_count" not in variable.attributes:
        yield Problem("part_node_count is missing, though interior_ring is set", attribute="part_node_count")
    elif rings and parts and rings.dimensions != parts.dimensions:
        yield Problem(f"{signature(rings)} needs the dimension of {signature(parts)}", attribute="interior_ring")
    for name in (name for name in _COUNTS if name in variable.attributes):
        link(context, variable, name)


@each
def geometry_users(context: Context, variable: Variable, *, carried: list[str]) -> Steps:
    """Data on geometries have a dimension that counts them, and the `carried` attributes that their container has.

    A coordinate's `nodes` names a node coordinate of that container, under the same grid mapping.
    """
    if "domain" in context.structure.roles(variable):
        raise NotApplicable
    container = link(context, variable, "geometry")
    nodes, counts = _nodes(context, container), linked(context, container, "node_count")
    if "node_count" not in container.attributes and _kind(container) == "point":
        counts = nodes[0]
    if counts and counts.size > 1 and counts.dimensions[0] not in variable.dimensions:
        message = f"the geometries run along {counts.dimensions[0]}, which {signature(variable)} lacks"
        yield Problem(message, attribute="geometry")
    for name in carried:
        if name in container.attributes and name not in variable.attributes:
            yield Problem(f"{name} is missing, though the geometry container {container.path} has it", attribute=name)
    mappings = [context.structure.named(each, "grid_mapping") for each in (variable, container)]
    coordinates = [*context.structure.coordinates(variable), *context.structure.named(container, "coordinates")]
    for coordinate in dict.fromkeys(coordinates):
        if (node := linked(context, coordinate, "nodes")) is None:
            continue
        if node not in nodes:
            message = f"the nodes of {coordinate.path} are {node.path}, not a node coordinate of {container.path}"
            yield Problem(message, attribute="geometry")
        elif all(mappings) and not set(mappings[0]) & set(mappings[1]):
            yield Problem(f"{coordinate.path} has nodes, but they have another grid mapping", attribute="grid_mapping")


@each
def geometry_counts(context: Context, variable: Variable, *, fewest: Mapping[str, int]) -> Steps:
    """A container's counts add up to its nodes, and each is at least the `fewest` for its type. Rings are 0 or 1."""
    total, kind = _nodes(context, variable)[0].size, _kind(variable)
    per_geometry, parts, rings = (_values(context, variable, name) for name in _COUNTS)
    least, valid = fewest.get(kind, 0), True
    if per_geometry is None and parts is None and total < least:
        yield Problem(f"the {kind} has {plural(total, 'node')}, not {least} or more", attribute="node_coordinates")
    for name, counts in (("node_count", per_geometry), ("part_node_count", parts)):
        if counts is None:
            continue
        if (added := np.nansum(counts)) != total:
            yield Problem(f"{name} adds up to {added:.0f}, but the file has {plural(total, 'node')}", attribute=name)
            valid = False
        elif valid and (short := np.flatnonzero(counts < least)).size:
            message = f"{name} is {counts[short[0]]:.0f} at index {short[0]}, but a {kind} needs {least} or more"
            yield Problem(message, attribute=name, count=short.size, samples=Samples.of_names(map(str, short)))
            valid = False
    if valid and per_geometry is not None and parts is not None:
        split = np.flatnonzero(~np.isin(np.nancumsum(per_geometry), np.append(np.nancumsum(parts), 0)))
        if split.size:
            yield Problem(f"geometry {split[0]} ends in the middle of a part", attribute="part_node_count")
    if rings is not None and (odd := np.flatnonzero(~np.isin(rings, (0, 1)))).size:
        message = f"interior_ring is {rings[odd[0]]:g} at index {odd[0]}, not 0 or 1"
        yield Problem(message, attribute="interior_ring", count=odd.size, samples=Samples.of_names(map(str, odd)))
    require_text(variable, "geometry_type")


@each
def geometry_winding(context: Context, variable: Variable) -> Steps:
    """The outer rings of polygons run anticlockwise, and their holes clockwise."""
    require_text(variable, "geometry_type")
    if _kind(variable) != "polygon":
        raise NotApplicable
    nodes = {_axis(node): node for node in _nodes(context, variable)}
    if not {"X", "Y"} <= nodes.keys():
        raise Skipped(f"{variable.path} has no X and Y nodes")
    x, y = context.floats(nodes["X"]), context.floats(nodes["Y"])
    per_geometry, parts, holes = (_values(context, variable, name) for name in _COUNTS)
    sizes = next(counts for counts in (parts, per_geometry, np.array([x.size])) if counts is not None)
    holes = np.zeros(sizes.size) if holes is None else holes
    if not (sizes.size and sizes.sum() == x.size and sizes.min() >= 1 and holes.size == sizes.size):
        raise Skipped(f"the counts of {variable.path} do not divide its nodes into rings")
    ends = np.cumsum(sizes).astype(int)
    starts = np.append(0, ends[:-1])
    following = np.arange(1, x.size + 1)
    following[ends - 1] = starts
    with np.errstate(invalid="ignore", over="ignore"):
        steps = x[following] - x
        if coordinate_type(nodes["X"]) == "longitude":
            steps = np.where((np.abs(steps) > 180) & (np.abs(steps) < 360), steps - np.copysign(360, steps), steps)
        areas = -np.add.reduceat(steps * (y + y[following]), starts)
        # A ring round a pole does not close in the plane, and either way round it bounds a region.
        closed = np.abs(np.add.reduceat(steps, starts)) < 180
        wrong = np.flatnonzero(closed & (((holes == 0) & (areas < 0)) | ((holes == 1) & (areas > 0))))
    if wrong.size:
        fault = "is a hole, but runs anticlockwise" if holes[wrong[0]] else "is an outline, but runs clockwise"
        samples = Samples.of_names(map(str, wrong))
        yield Problem(f"ring {wrong[0]} {fault}", attribute="node_coordinates", count=wrong.size, samples=samples)
