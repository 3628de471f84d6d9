"""Time units, ISO 8601 dates and durations. An instant is seconds since 1970-01-01 UTC in its calendar."""

import re
import warnings
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache
from typing import Any, NamedTuple

import cftime

from checker.support import units
from checker.support.text import show

DAY = 86400.0
MONTH = 365.2425 * DAY / 12

_ZONE = r"(?:Z|UTC|GMT|(?:UTC|GMT)?(?P<sign>[-+]|(?<=\s))(?P<zh>\d{1,2}):?(?P<zm>\d\d)?)"
_UNITS = re.compile(
    r"\s*(?P<unit>\S.*?)\s+(?P<word>since|after|from|ref|@)\s+"
    r"(?P<year>[-+]?\d{1,7}(?=-\d\d?-)|[-+]?\d{1,4}(?=-|\s|$)|\d{4})"
    r"(?:-?(?P<month>\d{1,2})(?:-?(?P<day>\d{1,2}))?)?"
    r"(?:(?:T|\s+)(?P<hour>\d{1,2})(?::?(?P<minute>\d{1,2})(?::?(?P<second>\d{1,2}(?:\.\d*)?))?)?)?"
    rf"\s*{_ZONE}?\s*",
    re.IGNORECASE | re.ASCII,
)
_ISO_DATE = re.compile(
    r"(?P<year>\d{4})(?:-(?P<month>\d\d)|(?P<basic>\d\d)(?=\d\d))?(?:-?(?P<day>\d\d)"
    r"(?:[T ](?P<hour>\d\d)(?::?(?P<minute>\d\d)(?::?(?P<second>\d\d(?:[.,]\d+)?))?)?)?)?"
    r" ?(?:Z|UTC|(?P<sign>[-+])(?P<zh>\d\d):?(?P<zm>\d\d)?)?",
    re.ASCII,
)
_ORDINAL_DATE = re.compile(r"(?P<year>\d{4})-?(?P<day>\d{3})(?!\d)", re.ASCII)
_WEEK_DATE = re.compile(r"(?P<year>\d{4})(?P<dash>-?)W(?P<week>\d\d)(?:(?P=dash)(?P<day>\d)|$)(?!\d)", re.ASCII)
_AMOUNT = r"(?:(\d{1,12}(?:[.,]\d+)?)%s)?"
_CLOCK = "".join(_AMOUNT % letter for letter in "HMS")
_DURATION = re.compile("P(?=.)" + "".join(_AMOUNT % letter for letter in "YMWD") + f"(?:T(?=.){_CLOCK})?")
_ALTERNATIVE_DURATION = re.compile(r"P(\d{4})-?(\d\d)()-?(\d\d)T(\d\d):?(\d\d):?(\d\d)")
_SECONDS = (12 * MONTH, MONTH, 7 * DAY, DAY, 3600.0, 60.0, 1.0)

#: cftime lacks these. Their dates are Gregorian, and leap seconds are not counted here.
_GREGORIAN = {"utc": "standard", "tai": "standard"}


class WrittenUnits(NamedTuple):
    """Time units as written, before the date is checked against a calendar. ``offset`` is the zone's, in minutes."""

    unit_name: str
    unit: float
    word: str
    date: tuple[int, int, int]
    clock: tuple[int, int, float]
    offset: int | None
    whole_date: bool
    has_clock: bool


@dataclass(frozen=True, slots=True)
class TimeUnits:
    """``<unit> since <epoch>``: the unit in seconds, and the epoch as an instant."""

    unit: float
    epoch: float
    calendar: str = "standard"

    def instant(self, value: Any) -> Any:
        return self.epoch + value * self.unit


class Stamp(NamedTuple):
    """A written date. ``span`` is the length of its last field: a day, for a date with no time."""

    instant: float
    span: float


@lru_cache(maxsize=256)
def _date(calendar: str, year: int, month: int, day: int) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # cftime warns of years before 1, which another rule reports
        return cftime.datetime(year, month, day, calendar=_GREGORIAN.get(calendar, calendar))


def has_date(calendar: str, year: int, month: int, day: int) -> bool:
    try:
        _date(calendar, year, month, day)
    except (ValueError, OverflowError):
        return False
    return True


def _instant(fields: dict[str, str | None], calendar: str) -> float | None:
    year, month, day = (int(fields[name] or 1) for name in ("year", "month", "day"))
    hour, minute, zone_hours, zone_minutes = (int(fields[name] or 0) for name in ("hour", "minute", "zh", "zm"))
    second = float((fields["second"] or "0").replace(",", "."))
    clock = hour * 3600 + minute * 60 + second
    if clock > DAY or minute > 59 or second >= 61 or zone_hours > 23 or zone_minutes > 59:
        return None
    try:
        midnight: float = (_date(calendar, year, month, day) - _date(calendar, 1970, 1, 1)).total_seconds()
    except (ValueError, OverflowError, TypeError):  # the last is for year 0 in a calendar that has none
        return None
    return midnight + clock - (-1 if fields["sign"] == "-" else 1) * (zone_hours * 3600 + zone_minutes * 60)


def _match_units(text: str) -> tuple[re.Match[str], float] | None:
    match = _UNITS.fullmatch(text) if len(text) < 200 else None
    if match and match["zh"] and not match["day"]:  # the rest of a date such as 31-12-2020 or 2021 3 1, and no zone
        return None
    unit = units.parse(match["unit"]) if match else None
    return (match, unit.scale) if match and unit and unit.powers == {("s", 1)} and unit.scale > 0 else None


