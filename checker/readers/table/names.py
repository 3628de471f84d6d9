"""Find the column names in the header of a table that nothing describes."""

import re
from collections.abc import Sequence

from checker.readers.table.lines import is_data, key_and_value, split
from checker.readers.table.outline import Cells, Outline, is_numeric

_TIME_NAME = re.compile(r"(?i)\W*(time|date|year\b)")
_NAMES_KEY = re.compile(r"(?i)fields|columns|names|variables")


def names_of(found: Outline, lines: Sequence[str], comments: Sequence[str]) -> tuple[int | None, Cells]:
    """Which of the ``lines`` has the names, if one does, and the names. Failing all else, the columns are numbered."""
    header = found.rows[: found.size]
    keyed = (key_and_value(line, "=") for line in lines[: found.size])
    stated = [pair[1] for pair in keyed if pair and _NAMES_KEY.fullmatch(pair[0])]
    at = None if stated else _fitting(header, found)
    if at is not None:
        return at, _completed(header, at)
    others = [split(text, found.separator) for text in stated or comments[-3:]]
    at = _fitting(others, found)
    if at is not None and all(others[at][1:]) and len(set(others[at])) == found.width:
        return None, (others[at][0] or "#", *others[at][1:])
    at = _misfitting(lines[: found.size], found)
    if at is not None:
        return at, header[at]
    return None, numbered(found.width)


def numbered(width: int) -> Cells:
    return tuple(f"column_{number}" for number in range(1, width + 1))


def _is_full(cells: Cells, found: Outline) -> bool:
    """Separators may trail the header, or the rows."""
    if found.separator == " ":  # any title may have as many words
        worded = all(re.search(r"[\w%]", cell) and not cell.endswith(":") for cell in cells)
        return worded and len(cells) == len(set(cells)) == found.width
    first = next(iter(found.rows[found.size :]), ())
    used = found.width - (len(first) == found.width and not first[-1])
    filled = max((at for at, cell in enumerate(first[: found.width], 1) if cell), default=found.width)
    return len(cells) >= used and not any(cells[found.width :]) and 2 * sum(map(bool, cells)) >= filled


def _fitting(header: Sequence[Cells], found: Outline) -> int | None:
    """Of the lines as wide as the rows: one that names a time, or else the first of the last run of such lines."""
    full = [at for at, cells in enumerate(header) if _is_full(cells, found)]
    # A spreadsheet pads a title with empty cells.
    full = [at for at in full if sum(map(bool, header[at])) > 1] or full
    timed = [at for at in full if any(map(_TIME_NAME.match, header[at][:2])) and not is_data(header[at][:2])]
    worded = timed or [at for at in full if not is_data(header[at])] or full
    starts = [at for at in worded if at - 1 not in worded]
    return starts[-1] if starts else None


def _completed(header: Sequence[Cells], at: int) -> Cells:
    """Names may repeat under different headings, such as a logger's ports, or be written over two lines."""
    names = header[at]
    for above in reversed(header[:at]):
        if _repeats(names) and len(above) == len(names) and _repeats(above) and not is_data(above):
            names = tuple(f"{heading} {name}".strip() for heading, name in zip(above, names, strict=True))
    return names


def _repeats(cells: Cells) -> bool:
    words = [cell for cell in cells if cell]
    return len(set(words)) < len(words)


def _misfitting(lines: Sequence[str], found: Outline) -> int | None:
    """A line that is plainly the names, though the rows do not match it. Between blanks, a name may be two words."""

    def is_names(line: str) -> bool:
        cells = max((split(line, each) for each in ",;\t|"), key=len)
        worded = not is_numeric(line) and not re.match(r"[^,;\t(\[]*(=|: )", line) and not is_data(cells[:2])
        return worded and len(cells) > 1 and 2 * len(cells) >= found.width

    if found.separator == " " and any(" " in line for line in lines):
        return None
    starts = [at for at, line in enumerate(lines) if is_names(line) and not (at and is_names(lines[at - 1]))]
    return starts[-1] if starts else None
