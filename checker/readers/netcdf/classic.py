"""The layout of a NetCDF classic file (CDF-1, 2 and 5), and reads straight from it.

The library returns zeros past the end of a cut file, and is slow on interleaved records. Knowing the
layout avoids both. Slabs are read rather than mapped: a mapped file that shrinks kills the process.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import prod
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from checker.model.blocks import WIDEST_RECORD, Block, regions
from checker.model.dataset import Array, Region, Variable
from checker.readers.sniff import cut_short
from checker.support import limits
from checker.support.errors import Damaged

_CODES = ("i1", "S1", ">i2", ">i4", ">f4", ">f8", "u1", ">u2", ">u4", ">i8", ">u8")
_TYPES = {number: np.dtype(code) for number, code in enumerate(_CODES, start=1)}
_DIMENSIONS, _VARIABLES, _ATTRIBUTES = 10, 11, 12


class Placement(NamedTuple):
    """Where a variable lies. For a record variable, ``shape`` and ``size`` are those of one record."""

    dtype: np.dtype[Any]
    shape: tuple[int, ...]
    size: int
    begin: int
    record: bool


@dataclass(frozen=True)
class Layout:
    """``placements`` are in the header's order."""

    placements: tuple[Placement, ...]
    records: int
    record_begin: int
    record_size: int

    @cached_property
    def padding(self) -> int:
        """The bytes at a record's end that hold no value. The file's last record may lack them."""
        end = max(place.begin + place.size for place in self.placements if place.record)
        return self.record_begin + self.record_size - end


class _Header:
    """A cursor over the header's bytes, which are read as they are needed."""

    def __init__(self, file: BinaryIO, size: int) -> None:
        file.seek(0)
        self._file, self._size = file, size
        self._data = file.read(1 << 16)
        self.version = self._data[3]
        self.width = 8 if self.version == 5 else 4
        self.at = 4

    def skip(self, length: int) -> None:
        self.at += length + -length % 4
        if self.at > len(self._data):
            if self.at <= self._size:
                limits.require(self.at, limits.HEADER_BYTES, "bytes of header")
                self._data += self._file.read(max(self.at, 2 * len(self._data)) - len(self._data))
            if self.at > len(self._data):
                raise Damaged("truncated", f"the file is cut short: it ends inside its header, at {self._size:,} bytes")

    def number(self, width: int = 0) -> int:
        start = self.at
        self.skip(width or self.width)
        return int.from_bytes(self._data[start : self.at])

    def corrupt(self, what: str) -> Damaged:
        return Damaged("corrupt", f"the header is corrupt near byte {self.at:,}: {what}")

    def name(self) -> None:
        length = self.number()
        if not 0 < length <= 256:
            raise self.corrupt(f"a name of {length:,} bytes")
        self.skip(length)

    def items(self, tag: int) -> range:
        found, count = self.number(4), self.number()
        if found != tag and (found or count):
            raise self.corrupt(f"a list tagged {found}, where {tag} is due")
        return range(min(count, self._size))

    def dtype(self) -> np.dtype[Any]:
        code = self.number(4)
        if not 1 <= code <= (11 if self.version == 5 else 6):
            raise self.corrupt(f"the unknown type {code}")
        return _TYPES[code]

    def attributes(self) -> None:
        for _ in self.items(_ATTRIBUTES):
            self.name()
            itemsize = self.dtype().itemsize
            self.skip(self.number() * itemsize)

    def variable(self, lengths: Sequence[int]) -> Placement:
        self.name()
        rank = self.number()
        if rank > 1024:
            raise self.corrupt(f"a variable of {rank:,} dimensions")
        ids = [self.number() for _ in range(rank)]
        if any(number >= len(lengths) for number in ids):
            raise self.corrupt("a variable on a dimension that does not exist")
        self.attributes()
        dtype = self.dtype()
        self.number()  # the stated size, which overflows for large variables
        begin = self.number(4 if self.version == 1 else 8)
        record = bool(ids) and lengths[ids[0]] == 0
        shape = tuple(lengths[number] for number in ids[record:])
        if 0 in shape:
            raise self.corrupt("an unlimited dimension that is not its variable's first")
        return Placement(dtype, shape, prod(shape) * dtype.itemsize, begin, record)


