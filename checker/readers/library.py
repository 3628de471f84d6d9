"""The values of a NetCDF-4 file through the netCDF4 library, and what that library's errors mean."""

import errno
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from math import ceil, prod
from typing import Any

import numpy as np

from checker.blocks import Block, regions
from checker.dataset import Array, Region, Variable
from checker.errors import Damaged

_NOT_THE_FILES_FAULT = {errno.EACCES, errno.EIO, errno.ENOENT, errno.EMFILE, errno.ENFILE, errno.ESTALE}
#: What netCDF4 raises on bytes that make no sense.
LIBRARY_ERRORS = (OSError, RuntimeError, ValueError, AttributeError, KeyError, IndexError, OverflowError)
#: HDF5 keeps kilobytes of bookkeeping for each chunk that one read touches.
CHUNKS_PER_READ = 1024


@contextmanager
def library_errors(what: str) -> Iterator[None]:
    try:
        yield
    except LIBRARY_ERRORS as error:
        if isinstance(error, OSError) and error.errno in _NOT_THE_FILES_FAULT:
            raise
        cause = getattr(error, "strerror", None) or error
        if "undefined filter" in str(cause):
            raise OSError(f"{what} needs a compression plug-in that is not installed") from error
        raise Damaged("corrupt", f"{what} is corrupt: the NetCDF library cannot read it ({cause})") from error


class LibrarySource:
    """Values as they are stored, through netCDF4."""

    def __init__(self, handles: dict[Variable, Any]) -> None:
        self._handles = handles
        self._rows_per_read: dict[Variable, int] = {}

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[Block]:
        return (Block.of(self.read, region) for region in regions(variables, budget))

    def read(self, variable: Variable, region: Region = ()) -> Array:
        handle = self._handles[variable]
        with library_errors(f"the data of {variable.path}"):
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
        return int(chunks[0] * max(1, CHUNKS_PER_READ // max(across, 1)))
