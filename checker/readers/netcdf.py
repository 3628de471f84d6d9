"""NetCDF files: every header, and the values of NetCDF-4, through the netCDF4 library."""

import errno
import os
import re
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from math import ceil, prod
from typing import Any, BinaryIO

import netCDF4
import numpy as np

from checker.blocks import Block, regions
from checker.dataset import NUMERIC, Array, Attribute, Dataset, Dimension, Owner, Region, Variable
from checker.errors import Damaged
from checker.readers import sniff
from checker.readers.classic import ClassicSource, read_layout

_TYPE_NAMES = {code: name for name, (code, _) in NUMERIC.items()} | {"S1": "char"}
_FILTERS = ("zlib", "szip", "zstd", "bzip2", "blosc")
_NOT_THE_FILES_FAULT = {errno.EACCES, errno.EIO, errno.ENOENT, errno.EMFILE, errno.ENFILE, errno.ESTALE}
#: What netCDF4 raises on bytes that make no sense.
_LIBRARY_ERRORS = (OSError, RuntimeError, ValueError, AttributeError, KeyError, IndexError, OverflowError)
#: HDF5 keeps kilobytes of bookkeeping for each chunk that one read touches.
_CHUNKS_PER_READ = 1024


@contextmanager
def open_netcdf(path: str, file: BinaryIO) -> Iterator[Dataset]:
    size = os.fstat(file.fileno()).st_size
    head = file.read(1024)
    layout = None
    if head.startswith(sniff.CLASSIC):
        layout = read_layout(file, size)
    elif (start := sniff.hdf5_start(file, size)) is None or head.startswith(b"MATLAB"):
        raise sniff.refusal(head)
    elif _is_locked(file):
        raise OSError("another program has it open for writing")
    elif size < (needed := sniff.hdf5_size(file, start)):
        raise sniff.cut_short(size, needed)
    with ExitStack() as stack:
        with _library("the file"), warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            # An absolute path is never taken for a URL, and Latin-1 passes any name's bytes through.
            name = os.fsencode(os.path.abspath(path)).decode("latin-1")
            root = stack.enter_context(netCDF4.Dataset(name, encoding="latin-1"))
            dataset = describe(root, os.path.basename(path))
        hidden = (re.search(r"variable '(.*)' has unsupported", str(warning.message)) for warning in caught)
        dataset = replace(dataset, unread=tuple(match[1] for match in hidden if match))
        if layout:
            if len(layout.placements) != len(dataset.variables):
                raise Damaged("corrupt", "the header is corrupt: two variables have one name")
            dataset = replace(dataset, source=ClassicSource(file, layout, list(dataset.variables.values())))
        yield dataset


@contextmanager
def borrow(root: Any, file_name: str) -> Iterator[Dataset]:
    """The caller's open dataset. It stays open, and decodes its values afterwards as it did before."""
    with _library("the dataset"):
        dataset = describe(root, file_name)
    before = [(each, each.mask, each.scale, each.chartostring) for each in map(root.__getitem__, dataset.variables)]
    try:
        yield dataset
    finally:
        for handle, mask, scale, chartostring in before:
            handle.set_auto_mask(mask)
            handle.set_auto_scale(scale)
            handle.set_auto_chartostring(chartostring)


def _is_locked(file: BinaryIO) -> bool:
    """HDF5 locks a file while it writes, and the library would call that file broken."""
    if sys.platform == "win32":
        return False
    import fcntl

    try:
        fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        fcntl.flock(file, fcntl.LOCK_UN)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    return False


@contextmanager
def _library(what: str) -> Iterator[None]:
    try:
        yield
    except _LIBRARY_ERRORS as error:
        if isinstance(error, OSError) and error.errno in _NOT_THE_FILES_FAULT:
            raise
        cause = getattr(error, "strerror", None) or error
        if "undefined filter" in str(cause):
            raise OSError(f"{what} needs a compression plug-in that is not installed") from error
        raise Damaged("corrupt", f"{what} is corrupt: the NetCDF library cannot read it ({cause})") from error


