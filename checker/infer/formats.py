"""Find the format of a column of times, and write times in it."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import product

import numpy as np

from checker.readers.table import arrow, date_formats, dates

_MONTH_FIRST = [f"M{mark}D{mark}{year}" for mark in "/-" for year in ("YYYY", "YY")]
_DAY_FIRST = [f"D{mark}M{mark}{year}" for mark in "/-." for year in ("YYYY", "YY")]
_DATES = (
    *(f"YYYY{mark}{month}{mark}{day}" for month, day in (("MM", "DD"), ("M", "D")) for mark in "-/."),
    *_MONTH_FIRST,
    *_DAY_FIRST,
    *(f"YY{mark}MM{mark}DD" for mark in "-/."),
    *(f"D{mark}MMM{mark}{year}" for mark in "- " for year in ("YYYY", "YY")),
    "YYYY-MM",
)
_DIGITS = ("YYYYMMDDhhmm", "YYYYMMDDhhmmss", "YYYYMMDDThhmmss", "YYYYMMDDThhmmssZ", "YYYYMMDDhh", "YYYYMMDD")
_CLOCKS = ("h:mm", "h:mm:ss", "h:mm:ss.s", "h:mm AM/PM", "h:mm:ss AM/PM")
_TIME_NAME = re.compile(r"(?i)time|date|stamp|day|ymd|yyyy|datum")
UNIX_TIME = "seconds since 1970-01-01"
#: The share of a column's cells that must be of a type.
MOST = 0.8


def _with_clocks(date: str) -> Iterator[str]:
    yield date
    for mark, clock, zone in product("T ", _CLOCKS, ("", "Z", "+hh:mm", " UTC")):
        yield date + mark + ("h" + clock if "MM-DD" in date else clock) + zone
    yield from (f"{date} {clock}" for clock in _CLOCKS)


def _cover(cells: Sequence[str], formats: Sequence[str]) -> tuple[list[str], list[float]]:
    """The formats that read the cells, the commonest first, and the seconds that they give."""
    shapes = {re.sub(r"\d", "0", cell) for cell in cells}
    texts, seconds, counts = arrow.strings(cells), np.full(len(cells), np.nan), {}
    for format in formats:
        expression = date_formats.pattern(format)
        if expression and any(re.match(expression, shape) for shape in shapes):
            read = dates.read(texts, expression)[1]
            if count := int((np.isnan(seconds) & ~np.isnan(read)).sum()):
                counts[format], seconds = count, np.where(np.isnan(seconds), read, seconds)
    return sorted(counts, key=lambda format: -counts[format]), seconds[~np.isnan(seconds)].tolist()


def formats_of(name: str, cells: Sequence[str]) -> tuple[list[str], bool]:
    """The formats of a column of times, or none. Also whether day and month could be the other way round."""
    if all(re.fullmatch(r"(19|20)\d{6,12}(T\d{6}Z?)?", cell) for cell in cells[:1]):
        # Eight or ten digits may as well be a serial number.
        families = [[each] for each in _DIGITS if len(each) >= 12 or _TIME_NAME.search(name)]
    elif any(re.match(r"\d+([-/. ])\w+\1\d|\d{4}-\d\d$|\d\d?:\d\d", cell) for cell in cells[:20]):
        families = [*(list(_with_clocks(date)) for date in _DATES), list(_CLOCKS)]
    else:
        return [], False
    readings = [each for family in families if len((each := _cover(cells, family))[1]) >= MOST * len(cells)]
    if not readings:
        return [], False

    def merit(reading: tuple[list[str], list[float]]) -> tuple[int, float]:
        """With day and month swapped, the days of one month lie a year apart."""
        return len(reading[1]), -float(np.abs(np.diff(reading[1])).sum())

    best = max(readings, key=merit)
    rivals = [each for each in readings if merit(each) == merit(best) and each[0][0][0] != best[0][0][0]]
    return best[0], bool(rivals)


def is_unix_time(name: str, numbers: Sequence[str]) -> bool:
    """Whether the column is named as a time, and holds seconds since 1970 that fall between 2001 and 2039."""
    is_named = _TIME_NAME.search(name) or "epoch" in name.lower()
    return bool(is_named and numbers) and all(re.fullmatch(r"(1\d|2[01])\d{8}(\.\d+)?", each) for each in numbers)


def is_clock(formats: Sequence[str]) -> bool:
    return bool(formats) and formats[0] in _CLOCKS


def written(moment: datetime, format: str) -> str:
    hour = (moment.hour - 1) % 12 + 1 if "AM/PM" in format else moment.hour
    parts = {
        "+hh:mm": "+00:00",
        "AM/PM": "AM" if moment.hour < 12 else "PM",
        "YYYY": f"{moment:%Y}",
        "YY": f"{moment:%y}",
        "MMM": dates.MONTHS[moment.month - 1].title(),
        "MM": f"{moment:%m}",
        "M": str(moment.month),
        "DD": f"{moment:%d}",
        "D": str(moment.day),
        "hh": f"{hour:02}",
        "h": str(hour),
        "mm": f"{moment:%M}",
        "ss.s": f"{moment:%S.%f}",
        "ss": f"{moment:%S}",
    }
    return re.sub("|".join(map(re.escape, parts)), lambda match: parts[match[0]], format)
