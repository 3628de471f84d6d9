"""Find a table's separator and header in its first lines."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, takewhile

from checker.model.layouts import Layout
from checker.readers.table.delimiters import Delimiters
from checker.readers.table.lines import (
    USUAL_MISSING,
    comment_pattern,
    fold,
    is_data,
    is_record,
    key_and_value,
    split,
)
from checker.readers.table.names import names_of, numbered
from checker.readers.table.outline import Outline, array_widths, comment_marks, is_numeric, outline
from checker.support.errors import Damaged

SEPARATORS = (",", ";", "\t", "|")
#: The lines that may come before the data, and the lines that are studied to find the separator and the names.
HEAD_LINES, _SAMPLE_LINES = 2000, 120
_NO_LAYOUT = Layout("", (), separator=None)
#: A line that tells Excel the separator.
_SEPARATOR_HINT = re.compile(r'"?sep=."?\s*')
_NUMBERED = re.compile(r"#[,;]\w")
_TIME_NAME, _COUNTER_NAME = re.compile(r"(?i)time|date|year|day|doy"), re.compile(r"(?i)#|record|recno|index")
Line = tuple[int, str]
Row = tuple[int, tuple[str, ...]]


@dataclass(frozen=True, slots=True)
class Header:
    """``line`` is that of the names, from 1, or 0 if there is none. The data start after line ``end``.

    ``above`` and ``below`` are its other rows. ``attributes`` has a row of cells for each attribute of the columns.
    """

    separator: str
    quote: str
    names: tuple[str, ...]
    line: int
    end: int
    above: tuple[Row, ...] = ()
    below: tuple[Row, ...] = ()
    attributes: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    row_names: bool = False
    comment: re.Pattern[str] | None = None
    delimiters: Delimiters | None = None
    #: In a mixed-array file, the width of the rows that start with each number.
    widths: Mapping[str, int] = field(default_factory=dict)

    @property
    def units(self) -> tuple[str, ...]:
        return self.attributes.get("units", ())

    @property
    def size(self) -> int:
        return len(self.above) + bool(self.line) + len(self.below)

    def numbered(self, number: int, layout: Layout) -> tuple[str, ...]:
        """The cells of a line, as the layout numbers it."""
        return self.row(number, layout)[1]

    def row(self, number: int, layout: Layout) -> Row:
        """The line that the layout gives this number, allowing for titles that were added above the names."""
        above, at = self.above, number - 1
        if self.line and isinstance(layout.names_line, int):
            above = _without_titles(above, layout.names_line - 1)
            at += len(above) + 1 - layout.names_line
        rows = [*above, *([(self.line, self.names)] if self.line else []), *self.below]
        return rows[at] if 0 <= at < len(rows) else (0, ())


def _without_titles(rows: tuple[Row, ...], due: int) -> tuple[Row, ...]:
    """Of more rows than are due, the titles are those with the fewest cells, and in a tie the first."""
    fullest_last = sorted(rows, key=lambda row: sum(map(bool, row[1])))
    return tuple(sorted(fullest_last[max(len(rows) - due, 0) :]))


def first_lines(lines: Sequence[str]) -> Sequence[str]:
    """The first few lines that say anything."""
    return list(islice((line for line in lines if line.strip() and not _SEPARATOR_HINT.fullmatch(line)), 10))


def find(lines: Sequence[str], layout: Layout | None) -> Header:
    """The header in a file's first lines, with the attributes that it gives to the columns."""
    comment = comment_pattern(layout.comment if layout else ())
    content = [
        (number, line)
        for number, line in enumerate(lines[:HEAD_LINES], 1)
        if line.strip() and not _SEPARATOR_HINT.fullmatch(line) and not (comment and comment.match(line))
    ]
    if not any(line.strip(' \t,;|"') for _, line in content):
        commented = comment and any(map(comment.match, lines))
        raise Damaged("empty", "the file has only comments" if commented else "the file has no text")
    if layout is None:
        return _undescribed(content)
    marked = _marked_size(content, layout)
    if layout.by_position or isinstance(layout.names_line, str):
        head = _without_names_row(lines, content, marked, layout)
    else:
        head = _by_names(content, layout, marked)
    stated = {name: _cells_of(where, lines, head, layout) for name, where in layout.column_attributes.items()}
    return replace(head, attributes={**head.attributes, **stated}, comment=comment)


