"""Whether a time variable is the clock of one series, as opposed to events, profiles or several series in a row."""

import re
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from checker.checks.cf.features.links import links
from checker.checks.context import Context
from checker.checks.irregularities import Irregularities
from checker.model.blocks import Column
from checker.model.dataset import TEXT, Array, Variable
from checker.model.structure import coordinate_type, is_coordinate_variable, word
from checker.model.tables import Table
from checker.model.time_axes import time_units
from checker.support import time_references, times, units

#: A logger's stamps may be off by this fraction of the step.
JITTER = 0.05
#: A series is regular if this share of its steps agree, and it has at least ``FEWEST_STEPS`` of them.
REGULAR = 0.8
FEWEST_STEPS = 4
#: In one series, no more than this share of the steps repeat or go back.
_MOST_DISORDER = 0.1
#: How many bad steps of each kind are looked at for a cause.
_PLACES = 8
#: How many records before one of them show what was steady until then.
_BEFORE = 6
_DATE = re.compile(r"\d+[-/:]\w+[-/:]\d")


def share_needed(steps: Array | int) -> Array:
    """The share of steps that must agree. One odd step in a short series, or the two beside a stray, are allowed."""
    found: Array = np.clip(1 - 2.01 / steps, 0.7, REGULAR)
    return found


def most_disorder(records: Array | int) -> Array:
    """How often the times of one series may repeat or go back."""
    found: Array = np.maximum(_MOST_DISORDER * records, 2)
    return found


def absent_times(column: Column) -> Array:
    """Fill values, NaN, and the least int64, which xarray writes for "not a time" without declaring it."""
    absent = np.zeros(column.raw.shape, bool) if column.good is None else ~column.good
    if column.variable.type == "int64":
        absent |= column.raw == np.iinfo(np.int64).min
    return absent


def is_called_time(time: Variable) -> bool:
    return any(_claims(time)[:-1])


def elapsed_units(time: Variable) -> times.TimeUnits | None:
    """The time's units. If its reference cannot be read, the epoch is NaN: steps need the unit alone."""
    if reading := time_units(time):
        return reading
    text = word(time, "units")
    name, since, _ = text.lower().partition(" since ")
    if not since or not (time_references.reference(text) or is_called_time(time)):
        return None  # "days since last rain" is a measurement
    unit = units.parse(name.strip())
    return times.TimeUnits(unit.scale, np.nan) if unit and unit.powers == {("s", 1)} and unit.scale > 0 else None


def is_main_time(context: Context, time: Variable) -> bool:
    """Whether it dates the records of its dimension, and is no forecast's start or time of a maximum."""
    if not time.shape or word(time, "standard_name") not in ("", "time"):
        return False
    main = context.once(("main time", time.dimensions), lambda: _main_time(context, time.dimensions))
    return main is None or main is time


def _main_time(context: Context, dimensions: tuple[str, ...]) -> Variable | None:
    along = (each for each in context.dataset.variables.values() if each.dimensions == dimensions)
    clocks = (each for each in along if elapsed_units(each))
    return max(clocks, key=lambda each: (each.numeric, _claims(each)), default=None)


def _claims(time: Variable) -> tuple[bool, ...]:
    name = word(time, "standard_name")
    return (
        is_coordinate_variable(time),
        word(time, "axis").upper() == "T",
        time.name.lower() in ("time", "timestamp", "datetime"),
        name == "time",
        not name,
    )


def may_be_series(context: Context, time: Variable) -> bool:
    """Whether the header allows the times to be those of one series."""
    feature = word(context.dataset.root, "featureType").lower()
    if len(time.shape) != 1 or not is_main_time(context, time) or feature in ("point", "profile"):
        return False
    dimension = time.dimensions[0]
    if is_coordinate_variable(time):
        along = [
            each for each in context.dataset.variables.values() if dimension in each.dimensions and each is not time
        ]
        return not along or any(each.numeric for each in along)  # texts alone are a log of events
    link, coordinate = links(context).get(dimension), context.structure.coordinate_variable(dimension, time)
    if link and context.dataset.dimensions[link.instances].size > 1:
        return False
    if any(_counts_rows(each) for each in context.dataset.variables.values()):
        return False
    return "profile" not in feature and not (coordinate and coordinate_type(coordinate) == "vertical")


def _counts_rows(variable: Variable) -> bool:
    """Drifters' files hold ragged arrays by this name alone, with CF's ``sample_dimension`` absent or wrong."""
    return variable.name.lower() in ("rowsize", "row_size") and variable.size > 1


class Records(NamedTuple):
    """The other variables along a time. ``keys`` is a pattern for the names of those that tell series apart."""

    context: Context
    time: Variable
    keys: str

    def are_mixed(self, found: Irregularities) -> bool:
        """Whether the times repeat or go back too often for one series. Copies of records are no other series."""
        if found.count("duplicate", "reversal") <= most_disorder(self.time.size):
            return False
        others = self._others()
        if "reversal" in found.faults or not others:
            return True
        return not all(self._is_copy(others, row) for row in self._places(found, "duplicate"))

    def explain(self, found: Irregularities, kind: str) -> bool:
        """Whether bad steps of this kind are where another station, height or forecast begins."""
        return any(self._changes(other, row) for row in self._places(found, kind) for other in self._others())

    def _places(self, found: Irregularities, kind: str) -> list[int]:
        runs = found.faults[kind].trace.samples.runs if kind in found.faults else ()
        return [int(first) for first, _ in runs[:_PLACES]]

    def _others(self) -> list[Variable]:
        return [
            each
            for each in self.context.dataset.variables.values()
            if each is not self.time
            and each.dimensions[:1] == self.time.dimensions
            and (each.numeric or each.type in TEXT)
            and len(each.shape) <= (2 if each.type == "char" else 1)
        ]

    def _is_copy(self, others: Sequence[Variable], row: int) -> bool:
        return all(len(set(self._values(other, row - 1, row + 1))) == 1 for other in others)

    def _changes(self, other: Variable, row: int) -> bool:
        """Whether this variable shows that the records on either side of a step belong to different series."""
        last, first = self._values(other, row - 1, row + 1)
        is_key = self._is_key(other)
        if last == first or (not is_key and (time_units(other) or _DATE.search(str(first)))):
            return False
        before = set(self._values(other, max(row - 1 - _BEFORE, 0), max(row - 1, 1)))
        if is_key or not other.numeric:
            return len(before) == 1
        # A measurement may be steady by chance, so more is asked of a number whose name says nothing.
        after = set(self._values(other, row, row + _BEFORE))
        return {*before, *self._values(other, 0, 1)} == {last} and after == {first} and row + 1 < self.time.size

    def _is_key(self, other: Variable) -> bool:
        return (
            bool(re.fullmatch(self.keys, other.name))
            or "cf_role" in other.attributes
            or word(other, "standard_name").startswith(("forecast_", "platform_", "realization"))
            or bool(self.context.structure.roles(other) & {"latitude", "longitude", "vertical"})
        )

    def _values(self, variable: Variable, start: int, stop: int) -> list[Hashable]:
        rows, dataset = range(start, min(stop, self.time.size)), self.context.dataset
        if isinstance(dataset, Table):
            return [self._cells(dataset, row).get(variable.path) for row in rows]
        values = self.context.read(variable, (slice(rows.start, rows.stop),))
        # As text, so that NaN equals NaN.
        return [each.tobytes().decode(errors="replace") if variable.type == "char" else str(each) for each in values]

    def _cells(self, table: Table, row: int) -> Mapping[str, str]:
        return self.context.once(("cells of row", row), lambda: table.source.row(row).cells)
