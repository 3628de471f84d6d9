"""Tell what a file is from its first bytes."""

import re
from typing import BinaryIO

from checker.support.errors import Damaged

CLASSIC = (b"CDF\x01", b"CDF\x02", b"CDF\x05")
HDF5 = b"\x89HDF\r\n\x1a\n"
NETCDF_SUFFIXES = (".nc", ".nc3", ".nc4", ".cdf", ".netcdf")

_TEXT = "plain text", None
_UNPACK = "Unpack it, and check what it holds."
_EXPORT = "Export each sheet as CSV, and check that."
_CONVERT = "Write the table as CSV, and check that."
_ZIP, _EXCEL = ("a zip archive", _UNPACK), ("an Excel workbook", _EXPORT)
#: Sound ways to keep a table, none of which is read.
_CONTAINERS = (
    (rb"(?s)PK\x03\x04.{26}mimetype.{0,64}opendocument\.spreadsheet", "an OpenDocument workbook", _EXPORT),
    (rb"PK\x03\x04|PK\x05\x06", *_ZIP),
    (rb"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "an Excel workbook (.xls) or another Office file", _EXPORT),
    (rb"(?s)(\xef\xbb\xbf)?<\?xml.*urn:schemas-microsoft-com:office:spreadsheet", *_EXCEL),
    (rb"PAR1[\x00\x15\x19]", "a Parquet file", _CONVERT),
    (rb"ARROW1\x00\x00", "an Arrow (Feather) file", _CONVERT),
    (rb"SQLite format 3\x00", "an SQLite database", _CONVERT),
    (rb'"TOB[123]",', "a Campbell Scientific binary table", "Convert it to TOA5, and check that."),
)
_OTHERS = (
    *_CONTAINERS,
    (rb"\x1f\x8b", "a gzip archive", _UNPACK),
    (rb"BZh\d", "a bzip2 archive", _UNPACK),
    (rb"\xfd7zXZ", "an xz archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "a Zstandard archive", _UNPACK),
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
    (rb"[^\x00-\x08\x0e-\x19\x1c-\x1f]+\Z", *_TEXT),
)
#: Two lines in a row that end in a number and have another before it.
_ROWS = re.compile(rb"(?m)(?:^.*\d\"?[,;\t| ]+[-+]?[\d.]+\r?\n){2}")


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


def identify(head: bytes, file: BinaryIO | None = None) -> tuple[str, str | None] | None:
    """What a file that is not NetCDF is, and what to do about it. The ``file`` tells a workbook from a zip."""
    found = next(((what, advice) for pattern, what, advice in _OTHERS if re.match(pattern, head)), None)
    return _EXCEL if found == _ZIP and file and _lists_workbook(file) else found


def container(head: bytes, file: BinaryIO) -> tuple[str, str | None] | None:
    """As ``identify``, for a workbook, a zip or another file that holds tables in a form that is not read."""
    return identify(head, file) if any(re.match(pattern, head) for pattern, _, _ in _CONTAINERS) else None


def _lists_workbook(file: BinaryIO) -> bool:
    """A zip ends with the list of its members. Each name follows 46 bytes of record (PKWARE APPNOTE, 4.3.12)."""
    file.seek(max(file.seek(0, 2) - (1 << 18), 0))
    return re.search(rb"(?s)PK\x01\x02.{42}xl/workbook\.", file.read()) is not None


def text_encoding(head: bytes) -> str | None:
    """The codec for a file that starts with these bytes, or None if it is no plain text. NUL padding is allowed."""
    if head.startswith((b"\xff\xfe", b"\xfe\xff")):
        return "utf-16"
    for encoding, high, low in (("utf-16-le", head[1::2], head[::2]), ("utf-16-be", head[::2], head[1::2])):
        if high.count(0) > 0.9 * len(high) and 0 not in low:
            return encoding
    first, *rest = re.split(rb"(?=[\r\n])", head, maxsplit=1)
    unpadded = first.strip(b"\0") + rest[0].replace(b"\0", b"") if rest else head
    return "utf-8-sig" if identify(head) in (None, _TEXT) and identify(unpadded) == _TEXT else None


def refusal(head: bytes, file: BinaryIO | None = None) -> Damaged:
    """Why a file that starts with these bytes, and not with a NetCDF signature, cannot be read."""
    if not head:
        return Damaged("empty", "the file is empty (0 bytes)")
    if any(signature.startswith(head) for signature in (*CLASSIC, HDF5)):
        return Damaged("truncated", "the file is cut short: it ends inside its signature")
    what = identify(head, file)
    if what == _TEXT and _ROWS.search(head):
        what = "a text table", "Check it under a name such as *.csv, with -c table or a convention for tables."
    if what:
        return Damaged("foreign", f"the file is {what[0]}, not NetCDF", what[1])
    return Damaged("foreign", f"the file is not NetCDF: it starts with the bytes {head[:8].hex(' ')}")


def cut_short(size: int, needed: int) -> Damaged:
    return Damaged(
        "truncated",
        f"the file is cut short by {needed - size:,} bytes: it has {size:,}, and its header needs {needed:,}",
    )