def _undescribed(content: Sequence[Line]) -> Header:
    """The header is whatever comes before the rows. In a table with no numbers, the first full line has the names."""
    comment = comment_pattern(comment_marks([line for _, line in content]))
    # A first column may be called #.
    comments = {
        number: line for number, line in content if comment and comment.match(line) and not _NUMBERED.match(line)
    }
    kept = [(number, line) for number, line in content if line.strip(' \t,;|"') and number not in comments]
    if not kept:
        return _by_names(content, _NO_LAYOUT)
    found = outline([line for _, line in kept])
    if not any(map(is_data, found.rows[found.size :])):
        return replace(_by_names(kept, _NO_LAYOUT), comment=comment)
    if widths := array_widths(found.rows):
        return Header(found.separator, '"', numbered(max(widths.values())), 0, 0, comment=comment, widths=widths)
    above = [comment.sub("", line) for number, line in comments.items() if comment and number < kept[found.size][0]]
    return replace(_outlined(kept, found, above), comment=comment)


def _outlined(lines: Sequence[Line], found: Outline, comments: Sequence[str]) -> Header:
    at, names = names_of(found, [line for _, line in lines], comments)
    rows = [(number, cells) for (number, _), cells in zip(lines, found.rows, strict=True)]
    if at is None:
        return Header(found.separator, '"', names, 0, rows[found.size][0] - 1, tuple(rows[: found.size]))
    # Numbers below the names are a row, however few they are.
    between, width = rows[at + 1 : found.size], len(names)
    below = tuple(takewhile(lambda row: len(row[1]) == width or not is_numeric(" ".join(row[1])), between))
    data = rows[at + 1 + len(below) :][:_SAMPLE_LINES]
    names = as_wide_as_rows(_with_row_names(names, data), [cells for _, cells in data], _NO_LAYOUT)
    units = {"units": below[0][1]} if below and is_units_row(names, [below[0], *data], _NO_LAYOUT) else {}
    row_names = not names[0] and len(names) > 1 and _counts_up(names[1:], data)
    end = rows[at + len(below)][0]
    return Header(found.separator, '"', names, rows[at][0], end, tuple(rows[:at]), below, units, row_names)


def names_in(lines: Sequence[str], layout: Layout | None) -> Sequence[str]:
    """The names that the file itself has, and never those that the layout would give by position."""
    if layout is None:
        return find(lines, None).names
    try:
        return find(lines, replace(layout, by_position=False, header_lines=(max([1, *layout.header_lines]),))).names
    except Damaged:  # it may be another layout's
        return find(lines, None).names


def keyed_lines(lines: Sequence[str], head: Header, layout: Layout, separator: str) -> dict[str, str]:
    """The ``key = value`` lines of the header, comments included. The values of a repeated key are joined."""
    comment = comment_pattern(layout.comment)
    rows = {head.line, *(number for number, _ in head.below if layout.header_end is None)}
    found: dict[str, str] = {}
    for number, line in enumerate(lines, 1):
        mark = comment.match(line) if comment else None
        if number > head.end and line.strip() and not mark:
            break
        if number not in rows and (pair := key_and_value(line[mark.end() :] if mark else line, separator)):
            key, value = pair
            found[key] = f"{found[key]}\n{value}" if key in found else value
    return found


def _cells_of(where: int | str, lines: Sequence[str], head: Header, layout: Layout) -> tuple[str, ...]:
    if isinstance(where, int):
        return head.numbered(where, layout)
    for separator in [each.separator for each in layout.global_attributes if each.separator] or ["="]:
        if value := keyed_lines(lines, head, layout, separator).get(where):
            return split(value, head.separator, head.quote)
    return ()


def _marked_size(content: Sequence[Line], layout: Layout) -> int | None:
    """How many lines there are up to and including the layout's ``header_end``."""
    if layout.header_end is None:
        return None
    return next((size for size, (_, line) in enumerate(content, 1) if re.search(layout.header_end, line)), None)


def known_names(layout: Layout) -> set[str]:
    return {fold(name) for each in layout.fields if not each.pattern for name in (each.name, *each.aliases)} - {""}


