"""The header of a table that a metadata document describes: so many lines, which need not name the columns."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from checker.model.layouts import Layout
from checker.readers.table import header
from checker.readers.table.delimiters import Delimiters
from checker.readers.table.header import Header, Line, Row
from checker.readers.table.lines import fold, is_data, is_record, split

_SAMPLE_LINES = 120


def find(lines: Sequence[str], layout: Layout) -> Header:
    """Where the header is plainly not of the stated size, it is looked for as in any table, and that is a fault."""
    size = max(layout.header_lines)
    sample = lines[size : size + _SAMPLE_LINES]
    # Some documents name the apostrophe, alone or as well, for a table that has double quotes.
    layout = replace(layout, quote=max(layout.quote, '"', key=lambda quote: _quoted_cells(sample, quote)))
    delimiters = _delimiters(sample, layout)
    if delimiters:
        lines = [delimiters.plain(line) for line in lines]
        layout = replace(layout, separator=delimiters.separators[0])
    if len(layout.header_lines) > 1 and _starts_with_words(lines, layout):
        layout = replace(layout, header_lines=(1,))
    head = _of_stated_size(lines, layout, size) or header.find(lines, layout)
    if delimiters and head.separator == layout.separator:
        head = replace(head, names=tuple(map(delimiters.restored, head.names)), delimiters=delimiters)
    return replace(head, row_names=head.row_names and len(head.names) != len(layout.fields))


def _quoted_cells(sample: Sequence[str], quote: str) -> int:
    mark = re.escape(quote)
    return len(re.findall(rf"(?m)(?<![^,;| \t\n]){mark}[^{mark}\n]*{mark}(?![^,;| \t\n])", "\n".join(sample)))


def _delimiters(sample: Sequence[str], layout: Layout) -> Delimiters | None:
    """None for plain CSV. Alternative separators, and single spaces, count only if they give rows the right width."""
    stated = Delimiters("".join(layout.separators), layout.quote, layout.escape, layout.collapse)
    if not layout.separators:
        return None
    if len(layout.separators) > 1 or layout.separator == " ":
        widths = Counter(stated.plain(line).count(stated.separators[0]) + 1 for line in sample if line.strip())
        if widths and widths.most_common(1)[0][0] == len(layout.fields):
            return stated
        commonest = max(layout.separators, key="".join(sample).count)
        stated = replace(stated, separators=commonest, collapse=layout.collapse or commonest == " ")
    return stated if stated.escape or stated.collapse else None


def _starts_with_words(lines: Sequence[str], layout: Layout) -> bool:
    """Whether the first line has a word, and no number, where numbers and dates belong."""
    cells = split(lines[0], layout.separator or ",", layout.quote) if lines else ()
    typed = [(cell, field) for cell, field in zip(cells, layout.fields, strict=False) if field.type != "text"]
    words = [cell for cell, field in typed if cell not in ("", *field.undeclared, *(field.missing or ()))]
    return any(not re.search(r"\d", word) for word in words) and not is_data(cells)


def _of_stated_size(lines: Sequence[str], layout: Layout, size: int) -> Header | None:
    content = [(number, line) for number, line in enumerate(lines[: size + _SAMPLE_LINES], 1) if line.strip()]
    sample = [each for each in content if each[0] > size]
    if not size or not sample:
        return _without_rows(content, layout, size)
    separator, quote = header.dialect(sample, layout)
    rows = [(number, _cells(line, separator, quote)) for number, line in content]
    top, data = rows[: -len(sample)], rows[-len(sample) :]
    names = _names_row(top, data, layout)
    if names and names[0] > size:
        return None
    below = [row for row in top if not names or row[0] > names[0]]
    if below and _is_like_data(below[-1][1], data, layout):
        return None
    if names is None:
        if 0 in layout.header_lines:
            return None
        cells = header.as_wide_as_rows(tuple(each.name for each in layout.fields), [row for _, row in data], layout)
        return Header(separator, quote, cells, 0, size, tuple(top))
    if size == 1 and not _are_all_new(names[1], layout):
        return None  # the usual table, which may have row names or a row of units too
    above = tuple(row for row in top if row[0] < names[0])
    cells = (names[1][0].removeprefix("#").strip(), *names[1][1:])
    cells = header.as_wide_as_rows(cells, [row for _, row in data], layout)
    units = {"units": below[0][1]} if below and header.is_units_row(cells, [below[0], *data], layout) else {}
    return Header(separator, quote, cells, names[0], size, above, tuple(below), units)


def _without_rows(content: Sequence[Line], layout: Layout, size: int) -> Header | None:
    """A whole header that names no column, and nothing after it."""
    separator = layout.separator or ","
    top = tuple((number, split(line, separator, layout.quote)) for number, line in content)
    if size < 2 or not top or top[-1][0] != size or not all(_are_all_new(cells, layout) for _, cells in top):
        return None
    return Header(separator, layout.quote, tuple(each.name for each in layout.fields), 0, size, top)


def _cells(line: str, separator: str, quote: str) -> tuple[str, ...]:
    """Two spaces in a row hold an empty cell here, since those that count as one have been rewritten."""
    if separator == " " and quote not in line:
        return tuple(line.split(" "))
    return split(line, separator, quote)


def _are_all_new(cells: Sequence[str], layout: Layout) -> bool:
    return header.known_names(layout).isdisjoint(map(fold, cells))


def _names_row(top: Sequence[Row], data: Sequence[Row], layout: Layout) -> Row | None:
    """The row that has most of the described names, or else a lone header line that has a word for each column."""
    known, width = header.known_names(layout), len(layout.fields)

    def matches(row: Row) -> int:
        return len(known.intersection(map(fold, row[1])))

    best = max([*top, *data], key=matches)
    if 2 * matches(best) > width:
        return best
    as_wide = [row for row in top if len(row[1]) in (width, len(data[0][1])) and not row[1][0].startswith("#")]
    best = max(as_wide, key=matches, default=(0, ()))
    if matches(best) or (len(top) == 1 and as_wide and all(best[1]) and not is_data(best[1])):
        return best
    return None


def _is_like_data(cells: Sequence[str], data: Sequence[Row], layout: Layout) -> bool:
    """Whether a line that would be skipped is a record. Some header lines have numbers too, such as heights."""
    if len(cells) != len(data[0][1]):
        return False
    numbers = [cell for cell, field in zip(cells, layout.fields, strict=False) if field.type != "text"]
    if is_data(data[0][1][:1]):
        return is_data(cells[:1]) and (is_record(cells) or not numbers or is_data(numbers))
    return is_record(cells) or (is_data(numbers) and any(cells[0] == row[0] for _, row in data))
