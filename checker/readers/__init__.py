"""From a NetCDF or CDL file to a dataset. ``registry`` has the readers for every kind of input."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from checker.model.dataset import Dataset
from checker.readers import sniff
from checker.support import limits


@contextmanager
def open_dataset(path: str, header_only: bool = False) -> Iterator[Dataset]:
    """Raises ``Damaged`` if the file's bytes are at fault, and ``OSError`` if they cannot be had.

    With ``header_only``, the caller will read no values, so the file may declare any number.
    """
    from checker.readers.netcdf.header import open_netcdf

    if not stat.S_ISREG(os.stat(path).st_mode):  # opening a pipe would block
        raise OSError("it is not a regular file")
    with open(path, "rb") as file:
        is_cdl = path.lower().endswith(".cdl") and not file.read(8).startswith((*sniff.CLASSIC, sniff.HDF5))
        file.seek(0)
        with _open_cdl(path, header_only) if is_cdl else open_netcdf(path, file) as dataset:
            _require_modest_header(dataset)
            if not (header_only or is_cdl):
                _require_modest_values(dataset, os.fstat(file.fileno()).st_size)
            yield dataset


def _require_modest_header(dataset: Dataset) -> None:
    limits.require(len(dataset.variables), limits.VARIABLES, "variables")
    limits.require(max(path.count("/") + 1 for path in dataset.groups), limits.GROUP_DEPTH, "levels of groups")
    owners = (*dataset.groups.values(), *dataset.variables.values())
    size = sum(_length(attribute.value) for owner in owners for attribute in owner.attributes.values())
    limits.require(size, limits.HEADER_BYTES, "bytes of header")


def _length(value: object) -> int:
    return len(value) if isinstance(value, str) else sum(map(_length, value)) if isinstance(value, tuple) else 1


def _require_modest_values(dataset: Dataset, size: int) -> None:
    declared = sum(variable.size for variable in dataset.variables.values())
    if declared > (most := max(limits.VALUES, limits.VALUES_PER_BYTE * size)):
        raise limits.OverLimit(
            f"it declares {declared:,} values, over the limit of {most:,} for a file of {size:,} bytes;"
            " --header-only checks the rest"
        )


@contextmanager
def _open_cdl(path: str, header_only: bool) -> Iterator[Dataset]:
    from checker.readers import cdl

    source = limits.read_bytes(path, limits.CDL_BYTES)
    if b"netcdf" not in source.lower():
        raise sniff.refusal(source[:1024])
    has_values = cdl.has_values(source)
    with cdl.compiled(source) as compiled, open_dataset(str(compiled), header_only or not has_values) as dataset:
        # Rules about the name and the format check the file that the text stands for.
        name = os.path.basename(path)[: -len(".cdl")].removesuffix(".nc") + ".nc"
        yield replace(dataset, file_name=name, format="CDL", has_values=has_values)
