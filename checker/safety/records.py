"""A file's records along one dimension, read forward in blocks, each with its time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from checker.model.blocks import WIDEST_RECORD, Block
from checker.model.dataset import Array, Dataset, Variable
from checker.model.tables import Table, cells
from checker.model.time_axes import time_units, times_by_dimension


@dataclass(frozen=True, slots=True)
class Values:
    """``present`` is false where ``data`` has no value."""

    data: Array
    present: Array


def decoded(variable: Variable, raw: Array) -> Values:
    """Numbers are unpacked, and times become instants. Raises ``TypeError`` for types that cannot be compared."""
    if variable.type in ("char", "string"):
        return Values(raw, raw != (b"" if variable.type == "char" else ""))
    if variable.type == "vlen":
        raise TypeError(f"{variable.path} has values of varying length")
    if not variable.numeric:
        return Values(raw, np.ones(raw.shape, bool))
    present = raw == raw  # not NaN
    for fill in variable.fills:
        present &= raw != fill
    values = variable.unpack(raw)
    reading = time_units(variable)
    return Values(reading.instant(values.astype(np.float64)) if reading else values, present)


class Records:
    """Where a dimension has no time, a record's number stands for it."""

    def __init__(self, dataset: Dataset, dimension: str, variables: Sequence[Variable], budget: int) -> None:
        self._dataset, self._dimension = dataset, dimension
        self._time = times_by_dimension(dataset).get(dimension)
        reading = time_units(self._time) if self._time else None
        self.calendar = reading.calendar if reading else None
        wanted = list(variables)
        if self._time and self._time not in wanted:
            wanted.append(self._time)
        # The reader's own blocks are far quicker, but it has them only for numbers along a first dimension.
        self._scanned = [each for each in wanted if each.dimensions[0] == dimension and self._is_scanned(each)]
        self._blocks = self._read_blocks(wanted, budget)
        self._rows = range(0)
        self._block: Block | None = None
        self._used = 0

    def _is_scanned(self, variable: Variable) -> bool:
        return variable.numeric or isinstance(self._dataset, Table)

    def _read_blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[tuple[range, Block | None]]:
        length = self._dataset.dimensions[self._dimension].size if variables else 0
        if not length:
            return
        whole = sum(each.size * each.itemsize for each in variables)
        if whole // length > WIDEST_RECORD:
            raise MemoryError("one record is too large to compare")
        if not self._scanned:
            step = max(1, budget * length // max(whole, 1))
            yield from ((range(start, min(start + step, length)), None) for start in range(0, length, step))
            return
        share = budget * sum(each.size * each.itemsize for each in self._scanned) // max(whole, 1)
        start = 0
        for block in self._dataset.source.blocks(self._scanned, max(share, 1)):
            stop = start + len(block[self._scanned[0]].raw)
            yield range(start, stop), block
            start = stop

    def times(self) -> Array:
        """Those of the next records: NaN where it is missing, and none at the end of the file."""
        if self._used == len(self._rows):
            self._rows, self._block = next(self._blocks, (range(0), None))
            self._used = 0
        left = self._rows[self._used :]
        if not (self._time and left):
            return np.arange(left.start, left.stop, dtype=np.float64)
        values = self.values(self._time, len(left))
        return np.where(values.present, values.data, np.nan)

    def advance(self, count: int) -> None:
        self._used += count

    def values(self, variable: Variable, count: int) -> Values:
        """Of the first ``count`` records that ``times`` gave, with the records as the first axis."""
        part = slice(self._used, self._used + count)
        if self._block is None or variable.dimensions[0] != self._dimension or not self._is_scanned(variable):
            return decoded(variable, self._read(variable, self._rows[part]))
        if variable.numeric:
            return decoded(variable, self._block[variable].raw[part])
        column = cells(self._block, variable)
        texts = np.array([column.text(at) for at in range(part.start, part.stop)], object)
        return Values(texts, (texts != "") & ~column.missing[part])

    def _read(self, variable: Variable, rows: range) -> Array:
        """A reader narrows a later dimension only for one index of each earlier one."""
        axis = variable.dimensions.index(self._dimension)
        outer = variable.shape[:axis]
        parts = [
            self._dataset.source.read(variable, (*(slice(at, at + 1) for at in index), slice(rows.start, rows.stop)))
            for index in np.ndindex(outer)
        ]
        whole = np.stack(parts).reshape(*outer, len(rows), *variable.shape[axis + 1 :])
        return np.moveaxis(whole, axis, 0)
