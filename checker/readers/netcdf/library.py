"""The values of a NetCDF-4 file through the netCDF4 library, and what that library's errors mean."""

import errno
import sys
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from itertools import product
from math import ceil, prod
from typing import Any, NamedTuple

import numpy as np

from checker.model.blocks import Block, regions
from checker.model.dataset import Array, Region, Variable
from checker.readers.netcdf.memory import shortage_noticed
from checker.support import limits
from checker.support.errors import Damaged, Undecodable

_NOT_THE_FILES_FAULT = {errno.EACCES, errno.EIO, errno.ENOENT, errno.EMFILE, errno.ENFILE, errno.ESTALE}
#: What netCDF4 raises on bytes that make no sense.
LIBRARY_ERRORS = (OSError, RuntimeError, ValueError, AttributeError, KeyError, IndexError, OverflowError)
#: HDF5 keeps kilobytes of bookkeeping for each chunk that one read touches.
CHUNKS_PER_READ = 1024
#: The memory that a sound header, or a sound piece of strings, is taken to need at most. Neither states its size.
_UNSTATED_NEED = 2048 * limits.MIB
#: Up to this many bytes, a variable and its chunks are not worth the time that it takes to size their cache.
_SMALL = 1 << 18
#: A cache of more bytes than this is given back once its variable has been read to the end.
_LARGE_CACHE = 1 << 20


class _Chunking(NamedTuple):
    """How a variable is read. One that is far smaller than its chunks has its values kept, in place of a cache."""

    rows_per_read: int
    cache: int = 0
    keep_values: bool = False


@contextmanager
def library_errors(what: str, needed: Callable[[], int] = lambda: _UNSTATED_NEED) -> Iterator[None]:
    """``needed`` gives the most memory that the work could take if the file is sound."""
    try:
        with shortage_noticed(needed):
            yield
    except RecursionError as error:  # netCDF4 opens each group from within its parent
        raise limits.OverLimit(f"it is over the limit of {limits.GROUP_DEPTH} levels of groups") from error
    except LIBRARY_ERRORS as error:
        if isinstance(error, OSError) and error.errno in _NOT_THE_FILES_FAULT:
            raise
        cause = getattr(error, "strerror", None) or error
        if "undefined filter" in str(cause):
            raise OSError(f"{what} needs a compression plug-in that is not installed") from error
        raise Damaged("corrupt", f"{what} is corrupt: the NetCDF library cannot read it ({cause})") from error


