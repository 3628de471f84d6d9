"""Where the rows of a table that nothing describes begin and end. They are told from other lines by their numbers."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

from checker.readers.table.lines import USUAL_MISSING, comment_pattern, is_data, split

#: Of those that fit equally the first wins, as commas may be decimal.
_DELIMITERS = ("\t", ";", "|", ",")
_FEW, _SAMPLE, _FOOTER_LINES = 10, 100, 50
_DATE = re.compile(r"\d\d?[- ][A-Za-z]{3}[- ]\d\d|\d+[-/.]\d+[-/.]\d|[A-Za-z]{3}\.? \d\d?,? \d{4}")
_STAMP = re.compile(r"\S+ \d\d?:[\d:.]+( [AP]M)?")
_ABSENT = {*USUAL_MISSING, "MM", "M", "-", "--", "---"}
_END_MARK = re.compile(r"(?i)\W*(end|eof)\b")
Cells = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Outline:
    """``rows`` are the cells of the lines, of which the first ``size`` are the header. Most others have ``width``."""

    separator: str
    rows: Sequence[Cells]
    width: int
    size: int


def comment_marks(lines: Sequence[str]) -> list[str]:
    """A mark other than # must open the file, and have text after it. A mark that starts every row is none."""
    if opening := re.match(r"(//|[%!]|;(?= *[^\W\d])) ?", lines[0] if lines else ""):
        is_separator = opening[1] == ";" and ";" in lines[-1]
        return [] if is_separator else [opening[1]]
    hashes = comment_pattern(["#"])
    marked = [bool(hashes and hashes.match(line)) for line in lines]
    numbered = all(re.match(r"#\d", line) for line in lines[-2:])
    return ["#"] if any(marked) and not numbered else []


def outline(lines: Sequence[str]) -> Outline:
    """Of a file's first lines, without blank ones and comments."""
    sample = _sample(lines)
    separator = _separator(sample, lines)
    rows = [split(line, separator) for line in lines]
    later = [split(line, separator) for line in sample]
    widths, above = Counter(map(len, later)), {len(cells) for cells in rows[:_SAMPLE] if not is_data(cells)}
    width = max(reversed(widths), key=lambda each: (widths[each], each in above))
    return Outline(separator, rows, width, _header_size(rows, [each for each in later if len(each) == width]))


def is_numeric(line: str) -> bool:
    """Whether it starts with a date or is mostly numbers, whatever separates them."""
    words = [word for word in re.split(r'[,;|\s"]+', line) if word]
    if len(words) < 2 or "=" in line:
        return False
    present = [word for word in words if word not in _ABSENT]
    return bool(_DATE.match(line.lstrip(' \t"'))) or 2 * sum(map(_has_digits, present)) > len(present)


def _has_digits(cell: str) -> bool:
    """Whether it is a number or a time, in any spelling."""
    return is_data([cell]) or bool(_DATE.match(cell))


