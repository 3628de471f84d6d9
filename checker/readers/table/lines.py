"""One line of a table: its cells, and whether it is a comment, a record or a key with a value."""

import csv
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from checker.support import limits

USUAL_MISSING = ("", "NA", "NaN", "nan", "NAN", "N/A", "NULL", "null")
_NUMERIC = re.compile(r"[-+]?[.,]*+\d[\d.,]*+(?:[eE][-+]?\d+)?|\d[-\d/.:TZ +]+(?:[AP]M)?")
_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{1,4}(?:[T ]\d.*)?|(?:19|20)\d{6,12}")
#: Spreadsheets write these in place of a value, so a line that starts with one is a row.
_SPREADSHEET_ERROR = r"#(?:N/A|VALUE!|DIV/0!|REF!|NUM!|NAME\?)|#{4,}[,;\t]-?\d"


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
    """A name without the case and punctuation that spreadsheets and R change."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFC", name).casefold()) or name


def is_data(cells: Sequence[str]) -> bool:
    return any(_NUMERIC.fullmatch(cell) for cell in cells)


def is_record(cells: Sequence[str]) -> bool:
    """Stricter than ``is_data``: a header row may hold numbers too, such as the sensors' heights."""
    if not cells:
        return False
    if _DATE.fullmatch(cells[0]):
        return True
    numbers = sum(is_data([cell]) for cell in cells)
    return 2 * numbers > len(cells) and (is_data(cells[:1]) or any(map(_DATE.fullmatch, cells)))


def comment_pattern(marks: Sequence[str]) -> re.Pattern[str] | None:
    """Matches the start of a comment line. A spreadsheet puts quotes round a comment that has a comma."""
    if not marks:
        return None
    either = "|".join(map(re.escape, marks))
    return re.compile(rf'(?m)^ *(?:(?!{_SPREADSHEET_ERROR})(?:{either})|"(?:{either}) )')


def key_and_value(line: str, separator: str) -> tuple[str, str] | None:
    """The two sides of ``key = value``, without the empty cells that a spreadsheet adds."""
    key, found, value = re.sub(r'(?:[,;\t ]"")+$', "", line).rstrip(",;\t ").partition(separator)
    key, value = key.strip(' \t"'), value.strip()
    if value.count('"') == 1 or (value.count('"') == 2 and value[0] == value[-1] == '"'):
        value = value.strip('"')
    return (key, value) if found and key else None
