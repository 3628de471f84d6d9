"""The Reader protocol, and the table of readers. Each imports its libraries only when it opens something."""

import os
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple, Protocol

from checker.model.dataset import Dataset, NoValues, Owner
from checker.readers import open_dataset
from checker.readers.changes import unchanged
from checker.readers.discover import holds_table, is_eml, is_table
from checker.readers.inputs import Input
from checker.readers.netcdf.thorough import ThoroughSource

if TYPE_CHECKING:
    from checker.readers.table import TableFile


class Hints(NamedTuple):
    """What the request says of how to read an input."""

    header_only: bool
    #: Whether it may be a table, and whether it is taken for one unless it is plainly NetCDF.
    allows_tables: bool
    expects_tables: bool
    #: Whether a layout or an EML document knows the file, whatever its suffix.
    is_known_table: Callable[[str], bool]


class Reader(Protocol):
    #: Whether the rules for tables apply to what it opens, in place of those for NetCDF.
    for_tables: bool

    def accepts(self, source: Input, hints: Hints) -> bool: ...

    def open(self, source: Input, hints: Hints, stack: ExitStack) -> "Dataset | TableFile | Input":
        """A dataset, a table that still needs its layout, or a local copy for another reader to open.

        It is readable until the stack closes, which raises ``OSError`` if the file has changed in the meantime.
        Raises ``Damaged`` if the bytes are at fault, and ``OSError`` if they cannot be had.
        """


class OpenDatasetReader:
    for_tables = False

    def accepts(self, source: Input, hints: Hints) -> bool:
        return source.is_open

    def open(self, source: Input, hints: Hints, stack: ExitStack) -> Dataset:
        from checker.readers.netcdf.header import borrow

        return _read_whole(stack.enter_context(borrow(source.dataset, os.path.basename(source.path))), hints)


class RemoteReader:
    for_tables = False

    def accepts(self, source: Input, hints: Hints) -> bool:
        return source.is_url

    def open(self, source: Input, hints: Hints, stack: ExitStack) -> Dataset | Input:
        from checker.readers import remote

        served = remote.fetch(source.location, stack)
        return Input.of(served) if isinstance(served, str) else _read_whole(served, hints)


class EmlReader:
    for_tables = True

    def accepts(self, source: Input, hints: Hints) -> bool:
        path = source.location
        if hints.expects_tables:
            return path.lower().endswith(".xml") and os.path.isfile(path)
        return hints.allows_tables and is_eml(path)

    def open(self, source: Input, hints: Hints, stack: ExitStack) -> Dataset:
        from checker.model.eml import Metadata
        from checker.readers import eml

        path = source.location
        stack.enter_context(unchanged(path))
        return Metadata(os.path.basename(path), "EML", NoValues(), {"": Owner("", {})}, document=eml.load(path))


class TableReader:
    for_tables = True

    def accepts(self, source: Input, hints: Hints) -> bool:
        path = source.location
        if not hints.allows_tables or not is_table(path, True):
            return False
        return is_table(path, hints.expects_tables) or hints.is_known_table(path) or holds_table(path)

    def open(self, source: Input, hints: Hints, stack: ExitStack) -> "TableFile":
        from checker.readers.table import open_table

        stack.enter_context(unchanged(source.location))
        return open_table(source.location, stack)


class NetcdfReader:
    """Also reads CDL. It takes whatever no other reader does, and says what is wrong with it."""

    for_tables = False

    def accepts(self, source: Input, hints: Hints) -> bool:
        return True

    def open(self, source: Input, hints: Hints, stack: ExitStack) -> Dataset:
        stack.enter_context(unchanged(source.location))
        return _read_whole(stack.enter_context(open_dataset(source.location, hints.header_only)), hints)


#: The first that accepts an input reads it.
READERS: tuple[Reader, ...] = (OpenDatasetReader(), RemoteReader(), EmlReader(), TableReader(), NetcdfReader())


def reader_for(source: Input, hints: Hints) -> Reader:
    return next(reader for reader in READERS if reader.accepts(source, hints))


def _read_whole(dataset: Dataset, hints: Hints) -> Dataset:
    """The dataset, made to read the values that no rule asks for too, since they may be damaged."""
    # In a classic file any bytes are values, and the length has been verified. CDL was compiled a moment ago.
    if hints.header_only or dataset.format.startswith(("NETCDF3", "CDL")):
        return dataset
    return replace(dataset, source=ThoroughSource(dataset.source, dataset.variables.values()))