def describe(root: Any, file_name: str) -> Dataset:
    """The header of an open ``netCDF4.Dataset``, with its groups."""
    groups, dimensions, handles = {}, {}, {}
    pending = [root]
    while pending:
        group = pending.pop()
        groups[_path(group)] = Owner(_path(group), _attributes(group))
        for name, dimension in group.dimensions.items():
            path = _path(group, name)
            dimensions[path] = Dimension(path, len(dimension), dimension.isunlimited())
        for name, handle in group.variables.items():
            on = tuple(_path(each.group(), each.name) for each in handle.get_dims()) if group.parent else None
            on = on or handle.dimensions
            filters = handle.filters() or {}
            variable = Variable(
                _path(group, name),
                _attributes(handle),
                _type(handle),
                on,
                tuple(dimensions[path].size for path in on),
                any(filters.get(key) for key in _FILTERS),
            )
            handles[variable] = handle
        pending.extend(reversed(group.groups.values()))
    variables = {variable.path: variable for variable in handles}
    return Dataset(file_name, root.data_model, LibrarySource(handles), groups, dimensions, variables)


def _path(group: Any, name: str = "") -> str:
    return f"{group.path}/{name}".strip("/")


def _type(handle: Any) -> str:
    datatype = handle.datatype
    if isinstance(datatype, np.dtype):
        return _TYPE_NAMES[datatype.str[1:]]
    if handle.dtype is str:
        return "string"
    return {netCDF4.CompoundType: "compound", netCDF4.EnumType: "enum"}.get(type(datatype), "vlen")


def _attributes(owner: Any) -> dict[str, Attribute]:
    attributes = {}
    for name in owner.ncattrs():
        try:
            attributes[name] = _attribute(owner.getncattr(name))
        except KeyError:  # a user-defined type, which netCDF4 cannot show
            attributes[name] = Attribute((), "user-defined")
    return attributes


def _attribute(value: Any) -> Attribute:
    if isinstance(value, bytes):  # the _FillValue of a char variable
        value = value.decode(errors="replace")
    if isinstance(value, str):
        return Attribute(value, "char")
    if isinstance(value, list):
        return Attribute(tuple(value), "string")
    name = _TYPE_NAMES.get(value.dtype.str[1:])
    if name is None:
        return Attribute((), "user-defined")
    plain = value.tolist()
    return Attribute(tuple(plain) if isinstance(plain, list) else plain, name)


class LibrarySource:
    """Values as they are stored, through netCDF4."""

    def __init__(self, handles: dict[Variable, Any]) -> None:
        self._handles = handles
        self._rows_per_read: dict[Variable, int] = {}

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[Block]:
        return (Block.of(self.read, region) for region in regions(variables, budget))

    def read(self, variable: Variable, region: Region = ()) -> Array:
        handle = self._handles[variable]
        with _library(f"the data of {variable.path}"):
            if variable not in self._rows_per_read:
                self._rows_per_read[variable] = self._prepare(variable, handle)
            if not variable.shape:
                return np.asarray(handle[...])
            rows, step = (
                range(variable.shape[0])[region[0] if region else slice(None)],
                self._rows_per_read[variable],
            )
            parts = [handle[(slice(start, min(start + step, rows.stop)), *region[1:])] for start in rows[::step]] or [
                handle[:0]
            ]
        values = np.asarray(parts[0] if len(parts) == 1 else np.concatenate(parts))
        return values if values.dtype.isnative else values.astype(values.dtype.newbyteorder("="))

    @staticmethod
    def _prepare(variable: Variable, handle: Any) -> int:
        """Turn decoding off and size the chunk cache. Returns how many rows to read at a time."""
        handle.set_auto_maskandscale(False)
        handle.set_auto_chartostring(False)
        chunks = handle.chunking()
        if not isinstance(chunks, list):
            return sys.maxsize
        across = prod(ceil(size / chunk) for size, chunk in zip(variable.shape[1:], chunks[1:], strict=True))
        # One row of chunks is all that a forward pass comes back to. The default cache grows with the file.
        row_of_chunks = across * prod(chunks) * variable.itemsize
        if variable.size * variable.itemsize > 1 << 18:
            handle.set_var_chunk_cache(size=min(row_of_chunks + (1 << 16), 1 << 28))
        return int(chunks[0] * max(1, _CHUNKS_PER_READ // max(across, 1)))
