"""Delimited text and MATLAB timetables. A NetCDF run imports none of this."""

from collections.abc import Sequence
from contextlib import ExitStack
from typing import Protocol

from checker.tables import Layout, Table


class TableFile(Protocol):
    """An open table, which can be held against several layouts before it is read once with one."""

    def names(self, layout: Layout | None) -> Sequence[str]: ...

    def read(self, layout: Layout | None) -> Table: ...


def open_table(path: str, stack: ExitStack) -> TableFile:
    """The table stays readable until the stack closes."""
    from checker.readers.table.delimited import Delimited

    return Delimited(path, stack)
