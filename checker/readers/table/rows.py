"""From lines to columns of text, with each row's physical line."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from checker.dataset import Array
from checker.readers.table.header import Header
from checker.readers.table.text import LONGEST_ROW
from checker.text import plural

_SPACE = " \t\xa0\u200b\u202f\u3000\ufeff"


@dataclass(frozen=True, slots=True)
class Malformed:
    """A line that is no proper row. It keeps its place as a row of unreadable cells, so that it leaves no gap."""

    at: int
    why: str
    text: str


@dataclass(frozen=True, slots=True)
class Batch:
    """``columns`` are Arrow arrays of trimmed text."""

    columns: list[Any]
    lines: Array
    malformed: list[Malformed] = field(default_factory=list)


def batches(pieces: Iterable[str], header: Header, footer: int = 0) -> Iterator[Batch]:
    line, held = 1, ""
    for piece in pieces:
        held += piece
        while line <= header.end and held:
            line, held = line + 1, held.partition("\n")[2]
        end = _without_last(held, footer)
        # With an odd number of quotes, a quoted cell may go on in the next piece.
        if end and (held.count(header.quote, 0, end) % 2 == 0 or end > LONGEST_ROW):
            yield _batch(held[:end], line, header)
            line, held = line + held.count("\n", 0, end), held[end:]
    if end := _without_last(held, footer):
        yield _batch(held[:end], line, header)


def _without_last(text: str, lines: int) -> int:
    """Where the text ends if its last lines are left out."""
    end = len(text.rstrip("\n")) + 1 if lines else len(text)
    for _ in range(lines):
        end = text.rfind("\n", 0, max(end - 1, 0)) + 1
    return end


def _batch(text: str, line: int, header: Header) -> Batch:
    separator, quote = re.escape(header.separator), re.escape(header.quote)
    if header.separator == " ":
        text = re.sub(r"(?m)^ | $", "", re.sub(r"[ \t]+", " ", text))
    elif f" {header.quote}" in text or f"{header.quote} " in text:
        text = re.sub(rf"(?m)(^|{separator}) +(?={quote})|(?<={quote}) +(?={separator}|$)", r"\1", text)
    batch = _regular(text, line, header) or _line_by_line(text, line, header)
    columns = [pc.utf8_trim(column, _SPACE) for column in batch.columns]
    blank = np.ones(len(batch.lines), bool)
    blank[[each.at for each in batch.malformed]] = False
    for column in columns:
        if blank.any():
            blank &= pc.equal(column, "").to_numpy(zero_copy_only=False)
    if not blank.any():
        return Batch(columns, batch.lines, batch.malformed)
    before = np.cumsum(blank)
    malformed = [Malformed(each.at - int(before[each.at]), each.why, each.text) for each in batch.malformed]
    return Batch([column.filter(pa.array(~blank)) for column in columns], batch.lines[~blank], malformed)


def _regular(text: str, line: int, header: Header) -> Batch | None:
    """The usual case, in which each line is one row of the right width."""
    names = [str(at) for at in range(len(header.names))]
    if text.count(header.quote) % 2:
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
    if table.num_rows != text.count("\n"):
        return None
    return Batch([column.combine_chunks() for column in table.columns], np.arange(line, line + table.num_rows))


def _line_by_line(text: str, first: int, header: Header) -> Batch:
    """Arrow does not number the rows that it accepts, so an irregular piece is walked with the csv module."""
    lines, width = text.split("\n")[:-1], len(header.names)
    named = max((at + 1 for at, name in enumerate(header.names) if name), default=width)
    rows: list[list[str]] = []
    numbers, malformed = [], []
    at = 0
    while at < len(lines):
        cells, used, why = _row(lines, at, header)
        if why is None and not named <= len(cells) <= width:
            why = f"has {plural(len(cells), 'cell')}, where the header has {width}"
        if why and not lines[at].strip(_SPACE + header.separator):
            cells, why = [], None
        if why:
            malformed.append(Malformed(len(rows), why, lines[at][:400]))
            cells, used = [], 1
        rows.append(cells + [""] * (width - len(cells)))
        numbers.append(first + at)
        at += used
    columns = [pa.array(column, pa.string()) for column in zip(*rows, strict=True)]
    return Batch(columns, np.array(numbers), malformed)


def _row(lines: list[str], at: int, header: Header) -> tuple[list[str], int, str | None]:
    """The row that starts at a line: its cells, how many lines it takes, and what is wrong with it."""
    if header.quote not in lines[at]:
        return lines[at].split(header.separator), 1, None
    following = (lines[each] + "\n" for each in range(at, len(lines)))
    reader = csv.reader(following, delimiter=header.separator, quotechar=header.quote, strict=True)
    try:
        return next(reader), reader.line_num, None
    except csv.Error:
        return [], 1, "has a quote that is not closed, or text after a closing one"
