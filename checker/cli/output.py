"""Where reports go."""

import io
import os
import sys
from collections.abc import Callable, Sequence
from typing import NamedTuple, TextIO

from checker import reports
from checker.model.findings import Report
from checker.readers.discover import is_data
from checker.support.errors import UsageError
from checker.support.text import unknown


class Destination(NamedTuple):
    """``path`` is None for standard output."""

    format: str
    path: str | None


def destinations(formats: Sequence[str], output: str | None, inputs: Sequence[str]) -> list[Destination]:
    """Read ``-f FORMAT[=FILE]`` and ``-o FILE``. If every format has a file, the terminal still gets its report."""
    chosen = []
    for given in formats:
        format, _, path = given.partition("=")
        if format not in reports.FORMATS:
            raise UsageError(unknown("format", format, reports.FORMATS))
        chosen.append(Destination(format, None if path in ("", "-") else path))
    if all(each.path for each in chosen):
        chosen.append(Destination("text", None))
    if output and output != "-":
        chosen = [Destination(each.format, each.path or output) for each in chosen]
    places = [each.path and os.path.realpath(each.path) for each in chosen]
    if len(set(places)) < len(places):
        raise UsageError("two formats would go to one place; give each its own file with -f FORMAT=FILE")
    for each in chosen:
        if each.path:
            refuse_to_overwrite(each.path, inputs)
    return chosen


def refuse_to_overwrite(path: str, inputs: Sequence[str]) -> None:
    """Say before the run, not after it, that a file cannot be written, or that writing it would lose data."""
    if os.path.isdir(path):
        raise UsageError(f"cannot write {path}: it is a folder")
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise UsageError(f"cannot write {path}: its folder does not exist")
    if not os.path.exists(path) and os.path.realpath(path) in map(os.path.realpath, inputs):
        raise UsageError(f"will not write a report to {path}: the run uses that file")
    if os.path.isfile(path):
        is_input = any(os.path.exists(each) and os.path.samefile(each, path) for each in inputs)
        if is_input or is_data(os.path.realpath(path)):
            raise UsageError(f"will not write over {path}: it is {'an input' if is_input else 'a data file'}")


def deliver(report: Report, chosen: Sequence[Destination], style: reports.Style) -> None:
    for destination in sorted(chosen, key=lambda each: each.path is None):
        write = reports.writer(destination.format)
        if destination.path is None:
            to_stdout(lambda stream: write(report, stream, style))  # noqa: B023
            continue
        try:
            with open(destination.path, "w", encoding="utf-8") as file:
                write(report, file, style)
        except OSError as error:
            raise UsageError(f"cannot write {destination.path}: {error.strerror}") from error


class _Buffer(io.StringIO):
    def isatty(self) -> bool:
        return sys.stdout.isatty()


def to_stdout(write: Callable[[TextIO], None]) -> None:
    """A reader that closes the pipe early, as head does, changes nothing: not even the exit status."""
    buffer = _Buffer()
    write(buffer)
    try:
        sys.stdout.write(buffer.getvalue())
        sys.stdout.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise UsageError(f"cannot write the report: {error.strerror}") from error
