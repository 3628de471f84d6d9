"""The values of boundary variables, against those of their coordinates (CF 7.1)."""

from collections.abc import Callable, Iterator

import numpy as np

from checker.checks.base import NotApplicable, Scan, Skipped, Steps, each, measurements_only
from checker.checks.cf.cells.bounds import boundary, extends
from checker.checks.context import Context
from checker.checks.tally import Tally
from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Variable
from checker.model.structure import coordinate_type
from checker.support.text import plural

#: Beyond this latitude a polygon may hold the pole, or bulge towards it past all its vertices.
_POLAR = 85


def _bounds(context: Context, variable: Variable) -> Variable:
    bounds = boundary(context, variable)
    if not (variable.numeric and bounds.numeric and extends(bounds, variable) and bounds.shape[-1] > 1):
        raise Skipped(f"{bounds.path} is not declared as the bounds of {variable.path}")
    return bounds


def _cells(
    context: Context, variable: Variable, bounds: Variable, feed: Callable[[Column, Array], None]
) -> Iterator[Scan]:
    """Feed the coordinates with their vertices, which have one more axis."""

    def both(block: Block) -> None:
        with np.errstate(invalid="ignore", over="ignore"):
            feed(block[variable], block[bounds].floats())

    if variable.shape:
        yield Scan([variable, bounds], both)
    else:
        feed(Column(variable, context.read(variable)), context.floats(bounds)[np.newaxis])


@measurements_only
@each
def boundary_order(context: Context, variable: Variable) -> Steps:
    """The two bounds of each cell run the same way as the coordinate variable."""
    bounds = _bounds(context, variable)
    if len(variable.shape) != 1 or variable.size < 2 or bounds.shape[-1] != 2:
        raise NotApplicable
    against = {1.0: Tally(variable), -1.0: Tally(variable)}
    directions: set[float] = set()
    last = np.empty(0)

    def feed(column: Column, vertices: Array) -> None:
        nonlocal last
        values = np.concatenate([last, column.floats()])
        values = values[np.isfinite(values)]
        steps, last = np.diff(values), values[-1:]
        for direction, tally in against.items():
            if (direction * steps > 0).any():
                directions.add(direction)
            tally.add(column, direction * (vertices[:, 1] - vertices[:, 0]) < 0)

    yield from _cells(context, variable, bounds, feed)
    if len(directions) != 1:
        raise Skipped(f"{variable.path} is not monotonic")
    (direction,) = directions
    if tally := against[direction]:
        ours, theirs = ("increases", "decrease") if direction > 0 else ("decreases", "increase")
        message = f"{variable.path} {ours}, but the bounds in {bounds.path} {theirs} in {plural(tally.count, 'cell')}"
        yield tally.problem(context, message)


@measurements_only
@each
def boundary_encloses(context: Context, variable: Variable) -> Steps:
    """Each coordinate lies between the least and the greatest of its vertices. Longitudes may wrap."""
    bounds, tally, kind = _bounds(context, variable), Tally(variable), coordinate_type(variable)
    # A point on the edge must survive being stored in another type than its bounds.
    rounding = np.finfo("f4" if "float" in (variable.type, bounds.type) else "f8").eps
    polygon = bounds.shape[-1] > 2

    def feed(column: Column, vertices: Array) -> None:
        points = column.floats()
        offsets, slack = vertices - points[..., np.newaxis], np.abs(points) * rounding
        low, high = offsets.min(-1), offsets.max(-1)
        if polygon:
            low, high = np.fmin.reduce(offsets, -1), np.fmax.reduce(offsets, -1)
        outside = (low > slack) | (high < -slack)
        if kind == "longitude":
            near = (offsets + 180) % 360 - 180
            west, east = np.fmin.reduce(near, -1), np.fmax.reduce(near, -1)
            across = (west <= slack) & (east >= -slack) & (polygon | (east - west <= 180))
            outside &= ~across & (-low % 360 > high - low)
        elif kind == "latitude" and polygon:
            outside &= np.abs(points) < _POLAR
        tally.add(column, outside)

    yield from _cells(context, variable, bounds, feed)
    if tally:
        yield tally.problem(context, f"{tally.values_are()} outside the bounds in {bounds.path}")


@each
def boundary_padding(context: Context, variable: Variable) -> Steps:
    """The missing vertices of a cell come after all its others."""
    bounds, tally = _bounds(context, variable), Tally(variable)

    def feed(column: Column, vertices: Array) -> None:
        missing = np.isnan(vertices)
        tally.add(column, np.any(missing[..., :-1] & ~missing[..., 1:], axis=-1))

    yield from _cells(context, variable, bounds, feed)
    if tally:
        yield tally.problem(context, f"{bounds.path} has a fill value before a vertex in {plural(tally.count, 'cell')}")
