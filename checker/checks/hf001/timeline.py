"""Look up a table's rows by their times, in memory that does not grow with the table."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from checker.checks.hf001.columns import clock_of
from checker.model.blocks import Block
from checker.model.dataset import Array
from checker.model.tables import Table

NO_ROW = -1
_WHOLE_CHUNKS = 1 << 62


class Timeline:
    """It keeps the earliest and latest time of each stored chunk, so in a sorted table a look-up reads one or two."""

    def __init__(self, table: Table) -> None:
        self.clock = clock_of(table)
        self._chunk = lru_cache(maxsize=2)(table.source.chunk_at)
        self._chunks: list[tuple[range, float, float]] = []
        for block in table.source.blocks([self.clock], _WHOLE_CHUNKS):
            column = block[self.clock]
            times = column.floats()
            if np.isfinite(times).any():
                rows = range(column.start, column.start + times.size)
                self._chunks.append((rows, np.nanmin(times), np.nanmax(times)))

    def rows_at(self, times: Array) -> Array:
        """The row that has each time, or ``NO_ROW`` where none has it or several do."""
        found, counts = np.full(times.size, NO_ROW), np.zeros(times.size, int)
        for rows, earliest, latest in self._chunks:
            inside = np.flatnonzero((times >= earliest) & (times <= latest))
            if not inside.size:
                continue
            stored = self._chunk(rows.start)[self.clock].floats()
            order = np.argsort(stored, kind="stable")
            first = np.searchsorted(stored, times[inside], "left", order)
            matches = np.searchsorted(stored, times[inside], "right", order) - first
            counts[inside] += matches
            found[inside[matches > 0]] = rows.start + order[first[matches > 0]]
        return np.where(counts == 1, found, NO_ROW)

    def take(self, wanted: Array, read: Callable[[Block], Array]) -> Array:
        """What ``read`` gives for each of the ``wanted`` rows."""
        values = np.full(wanted.size, np.nan)
        for rows, _, _ in self._chunks:
            inside = (wanted >= rows.start) & (wanted < rows.stop)
            if inside.any():
                values[inside] = read(self._chunk(rows.start))[wanted[inside] - rows.start]
        return values
