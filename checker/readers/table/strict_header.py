"""For a layout with ``strict_header``: each line of the header has exactly its cells."""

from collections.abc import Iterator, Sequence

from checker.model.layouts import Fault, Layout
from checker.readers.table.header import Header, Row
from checker.support.text import listing, plural, show


def faults(lines: Sequence[str], head: Header, layout: Layout) -> list[Fault]:
    """Only the first, as a header that is cut or shifted goes wrong in several lines."""
    found = [
        *_open_quotes(lines, head),
        *_moved_names(head, layout),
        *_attribute_lines(head, layout),
        *_column_lines(head, layout),
    ]
    return [Fault("malformed-header", f"line {line} {why}", line=line) for line, why in found[:1]]


def _open_quotes(lines: Sequence[str], head: Header) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(lines[: head.end], 1):
        if line.count(head.quote) % 2:
            yield number, "has a quote that is not closed"


def _moved_names(head: Header, layout: Layout) -> Iterator[tuple[int, str]]:
    """In a header of another size, that is the fault."""
    due = layout.names_line
    if isinstance(due, int) and layout.header_lines == (head.size,) and len(head.above) + 1 != due:
        yield head.line, f"has the column names, which belong in line {due}"


def _attribute_lines(head: Header, layout: Layout) -> Iterator[tuple[int, str]]:
    for source in layout.global_attributes:
        if isinstance(source.names, int) or not source.names:
            continue
        row = head.row(source.line, layout)
        if width := _other_width(row, len(source.names)):
            due = listing(source.names, limit=12)
            yield row[0], f"has {plural(width, 'cell')}, not the {len(source.names)} for {due}"


def _column_lines(head: Header, layout: Layout) -> Iterator[tuple[int, str]]:
    for name, number in layout.column_attributes.items():
        if not isinstance(number, int):
            continue
        row = head.row(number, layout)
        if width := _other_width(row, len(head.names)):
            names = plural(len(head.names), "name")
            yield row[0], f"has {plural(width, 'cell')} of {name}, but line {head.line} has {names}"
        elif unnamed := [cell for cell, column in zip(row[1], head.names, strict=False) if cell and not column]:
            yield head.line, f"has no name for the column with {name} {show(unnamed[0])}"


def _other_width(row: Row, due: int) -> int:
    """How many cells it has, or 0 if that is right or there is no such row. A spreadsheet adds empty ones."""
    cells = row[1]
    return len(cells) if len(cells) < due or any(cells[due:]) else 0