def _sample(lines: Sequence[str]) -> Sequence[str]:
    """The last lines, which are rows if any are. The header may be far longer than the rows."""
    tail = lines[len(lines) // 2 :][-_SAMPLE:]
    numeric = [line for line in lines[-_SAMPLE:] if is_numeric(line)]
    ends_in_numbers = any(map(is_numeric, lines[-2:]))
    last_run = list(takewhile(is_numeric, reversed(lines)))
    if last_run and len(numeric) < _FEW:  # the header's numbers could outvote so few rows
        return last_run[::-1]
    return numeric if ends_in_numbers or 4 * len(numeric) > len(tail) else tail


def _separator(sample: Sequence[str], lines: Sequence[str]) -> str:
    """One that most rows have, by preference with a line of names to match. Blanks are the last resort."""
    worded = [line for line in lines if not is_numeric(line)]
    named = worded[:_SAMPLE] + worded[_SAMPLE:][-_SAMPLE:]

    def merit(separator: str) -> tuple[bool, bool]:
        widths = Counter(len(split(line, separator)) for line in sample)
        if 2 * widths[1] > len(sample):
            return False, False
        usual = max(widths, key=lambda each: (each > 1, widths[each]))
        rows = (split(line, separator) for line in named)
        return True, any(len(cells) == usual and not is_data(cells) for cells in rows)

    best = max(_DELIMITERS, key=merit)
    if merit(best)[0] and not (best == "," and _has_only_decimal_commas(sample)):
        return best
    # Blanks also separate the words of a text, and a date from its time.
    has_numbers = any(is_numeric(line) and not _STAMP.fullmatch(line) for line in sample)
    return " " if has_numbers and merit(" ")[0] else ","


def _has_only_decimal_commas(sample: Sequence[str]) -> bool:
    words = [line.split() for line in sample]
    with_comma = (word for line in words for word in line if "," in word)
    return all(len(line) > 1 for line in words) and all(re.fullmatch(r"[-+]?\d+,\d+", word) for word in with_comma)


def _header_size(rows: Sequence[Cells], later: Sequence[Cells]) -> int:
    """The header ends where a row has numbers and times in the columns that have them further down."""
    width = len(later[0])
    filled = [[cells[at] for cells in later if cells[at] not in _ABSENT] for at in range(width)]
    typed = [at for at, cells in enumerate(filled) if cells and 2 * sum(map(_has_digits, cells)) >= len(cells)]
    if not typed:
        return next(at for at, cells in enumerate(rows) if len(cells) == width) + 1
    key = typed[0]
    dated = 2 * sum(bool(_DATE.match(cell)) for cell in filled[key]) > len(filled[key])

    def starts_as_row(cells: Cells) -> bool:
        return key < len(cells) and bool(_DATE.match(cells[key]) if dated else _has_digits(cells[key]))

    def is_row(cells: Cells) -> bool:
        found = [_has_digits(cells[at]) for at in typed if len(cells) == width and cells[at] not in _ABSENT]
        lacks_first = bool(found) and key > 0 and not dated and cells[key] in _ABSENT
        return (starts_as_row(cells) or lacks_first) and 2 * sum(found) > len(found)

    size = next((at for at, cells in enumerate(rows) if is_row(cells)), 1)
    # A first row with a fault is still no header.
    while size and starts_as_row(rows[size - 1]) and (dated or _is_like(rows[size - 1], later[0])):
        size -= 1
    return size


def _is_like(cells: Cells, row: Cells) -> bool:
    """Unlike a line with the station's position, or with the number of rows."""
    numbers = sum(_has_digits(cell) for cell in cells)
    return len(cells) > 1 and 2 * numbers >= len(cells) and 2 * len(cells) > len(row)


def array_widths(rows: Sequence[Cells]) -> dict[str, int]:
    """The width of each kind of row in a mixed-array file, such as older Campbell loggers write. Otherwise nothing.

    Each row starts with the number of its array and the year or day, and the arrays take turns.
    """
    widths: dict[str, Counter[int]] = {}
    for cells in rows:
        widths.setdefault(cells[0], Counter())[len(cells)] += 1
    if not 1 < len(widths) <= _FEW or not all(re.fullmatch(r"[1-9]\d{0,2}", number) for number in widths):
        return {}
    turns = [(one, other) for one, other in pairwise(rows) if one[0] != other[0]]
    dated = {cells[0] for pair in turns if pair[0][1:2] == pair[1][1:2] for cells in pair}
    usual = {number: counts.most_common(1)[0][0] for number, counts in widths.items()}
    return usual if len(turns) >= len(widths) == len(dated) and len(set(usual.values())) > 1 else {}


def without_footer(pieces: Iterable[str], separator: str, width: int) -> Iterator[str]:
    """The text less its closing words: lines that are no rows, from a blank line or from one such as END OF DATA."""
    held = ""
    for piece in pieces:
        body = (held + piece).rsplit("\n", _FOOTER_LINES + 1)
        done = body.pop(0) + "\n" if len(body) > _FOOTER_LINES + 1 else ""
        held = "\n".join(body)
        if done:
            yield done
    lines = held.split("\n")[:-1]
    end = len(lines)
    for at, line in reversed(list(enumerate(lines))):
        if re.match(r'[\s"]*[-+]?\d', line) or is_numeric(line):
            break
        if _END_MARK.match(line) or not line.strip():
            end = at
        elif separator != " " and len(split(line, separator)) == width:
            break
    yield "".join(line + "\n" for line in lines[:end])
