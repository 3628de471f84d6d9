"""A table as a dataset: one dimension, a variable for each column."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Protocol

import numpy as np

from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Dataset, Region, Variable

if TYPE_CHECKING:  # a run on NetCDF files needs neither
    from checker.model.layouts import Fault, Layout

ROW = "row"
NUMBER = r"^[-+]?(\d+(?:\.\d*)?|\.\d+)([eE][-+]?\d+)?$"
Kind = Literal["number", "text", "time", "auto"]


@dataclass(frozen=True, slots=True)
class Field:
    """How to decode one column. ``missing`` is None to take the layout's codes. ``zone`` is hours east of UTC.

    If ``pattern`` is set, the name has wildcards and stands for every column that it matches.
    ``time_of_day`` names the column that completes a column of dates.
    ``undeclared`` are words such as NA, which are taken as missing and reported once for the table.
    With ``loose_digits``, a date that lacks only its leading zeros is told apart from one that is misspelt.
    """

    name: str
    type: Kind = "number"
    units: str | None = None
    formats: Sequence[str] = ()
    missing: Sequence[str] | None = None
    aliases: Sequence[str] = ()
    optional: bool = False
    zone: float = 0
    pattern: bool = False
    time_of_day: str | None = None
    undeclared: Sequence[str] = ()
    loose_digits: bool = False


@dataclass(frozen=True, eq=False)
class TableColumn(Variable):
    """Its attributes are what the file states. ``field`` says how it was decoded.

    A time column holds seconds since 1970 on the table's own clock, and its units carry the zone.
    """

    field: Field = Field("")

    @property
    def name(self) -> str:
        """A table has no groups, so a slash is part of the name, as in ``Wind (m/s)``."""
        return self.path

    @property
    def units(self) -> str | None:
        return self.field.units or self.text("units")

    @property
    def scannable(self) -> bool:
        return True

    @cached_property
    def fills(self) -> tuple[Any, ...]:
        """The reader has made the missing codes NaN, and NetCDF's default fills mean nothing here."""
        return ()


class Cells(Column):
    """A column's share of a block, with its text. A text column's values are 0, or NaN for a missing code.

    ``unreadable`` marks the cells that the reader has reported: they are neither present nor missing.
    """

    __slots__ = ("_encode", "_encoded", "unreadable")

    def __init__(
        self,
        variable: Variable,
        values: Array,
        start: int,
        unreadable: Array,
        encode: Callable[[], tuple[list[str], Array]],
    ) -> None:
        super().__init__(variable, values, (start,))
        self.unreadable = self.left_out = unreadable
        unreadable.flags.writeable = False
        self._encode = encode
        self._encoded: tuple[list[str], Array] | None = None

    @property
    def words(self) -> list[str]:
        """The distinct texts."""
        self._encoded = self._encoded or self._encode()
        return self._encoded[0]

    def where(self, test: Callable[[str], object], unreadable_too: bool = False) -> Array:
        """The readable cells whose trimmed text passes. Each distinct text is tested once."""
        self._encoded = words, codes = self._encoded or self._encode()
        passing: Array = np.array([bool(test(word)) for word in words], bool)[codes]
        return passing if unreadable_too else passing & ~self.unreadable

    def as_numbers(self) -> "Cells":
        """A text column as the numbers that it spells. A cell that spells none is unreadable."""
        self._encoded = words, codes = self._encoded or self._encode()
        numbers = np.array([float(word) if re.match(NUMBER, word, re.ASCII) else np.nan for word in words])[codes]
        values = np.where(np.isnan(self.raw) | np.isinf(numbers), np.nan, numbers)
        absent = self.missing | self.where(lambda word: not word)
        return Cells(self.variable, values, self.origin[0], np.isnan(values) & ~absent, self._encode)

    def text(self, at: int) -> str:
        self._encoded = words, codes = self._encoded or self._encode()
        return words[int(codes[at])]

    @property
    def missing(self) -> Array:
        """The cells that hold a missing code."""
        absent: Array = np.isnan(self.raw) & ~self.unreadable
        return absent


def cells(block: Block, variable: Variable) -> Cells:
    column = block[variable]
    if not isinstance(column, Cells):
        raise TypeError(f"{variable.path} is not a table's column")
    return column


class Row(NamedTuple):
    """``cells`` is by column, in the file's order. A MAT file has no lines."""

    line: int | None
    cells: Mapping[str, str]


class Rows(Protocol):
    """A table's source."""

    def read(self, variable: Variable, region: Region = ()) -> Array: ...

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[Block]: ...

    def chunk_at(self, row: int) -> Block:
        """All the rows that are stored together with this one."""

    def row(self, number: int) -> Row: ...


@dataclass(frozen=True, eq=False)
class Table(Dataset):
    """``format`` is CSV or MAT. A column that matches a field goes by the field's name; ``header`` is as written.

    ``description`` is the table's entry in a metadata document, if one describes it.
    """

    source: Rows
    path: str = ""
    layout: "Layout | None" = None
    header: Sequence[str] = ()
    faults: "Sequence[Fault]" = ()
    separator: str | None = None
    line_end: str | None = None
    header_lines: int = 0
    description: Any = field(default=None, repr=False)

    @property
    def rows(self) -> int:
        return self.dimensions[ROW].size
