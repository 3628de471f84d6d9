"""Lines for a terminal. Text goes in as text, never as markup."""

import textwrap
from collections.abc import Callable
from typing import TextIO

from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segment, Segments
from rich.style import Style

from checker.text import printable

COLOURS = {"error": "bold red", "warning": "bold yellow", "info": "bold cyan"}
Piece = str | tuple[str, str]


class Page:
    """Collects styled lines. Prose wraps with a hanging indent; paths and names are never broken."""

    def __init__(self, stream: TextIO) -> None:
        self._console = Console(file=stream)
        self.width = min(max(self._console.width, 40), 110)
        self._segments: list[Segment] = []

    def line(self, *pieces: Piece) -> None:
        for piece in pieces:
            text, style = (piece, "") if isinstance(piece, str) else piece
            self._segments.append(Segment(printable(text), Style.parse(style) if style else None))
        self._segments.append(Segment.line())

    def spread(self, *left: Piece, right: Piece) -> None:
        """One line with its last piece at the right margin, or on the next line if there is no room."""
        used, rest = (
            sum(cell_len(printable(p if isinstance(p, str) else p[0])) for p in side) for side in (left, [right])
        )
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
        lines = sum(segment.text == "\n" for segment in self._segments[before:])
        del self._segments[before:]
        return lines

    def show(self) -> None:
        self._console.print(Segments(self._segments), end="", crop=False)
