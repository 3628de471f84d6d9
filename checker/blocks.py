"""Pieces of data, with the work that every check would otherwise repeat done once."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import product
from math import prod
from typing import Any

import numpy as np

from checker.dataset import Array, Region, Variable

#: A record wider than this is cut along its later dimensions too.
WIDEST_RECORD = 32 << 20


class Column:
    """One variable's share of a block.

    ``good`` marks the values that are measurements (None if all are). ``count``, ``low`` and ``high``
    describe those as stored, so most checks can clear a column without touching its array.
    """

    __slots__ = ("_derived", "count", "doubted", "good", "has_nan", "high", "low", "origin", "raw", "variable")

    def __init__(self, variable: Variable, raw: Array, origin: tuple[int, ...] = ()) -> None:
        self.variable = variable
        self.raw = raw if raw.ndim else raw.reshape(1)
        self.origin = origin
        self.good: Array | None = None
        self.doubted: Array | None = None
        self._derived: dict[Hashable, Array] = {}
        self._measure(self.raw)
        self.has_nan = self.low != self.low
        missing = np.isnan(self.raw) if self.has_nan else None
        for fill in variable.fills:
            if not (fill < self.low or fill > self.high):
                found = self.raw == fill
                missing = found if missing is None else missing | found
        if missing is not None:
            self.discard(missing)

    def _measure(self, values: Array) -> None:
        self.count = values.size
        self.low: float = np.minimum.reduce(values, None).item() if values.size else np.inf
        self.high: float = np.maximum.reduce(values, None).item() if values.size else -np.inf

    def discard(self, mask: Array) -> None:
        """Declare that these are not measurements. No later check sees them."""
        self.good = ~mask if self.good is None else self.good & ~mask
        self._measure(self.raw[self.good])
        self._derived.clear()

    def once(self, key: Hashable, derive: Callable[[], Array]) -> Array:
        """An array that several checks derive from the measurements. None of them may change it."""
        if key not in self._derived:
            self._derived[key] = derive()
        return self._derived[key]

    def doubt(self, mask: Array) -> None:
        """Declare these reported. Checks that compare variables leave them out, so one fault stays one."""
        self.doubted = mask if self.doubted is None else self.doubted | mask

    def among_good(self, mask: Array) -> Array:
        return mask if self.good is None else mask & self.good

    @property
    def values(self) -> Array:
        """Unpacked values, meaningful where ``good``."""
        values: Array = self.variable.unpack(self.raw)
        return values

    def floats(self, trusted: bool = False) -> Array:
        """Unpacked doubles, with NaN for what is missing, and also for what is doubted if ``trusted``."""
        values = self.values.astype(np.float64)
        if self.good is not None:
            values[~self.good] = np.nan
        if trusted and self.doubted is not None:
            values[self.doubted] = np.nan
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


class Block:
    """The same rows of several variables. Each is read when it is first asked for."""

    def __init__(self, load: Callable[[Variable], Column]) -> None:
        self._load = load
        self._columns: dict[Variable, Column] = {}

    @classmethod
    def of(cls, read: Callable[[Variable, Region], Array], region: Region) -> "Block":
        origin = tuple(part.start for part in region)
        return cls(lambda variable: Column(variable, read(variable, region), origin))

    def __getitem__(self, variable: Variable) -> Column:
        column = self._columns.get(variable)
        if column is None:
            column = self._columns[variable] = self._load(variable)
        return column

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