def dialect(lines: Sequence[Line], layout: Layout) -> tuple[str, str]:
    """The separator and the quote: those that reveal most of the layout's names, or else give the most even rows."""
    quoted = any(
        line.lstrip().startswith(layout.quote) or f"{layout.separator}{layout.quote}" in line for _, line in lines
    )
    quote, known = layout.quote if quoted else '"', known_names(layout)

    def merit(separator: str) -> tuple[int, int]:
        rows = [split(line, separator, quote) for _, line in lines]
        width, times = Counter(map(len, rows)).most_common(1)[0]
        return max(len(known.intersection(map(fold, cells))) for cells in rows), times * (width > 1)

    candidates = list(dict.fromkeys(filter(None, [layout.separator, *SEPARATORS])))
    return max(candidates, key=merit) if lines else candidates[0], quote


def _without_names_row(lines: Sequence[str], content: Sequence[Line], marked: int | None, layout: Layout) -> Header:
    """The columns are the layout's, by position, or a ``key = value`` line names them."""
    most = max(layout.header_lines, default=len(content)) if marked is None else marked
    start = most if layout.header_lines or marked else len(content) // 2
    separator, quote = dialect(content[start : start + _SAMPLE_LINES], layout)
    rows = [(number, split(line, separator, quote)) for number, line in content[: most + _SAMPLE_LINES]]
    width = Counter(len(cells) for _, cells in rows[start:] or rows).most_common(1)[0][0]
    records = (at for at, (_, cells) in enumerate(rows[:most]) if len(cells) == width and is_record(cells))
    size = next(records, most) if marked is None else marked
    above = tuple(rows[:size])
    head = Header(separator, quote, (), 0, above[-1][0] if above else 0, above)
    if isinstance(layout.names_line, str):
        if names := _cells_of(layout.names_line, lines, head, layout):
            return replace(head, names=names)
        raise Damaged("corrupt", f"the header has no line {layout.names_line}, which names the columns")
    fields = layout.fields[:width] if all(each.optional for each in layout.fields[width:]) else layout.fields
    return replace(head, names=tuple(each.name for each in fields))


def _by_names(content: Sequence[Line], layout: Layout, marked: int | None = None) -> Header:
    """The names are the line that has most of the layout's, or else the first as wide as the data."""
    # A row of empty cells is a header line only where the layout expects attributes, which may all be empty.
    lines = [each for each in content if each[1].strip(' \t,;|"')]
    lines = lines[: (marked or max(layout.header_lines, default=0)) + _SAMPLE_LINES]
    separator, quote = dialect(lines, layout)
    rows = [(number, split(line, separator, quote)) for number, line in lines]
    known = known_names(layout)
    matches = [len(known.intersection(map(fold, cells))) for _, cells in rows]
    if 0 in layout.header_lines and 2 * max(matches) <= len(layout.fields):
        return Header(separator, quote, tuple(each.name for each in layout.fields), 0, 0)
    at = _names_row(rows, matches, layout)
    line, names = rows[at]
    if marked and content[marked - 1][0] >= line:
        following = [(number, split(text, separator, quote)) for number, text in content[:marked] if number > line]
    else:
        following = _attribute_rows([each for each in content if each[0] > line], separator, quote, layout)
    end = following[-1][0] if following else line
    data = [row for row in rows if row[0] > end]
    names = as_wide_as_rows(_with_row_names(names, data), [cells for _, cells in data], layout)
    head = Header(separator, quote, names, line, end, tuple(rows[:at]), tuple(following))
    if not following:
        head = _with_undeclared_rows(head, data, layout)
    row_names = not names[0] and len(names) > 1 and all(cells[0] for number, cells in data if number > head.end)
    return replace(head, row_names=row_names and not any("" in each.aliases for each in layout.fields))


