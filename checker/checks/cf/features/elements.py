"""The values of the coordinates, element by element (sections 9.1 and 9.6)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps, measurements_only, whole_file
from checker.checks.cf.features.layout import Axes, Layout, Types, extent, identifiers, layout, nominal
from checker.checks.cf.features.links import NO_INSTANCE, links, route
from checker.checks.context import Context
from checker.checks.irregularities import as_stray
from checker.checks.operands import require_numeric
from checker.checks.tally import Tally
from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Variable
from checker.model.samples import union
from checker.model.structure import is_coordinate_variable
from checker.support.text import listing, plural


def _positions(context: Context, column: Column, dimension: str) -> Array:
    """Where each value lies along a dimension: one of its own, or one that a ragged array leads to."""
    steps = route(context, column.variable, dimension) or []
    axis = column.variable.dimensions.index(steps[0].samples if steps else dimension)
    found = np.arange(column.raw.shape[axis]) + (column.origin[axis] if axis < len(column.origin) else 0)
    for link in steps:
        found = link.owners(context, found)
    shape = [-1 if each == axis else 1 for each in range(column.raw.ndim)]
    return np.broadcast_to(found.reshape(shape), column.raw.shape)


class _Order:
    """The times that fail to rise within their feature. It keeps the latest time of each."""

    def __init__(self, context: Context, time: Variable, instances: str | None, strict: bool) -> None:
        self.context, self.time, self.instances, self.strict = context, time, instances, strict
        size = context.dataset.dimensions[instances].size if instances else 1
        self.begun = np.zeros(size, bool)
        self.latest: Array | None = None
        self.tally = Tally(time)

    def feed(self, block: Block) -> None:
        column = block[self.time]
        shape = column.raw.shape
        owners = _positions(self.context, column, self.instances) if self.instances else np.zeros(shape, int)
        places = np.flatnonzero(column.among_good(owners != NO_INSTANCE))
        if not places.size:
            return
        places = places[np.argsort(owners.ravel()[places], kind="stable")]
        owners, times = owners.ravel()[places], column.values.ravel()[places]
        if self.latest is None:
            self.latest = np.zeros(self.begun.size, times.dtype)
        first = np.r_[True, owners[1:] != owners[:-1]]
        before = np.where(first, self.latest[owners], np.roll(times, 1))
        wrong = np.zeros(column.raw.size, bool)
        wrong[places] = (times <= before if self.strict else times < before) & (~first | self.begun[owners])
        self.tally.add(column, wrong.reshape(shape))
        last = np.roll(first, -1)
        self.latest[owners[last]], self.begun[owners[last]] = times[last], True


def _series_times(found: Layout) -> dict[Variable, Variable]:
    """The auxiliary coordinates that order features, each with a variable that it orders."""
    times = {}
    for variable, attached in found.sampled.items():
        # Reference times, and the clock within a profile, do not order a series.
        own = [each for each in attached.get("T", ()) if (each.text("standard_name") or "time").strip() == "time"]
        own = [each for each in own if found.type["element"] == "T" or not found.varies_by_element(each, variable)]
        if any(map(is_coordinate_variable, own)):
            continue
        own = [each for each in nominal(own) if each.size > 1]
        own = [each for each in own if each.numeric] or own
        if own:
            times[max(own, key=lambda each: ("standard_name" in each.attributes, each.size))] = variable
    return times


def _instances(context: Context, found: Layout, time: Variable, variable: Variable) -> Sequence[str]:
    """The dimensions that tell one feature's times from another's."""
    if len(time.shape) == 1 and (link := links(context).get(time.dimensions[0])):
        return [link.instances]
    markers = identifiers(context, found.type["roles"][:1])
    if not markers and "X" in found.type["fixed"]:
        markers = sorted(found.sampled[variable].get("X", ()), key=lambda each: each.size)[:1]
    return [dimension for dimension in time.dimensions if any(dimension in extent(each) for each in markers)]


@measurements_only
@whole_file
def feature_times_rise(context: Context, *, types: Types, axes: Axes, strict: bool) -> Steps:
    """An auxiliary time coordinate rises within each feature. Unless ``strict``, a time may repeat."""
    found = layout(context, types, axes)
    orders, unclear = [], []
    times = _series_times(found) if found.type["rising"] else {}
    for time, variable in times.items():
        if not time.numeric:
            continue
        instances = _instances(context, found, time, variable)
        along = [dimension for dimension in time.dimensions if dimension not in instances]
        long = [dimension for dimension in along if context.dataset.dimensions[dimension].size > 1]
        if len(instances) > 1 or len(long) > 1:
            unclear.append(time.path)
        elif along:
            orders.append(_Order(context, time, instances[0] if instances else None, strict))
    if orders:
        yield [Scan([order.time], order.feed) for order in orders]
    for tally in (order.tally for order in orders if order.tally):
        relation = "no later" if strict else "earlier"
        message = f"{tally.values_are('time')} {relation} than the one before in the same {found.name}"
        place = f"{'at' if tally.count == 1 else 'first at'} index {list(tally.first)}"
        problem = Problem(
            f"{message}, {place}", tally.variable, index=tally.first, count=tally.count, samples=tally.samples
        )
        yield as_stray(context, tally.variable, problem)
    if unclear:
        raise Skipped(f"nothing shows which dimension of {listing(unclear)} is the instance dimension")
    require_numeric(times)
    if not orders:
        raise NotApplicable


def _scan_unlocated(context: Context, coordinate: Variable, tally: Tally) -> Scan | None:
    """A scan for a variable's values at which the coordinate is missing, or None if there can be none."""
    variable = tally.variable
    if coordinate.dimensions == variable.dimensions:

        def alongside(block: Block) -> None:
            if (good := block[coordinate].good) is not None:
                tally.add(block[variable], block[variable].among_good(~good))

        return Scan([variable, coordinate], alongside)
    if any(route(context, variable, dimension) is None for dimension in coordinate.dimensions):
        return None

    def find_gaps() -> Array | None:
        missing = np.isnan(context.floats(coordinate)).reshape(coordinate.shape)
        return missing if missing.any() else None

    gaps = context.once(("coordinate gaps", coordinate), find_gaps)
    if gaps is None:
        return None

    def look_up(block: Block) -> None:
        column = block[variable]
        places = tuple(_positions(context, column, dimension) for dimension in coordinate.dimensions)
        mask = np.broadcast_to(gaps[places], column.raw.shape)
        for place in places:
            mask = mask & (place != NO_INSTANCE)
        tally.add(column, column.among_good(mask))

    return Scan([variable], look_up)


