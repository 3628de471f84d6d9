"""From lines to columns of text, with each row's physical line."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from checker.model.dataset import Array
from checker.readers.table import arrow
from checker.readers.table.header import Header
from checker.support.text import plural

_SPACE = " \t\xa0\u200b\u202f\u3000\ufeff"
_BAD_QUOTE = "has a quote that is not closed, or text after a closing one"


@dataclass(frozen=True, slots=True)
class Malformed:
    """A line that is no proper row. It keeps its place as a row of unreadable cells, so that it leaves no gap."""

    at: int
    why: str
    text: str


@dataclass(frozen=True, slots=True)
class Batch:
    """``columns`` are Arrow arrays of trimmed text. ``end`` is the line after the last one used."""

    columns: list[Any]
    lines: Array
    end: int
    malformed: list[Malformed] = field(default_factory=list)

    @property
    def sound(self) -> Array:
        """Marks the proper rows."""
        marks = np.ones(self.lines.size, bool)
        marks[[each.at for each in self.malformed]] = False
        return marks


def batches(pieces: Iterable[str], header: Header, footer: int = 0) -> Iterator[Batch]:
    line, held = 1, ""
    for piece in pieces:
        held += piece
        if line <= header.end:
            *skipped, held = held.split("\n", header.end - line + 1)
            line += len(skipped)
        if end := _without_last(held, footer):
            batch = _batch(held[:end], line, header, more=True)
            # A quoted cell may go on in the next piece, so its row is kept back.
            end = _back(held, end, _count_lines(held[:end].encode()) - (batch.end - line))
            line, held = batch.end, held[end:]
            if batch.lines.size:
                yield batch
    if end := _without_last(held, footer):
        yield _batch(held[:end], line, header, more=False)


def _count_lines(data: bytes) -> int:
    """Several times as fast as ``count``."""
    return int(np.count_nonzero(np.frombuffer(data, np.uint8) == ord("\n")))


def _without_last(text: str, lines: int) -> int:
    """Where the text ends if its last lines are left out."""
    return _back(text, len(text.rstrip("\n")) + 1 if lines else len(text), lines)


def _back(text: str, end: int, lines: int) -> int:
    for _ in range(lines):
        end = text.rfind("\n", 0, max(end - 1, 0)) + 1
    return end


def _batch(text: str, line: int, header: Header, more: bool) -> Batch:
    separator, quote = re.escape(header.separator), re.escape(header.quote)
    if header.delimiters:
        text = header.delimiters.plain(text)
    elif header.separator == " ":
        text = re.sub(r"(?m)^ | $", "", re.sub(r"[ \t]+", " ", text))
    elif header.quote in text and (f" {header.quote}" in text or f"{header.quote} " in text):
        text = re.sub(rf"(?m)(^|{separator}) +(?={quote})|(?<={quote}) +(?={separator}|$)", r"\1", text)
    irregular = _has_names(text, header) or (header.comment and header.comment.search(text))
    regular = None if irregular else _regular(text, line, header)
    batch = regular or _line_by_line(text, line, header, more)
    columns = [_trimmed(column) for column in batch.columns]
    if header.delimiters:
        columns = [header.delimiters.restored_column(column) for column in columns]
        shown = [replace(each, text=header.delimiters.restored(each.text)) for each in batch.malformed]
        batch = replace(batch, malformed=shown)
    blank = batch.sound
    for column in columns:
        if blank.any():
            blank &= arrow.empty(column)
    if not blank.any():
        return Batch(columns, batch.lines, batch.end, batch.malformed)
    before = np.cumsum(blank)
    malformed = [Malformed(each.at - int(before[each.at]), each.why, each.text) for each in batch.malformed]
    return Batch([arrow.only(column, ~blank) for column in columns], batch.lines[~blank], batch.end, malformed)


def _has_names(text: str, header: Header) -> bool:
    """Files that are joined end to end have the header again among the rows."""
    names = [name for name in header.names if name]
    between = f"[ {re.escape(header.quote + header.separator)}]+"
    return len(names) > 1 and re.search(between.join(map(re.escape, names)), text) is not None


def _words(cells: Iterable[str]) -> list[str]:
    return [word for cell in cells if (word := cell.strip(_SPACE))]


def _trimmed(column: Any) -> Any:
    """Most columns have no byte that could belong to a space, and need no copy."""
    data = np.frombuffer(column.buffers()[2] or b"", np.int8)  # signed, so that what is not ASCII is low too
    return pc.utf8_trim(column, _SPACE) if data.size and data.min() <= ord(" ") else column


def _regular(text: str, line: int, header: Header) -> Batch | None:
    """The usual case, in which each line is one row of the right width."""
    names = [str(at) for at in range(len(header.names))]
    separator, quote = (f"\\x{ord(each):02x}" for each in (header.separator, header.quote))
    cell = rf"{quote}([^{quote}\n]|{quote}{quote})*{quote}|[^{quote}{separator}\n][^{separator}\n]*"
    # Arrow would read "1"2 as 12.
    if header.quote in text and not arrow.shaped(arrow.strings([text]), rf"^(({cell})?[{separator}\n])*$")[0]:
        return None
    data = text.encode()
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(data),
            pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=len(data) + 1),
            pyarrow.csv.ParseOptions(delimiter=header.separator, quote_char=header.quote, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(check_utf8=False, column_types=dict.fromkeys(names, pa.string())),
        )
    except ValueError:
        return None
    if table.num_rows != _count_lines(data):
        return None
    end = line + table.num_rows
    return Batch([pa.concat_arrays(column.chunks) for column in table.columns], np.arange(line, end), end)


def _line_by_line(text: str, first: int, header: Header, more: bool) -> Batch:
    """Arrow does not number the rows that it accepts, so an irregular piece is walked with the csv module."""
    lines, width = text.split("\n")[:-1], len(header.names)
    rows: list[list[str]] = []
    numbers, malformed = [], []
    names, below = _words(header.names), [words for _, cells in header.below if (words := _words(cells))]
    above = [words for _, cells in header.above if len(words := _words(cells)) == width > 1]
    at, repeated = 0, False
    while at < len(lines):
        if header.comment and header.comment.match(lines[at]):
            at += 1
            continue
        cells, used, why = _row(lines, at, header)
        if more and why and at + used > len(lines):
            break
        why = why or _wrong_width(cells, header)
        if why and not lines[at].strip(_SPACE + header.separator):
            cells, why = [], None
        repeated = len(names) > 1 and _words(cells) in ([names, *below] if repeated else [names, *above])
        if repeated:
            why = "repeats the header"
        if why:
            malformed.append(Malformed(len(rows), why, lines[at][:400]))
            cells, used = [], 1
        rows.append(cells + [""] * (width - len(cells)))
        numbers.append(first + at)
        at += used
    columns = [arrow.strings([row[each] for row in rows]) for each in range(width)]
    return Batch(columns, np.array(numbers, int), first + at, malformed)


def _wrong_width(cells: list[str], header: Header) -> str | None:
    width = header.widths.get(cells[0], len(header.names)) if cells else len(header.names)
    if len(cells) == width:
        return None
    # Trailing separators may be left off a row, but one that still ends in a separator has lost a cell.
    if cells and len(cells) < width and cells[-1] and any(header.names) and not any(header.names[len(cells) :]):
        return None
    return f"has {plural(len(cells), 'cell')}, where {_due_width(width, header)}"


def _due_width(width: int, header: Header) -> str:
    if header.widths:
        return f"its array has {width}"
    return f"the header has {width}" if header.line else f"the table should have {plural(width, 'column')}"


def _row(lines: list[str], at: int, header: Header) -> tuple[list[str], int, str | None]:
    """The row that starts at a line: its cells, how many lines it takes, and what is wrong with it."""
    if header.quote not in lines[at]:
        return lines[at].split(header.separator), 1, None
    following = chain((lines[each] + "\n" for each in range(at, len(lines))), [""])  # one more shows that it ran out
    reader = csv.reader(following, delimiter=header.separator, quotechar=header.quote, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        return [], reader.line_num, _BAD_QUOTE
    # Two stray quotes would make one cell of all the rows between them.
    spanned, separators = lines[at : at + reader.line_num], len(header.names) - 1
    if len(spanned) > 1 and separators and all(each.count(header.separator) == separators for each in spanned[:2]):
        return [], 1, _BAD_QUOTE
    return cells, reader.line_num, None
