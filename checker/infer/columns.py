"""Guess the type, units and missing codes of a table's column from its cells."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import pyarrow.compute as pc

from checker.infer import formats
from checker.infer.units import units_in, units_in_name
from checker.model.tables import NUMBER
from checker.readers.table import arrow

_KEPT = 2000
_SENTINEL = r"^-([67]999|9{3,})([.,](0+|9+0*))?$"


@dataclass(slots=True)
class Sample:
    """A column's missing codes, and up to a few thousand of its other cells, from all along it."""

    stated_units: str = ""
    codes: dict[str, None] = field(default_factory=dict)
    cells: list[str] = field(default_factory=list)

    def add(self, texts: Any, words: Sequence[str]) -> None:
        """``words`` are the texts that stand for a missing value."""
        absent = arrow.mask(pc.is_in(texts, arrow.strings(words))) | arrow.shaped(texts, _SENTINEL)
        for code in arrow.only(texts, absent).unique().to_pylist():
            self.codes[re.sub(r"[.,]0+$", "", code).replace(",", ".")] = None
        present = arrow.only(texts, ~absent)
        self.cells += [present[at].as_py() for at in range(0, len(present), len(present) // _KEPT + 1)]
        if len(self.cells) > 2 * _KEPT:
            self.cells = self.cells[::2]

    def numbers(self, decimal: str) -> list[str]:
        return list(filter(re.compile(NUMBER.replace(r"\.", re.escape(decimal)), re.ASCII).match, self.cells))


def describe(name: str, sample: Sample, decimal: str, policy: Mapping[str, Any]) -> tuple[dict[str, Any], bool]:
    """The column's entry in a layout, and whether its day and month could be the other way round."""
    entry: dict[str, Any] = {}
    found, ambiguous = formats.formats_of(name, sample.cells) if sample.cells else ([], False)
    if found:
        entry = {"type": "time", "formats": found[0] if len(found) == 1 else found}
        if zone := re.search(r"(?:GMT|UTC) ?([-+])(0?\d|1[0-3])(?::?([0-5]\d))?\b", f"{name} {sample.stated_units}"):
            hours = (int(zone[2]) + int(zone[3] or 0) / 60) * (-1 if zone[1] == "-" else 1)
            entry["zone"] = int(hours) if hours.is_integer() else hours
    elif len(sample.numbers(decimal)) < formats.MOST * len(sample.cells):
        entry = {"type": "text"}
    elif formats.is_unix_time(name, sample.numbers(decimal)):
        entry = {"units": formats.UNIX_TIME}
    else:
        if not sample.cells and not any(re.match(NUMBER, code) for code in sample.codes):
            entry["type"] = "auto"
        if units := units_in(sample.stated_units, policy) or units_in_name(name, policy):
            entry["units"] = units
    if re.search("[*?]", name):
        entry["pattern"] = False
    return entry, ambiguous
