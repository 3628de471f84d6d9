"""How readers take the reference date of time units, and the spelling that they all take alike."""

import re
import warnings
from functools import lru_cache

import cftime

from checker.support import times, units
from checker.support.text import show

_SPLIT = re.compile(r"\s*(?P<start>\S.*?\s+since)\s+(?P<reference>.*\d.*?)\s*", re.IGNORECASE)
#: The forms that UDUNITS and cftime read alike. Loading UDUNITS to ask costs more than checking a small file.
_PLAIN = re.compile(
    r"[-+]?\d{1,7}-\d\d?-\d\d?"
    r"(?: ?Z|[ T]\d\d?:\d\d?(?::\d\d?(?:\.\d*)?)?(?: ?(?:Z|UTC|GMT|[-+]\d\d?(?::?\d\d)?)| 0?0:00)?)?",
    re.ASCII,
)
_UNSIGNED_ZERO = re.compile(r"\d:\d\d?(?:\.\d*)?\s+0?0:00$")
_TWO_DIGIT_YEAR = re.compile(r"(?!0)\d\d-\d\d?-\d\d?(?!\d)")
_UDUNITS_DATE = re.compile(r"s @ (-?\d+?)-?(\d\d)-?(\d\d)[T ](\d\d):?(\d\d):?(\d\d)\.\d+ UTC")
_LOOSE = re.compile(
    r"(?:(?P<year>\d{4})[-/. ]+(?P<month>\d\d?)[-/. ]+(?P<day>\d\d?)|(?P<basic>\d{8})"
    r"|(?P<one>\d\d?)[-/.](?P<other>\d\d?)[-/.](?P<last_year>\d{4}))"
    r"(?:[T_, ]+(?P<hour>\d\d?)(?::?(?P<minute>\d\d)(?::?(?P<second>\d\d(?:\.\d+)?))?)?)?"
    r"\s*(?:Z|\(?(?:UTC?|GMT)\)?)?\s*(?:(?P<sign>[-+]|(?<=\s))(?P<zh>\d\d?):?(?P<zm>\d\d)?)?",
    re.IGNORECASE | re.ASCII,
)


def reference(text: str) -> str | None:
    """What follows ``since``, if it is meant as a date. ``days since last rain`` has none."""
    match = _SPLIT.fullmatch(text) if len(text) < 200 else None
    return match["reference"] if match and re.search(r"\d{4}|\d[-/.]\w+[-/.]\d", match["reference"]) else None


def _moment(year: int, month: int, day: int, hour: int, minute: int, second: int) -> str:
    return f"{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}"


def _by_udunits(date: str) -> str | None:
    match = _UDUNITS_DATE.fullmatch(units.definition(f"s @ {date}")) if date.isprintable() else None
    return _moment(*map(int, match.groups())) if match else None


def _by_cftime(date: str) -> str | None:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            read = cftime.num2date(0, f"seconds since {date}")
    except (ValueError, TypeError, OverflowError):
        return None
    return _moment(read.year, read.month, read.day, read.hour, read.minute, read.second)


def udunits_refuses(text: str) -> bool:
    date = reference(text)
    return date is not None and not _PLAIN.fullmatch(date) and _by_udunits(date) is None


@lru_cache(maxsize=256)
def disagreement(text: str) -> str | None:
    """What goes wrong when UDUNITS and cftime read the reference, or None if both take it as it is meant."""
    if (date := reference(text)) is None:
        return None
    if _TWO_DIGIT_YEAR.match(date) and _PLAIN.fullmatch(date):
        return f"readers take {show(date)} to be in the year {date[:2]}"
    return None if _PLAIN.fullmatch(date) else _readings(date)


def misread_by_xarray(text: str, calendar: str = "standard") -> str | None:
    """What xarray alone gets wrong in a reference that the others agree on."""
    date = reference(text) or ""
    reading = times.parse_units(text, calendar) if _UNSIGNED_ZERO.search(date) else None
    if reading and (lost := reading.epoch % times.DAY):
        early = times.show_span(lost)
        return f"xarray takes the unsigned zone in {show(date)} for the time of day, and reads every time {early} early"
    return None


def _readings(date: str) -> str | None:
    udunits, python = _by_udunits(date), _by_cftime(date)
    if not (udunits or python):
        return f"UDUNITS and cftime both refuse the reference {show(date)}"
    if udunits == python:
        return None
    first = f"reads the reference {show(date)} as {udunits}" if udunits else f"refuses the reference {show(date)}"
    return f"UDUNITS {first}, but cftime {f'reads it as {python}' if python else 'refuses it'}"


def _date(match: re.Match[str]) -> tuple[int, int, int] | None:
    """The order of day and month is never guessed."""
    if match["year"]:
        return int(match["year"]), int(match["month"]), int(match["day"])
    if digits := match["basic"]:
        return int(digits[:4]), int(digits[4:6]), int(digits[6:])
    month, day = sorted((int(match["one"]), int(match["other"])))
    return (int(match["last_year"]), month, day) if day > 12 or day == month else None


def respelt(text: str, calendar: str = "standard") -> str | None:
    """The units that the writer seems to have meant, in the form that every reader and every version of CF takes."""
    parts = _SPLIT.fullmatch(text) if len(text) < 200 else None
    match = _LOOSE.fullmatch(parts["reference"]) if parts else None
    if not (parts and match and (date := _date(match))):
        return None
    hour, minute, zone_hours, zone_minutes = (int(match[name] or 0) for name in ("hour", "minute", "zh", "zm"))
    zone = f" {match['sign'] or '+'}{zone_hours:02}:{zone_minutes:02}" if match["zh"] else ""
    second, point, fraction = (match["second"] or "0").partition(".")
    moment = _moment(*date, hour, minute, int(second)) + point + fraction
    spelt = f"{parts['start']} {moment}{zone}"
    return spelt if spelt != text and times.parse_units(spelt, calendar) else None


def safely_respelt(text: str, calendar: str = "standard") -> str | None:
    """The same, if it names the instant that UDUNITS or else cftime reads now, and the zone is beyond doubt."""
    spelt, date, parts = respelt(text, calendar), reference(text), times.split_units(text)
    if not (spelt and date and parts):
        return None
    if parts.offset and not re.search(r":\d\d(\.\d+)? ?[-+][\d:]+$", date):
        return None
    now = _by_udunits(date) or _by_cftime(date)
    return spelt if now and now == _by_udunits(reference(spelt) or "") else None
