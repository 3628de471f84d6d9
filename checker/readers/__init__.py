"""From a file to a dataset. The format is known by content."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager

from checker.dataset import Dataset


@contextmanager
def open_dataset(path: str) -> Iterator[Dataset]:
    """Raises ``Damaged`` if the file's bytes are at fault, and ``OSError`` if they cannot be had."""
    from checker.readers.netcdf import open_netcdf

    if not stat.S_ISREG(os.stat(path).st_mode):  # opening a pipe would block
        raise OSError("it is not a regular file")
    with open(path, "rb") as file, open_netcdf(path, file) as dataset:
        yield dataset
