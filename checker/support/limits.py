"""How much of anything is read. Each limit is far above real files, and docs/limits.md lists them."""

import os
from pathlib import Path

MIB = 1 << 20

HEADER_BYTES = 64 * MIB
VARIABLES = 50_000
GROUP_DEPTH = 64
#: NetCDF-4 stores nothing for unwritten values. A file may declare the larger of these two amounts.
VALUES = 2_000_000_000
VALUES_PER_BYTE = 10_000

CDL_BYTES = 64 * MIB
COMPILED_BYTES = 512 * MIB
NCGEN_SECONDS = 120

ROW_BYTES = 16 * MIB
COLUMNS = 20_000
#: Deflate cannot do much better than 1,000 to 1. The ratio counts only once ``GZIP_FREE_BYTES`` are out.
GZIP_RATIO = 500
GZIP_FREE_BYTES = 16 * MIB

#: For YAML and TOML.
SETTINGS_BYTES = 4 * MIB
SETTINGS_DEPTH = 64
YAML_VALUES = 500_000
BASELINE_BYTES = 256 * MIB

XML_BYTES = 64 * MIB
XML_DEPTH = 256
XML_ELEMENTS = 1_000_000


class OverLimit(OSError):
    """The file may be valid, so this is not a finding: like any file that cannot be read, it stays unchecked."""

    def __init__(self, what: str) -> None:
        super().__init__(what)
        self.strerror = what


def require(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        raise OverLimit(f"it is over the limit of {limit:,} {what}")


def read_bytes(path: str | Path, limit: int) -> bytes:
    """A whole file, without ever holding much more than the limit."""
    content = bytearray()
    with open(path, "rb") as file:
        require(os.fstat(file.fileno()).st_size, limit, "bytes")
        while piece := file.read(MIB):  # a pipe or a device has no size
            content += piece
            require(len(content), limit, "bytes")
    return bytes(content)