@lru_cache(maxsize=1024)
def split_units(text: str) -> WrittenUnits | None:
    """The parts of time units, or None if they are not a unit of time and something shaped like a date."""
    if (found := _match_units(text)) is None:
        return None
    match, unit = found
    offset = (-1 if match["sign"] == "-" else 1) * (int(match["zh"] or 0) * 60 + int(match["zm"] or 0))
    return WrittenUnits(
        match["unit"],
        unit,
        match["word"],
        (int(match["year"]), int(match["month"] or 1), int(match["day"] or 1)),
        (int(match["hour"] or 0), int(match["minute"] or 0), float(match["second"] or 0)),
        offset if match["zh"] else None,
        whole_date=bool(match["day"]),
        has_clock=bool(match["hour"]),
    )


@lru_cache(maxsize=1024)
def parse_units(text: str, calendar: str = "standard") -> TimeUnits | None:
    """Read time units as UDUNITS does, an unsigned zone such as `` 00:00`` included."""
    if (found := _match_units(text)) is None:
        return None
    epoch = _instant(found[0].groupdict(), calendar)
    return None if epoch is None else TimeUnits(found[1], epoch, calendar)


def parse_date(text: str, calendar: str = "standard") -> Stamp | None:
    """Read an ISO 8601 calendar, ordinal or week date, with or without a time. With no zone it is UTC."""
    text = text.strip()
    match = _ORDINAL_DATE.match(text) or _WEEK_DATE.match(text)
    if match is None:
        return _calendar_date(text, calendar)
    day = _month_and_day(match, calendar)
    stamp = _calendar_date(day + text[match.end() :], calendar) if day else None
    return Stamp(stamp.instant, 7 * DAY) if stamp and not match["day"] else stamp


def _month_and_day(match: re.Match[str], calendar: str) -> str | None:
    """An ordinal or a week date as YYYY-MM-DD. None if its year has no such day."""
    year, day = int(match["year"]), int(match["day"] or 1)
    try:
        if match.re is _WEEK_DATE:
            return datetime.fromisocalendar(year, int(match["week"]), day).date().isoformat()
        found = _date(calendar, year, 1, 1) + timedelta(days=day - 1)
    except (ValueError, OverflowError):
        return None
    return f"{year:04}-{found.month:02}-{found.day:02}" if found.year == year else None


def _calendar_date(text: str, calendar: str) -> Stamp | None:
    match = _ISO_DATE.fullmatch(text)
    if match is None:
        return None
    fields = match.groupdict() | {"month": match["month"] or match["basic"]}
    instant = _instant(fields, calendar)
    if instant is None or (fields["day"] and not fields["month"]):
        return None
    spans = {"second": 1.0, "minute": 60.0, "hour": 3600.0, "day": DAY, "month": 31 * DAY, "year": 366 * DAY}
    return Stamp(instant, next(span for name, span in spans.items() if fields[name]))


def strict_date(text: str) -> str:
    """A date as ISO 8601 spells it. ``parse_date`` is lenient, so that a nearly right date can still be compared."""
    return re.sub(r"(?<=\d) (?=\d)", "T", text.strip()).replace("UTC", "Z").replace(" ", "")


def parse_duration(text: str) -> float | None:
    """An ISO 8601 duration in seconds, with months and years at their mean length."""
    match = _DURATION.fullmatch(text.strip()) or _ALTERNATIVE_DURATION.fullmatch(text.strip())
    if match is None:
        return None
    amounts = (float((amount or "0").replace(",", ".")) for amount in match.groups())
    return sum(amount * seconds for amount, seconds in zip(amounts, _SECONDS, strict=True))


def parse_duration_without_t(text: str) -> float | None:
    """What a duration such as ``P5M`` or ``P30S`` means if its writer left out the T."""
    return parse_duration("PT" + text.strip()[1:]) if text.strip().startswith("P") else None


def iso_duration(seconds: float) -> str:
    days, rest = divmod(round(seconds, 6), DAY)
    parts = zip((rest // 3600, rest % 3600 // 60, round(rest % 60, 6)), "HMS", strict=True)
    clock = "".join(f"{amount:f}".rstrip("0").rstrip(".") + letter for amount, letter in parts if amount)
    if not days:
        return f"PT{clock or '0S'}"
    return f"P{days:.0f}DT{clock}" if clock else f"P{days:.0f}D"


def iso_date(instant: float, calendar: str = "standard") -> str | None:
    """The instant to the millisecond, with no zone. None if it is out of the calendar's range."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            date = _date(calendar, 1970, 1, 1) + timedelta(milliseconds=round(instant * 1000))
    except (ValueError, OverflowError):
        return None
    text: str = date.isoformat()
    return text.rstrip("0") if "." in text else text


def show_instant(instant: float, calendar: str = "standard") -> str:
    date = iso_date(instant, calendar)
    return f"{date.replace('T', ' ')} UTC" if date else f"{show(instant)} s after 1970"


def show_span(seconds: float) -> str:
    """A length of time: in seconds up to an hour, then in hours or days."""
    size = abs(seconds)
    if size < 3600:
        return f"{seconds:.6g} s"
    return f"{seconds / 3600:.6g} h" if size < 2 * DAY else f"{seconds / DAY:.6g} days"
