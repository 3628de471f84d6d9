"""Times that hold a series for each station or trajectory: in two dimensions, or in a ragged array (CF 9.3)."""

import re
from typing import NamedTuple

import numpy as np

from checker.checks.cf.features.links import NO_INSTANCE, Link, links
from checker.checks.context import Context
from checker.checks.station.series import is_main_time
from checker.checks.tally import index_at
from checker.model.blocks import Column
from checker.model.dataset import Array, Variable, leaf
from checker.model.structure import coordinate_type, is_coordinate_variable, word

_ROLES = ("timeseries_id", "trajectory_id")
_INSTANCES = re.compile(r"(n|num)?_?(station|stn|site|traj|track|buoy|drifter|platform|timeseries)", re.IGNORECASE)


class Features(NamedTuple):
    """``instances`` is the dimension that counts the stations. A ragged array has a ``link`` to it."""

    context: Context
    time: Variable
    instances: str
    link: Link | None

    @property
    def size(self) -> int:
        return self.context.dataset.dimensions[self.instances].size

    def owners(self, column: Column) -> Array:
        """The station of each time in a block, flat."""
        positions = column.start + np.arange(column.raw.size)
        if self.link:
            return self.link.owners(self.context, positions)
        return np.unravel_index(positions, self.time.shape)[self.time.dimensions.index(self.instances)]

    def owned(self, column: Column) -> Array:
        """Which times in a block belong to a station. The rest are space kept for later."""
        found: Array = self.owners(column) != NO_INSTANCE
        return found.reshape(column.raw.shape)

    def value(self, variable: Variable, position: int) -> float:
        """Of a variable that is shaped like the time."""
        return float(self.context.floats(variable, tuple(slice(at, at + 1) for at in index_at(variable, position)))[0])

    def changes_sensor(self, keys: str, first: int, before: int, after: int) -> bool:
        """Whether a height or a sensor's number, steady since the station's first record, changes at this step."""
        others = (
            each
            for each in self.context.dataset.variables.values()
            if each.dimensions == self.time.dimensions
            and each.numeric
            and (re.fullmatch(keys, each.name) or "vertical" in self.context.structure.roles(each))
        )
        values = ([self.value(each, at) for at in (first, before, after)] for each in others)
        return any(start == last and abs(new - last) > 0 for start, last, new in values)


def features_of(context: Context, time: Variable) -> Features | None:
    """None for one series, for profiles and points, and where nothing shows which dimension counts the stations."""
    feature = word(context.dataset.root, "featureType").lower()
    roles = {word(each, "cf_role") for each in context.dataset.variables.values()}
    if feature not in ("timeseries", "trajectory") and (feature or "profile_id" in roles):
        return None
    if is_coordinate_variable(time) or not is_main_time(context, time):
        return None
    link = links(context).get(time.dimensions[0]) if len(time.shape) == 1 else None
    if link:
        is_several = context.dataset.dimensions[link.instances].size > 1
        found = [link.instances] if is_several and (feature or _is_of_stations(context, link.instances)) else []
    else:
        found = _instance_dimensions(context, time, bool(feature))
    return Features(context, time, found[0], link) if len(found) == 1 else None


def _instance_dimensions(context: Context, time: Variable, is_declared: bool) -> list[str]:
    if len(time.shape) != 2:
        return []
    found = [each for each in time.dimensions if _is_of_stations(context, each)]
    if found or not is_declared:
        return found
    placed = {each.dimensions for each in context.dataset.variables.values() if coordinate_type(each) == "latitude"}
    return [each for each in time.dimensions if (each,) in placed]


def _is_of_stations(context: Context, dimension: str) -> bool:
    identifiers = (each for each in context.dataset.variables.values() if word(each, "cf_role") in _ROLES)
    return bool(_INSTANCES.match(leaf(dimension))) or any(each.dimensions[:1] == (dimension,) for each in identifiers)
