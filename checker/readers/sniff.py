"""Tell what a file is from its first bytes."""

import re
from typing import BinaryIO

from checker.support.errors import Damaged

CLASSIC = (b"CDF\x01", b"CDF\x02", b"CDF\x05")
HDF5 = b"\x89HDF\r\n\x1a\n"
NETCDF_SUFFIXES = (".nc", ".nc3", ".nc4", ".cdf", ".netcdf")

PLAIN_TEXT = "plain text"
_UNPACK = "Unpack it, and check what it holds."
_OTHERS = (
    (rb"\x1f\x8b", "a gzip archive", _UNPACK),
    (rb"BZh\d", "a bzip2 archive", _UNPACK),
    (rb"\xfd7zXZ", "an xz archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "a Zstandard archive", _UNPACK),
    (rb"PK\x03\x04", "a zip archive", _UNPACK),
    (rb"(?s).{257}ustar", "a tar archive", _UNPACK),
    (rb"version https://git-lfs", "a Git LFS pointer", "Run git lfs pull to fetch the data."),
    (
        rb"(?is)(\xef\xbb\xbf)?\s*(<[?!].*)?<(!doctype html|html|head|body)",
        "an HTML page",
        "A download probably saved a login or error page. Fetch the file again.",
    ),
    (rb"(\xef\xbb\xbf)?\s*<\?xml", "an XML document", None),
    (rb"\s*netcdf\s+\S*\s*\{", "CDL text", "Name it *.cdl, or compile it with ncgen."),
    (rb"\x0e\x03\x13\x01", "an HDF4 file", None),
    (rb"GRIB", "a GRIB file", None),
    (rb"%PDF", "a PDF document", None),
    (rb"\x89PNG", "a PNG image", None),
    (rb"MATLAB \d", "a MATLAB file", None),
    (rb"\x89HDF", "an HDF5 file with a mangled signature", "Transfer it again, in binary mode."),
    (rb"\x00+\Z", "a run of zero bytes", "The space was allocated but never written. Copy the file again."),
    (rb"[^\x00-\x08\x0e-\x19\x1c-\x1f]+\Z", PLAIN_TEXT, None),
)


def hdf5_start(file: BinaryIO, size: int) -> int | None:
    """Where the HDF5 superblock is: at 0, or behind a user block of 512 bytes or a double of that."""
    offset = 0
    while offset < size:
        file.seek(offset)
        if file.read(8) == HDF5:
            return offset
        offset = max(512, offset * 2)
    return None


def hdf5_size(file: BinaryIO, start: int) -> int:
    """The file size that the superblock records (HDF5 File Format Specification, II.A)."""
    file.seek(start)
    block = file.read(128)
    if len(block) < 48:
        return start + 48
    version = block[8]
    width, addresses = (block[13], 24 + 4 * version) if version < 2 else (block[9], 12)
    if version > 3 or width not in (2, 4, 8):
        raise Damaged("corrupt", "the HDF5 superblock is corrupt")
    return int.from_bytes(block[addresses + 2 * width : addresses + 3 * width], "little")


def identify(head: bytes) -> tuple[str, str | None] | None:
    """What a file that is not NetCDF is, and what to do about it."""
    return next(((what, advice) for pattern, what, advice in _OTHERS if re.match(pattern, head)), None)


def refusal(head: bytes) -> Damaged:
    """Why a file that starts with these bytes, and not with a NetCDF signature, cannot be read."""
    if not head:
        return Damaged("empty", "the file is empty (0 bytes)")
    if any(signature.startswith(head) for signature in (*CLASSIC, HDF5)):
        return Damaged("truncated", "the file is cut short: it ends inside its signature")
    if what := identify(head):
        return Damaged("foreign", f"the file is {what[0]}, not NetCDF", what[1])
    return Damaged("foreign", f"the file is not NetCDF: it starts with the bytes {head[:8].hex(' ')}")


def cut_short(size: int, needed: int) -> Damaged:
    return Damaged(
        "truncated",
        f"the file is cut short by {needed - size:,} bytes: it has {size:,}, and its header needs {needed:,}",
    )
