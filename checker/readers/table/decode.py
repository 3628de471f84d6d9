"""From a column's text to its values, counting the cells that are not as the layout says."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from checker.model.dataset import Array
from checker.model.samples import Samples, Trace, union
from checker.model.tables import NUMBER, Cause, Fault, Field
from checker.readers.table import arrow, dates
from checker.support.text import listing, plural, show


@dataclass(slots=True)
class Seen:
    """Cells of one kind: how many, and the first."""

    count: int = 0
    row: int = 0
    text: str = ""
    trace: Trace = field(default_factory=Trace)

    def add(self, found: Array, texts: Any, start: int) -> None:
        if found.any():
            if not self.count:
                self.row, self.text = start + int(found.argmax()), texts[int(found.argmax())].as_py()
            self.count += int(found.sum())
            self.trace.add(start + np.flatnonzero(found))

    def fault(self, cause: Cause, column: str, message: str, samples: Samples | None = None) -> Iterator[Fault]:
        if self.count:
            more = f" (and {plural(self.count - 1, 'more cell')})" if self.count > 1 else ""
            message = f"{show(self.text)} {message}{more}"
            yield Fault(cause, message, column, self.row, count=self.count, samples=samples or self.trace.samples)


class Decoder:
    """Decodes a text column. ``values`` gives one reading, or several if the whole column must choose."""

    reading = 0

    def __init__(self, field: Field, missing: Sequence[str]) -> None:
        self.field = field
        self._missing = arrow.strings(missing)
        self.blank = Seen()

    def values(self, texts: Any, sound: Array, start: int) -> tuple[list[Array], Array]:
        """The readings, and the cells that should have had a value. ``sound`` marks the proper rows."""
        absent = arrow.mask(pc.is_in(texts, self._missing)) if len(self._missing) else np.zeros(len(texts), bool)
        if self.field.type != "text":
            blank = arrow.empty(texts) & ~absent & sound
            self.blank.add(blank, texts, start)
            absent = absent | blank
        due = sound & ~absent
        return self._read(texts, due, start), due

    def _read(self, texts: Any, due: Array, start: int) -> list[Array]:
        return [np.where(due, 0.0, np.nan)]

    def faults(self) -> Iterator[Fault]:
        return iter(())


class Numbers(Decoder):
    """``comma`` says that the file has decimal commas, and ``point`` that points are prescribed all the same."""

    def __init__(self, field: Field, missing: Sequence[str], comma: bool, point: bool) -> None:
        super().__init__(field, missing)
        self._comma = comma
        # Among decimal commas, 1.025 may be a thousand and more.
        self._doubtful = r"^[-+]?[1-9]\d{0,2}\.\d{3}$" if point else r"\."
        # -9999.0 is the code -9999 as a spreadsheet saves it.
        self._codes = [float(code) for code in missing if re.match(NUMBER, code)]
        self._words = Seen()

    def values(self, texts: Any, sound: Array, start: int) -> tuple[list[Array], Array]:
        (values,), due = super().values(texts, sound, start)
        coded = np.isin(values, self._codes)
        return [np.where(coded, np.nan, values)], due & ~coded

    def _read(self, texts: Any, due: Array, start: int) -> list[Array]:
        plain, chosen = texts, due
        if self._comma:
            plain, chosen = pc.replace_substring(texts, ",", "."), due & ~arrow.shaped(texts, self._doubtful)
        try:
            values = self._cast(plain, chosen)
        except ValueError:
            values = self._cast(plain, chosen & arrow.shaped(plain, NUMBER))
        values = np.where(np.isfinite(values), values, np.nan)
        self._words.add(due & np.isnan(values), texts, start)
        return [values]

    @staticmethod
    def _cast(texts: Any, chosen: Array) -> Array:
        numbers = arrow.numbers(pc.cast(arrow.only(texts, chosen), pa.float64()), "f8")
        if numbers.size == len(texts):
            return numbers
        values = np.full(len(texts), np.nan)
        values[chosen] = numbers
        return values

    def faults(self) -> Iterator[Fault]:
        return self._words.fault("not-a-number", self.field.name, "is not a number")


class Times(Decoder):
    """Its readings take a date such as 3/4/15 as month first, as day first, and as unreadable."""

    def __init__(self, field: Field, missing: Sequence[str]) -> None:
        super().__init__(field, missing)
        self._prescribed = [each for format in field.formats if (each := dates.pattern(format))]
        self._dated = not self._prescribed or any(map(dates.has_year, field.formats))
        self._respelt, self._slashed = Seen(), Seen()
        self._impossible = Seen(), Seen(), Seen()
        self._order_matters = False

    def _read(self, texts: Any, due: Array, start: int) -> list[Array]:
        values, left = np.full(len(texts), np.nan), due.copy()
        for at, expression in enumerate([*self._prescribed, *(dates.PLAIN if self._dated else dates.CLOCK_ONLY)]):
            if left.any():
                shaped, seconds = dates.read(texts, expression, self.field.zone)
                taken = shaped & left
                values[taken], left = seconds[taken], left & ~taken
                if self._prescribed and at >= len(self._prescribed):
                    self._respelt.add(taken & ~np.isnan(seconds), texts, start)
        readings, slashed = [values, values, values], np.zeros(len(texts), bool)
        if left.any() and self._dated:
            for at, expression in enumerate((dates.MONTH_FIRST, dates.DAY_FIRST)):
                readings[at] = np.where(left, dates.read(texts, expression, self.field.zone)[1], values)
            slashed = left & ~(np.isnan(readings[0]) & np.isnan(readings[1]))
            self._slashed.add(slashed, texts, start)
            self._order_matters |= bool((slashed & (readings[0] != readings[1])).any())
        for seen, reading, excused in zip(self._impossible, readings, (False, False, slashed), strict=True):
            seen.add(due & np.isnan(reading) & ~np.asarray(excused), texts, start)
        return readings

    @property
    def reading(self) -> int:  # type: ignore[override]
        """The order that some date needs and none contradicts."""
        not_month_first, not_day_first, neither = (seen.count for seen in self._impossible)
        if not self._order_matters or not_month_first == neither < not_day_first:
            return 0
        return 1 if not_day_first == neither < not_month_first else 2

    def faults(self) -> Iterator[Fault]:
        name, due = self.field.name, listing(self.field.formats, "or")
        spelt = min((self._respelt, self._slashed), key=lambda seen: (not seen.count, seen.row))
        both = Seen(self._respelt.count + self._slashed.count, spelt.row, spelt.text)
        undecided = "the column does not show whether day or month comes first, so these were not read"
        order = ("read as month/day/year", "read as day/month/year", undecided)[self.reading]
        if self._prescribed:
            message = f"is not written {due}" + (f": {order}" if self._slashed.count else "")
            samples = union(seen.trace.samples for seen in (self._respelt, self._slashed))
            yield from both.fault("date-spelling", name, message, samples)
        elif self.reading == 2:
            yield from self._slashed.fault("date-spelling", name, f"is ambiguous: {undecided}")
        what = f"is not a possible {'date' if self._dated else 'time'}" + (f" of the form {due}" if due else "")
        yield from self._impossible[self.reading].fault("impossible-date", name, what)
