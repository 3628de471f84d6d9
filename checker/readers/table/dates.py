"""Date formats in EML's notation, such as YYYY-MM-DDThh:mm, read a column at a time.

Libraries take ``2012-1-1T1:00`` for that format and refuse ``T24:00``, so the shape is matched by a pattern
and the fields are counted up here.
"""

import time
from typing import Any

import numpy as np
import pyarrow.compute as pc

from checker.model.dataset import Array
from checker.readers.table import arrow
from checker.readers.table.date_formats import MONTH_NAME, ZONE

MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]

_TIME = r"(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?(?: ?(?P<half>[AaPp])\.?[Mm]\.?)?"
_CLOCK = rf"(?:(?:T|,? +){_TIME})?(?: ?(?:UTC|GMT|{ZONE}))?"
_YEAR = r"(?:(?P<year>\d{4})|(?P<short_year>\d\d))"
#: Other spellings that can mean only one thing.
PLAIN = (
    rf"^(?P<year>\d{{4}})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?){_CLOCK}$",
    r"^(?P<year>\d{4})[-/](?P<month>\d\d?)$",
    r"^(?P<month>\d\d?)[-/](?P<year>\d{4})$",
    r"^(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)(?:[T ]?(?P<hour>\d\d)(?P<minute>\d\d)(?P<second>\d\d)?Z?)?$",
    rf"^(?P<day>\d\d?)[- ]{MONTH_NAME}[a-z]*[- ]{_YEAR}{_CLOCK}$",
    rf"^{MONTH_NAME}[a-z]*\.? (?P<day>\d\d?),? (?P<year>\d{{4}}){_CLOCK}$",
    rf"^{MONTH_NAME}[a-z]*[- ](?P<year>\d{{4}})$",
)
#: For a column that holds a time of day alone.
CLOCK_ONLY = (rf"^{_TIME}$",)
#: The seconds to the day on which a time of day alone is read.
NO_DATE = 946_684_800
#: The spelling that only the whole column can decide.
MONTH_FIRST = rf"^(?P<month>\d\d?)[-/.](?P<day>\d\d?)[-/.]{_YEAR}{_CLOCK}$"
DAY_FIRST = rf"^(?P<day>\d\d?)[-/.](?P<month>\d\d?)[-/.]{_YEAR}{_CLOCK}$"
YEAR_FIRST = rf"^(?P<short_year>\d\d)[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?){_CLOCK}$"


def read(texts: Any, expression: str, zone: float = 0) -> tuple[Array, Array]:
    """Which texts have this shape, and their seconds since 1970 on the clock of ``zone``: NaN if impossible."""
    found = pc.extract_regex(texts, expression)
    shaped = arrow.mask(found.is_valid())
    seconds = np.full(len(texts), np.nan)
    if shaped.any():
        seconds[shaped] = _seconds(found if shaped.all() else found.drop_null(), zone)
    return shaped, seconds


def _seconds(found: Any, zone: float) -> Array:
    def part(name: str, default: Any, meaning: Any = None) -> Any:
        if found.type.get_field_index(name) < 0:
            return default
        encoded = found.field(name).dictionary_encode()
        words = encoded.dictionary.to_pylist()
        numbers = [(meaning or _number)(word) if word else np.nan for word in words]
        values = np.array(numbers, float)[arrow.numbers(encoded.indices, "i4")]
        return np.where(np.isnan(values), default, values)

    this_year = time.gmtime().tm_year
    # Measurements are not from the future, which gives the century. 2000 stands in for no year, as it has a leap day.
    year = part("year", part("short_year", 2000, lambda word: this_year - (this_year - int(word)) % 100))
    month = part("month", part("name", 1, lambda word: MONTHS.index(word.lower()) + 1 if word.lower() in MONTHS else 0))
    day, ordinal = part("day", 1), part("day_of_year", 1)
    hour, minute, second = part("hour", 0), part("minute", 0), part("second", 0)
    half = part("half", -1, lambda word: word in "Pp")
    months = np.broadcast_to((year - 1970) * 12 + month - 1, len(found)).astype("i8")
    first, following, next_year = (_first_day(months + ahead) for ahead in (0, 1, 12))
    clock = np.where(half < 0, hour, hour % 12 + 12 * half) * 3600 + minute * 60 + second
    possible = (month >= 1) & (month <= 12) & (day >= 1) & (day < following - first + 1)
    possible &= (ordinal >= 1) & (ordinal < next_year - first + 1)
    possible &= (clock <= 86400) & (minute < 60) & (second < 61) & ((half < 0) | (hour <= 12))
    shift = zone * 3600 - part("zone", zone * 3600, _offset)
    return np.where(possible, (first + day + ordinal - 2) * 86400.0 + clock + shift, np.nan)


def _first_day(months: Array) -> Array:
    """The calendar is slow, so it is asked once for each month of the span."""
    least = months.min()
    span = np.arange(least, months.max() + 1)
    days: Array = span.astype("datetime64[M]").astype("datetime64[D]").astype("i8")[months - least]
    return days


def _number(word: str) -> float:
    return float(word.replace(",", "."))


def _offset(word: str) -> float:
    digits = word[1:].replace(":", "").ljust(4, "0")
    return (int(digits[:2]) * 3600 + int(digits[2:]) * 60) * (-1 if word[0] == "-" else 1)
