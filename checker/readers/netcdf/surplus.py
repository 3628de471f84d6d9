"""What a classic file holds beyond the last record that its header counts."""

import os
from typing import BinaryIO

from checker.readers import sniff
from checker.readers.netcdf.classic import Layout, read_layout

_SECTOR = 512
_LARGEST_BUFFER = 1 << 20


def uncounted_records(file: BinaryIO, size: int, layout: Layout) -> int:
    """How many whole records follow the counted ones. Padding and space that was only reserved are none."""
    if not layout.record_size or any(each.begin > layout.record_begin for each in layout.placements if not each.record):
        return 0
    start = layout.record_begin + layout.records * layout.record_size
    whole = (size - start + layout.padding) // layout.record_size
    if whole < 1 or size - start < 4 or _is_stale_buffer(file, start, size):
        return 0
    written = _end_of_data(file, start, size) - start
    return min(whole, -(-written // layout.record_size))


def trailing_bytes(path: str) -> int:
    """How many bytes follow the data of a classic or NetCDF-4 file, or 0 if they are only padding."""
    with open(path, "rb") as file:
        size = os.fstat(file.fileno()).st_size
        if file.read(8).startswith(sniff.CLASSIC):
            layout = read_layout(file, size)
            ends = [each.begin + each.size for each in layout.placements if not each.record]
            if layout.record_size:
                ends.append(layout.record_begin + layout.records * layout.record_size)
            end = max(ends, default=size)
            end += -end % 4
        elif (start := sniff.hdf5_start(file, size)) is not None:
            end = sniff.hdf5_size(file, start)
        else:
            return 0
        if size <= end or _is_stale_buffer(file, end, size) or _end_of_data(file, end, size) == end:
            return 0
        return size - end


def _is_stale_buffer(file: BinaryIO, start: int, size: int) -> bool:
    """Some writers, ARM's among them, round a file up to a whole block with what their buffer held before."""
    if size % _SECTOR or size - start > _LARGEST_BUFFER:
        return False
    first = max(0, start - 2 * _LARGEST_BUFFER)
    file.seek(first)
    earlier = file.read(start - first)
    return file.read(size - start) in earlier


def _end_of_data(file: BinaryIO, start: int, end: int) -> int:
    """Where the run of one byte that ends the file begins, if that byte is a usual filler."""
    file.seek(end - 1)
    filler = file.read(1)
    if filler not in b"\0\xff\x1a \n":
        return end
    while end > start:
        first = max(start, end - _LARGEST_BUFFER)
        file.seek(first)
        if data := file.read(end - first).rstrip(filler):
            return first + len(data)
        end = first
    return start