class LibrarySource:
    """Values as they are stored, through netCDF4.

    A variable is only as long as it was written, and the rest of its ``unlimited`` dimensions reads as fill.
    libnetcdf puts all that fill after all the values. Unless only the first dimension is short, that misplaces
    the values and leaves part of the array unset, so no such read is ever asked of it.
    """

    def __init__(self, handles: dict[Variable, Any], unlimited: Collection[str]) -> None:
        self._handles, self._unlimited = handles, unlimited
        self._chunking: dict[Variable, _Chunking] = {}
        self._whole: dict[Variable, Array] = {}

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[Block]:
        return (Block.of(self.read, region) for region in regions(variables, budget))

    def read(self, variable: Variable, region: Region = (), written: Sequence[int] | None = None) -> Array:
        """``written`` is the variable's shape in the file, if that is known."""
        if variable in self._whole:
            return self._whole[variable][region or ...].copy()
        handle, spans = self._handles[variable], variable.spans(region)
        with library_errors(f"the data of {variable.path}", lambda: _memory_needed(variable, handle, spans)):
            if variable not in self._chunking:
                self._chunking[variable] = _prepare(variable, handle)
            chunking = self._chunking[variable]
            if chunking.keep_values:
                self._whole[variable] = self._read(variable, variable.spans(()), written)
                handle.set_var_chunk_cache(size=0)
                return self.read(variable, region)
            values = self._read(variable, spans, written)
            if chunking.cache > _LARGE_CACHE and values.size > 1 and _reaches_end(variable, spans):
                handle.set_var_chunk_cache(size=0)
                del self._chunking[variable]
        return values

    def _read(self, variable: Variable, spans: Sequence[range], written: Sequence[int] | None) -> Array:
        if not spans or not all(spans):
            (values,) = self._pieces(variable, [spans])
        elif (axis := self.last_unlimited(variable)) == 0:
            values = self._by_rows(variable, spans)
        elif written is None:
            values = self._by_index(variable, spans, axis)
        else:
            values = self._padded(variable, spans, written)
        return variable.signed(values if values.dtype.isnative else values.astype(values.dtype.newbyteorder("=")))

    def last_unlimited(self, variable: Variable) -> int:
        return max((axis for axis, name in enumerate(variable.dimensions) if name in self._unlimited), default=0)

    def _by_rows(self, variable: Variable, spans: Sequence[range]) -> Array:
        rows, step = spans[0], self._chunking[variable].rows_per_read
        parts = self._pieces(variable, [[rows[at : at + step], *spans[1:]] for at in range(0, len(rows), step)])
        return parts[0] if len(parts) == 1 else np.concatenate(parts)

    def _by_index(self, variable: Variable, spans: Sequence[range], axis: int) -> Array:
        """With one index of each dimension before ``axis``, the fill does belong after the values."""
        boxes = [[*(range(at, at + 1) for at in index), *spans[axis:]] for index in product(*spans[:axis])]
        return np.concatenate(self._pieces(variable, boxes)).reshape([len(span) for span in spans])

    def _padded(self, variable: Variable, spans: Sequence[range], written: Sequence[int]) -> Array:
        inside = [range(span.start, min(span.stop, size)) for span, size in zip(spans, written, strict=True)]
        if inside == spans:
            return self._by_rows(variable, spans)
        stored = self._by_rows(variable, inside) if all(inside) else None
        (fill,) = self._pieces(variable, [[span[-1:] for span in spans]])
        values = np.broadcast_to(fill, [len(span) for span in spans]).copy()
        if stored is not None:
            values[tuple(map(slice, stored.shape))] = stored
        return values

    def _pieces(self, variable: Variable, boxes: Sequence[Sequence[range]]) -> list[Array]:
        """Each box is read even if an earlier one holds a string that cannot be decoded."""
        handle, parts, refusal = self._handles[variable], [], None
        for box in boxes:
            try:
                parts.append(np.asarray(handle[tuple(slice(span.start, span.stop) for span in box) or ...]))
            except (UnicodeError, LookupError, TypeError) as error:  # the last two come of a bad _Encoding
                if variable.type != "string" or isinstance(error, IndexError):
                    raise
                refusal = error
        if refusal:
            message = f"the data of {variable.path} is corrupt: the NetCDF library cannot read it ({refusal})"
            raise Undecodable("corrupt", message) from refusal
        return parts


def _prepare(variable: Variable, handle: Any) -> _Chunking:
    """Turn decoding off and size the chunk cache."""
    handle.set_auto_maskandscale(False)
    handle.set_auto_chartostring(False)
    chunks = handle.chunking()
    if not isinstance(chunks, list):
        return _Chunking(sys.maxsize)
    across = prod(ceil(size / chunk) for size, chunk in zip(variable.shape[1:], chunks[1:], strict=True))
    rows_per_read = int(chunks[0] * max(1, CHUNKS_PER_READ // max(across, 1)))
    # One row of chunks is all that a forward pass comes back to. The default cache grows with the file.
    cache = min(across * prod(chunks) * variable.itemsize + (1 << 16), 1 << 28)
    size = variable.size * variable.itemsize
    # To set it, libnetcdf opens the variable again by name, and gets the dimension if one has that name.
    namesake = variable.name in handle.group().dimensions and variable.dimensions[0] != variable.path
    if namesake or max(size, cache) <= _SMALL:
        return _Chunking(rows_per_read)
    handle.set_var_chunk_cache(size=cache)
    sized = variable.numeric or variable.type == "char"
    return _Chunking(rows_per_read, cache, keep_values=sized and 2 * size <= cache)


def _reaches_end(variable: Variable, spans: Sequence[range]) -> bool:
    return all(span.stop == size for span, size in zip(spans, variable.shape, strict=True))


def _memory_needed(variable: Variable, handle: Any, spans: Sequence[range]) -> int:
    """A chunk is inflated whole, into a buffer that grows by doubling, and may then be copied."""
    if not variable.numeric and variable.type != "char":
        return _UNSTATED_NEED
    chunks = handle.chunking()
    chunk = prod(chunks) if isinstance(chunks, list) else 0
    return int(4 * chunk + 2 * prod(map(len, spans))) * variable.itemsize
