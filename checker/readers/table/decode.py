"""From a column's text to its values, counting the cells that are not as the layout says."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from checker.model.dataset import Array
from checker.model.layouts import Cause, Fault
from checker.model.samples import Samples, Trace
from checker.model.tables import NUMBER, Field
from checker.readers.table import arrow
from checker.support.text import plural, show

_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([,.'\u2019\s])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?")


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

    def fault(
        self, cause: Cause, column: str, message: str, samples: Samples | None = None, help: str | None = None
    ) -> Iterator[Fault]:
        if self.count:
            more = f" (and {plural(self.count - 1, 'more cell')})" if self.count > 1 else ""
            message = f"{show(self.text)} {message}{more}"
            yield Fault(
                cause, message, column, self.row, count=self.count, help=help, samples=samples or self.trace.samples
            )


class Decoder:
    """Decodes a text column. ``values`` gives one reading, or several if the whole column must choose."""

    reading = 0
    #: In a column of times, the first offset from UTC that a cell states, if not zero.
    offset: str | None = None

    def __init__(self, field: Field, missing: Sequence[str]) -> None:
        self.field = field
        self._missing = arrow.strings(missing)
        self.blank, self.undeclared = Seen(), Seen()

    def values(self, texts: Any, sound: Array, start: int) -> tuple[list[Array], Array]:
        """The readings, and the cells that should have had a value. ``sound`` marks the proper rows."""
        absent = arrow.mask(pc.is_in(texts, self._missing)) if len(self._missing) else np.zeros(len(texts), bool)
        if self.field.undeclared:
            undeclared = arrow.mask(pc.is_in(texts, arrow.strings(self.field.undeclared)))
            self.undeclared.add(undeclared, texts, start)
            absent = absent | undeclared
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
        message, help = "is not a number", None
        if _GROUPED.fullmatch(self._words.text):
            either = ", or a decimal comma" if re.fullmatch(r"[^,.]*,\d{3}", self._words.text) else ""
            message += f": it has a thousands separator{either}"
            help = "Export the numbers without thousands separators."
        return self._words.fault("not-a-number", self.field.name, message, help=help)
