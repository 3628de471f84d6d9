"""The built-in YAML, kept parsed in the user's cache folder: parsing it costs more than checking a small file."""

import os
import zlib
from contextlib import suppress
from pathlib import Path

from checker.conventions import document
from checker.conventions.document import Document
from checker.support import usercache


def load(path: Path) -> Document:
    """Like ``document.load``, without lines. A cache that is absent, damaged or read-only only costs time."""
    content = path.read_bytes()
    entry = usercache.entry(f"{path.parent.name}-{path.stem}-{len(content)}-{zlib.crc32(content):08x}.json")
    if entry is None:
        return document.load(path)
    with suppress(OSError, ValueError):
        return Document(path, usercache.decode_line(entry.name, entry.read_bytes()), {})
    parsed = document.load(path)
    with suppress(OSError):
        entry.parent.mkdir(parents=True, exist_ok=True)
        partial = entry.with_suffix(f".{os.getpid()}")
        partial.write_bytes(usercache.encode_line(entry.name, parsed.data))
        partial.replace(entry)
    return parsed