def read_layout(file: BinaryIO, size: int) -> Layout:
    """Walk the header, and refuse a file that does not hold all that it promises."""
    header = _Header(file, size)
    records = header.number()
    if records == (1 << 8 * header.width) - 1:
        raise Damaged("corrupt", "the header has no record count: the file was streamed and never closed")
    lengths = []
    for _ in header.items(_DIMENSIONS):
        header.name()
        lengths.append(header.number())
    header.attributes()
    # Counted as they are read: a count that is merely corrupt ends in a finding first.
    placements = tuple(header.variable(lengths) for _ in header.items(_VARIABLES)[: limits.VARIABLES + 1])
    limits.require(len(placements), limits.VARIABLES, "variables")
    in_record = [place for place in placements if place.record]
    # The format pads each variable to four bytes, unless it is the only one in the record.
    record_size = sum(place.size + (-place.size % 4 if len(in_record) > 1 else 0) for place in in_record)
    record_begin = min((place.begin for place in in_record), default=0)
    if any(place.begin < header.at for place in placements) or any(
        place.begin + place.size > record_begin + record_size for place in in_record
    ):
        raise header.corrupt("a variable's data lie out of place")
    needed = max(
        (
            place.begin + place.size + ((records - 1) * record_size if place.record else 0)
            for place in placements
            if records or not place.record
        ),
        default=0,
    )
    if size < needed:
        raise cut_short(size, needed)
    return Layout(placements, records, record_begin, record_size)


class ClassicSource:
    """Reads each slab of records once, and hands out every variable's share of it."""

    def __init__(self, file: BinaryIO, layout: Layout, variables: Sequence[Variable]) -> None:
        self._file = file
        self._layout = layout
        self._places = dict(zip(variables, layout.placements, strict=True))
        self._slab: tuple[range, Array] = range(0), np.empty((0, 0), np.uint8)

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[Block]:
        interleaved = self._places[variables[0]].record and self._layout.record_size <= WIDEST_RECORD
        for region in regions(variables, budget, self._layout.record_size if interleaved else 0):
            if interleaved:
                self._slab = self._records(range(region[0].start, region[0].stop))
            yield Block.of(self.read, region)

    def read(self, variable: Variable, region: Region = ()) -> Array:
        """A region may narrow a later dimension only where it takes one index of each earlier one."""
        place = self._places[variable]
        spans = [range(size)[part] for size, part in zip(variable.shape, region, strict=False)]
        shape = (*map(len, spans), *variable.shape[len(spans) :])
        inner = spans[place.record :]
        skipped = sum(span.start * prod(place.shape[at + 1 :]) for at, span in enumerate(inner))
        begin = place.begin + skipped * place.dtype.itemsize
        length = prod(shape[place.record :]) * place.dtype.itemsize
        if place.record:
            data = self._from_records(spans[0] if spans else range(shape[0]), begin, length)
        else:
            data = self._bytes(begin, length)
        return variable.signed(data.view(place.dtype).astype(place.dtype.newbyteorder("=")).reshape(shape))

    def _from_records(self, rows: range, begin: int, length: int) -> Array:
        held, slab = self._slab
        if rows == held and rows:
            start = begin - self._layout.record_begin
            return slab[:, start : start + length]
        data = np.empty((len(rows), length), np.uint8)
        for at, row in enumerate(rows):
            self._fill(data[at], begin + row * self._layout.record_size)
        return data

    def _records(self, rows: range) -> tuple[range, Array]:
        size = self._layout.record_size
        slab = np.empty(len(rows) * size, np.uint8)
        self._fill(slab, self._layout.record_begin + rows.start * size, self._layout.padding)
        return rows, slab.reshape(len(rows), size)

    def _bytes(self, begin: int, length: int) -> Array:
        data = np.empty(length, np.uint8)
        self._fill(data, begin)
        return data

    def _fill(self, buffer: Array, begin: int, spare: int = 0) -> None:
        self._file.seek(begin)
        if self._file.readinto(buffer.data) < buffer.size - spare:  # type: ignore[attr-defined]
            raise OSError("it shrank while it was being read")
