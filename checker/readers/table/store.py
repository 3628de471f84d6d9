"""A decoded table, held in memory while it is small and in a temporary file beyond that."""

import pickle
import tempfile
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from typing import IO, Any

import numpy as np

from checker.model.blocks import Block
from checker.model.dataset import Array, Region, Variable
from checker.model.tables import Cells, Row
from checker.readers.table import arrow

IN_MEMORY = 32 << 20


@dataclass(frozen=True, slots=True)
class Decoded:
    """Part of a column: an Arrow array to show it by, its possible readings, and the cells that should have a value."""

    texts: Any
    readings: Sequence[Array]
    due: Array


@dataclass(frozen=True, slots=True)
class Chunk:
    """``sound`` marks the proper rows. ``lines`` is None where there are none, as in a MAT file."""

    columns: Mapping[str, Decoded]
    sound: Array
    lines: Array | None


class Store:
    """``readings`` says which of a column's readings holds, if not the first."""

    def __init__(self, stack: ExitStack) -> None:
        self._stack = stack
        self._chunks: list[Chunk | int] = []
        self._starts: list[int] = []
        self._bytes = 0
        self._file: IO[bytes] | None = None
        self._last: tuple[int, Chunk] | None = None
        self.rows = 0
        self.readings: dict[str, int] = {}

    def append(self, chunk: Chunk) -> None:
        if not chunk.sound.size:
            return
        self._starts.append(self.rows)
        self.rows += chunk.sound.size
        self._bytes += sum(each.texts.nbytes + 9 * chunk.sound.size for each in chunk.columns.values())
        if self._bytes <= IN_MEMORY:
            self._chunks.append(chunk)
            return
        self._file = self._file or self._stack.enter_context(tempfile.TemporaryFile(prefix="stationlint-"))  # noqa: SIM115
        self._chunks.append(self._file.tell())
        pickle.dump(chunk, self._file, protocol=5)

    def _chunk(self, number: int) -> Chunk:
        held = self._chunks[number]
        if isinstance(held, Chunk):
            return held
        if self._file and (self._last is None or self._last[0] != number):
            self._file.seek(held)
            self._last = number, pickle.load(self._file)  # the file has no name, so only this process wrote it
        assert self._last
        return self._last[1]

    def _values(self, chunk: Chunk, variable: Variable) -> Array:
        return chunk.columns[variable.path].readings[self.readings.get(variable.path, 0)]

    def read(self, variable: Variable, region: Region = ()) -> Array:
        rows = range(self.rows)[region[0] if region else slice(None)]
        numbers = (
            range(bisect_right(self._starts, rows.start) - 1, bisect_right(self._starts, rows.stop - 1)) if rows else ()
        )
        parts = [
            self._values(self._chunk(at), variable)[
                max(rows.start - self._starts[at], 0) : rows.stop - self._starts[at]
            ]
            for at in numbers
        ]
        return np.concatenate(parts) if parts else np.empty(0)

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[Block]:
        step = max(1, budget // (8 * len(variables)))
        for number, start in enumerate(self._starts):
            chunk = self._chunk(number)
            for first in range(0, chunk.sound.size, step):
                yield Block(partial(self._cells, chunk, slice(first, first + step), start))

    def chunk_at(self, row: int) -> Block:
        number = bisect_right(self._starts, row) - 1
        return Block(partial(self._cells, self._chunk(number), slice(0, None), self._starts[number]))

    def _cells(self, chunk: Chunk, part: slice, start: int, variable: Variable) -> Cells:
        column, values = chunk.columns[variable.path], self._values(chunk, variable)[part]

        def encode() -> tuple[list[str], Array]:
            encoded = column.texts[part].dictionary_encode("encode")
            return [_text(word) for word in encoded.dictionary.to_pylist()], arrow.numbers(encoded.indices, "i4")

        unreadable = ~chunk.sound[part] | (column.due[part] & np.isnan(values))
        return Cells(variable, values, start + part.start, unreadable, encode)

    def row(self, number: int) -> Row:
        at = bisect_right(self._starts, number) - 1
        chunk, local = self._chunk(at), number - self._starts[at]
        cells = {name: _text(column.texts[local].as_py()) for name, column in chunk.columns.items()}
        return Row(None if chunk.lines is None else int(chunk.lines[local]), cells)


def _text(value: object) -> str:
    return "" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)
