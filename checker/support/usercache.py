"""The user's cache folder. What is kept there only saves time: it may be absent, damaged or read-only."""

import json
import os
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from checker.support.version import VERSION

#: The bytes past which a cache file is started again, so that reading it stays cheaper than what it saves.
_LARGEST_MEMO = 1 << 16
_CHECKSUM_BYTES = 9
#: With the form of the entries, so that two installations of one version do not discard each other's.
_FOLDER = f"{VERSION}-2"


def entry(name: str) -> Path | None:
    """Where to keep something. None if there is no home folder."""
    path = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "stationlint", _FOLDER, name)
    return path if path.is_absolute() else None


def encode_line(name: str, value: object) -> bytes:
    """A line of JSON behind a checksum, which also covers the name of the entry that it is for."""
    text = json.dumps(value).encode()
    return _checksum(name, text) + text + b"\n"


def decode_line(name: str, line: bytes) -> Any:
    """The value again. Raises ``ValueError`` if the line is not as it was written."""
    checksum, text = line[:_CHECKSUM_BYTES], line[_CHECKSUM_BYTES:-1]
    if checksum != _checksum(name, text) or not line.endswith(b"\n"):
        raise ValueError(f"the cache entry {name} is damaged")
    return json.loads(text)


def _checksum(name: str, text: bytes) -> bytes:
    return b"%08x " % zlib.crc32(text, zlib.crc32(name.encode()))


def memoize(name: str, compute: Callable[[str], str]) -> Callable[[str], str]:
    """The function, with its answers kept between runs. Each is a line appended, so processes can share the file."""
    path = entry(name)
    if path is None:
        return compute
    known = _load(path)

    def answer(question: str) -> str:
        if question in known:
            return known[question]
        result = compute(question)
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("ab") as memo:
                memo.write(encode_line(path.name, [question, result]))
        return result

    return answer


def _load(path: Path) -> dict[str, str]:
    with suppress(OSError):
        with suppress(ValueError):
            if path.stat().st_size <= _LARGEST_MEMO:
                return dict(decode_line(path.name, line) for line in path.read_bytes().splitlines(keepends=True))
        path.unlink()
    return {}
