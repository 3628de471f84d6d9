"""From results to text."""

import io
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import TextIO

from checker.model.findings import Report


@dataclass(frozen=True, slots=True)
class Style:
    """``verbose`` unfolds what a report for people would otherwise count."""

    verbose: bool = False


Writer = Callable[[Report, TextIO, Style], None]

#: Each format's module, whose ``write`` is a ``Writer``. Only those asked for are imported.
FORMATS = {
    "text": "terminal",
    "concise": "concise",
    "json": "json_report",
    "html": "html",
    "sarif": "sarif",
    "junit": "junit",
    "github": "github",
    "markdown": "markdown",
}
#: The formats that draw, and so need plots collected.
DRAWING = frozenset({"html"})


def writer(format: str) -> Writer:
    write: Writer = import_module(f"{__name__}.{FORMATS[format]}").write
    return write


def as_text(report: Report) -> str:
    """The report for people, as it would go to a pipe."""
    buffer = io.StringIO()
    writer("text")(report, buffer, Style())
    return buffer.getvalue()
