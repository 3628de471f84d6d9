"""NetCDF files: every header through the netCDF4 library, and the choice of a source for the values."""

import os
import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from typing import Any, BinaryIO

import netCDF4
import numpy as np

from checker.model.dataset import NUMERIC, Attribute, Dataset, Dimension, Owner, Variable
from checker.readers import sniff
from checker.readers.netcdf.classic import ClassicSource, read_layout
from checker.readers.netcdf.library import LibrarySource, library_errors
from checker.readers.netcdf.surplus import uncounted_records
from checker.support.errors import Damaged

_TYPE_NAMES = {code: name for name, (code, _) in NUMERIC.items()} | {"S1": "char"}
_FILTERS = ("zlib", "szip", "zstd", "bzip2", "blosc")
MANY_VARIABLES = 200


@contextmanager
def open_netcdf(path: str, file: BinaryIO) -> Iterator[Dataset]:
    size = os.fstat(file.fileno()).st_size
    head = file.read(1024)
    layout = None
    if head.startswith(sniff.CLASSIC):
        layout = read_layout(file, size)
    elif (start := sniff.hdf5_start(file, size)) is None or head.startswith(b"MATLAB"):
        raise sniff.refusal(head, file)
    elif _is_locked(file):
        raise OSError("another program has it open for writing")
    elif size < (needed := sniff.hdf5_size(file, start)):
        raise sniff.cut_short(size, needed)
    with ExitStack() as stack:
        with library_errors("the file"), warnings.catch_warnings(record=True) as caught:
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
            source = ClassicSource(file, layout, list(dataset.variables.values()))
            dataset = replace(dataset, source=source, uncounted_records=uncounted_records(file, size, layout))
        elif _needs_hdf5(dataset):
            from checker.readers.netcdf.hdf5 import open_source

            assert isinstance(dataset.source, LibrarySource)
            dataset = replace(dataset, source=stack.enter_context(open_source(file, dataset.source)))
        yield dataset


@contextmanager
def borrow(root: Any, file_name: str) -> Iterator[Dataset]:
    """The caller's open dataset. It stays open, and decodes its values afterwards as it did before."""
    with library_errors("the dataset"):
        dataset = describe(root, file_name)
    before = [(each, each.mask, each.scale, each.chartostring) for each in map(root.__getitem__, dataset.variables)]
    try:
        yield dataset
    finally:
        for handle, mask, scale, chartostring in before:
            handle.set_auto_mask(mask)
            handle.set_auto_scale(scale)
            handle.set_auto_chartostring(chartostring)


def _needs_hdf5(dataset: Dataset) -> bool:
    """Whether the library's reads would cost more than importing h5py does, or could be wrong."""
    unlimited = {path for path, dimension in dataset.dimensions.items() if dimension.unlimited}
    growing = [each.dimensions for each in dataset.variables.values() if unlimited.intersection(each.dimensions)]
    return len(growing) > MANY_VARIABLES or any(unlimited.intersection(on[1:]) for on in growing)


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
    source = LibrarySource(handles, {path for path, dimension in dimensions.items() if dimension.unlimited})
    return Dataset(file_name, root.data_model, source, groups, dimensions, variables)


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
