"""Sets of files, written as in .gitignore."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import PurePath


@dataclass(frozen=True, slots=True)
class Globs:
    """Patterns from an absolute ``folder``. One without a slash fits at any depth, and a folder's fits all within."""

    folder: str
    patterns: tuple[str, ...]

    def __contains__(self, path: str) -> bool:
        parent, name = os.path.split(os.path.abspath(path))
        # Either the data or the project may be reached through a link.
        spellings = {os.path.join(parent, name), os.path.join(os.path.realpath(parent), name)}
        return any(self._fits(pattern, each) for pattern in self.patterns for each in spellings)

    def _fits(self, pattern: str, path: str) -> bool:
        names = PurePath(os.path.relpath(path, self.folder)).parts
        parts = PurePath(pattern).parts
        if os.path.isabs(pattern):
            return _starts(PurePath(path).parts, parts)
        if "/" in pattern.rstrip("/") or pattern == ".":
            return (names[0] != ".." or parts[:1] in (("..",), ("**",))) and _starts(names, parts)
        return _starts(names, ("**", *parts))


def _starts(names: Sequence[str], parts: Sequence[str]) -> bool:
    if not parts:
        return True
    if parts[0] == "**":
        return any(_starts(names[at:], parts[1:]) for at in range(len(names)))
    return bool(names) and (names[0] == parts[0] or fnmatchcase(names[0], parts[0])) and _starts(names[1:], parts[1:])