def _mandatory_coordinates(found: Layout) -> Iterator[tuple[Variable, Variable]]:
    """Each numeric data variable, with each coordinate that its feature type requires."""
    for variable, attached in found.sampled.items():
        if variable.numeric and "flag_meanings" not in variable.attributes:
            for axis in found.type["axes"]:
                for coordinate in nominal(attached.get(axis, ())):
                    yield variable, coordinate


@measurements_only
@whole_file
def feature_values_located(context: Context, *, types: Types, axes: Axes) -> Steps:
    """The mandatory auxiliary coordinates are missing only where the numeric data are."""
    found = layout(context, types, axes)
    tallies: dict[Variable, list[Tally]] = {}
    scans, unread = [], []
    for variable, coordinate in _mandatory_coordinates(found):
        if not coordinate.numeric:
            unread.append(coordinate)
        elif not is_coordinate_variable(coordinate):
            tally = Tally(variable)
            tallies.setdefault(coordinate, []).append(tally)
            if scan := _scan_unlocated(context, coordinate, tally):
                scans.append(scan)
    if not tallies and not unread:
        raise NotApplicable
    if scans:
        yield scans
    for coordinate, group in tallies.items():
        if unlocated := [tally for tally in group if tally]:
            count, names = sum(tally.count for tally in unlocated), listing(tally.variable.path for tally in unlocated)
            place = f"{unlocated[0].variable.path}{list(unlocated[0].first)}"
            message = f"it is missing for {plural(count, 'value')} of {names}, starting with {place}"
            samples = union(tally.samples for tally in unlocated)
            yield Problem(message, coordinate, count=count, samples=samples and replace(samples, named=True))
    require_numeric(unread)
