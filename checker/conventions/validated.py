"""Which configs and conventions were sound when last loaded. Every run loads them, and validation is slow."""

import os
import zlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from checker.support import usercache


def record(head: Path, on_path: Mapping[str, Path], files: Iterable[Path], read_at: float) -> None:
    """``files`` are all that it is made of, its ancestors' too. None may have changed since ``read_at``."""
    if entry := _entry(head, on_path):
        with suppress(OSError):
            checksums = {os.path.abspath(file): _checksum(_content(file)) for file in files}
            if all(os.stat(file).st_ctime <= read_at for file in checksums):
                entry.parent.mkdir(parents=True, exist_ok=True)
                entry.write_bytes(usercache.encode_line(entry.name, checksums))


def is_unchanged(head: Path, on_path: Mapping[str, Path]) -> bool:
    """Whether it was recorded, and each of its files is as it was then."""
    if entry := _entry(head, on_path):
        with suppress(OSError, ValueError):
            checksums = usercache.decode_line(entry.name, entry.read_bytes())
            return all(_checksum(_content(Path(file))) == checksum for file, checksum in checksums.items())
    return False


def _entry(head: Path, on_path: Mapping[str, Path]) -> Path | None:
    """What a name in ``extends`` means depends on the search path."""
    places = [(name, os.path.realpath(path)) for name, path in on_path.items()]
    return usercache.entry(f"validated-{_checksum(ascii([os.path.realpath(head), places]).encode())}.json")


def _content(file: Path) -> bytes:
    if not file.is_file():
        raise OSError("a pipe cannot be read again")
    return file.read_bytes()


def _checksum(content: bytes) -> str:
    return f"{len(content)}-{zlib.crc32(content):08x}"
