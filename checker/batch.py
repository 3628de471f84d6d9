"""Many files."""

import os
from collections.abc import Callable, Sequence

from checker.engine import Settings, check_file
from checker.engine.subject import label
from checker.findings import FileResult

#: Told the file in hand, and the fraction of the whole run that is done.
Progress = Callable[[str, float], None]


def check_files(paths: Sequence[str], settings: Settings, progress: Progress | None = None) -> tuple[FileResult, ...]:
    if progress is None:
        return tuple(check_file(path, settings) for path in paths)
    weights = [_weight(path) for path in paths]
    total, done = sum(weights), 0
    results = []
    for path, weight in zip(paths, weights, strict=True):

        def advance(fraction: float, path: str = label(path), done: int = done, weight: int = weight) -> None:
            progress(path, (done + fraction * weight) / total)

        advance(0)
        results.append(check_file(path, settings, advance))
        done += weight
    return tuple(results)


def _weight(path: str) -> int:
    """A file's size, plus what its header costs."""
    return (os.path.getsize(path) if os.path.isfile(path) else 0) + (1 << 20)
