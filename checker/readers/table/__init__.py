"""Delimited text and MATLAB timetables. A NetCDF run imports none of this."""

from collections.abc import Sequence
from contextlib import ExitStack
from typing import Protocol

from checker.model.layouts import Layout
from checker.model.tables import Table
from checker.readers import sniff
from checker.readers.discover import TABLE_SUFFIXES, TEXT_SUFFIXES
from checker.support.errors import Unsupported

MAT_HEADER = 128
MAT_MARKS = (b"\0\1IM", b"\1\0MI", b"\0\2IM", b"\2\0MI")


class TableFile(Protocol):
    """An open table, which can be compared with several layouts before it is read once with one."""

    #: What to call it.
    kind: str

    @property
    def first_lines(self) -> Sequence[str]: ...

    def names(self, layout: Layout | None) -> Sequence[str]: ...

    def preview(self, layout: Layout) -> Table:
        """The table with its first rows at least. Unlike ``read``, it may be called again."""

    def read(self, layout: Layout | None) -> Table: ...


def open_table(path: str, stack: ExitStack) -> TableFile:
    """The table stays readable until the stack closes. Raises ``Unsupported`` for a workbook or the like."""
    with open(path, "rb") as file:
        start = file.read(1024)
        other = sniff.container(start, file)
    if other and not path.lower().endswith(TABLE_SUFFIXES + TEXT_SUFFIXES):
        raise Unsupported("foreign", f"it is {other[0]}, which is not read", other[1])
    head = start[:MAT_HEADER]
    # Every MAT file that can hold a timetable ends its header with a version and a byte-order mark.
    if head[-4:] in MAT_MARKS or (head.startswith(b"MATLAB") and b"MAT-file" in head[:20]):
        from checker.readers.table.mat import Timetables

        return Timetables(path, head, stack)
    from checker.readers.table.delimited import Delimited

    return Delimited(path, stack)
