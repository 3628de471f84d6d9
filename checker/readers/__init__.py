"""From a file to a dataset. The format is known by content."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from checker.dataset import Dataset
from checker.readers import sniff


@contextmanager
def open_dataset(path: str, opened: object = None) -> Iterator[Dataset]:
    """Raises ``Damaged`` if the file's bytes are at fault, and ``OSError`` if they cannot be had.

    ``opened`` is the caller's own ``netCDF4.Dataset`` for the path, which is then read in its place.
    """
    from checker.readers.netcdf import borrow, open_netcdf

    if opened is not None:
        with borrow(opened, os.path.basename(path)) as dataset:
            yield dataset
        return
    if not stat.S_ISREG(os.stat(path).st_mode):  # opening a pipe would block
        raise OSError("it is not a regular file")
    with open(path, "rb") as file:
        is_cdl = path.lower().endswith(".cdl") and not file.read(8).startswith((*sniff.CLASSIC, sniff.HDF5))
        file.seek(0)
        with _open_cdl(path, file.read()) if is_cdl else open_netcdf(path, file) as dataset:
            yield dataset


@contextmanager
def _open_cdl(path: str, source: bytes) -> Iterator[Dataset]:
    from checker.readers import cdl

    if b"netcdf" not in source.lower():
        raise sniff.refusal(source[:1024])
    with cdl.compiled(source) as compiled, open_dataset(str(compiled)) as dataset:
        # Rules about the name and the format judge the file that the text stands for.
        name = os.path.basename(path)[: -len(".cdl")].removesuffix(".nc") + ".nc"
        yield replace(dataset, file_name=name, format="CDL", has_values=cdl.has_values(source))
