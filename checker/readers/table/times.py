"""Decode a column of times. Only the whole column can show the order of a date such as 18/05/24."""

import re
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import Any

import numpy as np

from checker.model.dataset import Array
from checker.model.layouts import Fault
from checker.model.samples import union
from checker.model.tables import Field
from checker.readers.table import arrow, date_formats, dates
from checker.readers.table.decode import Decoder, Seen
from checker.support.text import listing
from checker.support.times import DAY

#: A column's readings.
_MONTH_FIRST, _DAY_FIRST, _YEAR_FIRST, _UNDECIDED = range(4)
_ORDERS = {dates.MONTH_FIRST: "month/day/year", dates.DAY_FIRST: "day/month/year", dates.YEAR_FIRST: "year/month/day"}
_OFFSET = r":\d\d(?:[.,]\d+)? ?([-+](?:0[1-9]|1\d)(?::?\d\d)?|[-+]00:?[1-5]\d)$"
_ZONE_NAME = re.compile(r":\d\d(?: ?[AP]M)? (?!UTC|GMT)([A-Z]{2,3}T)$")
#: The day from which spreadsheets count. Some show it as the day after, or as 0 January 1900.
_DAY_ZERO = date(1899, 12, 30)
_ZERO_SECONDS = (_DAY_ZERO - date(1970, 1, 1)).days * DAY
_SHOWS_DAY_ZERO = re.compile(
    r"(1899\D12\D3[01]|12\D3[01]\D1899|3[01]\D12\D1899|1900\D0?1\D00?|(0?1\D00?|00?\D0?1)\D1900)(?!\d)"
)
_REFORMAT = "In the spreadsheet, give the cells the prescribed format, and export the table again."


