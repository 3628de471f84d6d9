"""What a convention prescribes for a table, and the faults that a reader finds."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from checker.model.samples import Samples
from checker.model.tables import Field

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
