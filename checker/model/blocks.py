"""Pieces of data, with the work that every check would otherwise repeat done once."""

import weakref
from collections.abc import Callable, Hashable, Iterator, Sequence
from copy import copy
from functools import partial
from itertools import product
from math import prod
from typing import Any, Self, TypeVar

import numpy as np

from checker.model.dataset import Array, Region, Variable

T = TypeVar("T")

#: A record wider than this is cut along its later dimensions too.
WIDEST_RECORD = 32 << 20


def _read_only(array: Array) -> Array:
    view = array.view()
    view.flags.writeable = False
    return view


class Column:
    """One variable's part of a block. Every rule sees the same one, so nothing in it can be changed.

    ``good`` marks the values that are measurements (None if all are). ``count``, ``low`` and ``high``
    describe those as stored, so most checks can pass a column without reading its array.
    ``left_out`` marks the values that are not good, and yet not missing.
    """

    __slots__ = ("_derived", "count", "good", "has_nan", "high", "left_out", "low", "origin", "raw", "variable")

    def __init__(self, variable: Variable, raw: Array, origin: tuple[int, ...] = ()) -> None:
        self.variable = variable
        self.raw = _read_only(raw if raw.ndim else raw.reshape(1))
        self.origin = origin
        self.left_out: Array | None = None
        self._keep(None)
        self.has_nan = self.low != self.low
        missing = np.isnan(self.raw) if self.has_nan else None
        for fill in variable.fills:
            if not (fill < self.low or fill > self.high):
                found = self.raw == fill
                missing = found if missing is None else missing | found
        if missing is not None:
            self._keep(~missing)

    def _keep(self, good: Array | None) -> None:
        values = self.raw if good is None else self.raw[good]
        self.good = None if good is None else _read_only(good)
        self.count = values.size
        self.low: float = np.minimum.reduce(values, None).item() if values.size else np.inf
        self.high: float = np.maximum.reduce(values, None).item() if values.size else -np.inf
        self._derived: dict[Hashable, Any] = {}

    def without(self, mask: Array) -> Self:
        """Another column, in which these values are left out."""
        column, found = copy(self), self.among_good(mask)
        column.left_out = _read_only(found if self.left_out is None else self.left_out | found)
        column._keep(self.among_good(~mask))
        return column

    def once(self, key: Hashable, derive: Callable[[], T]) -> T:
        """What several checks derive from the measurements."""
        if key not in self._derived:
            value = derive()
            self._derived[key] = _read_only(value) if isinstance(value, np.ndarray) else value
        result: T = self._derived[key]
        return result

    def among_good(self, mask: Array) -> Array:
        return mask if self.good is None else mask & self.good

    @property
    def values(self) -> Array:
        """Unpacked values, meaningful where ``good``."""
        values: Array = self.variable.unpack(self.raw)
        return values

    def floats(self) -> Array:
        """Unpacked doubles, with NaN for what is missing or left out."""
        values = self.values.astype(np.float64)
        if self.good is not None:
            values[~self.good] = np.nan
        return values

    def extent(self) -> tuple[float, float]:
        """The least and the greatest unpacked measurement."""
        if not (self.count and self.variable.packed):
            return self.low, self.high
        ends = float(self.variable.unpack(self.low)), float(self.variable.unpack(self.high))
        return min(ends), max(ends)

    def outside(self, low: float, high: float) -> Array | None:
        """The measurements beyond the limits, or None if there is none."""
        least, greatest = self.extent()
        if low <= least and greatest <= high:
            return None
        values = self.values
        return self.among_good((values < low) | (values > high))

    def index(self, flat: int) -> tuple[int, ...]:
        """The index in the whole variable of a position in this piece."""
        if not self.variable.shape:
            return ()
        local = np.unravel_index(flat, self.raw.shape)
        origin = self.origin + (0,) * (len(local) - len(self.origin))
        return tuple(int(at) + start for at, start in zip(local, origin, strict=True))

    @property
    def start(self) -> int:
        """The flat position in the whole variable of this piece's first value."""
        shape = self.variable.shape
        return sum(at * prod(shape[axis + 1 :]) for axis, at in enumerate(self.origin))


class Block:
    """The same rows of several variables. Each is read when it is first asked for."""

    def __init__(self, load: Callable[[Variable], Column]) -> None:
        self._load = load
        self._columns: dict[Variable, Column] = {}
        self._views: dict[Hashable, Block] = {}

    @classmethod
    def of(cls, read: Callable[[Variable, Region], Array], region: Region) -> "Block":
        origin = tuple(part.start for part in region)
        return cls(lambda variable: Column(variable, read(variable, region), origin))

    def __getitem__(self, variable: Variable) -> Column:
        column = self._columns.get(variable)
        if column is None:
            column = self._columns[variable] = self._load(variable)
        return column

    def view(self, key: Hashable, derive: Callable[["Block", Variable], Column]) -> "Block":
        """The same rows with derived columns, made once for each key."""
        if key not in self._views:
            # By a weak reference, so that a block's memory is freed as soon as the scan moves on.
            self._views[key] = Block(partial(derive, weakref.proxy(self)))
        return self._views[key]

    @property
    def values_read(self) -> int:
        return sum(column.raw.size for column in self._columns.values())


def record_bytes(variables: Sequence[Variable]) -> int:
    return sum(prod(variable.shape[1:]) * variable.itemsize for variable in variables)


def regions(variables: Sequence[Variable], budget: int, stride: int = 0) -> Iterator[Region]:
    """Cut aligned variables into regions, in storage order. ``stride`` is what a record costs to read."""
    shape = variables[0].shape
    if not shape:
        yield ()
        return
    width = record_bytes(variables)
    depth = 0
    if width > WIDEST_RECORD and all(variable.shape == shape for variable in variables):
        while depth + 1 < len(shape) and width > budget:
            depth += 1
            width //= shape[depth]
    step = max(1, budget // max(width, 1 if depth else stride, 1))
    outer: Any
    for outer in product(*map(range, shape[:depth])):
        for start in range(0, shape[depth], step):
            yield (*(slice(at, at + 1) for at in outer), slice(start, min(start + step, shape[depth])))
