"""Lines for a terminal. Text goes in as text, never as markup."""

import os
import textwrap
from collections.abc import Callable
from contextlib import suppress
from typing import TextIO

from checker.support.text import printable

COLOURS = {"error": "bold red", "warning": "bold yellow", "info": "bold cyan"}
Piece = str | tuple[str, str]


def cell_len(text: str) -> int:
    """The columns that a printable text takes."""
    if text.isascii():
        return len(text)
    from rich import cells

    return cells.cell_len(text)


def _width(piece: Piece) -> int:
    return cell_len(printable(piece if isinstance(piece, str) else piece[0]))


def _plain_width() -> int:
    """Text for a pipe is likely to end up on the terminal that the other streams have."""
    if (columns := os.environ.get("COLUMNS", "")).isdecimal():
        return int(columns) or 80
    for descriptor in range(3):
        with suppress(ValueError, OSError):
            return os.get_terminal_size(descriptor).columns or 80
    return 80


class Page:
    """Collects styled lines. Prose wraps with a hanging indent; paths and names are never broken."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._console = None
        # A pipe or a file takes no styles unless they are forced, and does not pay for importing rich.
        if stream.isatty() or os.environ.keys() & {"FORCE_COLOR", "TTY_COMPATIBLE"}:
            from rich.console import Console

            self._console = Console(file=stream)
        self.width = min(max(self._console.width if self._console else _plain_width(), 40), 110)
        self._segments: list[tuple[str, str]] = []

    def line(self, *pieces: Piece) -> None:
        for piece in pieces:
            text, style = (piece, "") if isinstance(piece, str) else piece
            self._segments.append((printable(text), style))
        self._segments.append(("\n", ""))

    def spread(self, *left: Piece, right: Piece) -> None:
        """One line with its last piece at the right margin, or on the next line if there is no room."""
        used, rest = sum(map(_width, left)), _width(right)
        if not rest:
            self.line(*left)
        elif used + rest + 2 <= self.width:
            self.line(*left, " " * (self.width - used - rest), right)
        else:
            self.line(*left)
            self.prose("  ", *((right,) if isinstance(right, str) else right))

    def prose(self, label: Piece, text: str, style: str = "") -> None:
        indent = cell_len(label if isinstance(label, str) else label[0])
        room = max(self.width - indent, 20)
        lines = textwrap.wrap(printable(text), room, break_long_words=False, break_on_hyphens=False)
        for number, line in enumerate(lines or [""]):
            self.line(" " * indent if number else label, (line, style))

    def measure(self, draw: Callable[[], None]) -> int:
        """How many lines ``draw`` would add."""
        before = len(self._segments)
        draw()
        lines = sum(text == "\n" for text, _ in self._segments[before:])
        del self._segments[before:]
        return lines

    def show(self) -> None:
        if self._console is None:
            self._stream.write("".join(text for text, _ in self._segments))
            self._stream.flush()
            return
        from rich.segment import Segment, Segments
        from rich.style import Style

        segments = [Segment(text, Style.parse(style) if style else None) for text, style in self._segments]
        self._console.print(Segments(segments), end="", crop=False)
