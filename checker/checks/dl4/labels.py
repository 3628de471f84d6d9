"""What a table's name and header say, against its content."""

import re
from collections.abc import Mapping

import numpy as np

from checker.checks.base import NotApplicable, Pattern, Problem, Skipped, Steps, each, whole_file
from checker.checks.context import Context
from checker.checks.operands import table_of
from checker.checks.tally import Extent
from checker.checks.words import LayoutName
from checker.model.dataset import Variable
from checker.model.tables import TableColumn
from checker.support import times, units
from checker.support.text import show


def _letters(text: str) -> str:
    return re.sub(r"[\W_]+", "", text.casefold())


def _part(context: Context, pattern: str, group: str) -> str:
    match = re.search(pattern, context.dataset.file_name)
    if match is None or not match.groupdict().get(group):
        raise Skipped("the file's name is not of the usual form")
    return match[group]


@each
def stated_units(context: Context, variable: Variable, *, also: Mapping[str, Pattern] | None = None) -> Steps:
    """The units that a table states for a column mean the same as its layout's. `also` gives, for the layout's
    units, a pattern of other spellings; case and spaces do not count."""
    table_of(context)
    due = variable.field.units if isinstance(variable, TableColumn) else None
    stated = (variable.text("units") or "").strip("()[] -")
    if not due or not stated:
        raise NotApplicable
    if re.fullmatch((also or {}).get(due, re.escape(due)), stated.replace(" ", ""), re.IGNORECASE):
        return
    unit, expected = units.parse(units.respell(stated, context.spellings)), context.unit(variable)
    if unit and expected and unit.equals(expected):
        return
    yield Problem(f"the units are {show(stated)}, not {show(due)}", attribute="units")


@whole_file
def name_station(context: Context, *, pattern: Pattern, attributes: Mapping[str, Pattern]) -> Steps:
    """The group `station` of the `pattern` in the file's name is the station in the global `attributes`, each with
    a pattern whose first group finds it. Case and punctuation do not count, and either may be part of the other."""
    root = context.dataset.root
    matches = {name: re.search(form, root.text(name) or "") for name, form in attributes.items()}
    stated = {name: match[1] for name, match in matches.items() if match and match.lastindex and match[1]}
    if not stated:
        raise NotApplicable
    station = _part(context, pattern, "station")
    for name, other in stated.items():
        if _letters(station) not in _letters(other) and _letters(other) not in _letters(station):
            yield Problem(f"the file is named for {show(station)}, but {name} says {show(other)}", root, name)
            return


@whole_file
def name_layout(context: Context, *, pattern: Pattern, marks: Mapping[LayoutName, str]) -> Steps:
    """The group `mark` of the `pattern` in the file's name is that which `marks` gives for the table's layout."""
    layout = table_of(context).layout
    if layout is None or layout.name not in marks:
        raise NotApplicable
    if (mark := _part(context, pattern, "mark")) != (due := marks[layout.name]):
        yield Problem(f"the name has {show(mark)}, but the columns are the {layout.name} table's, marked {show(due)}")


@each
def name_span(context: Context, time: Variable, *, pattern: Pattern, slack_days: float = 0) -> Steps:
    """The times lie within the days in the groups `first` and `last` (YYYYMMDD) of the `pattern` in the file's name,
    and reach to within `slack_days` of each. The midnight that ends the last day belongs to it."""
    days = [re.sub(r"(\d{4})(\d\d)", r"\1-\2-", _part(context, pattern, end), count=1) for end in ("first", "last")]
    try:
        first, last = (float(np.datetime64(day, "s").astype("i8")) for day in days)
    except ValueError:
        yield Problem(f"the name says {days[0]} to {days[1]}, which are not both dates")
        return
    extent = Extent(time)
    yield extent.scan
    if not extent.count:
        raise Skipped("there are no times")
    slack = slack_days * times.DAY
    if not (first <= extent.low < first + times.DAY + slack and last - slack <= extent.high <= last + times.DAY):
        span = " to ".join(map(times.show_instant, (extent.low, extent.high)))
        yield Problem(f"the name says {days[0]} to {days[1]}, but the times run from {span}")