class _Continuity:
    """Counts the places where the rows run on into the next day or month only with the year first, or only without."""

    def __init__(self) -> None:
        self._last = np.full((len(_ORDERS), 1), np.nan)
        self.for_year_first = 0

    def add(self, seconds: Array) -> None:
        """``seconds`` has a row for each order."""
        steps, self._last = np.diff(seconds, prepend=self._last), seconds[:, -1:].copy()
        days = (np.nan_to_num(seconds) // DAY).astype("i8").astype("datetime64[D]")
        runs_on = ((steps > 0) & (steps < DAY)) | ((steps == DAY) & (days == days.astype("datetime64[M]")))
        jumps = np.abs(steps) > DAY
        without = runs_on[:_YEAR_FIRST].any(axis=0)
        self.for_year_first += int((runs_on[_YEAR_FIRST] & ~without & jumps.any(axis=0)).sum())
        self.for_year_first -= int((jumps[_YEAR_FIRST] & without).sum())


class Times(Decoder):
    """Its readings take a date such as 03/04/15 as month first, day first, year first, and unreadable."""

    def __init__(self, field: Field, missing: Sequence[str]) -> None:
        super().__init__(field, missing)
        self._prescribed = [each for format in field.formats if (each := date_formats.pattern(format))]
        self._loose = [each for one in field.formats if field.loose_digits for each in date_formats.loose_patterns(one)]
        self._dated = not self._prescribed or any(map(date_formats.has_year, field.formats))
        self._respelt, self._unpadded, self._day_zero = Seen(), Seen(), Seen()
        #: The cells that can be read with the year last, and with it first.
        self._year_last, self._year_first = Seen(), Seen()
        self._impossible = [Seen() for _ in range(_UNDECIDED + 1)]
        self._continuity = _Continuity()
        self._order_matters = self._year_matters = self._needs_year_last = self._is_from_1899 = False

    def _read(self, texts: Any, due: Array, start: int) -> list[Array]:
        values, left = np.full(len(texts), np.nan), due.copy()
        others = dates.PLAIN if self._dated else dates.CLOCK_ONLY
        for at, expression in enumerate([*self._prescribed, *self._loose, *others]):
            if left.any():
                shaped, seconds = dates.read(texts, expression, self.field.zone)
                taken = shaped & left
                values[taken], left = seconds[taken], left & ~taken
                if self._prescribed and at >= len(self._prescribed):
                    seen = self._unpadded if expression in self._loose else self._respelt
                    seen.add(taken & ~np.isnan(seconds), texts, start)
        readings = [values] * len(_ORDERS)
        if left.any() and self._dated:
            readings = [np.where(left, dates.read(texts, each, self.field.zone)[1], values) for each in _ORDERS]
            self._weigh_orders(readings, left, texts, start)
        unread = [np.isnan(each) for each in readings]
        unread.append(unread[_MONTH_FIRST] & unread[_DAY_FIRST])
        for seen, found in zip(self._impossible, unread, strict=True):
            seen.add(due & found, texts, start)
        self._note_day_zero(np.fmin(readings[_MONTH_FIRST], readings[_DAY_FIRST]), texts, start)
        self.offset = self.offset or _first_offset(texts, due)
        return [*readings, values]

    def _weigh_orders(self, readings: Sequence[Array], left: Array, texts: Any, start: int) -> None:
        month_first, day_first, year_first = readings
        last = left & ~(np.isnan(month_first) & np.isnan(day_first))
        self._year_last.add(last, texts, start)
        self._year_first.add(left & ~np.isnan(year_first), texts, start)
        self._order_matters |= bool((last & (month_first != day_first)).any())
        self._year_matters |= bool((last & (year_first != np.fmin(month_first, day_first))).any())
        self._needs_year_last |= bool((last & np.isnan(year_first)).any())
        self._continuity.add(np.stack(readings)[:, left])

    def _note_day_zero(self, seconds: Array, texts: Any, start: int) -> None:
        days = (seconds - _ZERO_SECONDS) / DAY
        zero = (days >= 0) & (days < 2)
        self._day_zero.add(zero, texts, start)
        self._is_from_1899 |= bool((~zero & (np.abs(days) < 3660)).any())

    @property
    def _may_be_year_first(self) -> bool:
        return self._year_matters and not self._needs_year_last and self._continuity.for_year_first == 0

    @property
    def reading(self) -> int:  # type: ignore[override]
        """The order that some date needs and none contradicts."""
        if self._continuity.for_year_first > 0 or (not self._year_last.count and self._year_first.text[:2] > "31"):
            return _YEAR_FIRST
        if self._may_be_year_first:
            return _UNDECIDED
        not_month_first, not_day_first, _, neither = (seen.count for seen in self._impossible)
        if not self._order_matters or not_month_first == neither < not_day_first:
            return _MONTH_FIRST
        return _DAY_FIRST if not_day_first == neither < not_month_first else _UNDECIDED

    def faults(self) -> Iterator[Fault]:
        name, impossible = self.field.name, self._impossible[self.reading]
        yield from self._digit_faults()
        yield from self._spelling_faults()
        due = f" of the form {listing(self.field.formats, 'or')}" if self.field.formats else ""
        message = f"is not a possible {'date' if self._dated else 'time'}{due}"
        if cause := _spreadsheet_cause(impossible.text, self._dated):
            yield from impossible.fault("impossible-date", name, f"{message}: {cause}", help=_REFORMAT)
        elif (zone := _ZONE_NAME.search(impossible.text)) and zone[1] not in due:
            message += f": the zone name {zone[1]} is not read"
            yield from impossible.fault("impossible-date", name, message, help="Write the times in UTC.")
        else:
            yield from impossible.fault("impossible-date", name, message)
        if not self._is_from_1899:
            message = "is the day that a spreadsheet gives to an empty date, or to a time of day alone"
            yield from self._day_zero.fault("day-zero", name, message)

    def _digit_faults(self) -> Iterator[Fault]:
        due = listing(self.field.formats, "or")
        same_decimals = self._unpadded.text.count(".") == due.count(".")
        wrong = "is not padded with zeros to" if same_decimals else "does not have the decimals of"
        return self._unpadded.fault("unpadded-date", self.field.name, f"{wrong} {due}")

    def _spelling_faults(self) -> Iterator[Fault]:
        slashed = self._year_first if self.reading == _YEAR_FIRST else self._year_last
        parts = "year, day or month" if self._may_be_year_first else "day or month"
        undecided = f"the column does not show whether {parts} comes first, so these were not read"
        if self._prescribed:
            order = [*(f"read as {each}" for each in _ORDERS.values()), undecided][self.reading]
            first = min((self._respelt, slashed), key=lambda seen: (not seen.count, seen.row))
            both = Seen(self._respelt.count + slashed.count, first.row, first.text)
            message = f"is not written {listing(self.field.formats, 'or')}" + (f": {order}" if slashed.count else "")
            samples = union(seen.trace.samples for seen in (self._respelt, slashed))
            yield from both.fault("date-spelling", self.field.name, message, samples)
        elif self.reading == _UNDECIDED:
            help = "Write the dates as YYYY-MM-DD, or give the column's formats in the layout."
            yield from slashed.fault("date-spelling", self.field.name, f"is ambiguous: {undecided}", help=help)


def _first_offset(texts: Any, due: Array) -> str | None:
    found = arrow.shaped(texts, _OFFSET) & due
    match = re.search(_OFFSET, texts[int(found.argmax())].as_py()) if found.any() else None
    return match[1] if match else None


def _spreadsheet_cause(text: str, dated: bool) -> str | None:
    """What a spreadsheet meant by a cell that is no time, if it shows. Serial dates of five digits start in 1927."""
    if dated and re.fullmatch(r"[1-6]\d{4}([.,]\d+)?", text, re.ASCII):
        return f"it looks like a spreadsheet serial date, for {_DAY_ZERO + timedelta(int(text[:5]))}"
    if not dated and re.fullmatch(r"0[.,]\d{3,}|0[.,](5|25|75)", text):
        return "it looks like a spreadsheet serial time, which is a fraction of a day"
    if _SHOWS_DAY_ZERO.match(text):
        return "a spreadsheet gives that day, the last of 1899, to an empty date or a time of day alone"
    return None
