"""The user's cache folder. What is kept there only saves time: it may be absent, damaged or read-only."""

import json
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from checker.version import VERSION

#: The bytes past which a memo is begun again, so that reading it stays cheaper than what it saves.
_LARGEST_MEMO = 1 << 16


def entry(name: str) -> Path | None:
    """Where to keep something. None if there is no home folder."""
    path = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "stationlint", VERSION, name)
    return path if path.is_absolute() else None


def remembered(name: str, compute: Callable[[str], str]) -> Callable[[str], str]:
    """The function, with its answers kept between runs. Each is a line appended, so processes can share the file."""
    path = entry(name)
    if path is None:
        return compute
    known = _recall(path)

    def answer(question: str) -> str:
        if question in known:
            return known[question]
        result = compute(question)
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("ab") as memo:
                memo.write(json.dumps([question, result]).encode() + b"\n")
        return result

    return answer


def _recall(path: Path) -> dict[str, str]:
    with suppress(OSError):
        with suppress(ValueError, TypeError, RecursionError):
            if path.stat().st_size <= _LARGEST_MEMO:
                known = dict(json.loads(b"[" + b",".join(path.read_bytes().splitlines()) + b"]"))
                if all(isinstance(answer, str) for answer in known.values()):
                    return known
        path.unlink()
    return {}
