"""The values of a NetCDF-4 file straight from HDF5, where libnetcdf is slow.

At every read along an unlimited dimension, libnetcdf measures it anew by visiting each variable. Reading them all
thus takes time in the square of their number. And it does not tell how much of a variable was written, without
which one on an inner unlimited dimension can only be read a row at a time.
"""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from math import ceil, prod
from typing import Any, BinaryIO

import h5py
import numpy as np

from checker.model.blocks import Block, regions
from checker.model.dataset import NUMERIC, Array, Region, Source, Variable
from checker.readers.netcdf.library import CHUNKS_PER_READ, LIBRARY_ERRORS, LibrarySource

#: Other filters are plug-ins, which may have been built for netCDF4's own copy of HDF5.
_BUILT_IN = {h5py.h5z.FILTER_DEFLATE, h5py.h5z.FILTER_SHUFFLE, h5py.h5z.FILTER_FLETCHER32}


@contextmanager
def open_source(file: BinaryIO, library: LibrarySource) -> Iterator[Source]:
    with ExitStack() as stack:
        source: Source = library
        with suppress(*LIBRARY_ERRORS):
            # By way of the open file, so that HDF5 takes no second lock. No chunk cache: there would be thousands.
            source = Hdf5Source(stack.enter_context(h5py.File(file, "r", rdcc_nbytes=0)).id, library)
        yield source


class Hdf5Source:
    """Asks ``library`` for what HDF5 alone cannot settle, errors included."""

    def __init__(self, root: Any, library: LibrarySource) -> None:
        self._root, self._library = root, library

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator[Block]:
        return (Block.of(self.read, region) for region in regions(variables, budget))

    def read(self, variable: Variable, region: Region = ()) -> Array:
        if variable.numeric and variable.shape and variable.size:
            with suppress(*LIBRARY_ERRORS):
                if (values := self._read(variable, region)) is not None:
                    return variable.signed(values)
        if self._library.last_unlimited(variable):
            return self._library.read(variable, region, self._written(variable))
        return self._library.read(variable, region)

    def _written(self, variable: Variable) -> tuple[int, ...] | None:
        try:
            return tuple(self._open(variable).shape)
        except LIBRARY_ERRORS:
            return None

    def _open(self, variable: Variable) -> Any:
        """A variable that has a dimension's name, and is not its coordinate, is stored under another."""
        renamed = f"{variable.path.removesuffix(variable.name)}_nc4_non_coord_{variable.name}".encode()
        return h5py.h5d.open(self._root, renamed if self._root.links.exists(renamed) else variable.path.encode())

    def _read(self, variable: Variable, region: Region) -> Array | None:
        stored = self._open(variable)
        space, storage = stored.get_space(), stored.get_create_plist()
        filters = {storage.get_filter(at)[0] for at in range(storage.get_nfilters())}
        if storage.get_layout() != h5py.h5d.CHUNKED or filters - _BUILT_IN:
            return None
        spans = variable.spans(region)
        chunks, shape = storage.get_chunk(), space.shape
        # Without a cache, a long chunk would be inflated again for each of its many blocks.
        if filters and shape == variable.shape and min(chunks[0], shape[0]) > max(4 * len(spans[0]), 1 << 14):
            return None
        code, default = NUMERIC[variable.type]
        values = np.empty([len(span) for span in spans], code)
        # A variable is only as long as it was written. The rest of its dimensions reads as fill.
        rows, *inner = (range(span.start, min(span.stop, size)) for span, size in zip(spans, shape, strict=True))
        widths = tuple(map(len, inner))
        if (len(rows), *widths) != values.shape:
            fill = variable.attributes.get("_FillValue")
            if fill and (fill.type != variable.type or len(fill.numbers) != 1):
                return None
            values[...] = fill.value if fill else default
        across = prod(ceil(width / chunk) for width, chunk in zip(widths, chunks[1:], strict=True))
        step = chunks[0] * max(1, CHUNKS_PER_READ // max(across, 1))
        memory = h5py.h5s.create_simple(values.shape)
        for at in range(0, len(rows) if across else 0, step):
            count = (min(step, len(rows) - at), *widths)
            space.select_hyperslab((rows[at], *(span.start for span in inner)), count)
            memory.select_hyperslab((at, *(0 for _ in inner)), count)
            stored.read(memory, space, values)
        return values
