"""A table as a dataset: one dimension, a variable for each column, and what the reader noticed on the way."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple, Protocol

import numpy as np

from checker.model.blocks import Block, Column
from checker.model.dataset import Array, Dataset, Region, Variable
from checker.model.samples import Samples

ROW = "row"
NUMBER = r"^[-+]?(\d+(?:\.\d*)?|\.\d+)([eE][-+]?\d+)?$"
Kind = Literal["number", "text", "time", "auto"]
Cause = Literal[
    "separator",
    "decimal-comma",
    "line-ends",
    "title",
    "malformed-header",
    "units-row",
    "row-names",
    "quotes",
    "quoted-name",
    "header-case",
    "duplicate-column",
    "missing-column",
    "extra-column",
    "moved-column",
    "malformed-row",
    "nul-bytes",
    "not-a-number",
    "blank-cell",
    "date-spelling",
    "impossible-date",
    "day-zero",
    "misnamed-column",
    "undeclared-missing",
    "unpadded-date",
]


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


class AttributeSource(NamedTuple):
    """Where a header has global attributes: in the cells of a ``line``, or in all lines that have a ``separator``.

    ``names`` names the cells, or is the number of the line that does.
    """

    line: int = 0
    names: Sequence[str] | int = ()
    separator: str | None = None


class Signature(NamedTuple):
    """What shows that a file follows a layout, whatever its suffix. All that is given must hold."""

    first_line: str | None = None
    columns: Sequence[str] = ()
    file_name: str | None = None


@dataclass(frozen=True, slots=True)
class Layout:
    """What a convention prescribes for one table. None prescribes nothing.

    ``header_lines`` lists the allowed sizes of the header, counting the lines above the names and a units row.
    Empty allows any. A header line is given by its number among those that are neither blank nor comments,
    or by its key if it is of the form ``key = value``.

    A layout that is ``described`` comes from a metadata document. Its header lines are counted as they stand, and
    a column under another name is matched by position. Only such a layout has ``separators``, which are all that the
    document lists, an ``escape`` character, or ``collapse``, by which a run of separators counts as one.
    """

    name: str
    fields: Sequence[Field]
    file_name: str | None = None
    separator: str | None = ","
    decimal: str = "."
    quote: str = '"'
    line_end: str | None = None
    header_lines: Sequence[int] = (1,)
    footer_lines: int = 0
    missing: Sequence[str] = ("",)
    missing_attribute: str | None = None
    comment: Sequence[str] = ()
    header_end: str | None = None
    names_line: int | str | None = None
    by_position: bool = False
    column_attributes: Mapping[str, int | str] = field(default_factory=dict)
    global_attributes: Sequence[AttributeSource] = ()
    strict_header: bool = False
    quoted_text: bool = False
    detect: Signature | None = None
    described: bool = False
    separators: Sequence[str] = ()
    escape: str | None = None
    collapse: bool = False
    allow_quotes: bool = True
    default: bool = False

    def fits_name(self, file_name: str) -> bool:
        return bool(self.file_name and re.search(self.file_name, file_name))


@dataclass(frozen=True, slots=True)
class Fault:
    """Something that the reader worked round. ``row`` counts from 0; ``text`` is a line that is no proper row."""

    cause: Cause
    message: str
    column: str | None = None
    row: int | None = None
    line: int | None = None
    text: str | None = None
    count: int = 1
    help: str | None = None
    samples: Samples | None = None
    #: Why it is no error in this table.
    excuse: str | None = None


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
    layout: Layout | None = None
    header: Sequence[str] = ()
    faults: Sequence[Fault] = ()
    separator: str | None = None
    line_end: str | None = None
    header_lines: int = 0
    description: Any = field(default=None, repr=False)

    @property
    def rows(self) -> int:
        return self.dimensions[ROW].size
