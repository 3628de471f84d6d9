"""Find quoted cells in a table whose layout allows none."""

import re
from collections.abc import Iterable, Iterator, Sequence

from checker.model.layouts import Fault
from checker.model.samples import Samples
from checker.readers.table.header import Header
from checker.support.text import listing, plural


class Quotes:
    """Watches the text on its way to being split, as the cells no longer show their quotes."""

    def __init__(self, head: Header) -> None:
        self._head = head
        self._opening = re.compile(f"(?:^|{re.escape(head.separator)}) *{re.escape(head.quote)}")
        self._rows = 0
        #: The leftmost column that has quotes, with the first line in which it does.
        self._leftmost: tuple[int, int, str] | None = None

    def watch(self, pieces: Iterable[str]) -> Iterator[str]:
        """Passes on the pieces, each of which is whole lines."""
        start = 1
        for piece in pieces:
            if self._head.quote in piece:
                for number, line in enumerate(piece.split("\n"), start):
                    self._note(number, line)
            start += piece.count("\n")
            yield piece

    def _note(self, number: int, line: str) -> None:
        head, opening = self._head, self._opening.search(line)
        if number <= head.end or not opening or (head.comment and head.comment.match(line)):
            return
        self._rows += 1
        position = line.count(head.separator, 0, opening.end())
        if self._leftmost is None or position < self._leftmost[0]:
            self._leftmost = position, number, line[:400]

    def faults(self, lines: Sequence[str], columns: Sequence[str]) -> Iterator[Fault]:
        """``lines`` are the file's first, and ``columns`` are the names by which the table knows its columns."""
        head = self._head
        names = [name for name in head.names if name]
        quoted = [name for name in names if head.line and f"{head.quote}{name}{head.quote}" in lines[head.line - 1]]
        rows = plural(self._rows, "row")
        if quoted and quoted == names:
            also = f", as are cells in {rows}" if self._rows else ""
            yield Fault("quotes", f"every column's name is in quotes{also}", line=head.line)
            return
        if quoted:
            message = f"the header has quotes round {listing(quoted)}"
            yield Fault("quoted-name", message, line=head.line, count=len(quoted), samples=Samples.of_names(quoted))
        if self._leftmost:
            position, line, text = self._leftmost
            column = columns[position] if position < len(columns) else None
            yield Fault("quotes", f"cells are in quotes in {rows}", column, line=line, text=text, count=self._rows)
