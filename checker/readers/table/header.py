"""Find a table's separator and header in its first lines."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from checker.model.tables import Layout
from checker.support import limits
from checker.support.errors import Damaged

SEPARATORS = (",", ";", "\t", "|")
HEAD_LINES = 120
_NUMERIC = re.compile(r"[-+]?[.,]*+\d[\d.,]*+(?:[eE][-+]?\d+)?|\d[-\d/.:TZ +]+(?:[AP]M)?")
USUAL_MISSING = ("", "NA", "NaN", "nan", "NAN", "N/A", "NULL", "null")


@dataclass(frozen=True, slots=True)
class Header:
    """``line`` is that of the names, from 1, or 0 if there is none. The data start after line ``end``."""

    separator: str
    quote: str
    names: tuple[str, ...]
    line: int
    end: int
    above: tuple[tuple[int, tuple[str, ...]], ...] = ()
    units: tuple[str, ...] = ()
    row_names: bool = False

    @property
    def size(self) -> int:
        return len(self.above) + bool(self.line) + bool(self.units)


def split(line: str, separator: str, quote: str = '"') -> tuple[str, ...]:
    if separator == " ":
        line = line.strip().replace("\t", " ")
    try:
        row = next(csv.reader([line], delimiter=separator, quotechar=quote, skipinitialspace=True), [])
    except csv.Error:
        row = line.split(separator)
    limits.require(len(row), limits.COLUMNS, "columns")
    return tuple(cell.strip().strip("\ufeff\u200b") for cell in row)


@lru_cache(maxsize=8192)
def fold(name: str) -> str:
    """A name without the case, spaces and punctuation that spreadsheets and R change."""
    return re.sub(r"[\W_]+", "", name.casefold()) or name


def known_names(layout: Layout | None) -> set[str]:
    return {fold(name) for each in layout.fields for name in (each.name, *each.aliases)} if layout else set()


def is_data(cells: Sequence[str]) -> bool:
    return any(_NUMERIC.fullmatch(cell) for cell in cells)


def find(lines: Sequence[str], layout: Layout | None) -> Header:
    """The names are the line that has most of the layout's, or else the first as wide as the data."""
    numbered = [(number, line) for number, line in enumerate(lines[:HEAD_LINES], 1) if line.strip(' \t,;|"')]
    numbered = [(number, line) for number, line in numbered if not re.fullmatch(r'"?sep=."?\s*', line)]
    if not numbered:
        raise Damaged("empty", "the file has no text")
    known = known_names(layout)
    quote = (
        layout.quote
        if layout
        and any(
            line.lstrip().startswith(layout.quote) or f"{layout.separator}{layout.quote}" in line
            for line in lines[:HEAD_LINES]
        )
        else '"'
    )
    candidates = dict.fromkeys([*([layout.separator] if layout and layout.separator else []), *SEPARATORS])
    readings = {each: [(number, split(line, each, quote)) for number, line in numbered] for each in candidates}

    def merit(separator: str) -> tuple[int, int]:
        rows = [cells for _, cells in readings[separator]]
        width, times = Counter(map(len, rows)).most_common(1)[0]
        return max(len(known.intersection(map(fold, cells))) for cells in rows), times * (width > 1)

    separator = max(candidates, key=merit)
    rows = readings[separator]
    width = Counter(len(cells) for _, cells in rows[len(rows) // 2 :]).most_common(1)[0][0]
    at = max(range(len(rows)), key=lambda each: len(known.intersection(map(fold, rows[each][1]))))
    matched = len(known.intersection(map(fold, rows[at][1])))
    if layout and 0 in layout.header_lines and 2 * matched <= len(layout.fields):
        return Header(separator, quote, tuple(each.name for each in layout.fields), 0, 0)
    if not matched:
        full = (
            each
            for each, (_, cells) in enumerate(rows)
            if len(cells) >= width - 1 and 2 * sum(map(bool, cells)) >= width
        )
        at = next(full, 0)
    line, names = rows[at]
    below = rows[at + 1 :]
    # R's write.table gives its row names no heading at all, and write.csv an empty one.
    if names[0] and any(len(cells) == len(names) + 1 and cells[-1] for _, cells in below) and _counts_up(below):
        names = ("", *names)
    names = _as_wide_as_rows(names, [cells for _, cells in below], layout)
    units: tuple[str, ...] = ()
    end = line
    if below and _is_units_row(names, below, layout):
        end, units = below[0]
    if layout and len(layout.header_lines) == 1 and layout.header_lines[0] > end:
        # A header of a stated size may go on below the names, but never over data.
        extra = [number for number, cells in below if end < number <= layout.header_lines[0] and not is_data(cells)]
        end = max(extra, default=end)
    row_names = not names[0] and len(names) > 1 and all(cells[0] for number, cells in below if number > end)
    return Header(separator, quote, names, line, end, tuple(rows[:at]), units, row_names)


def _as_wide_as_rows(names: tuple[str, ...], rows: Sequence[tuple[str, ...]], layout: Layout | None) -> tuple[str, ...]:
    """Separators may trail the header alone, or every row but not the header."""
    if not rows:
        return names
    usual, times = Counter(map(len, rows)).most_common(1)[0]
    if usual <= len(names):
        return names if any(names[usual:]) else names[:usual]
    wide = [cells for cells in rows if len(cells) == usual]
    # Digits in a last column of text are more likely a number split by its decimal comma.
    shifted = layout and layout.fields and layout.fields[-1].type == "text"
    shifted = shifted and any(cells[len(names) - 1].isdigit() for cells in wide)
    if shifted or times < max(2, 0.9 * (len(rows) - 1)) or any(any(cells[len(names) :]) for cells in wide):
        return names
    return names + ("",) * (usual - len(names))


def _counts_up(rows: Sequence[tuple[int, tuple[str, ...]]]) -> bool:
    firsts = [cells[0] for _, cells in rows[:20]]
    return (
        all(first.isdigit() for first in firsts)
        and len(set(firsts)) == len(firsts)
        and len({len(cells) for _, cells in rows[:20]}) == 1
    )


def _is_units_row(names: Sequence[str], below: Sequence[tuple[int, tuple[str, ...]]], layout: Layout | None) -> bool:
    """A row without a number or a date, with words in columns that hold numbers further down."""
    first = below[0][1]
    if is_data([cell for cell in first if cell != "1"]):
        return False
    fields = {fold(each.name): each for each in layout.fields} if layout else {}
    missing = {
        *USUAL_MISSING,
        *(layout.missing if layout else ()),
        *(code for each in fields.values() for code in each.missing or ()),
    }
    for at, (name, cell) in enumerate(zip(names, first, strict=False)):
        field = fields.get(fold(name))
        later = [cells[at] for _, cells in below[1:] if at < len(cells)]
        if cell not in missing and cell != "1" and (field.type == "number" if field else is_data(later)):
            return True
    return False