def _names_row(rows: Sequence[Row], matches: Sequence[int], layout: Layout) -> int:
    if isinstance(layout.names_line, int) and len(layout.header_lines) < 2:
        at = layout.names_line - 1
        if at < len(rows) and matches[at] == max(matches) and not is_record(rows[at][1]):
            return at
    if max(matches):
        return matches.index(max(matches))
    width = Counter(len(cells) for _, cells in rows[len(rows) // 2 :]).most_common(1)[0][0]
    full = (at for at, (_, cells) in enumerate(rows) if len(cells) >= width - 1 and 2 * sum(map(bool, cells)) >= width)
    return next(full, 0)


def _attribute_rows(after: Sequence[Line], separator: str, quote: str, layout: Layout) -> list[Row]:
    """The rows below the names that the layout takes attributes from. They never run over data."""
    numbers = [each for each in layout.column_attributes.values() if isinstance(each, int)]
    numbers += [each.line for each in layout.global_attributes]
    names_line = layout.names_line if isinstance(layout.names_line, int) else None
    if names_line is None or max(numbers, default=0) <= names_line:
        return []
    rows = []
    for number, line in after[: max(*numbers, *layout.header_lines, 0) - names_line]:
        cells = split(line, separator, quote)
        if is_record(cells):
            break
        rows.append((number, cells))
    return rows


def _with_undeclared_rows(head: Header, data: Sequence[Row], layout: Layout) -> Header:
    """Adds a row of units, if there is one, and what else a header of a stated size has below the names."""
    if data and is_units_row(head.names, data, layout):
        head = replace(head, end=data[0][0], below=(data[0],), attributes={"units": data[0][1]})
    if len(layout.header_lines) != 1:
        return head
    if layout.comment:
        extra = [row for row in data if row[0] > head.end][: max(layout.header_lines[0] - head.size, 0)]
        below = (*head.below, *takewhile(lambda row: not is_data(row[1]), extra))
        return replace(head, end=below[-1][0] if below else head.end, below=below)
    ends = [number for number, cells in data if head.end < number <= layout.header_lines[0] and not is_data(cells)]
    return replace(head, end=max(ends, default=head.end))


def _with_row_names(names: tuple[str, ...], data: Sequence[Row]) -> tuple[str, ...]:
    """R's write.table gives its row names no heading at all, and write.csv an empty one."""
    if names[0] and any(len(cells) == len(names) + 1 and cells[-1] for _, cells in data) and _counts_up(names, data):
        return ("", *names)
    return names


def as_wide_as_rows(names: tuple[str, ...], rows: Sequence[tuple[str, ...]], layout: Layout) -> tuple[str, ...]:
    """Separators may trail the header alone, or every row but not the header."""
    if not rows:
        return names
    usual, times = Counter(map(len, rows)).most_common(1)[0]
    if usual <= len(names):
        return names if any(names[usual:]) else names[:usual]
    wide = [cells for cells in rows if len(cells) == usual]
    # Digits in a last column of text are more likely a number split by its decimal comma.
    shifted = layout.fields and layout.fields[-1].type == "text"
    shifted = shifted and any(cells[len(names) - 1].isdigit() for cells in wide)
    if shifted or times < max(2, 0.9 * (len(rows) - 1)) or any(any(cells[len(names) :]) for cells in wide):
        return names
    return names + ("",) * (usual - len(names))


def _counts_up(names: Sequence[str], rows: Sequence[Row]) -> bool:
    """Whether the first cells are row numbers, and not the times or record numbers that the first name stands for."""
    sample = [cells for _, cells in rows[:20]]
    firsts = {cells[0] for cells in sample if re.fullmatch(r"\d{1,7}", cells[0])}
    if len(firsts) < len(sample) or len(set(map(len, sample))) != 1:
        return False
    seconds = ["".join(cells[1:2]) for cells in sample]
    if _COUNTER_NAME.fullmatch(names[0]):
        return all(map(str.isdigit, seconds))
    if not _TIME_NAME.match(names[0]):
        return True
    are_years = all(re.fullmatch(r"(19|20)\d\d", first) for first in firsts)
    return not are_years and all(re.fullmatch(r"\d+([-/:T ].*|\.\d+\..*)?", second) for second in seconds)


def is_units_row(names: Sequence[str], below: Sequence[Row], layout: Layout) -> bool:
    """A row without a number or a date, with words in columns that hold numbers further down."""
    first = below[0][1]
    if is_data([cell for cell in first if cell != "1"]):
        return False
    fields = {fold(each.name): each for each in layout.fields if each.type != "auto"}
    missing = {
        *USUAL_MISSING,
        *layout.missing,
        *(code for each in fields.values() for code in each.missing or ()),
    }
    for at, (name, cell) in enumerate(zip(names, first, strict=False)):
        field = fields.get(fold(name))
        later = [cells[at] for _, cells in below[1:] if at < len(cells)]
        if cell not in missing and cell != "1" and (field.type == "number" if field else is_data(later)):
            return True
    return False
