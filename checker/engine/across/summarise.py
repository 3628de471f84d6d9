"""Sum a file up for the rules across files, while it is open."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from fnmatch import translate
from functools import lru_cache

import numpy as np

from checker.checks.base import Skipped
from checker.checks.context import Context, time_units
from checker.checks.sampling import axis
from checker.conventions.model import Convention, combined
from checker.conventions.plan import Plan
from checker.model.dataset import Attribute, Dataset, Owner, Variable
from checker.model.summaries import Attributes, Clock, Declared, Span, Summary, shared
from checker.model.tables import Table
from checker.support import units
from checker.support.errors import Damaged
from checker.support.text import show

_TAIL = _MOST_POSITIONS = 2048
_CALENDARS = {"gregorian": "standard", "proleptic_gregorian": "standard", "365_day": "noleap", "366_day": "all_leap"}
Test = Callable[[str], object]


def summarise(context: Context, plan: Plan) -> Summary:
    """Keeps the attributes and positions that the ``plan``'s rules across files name."""
    dataset = context.dataset
    kept, placed = _named(plan, "attributes"), _named(plan, "positions")
    spellings = combined(plan.conventions, "spellings")
    time = _time(context, plan)
    along = time.dimensions[0] if time else None
    variables = tuple(
        Declared(
            each.path,
            each.type,
            each.dimensions,
            tuple(0 if name == along else size for name, size in zip(each.dimensions, each.shape, strict=True)),
            _attributes(each, kept),
            _meaning(each, units.respell(each.text("units") or "", spellings).strip(), time),
            _position(context, each, placed) if along not in each.dimensions else (),
        )
        for each in dataset.variables.values()
    )
    span, untimed = None, None
    try:
        span = _span(context, time)
    except (Skipped, Damaged) as reason:
        untimed = str(reason)
    key = tuple(_key(dataset, plan.conventions))
    return shared(Summary(key, _attributes(dataset.root, kept), variables, _clock(time), span, untimed))


@lru_cache(maxsize=128)
def _named(plan: Plan, option: str) -> Test:
    patterns = [translate(name) for step in plan.steps for name in step.options.get(option, ())]
    return re.compile("|".join(patterns) or "(?!)").match


def _key(dataset: Dataset, conventions: Sequence[Convention]) -> Iterator[str]:
    split = combined(conventions, "series")
    names = split.get("attributes", ())
    for name in [names] if isinstance(names, str) else names:
        attribute = dataset.root.attributes.get(name)
        yield f"{name} = {attribute.text or show(attribute.value)}" if attribute else f"no {name}"
    if "file_name" in split:
        match = re.search(split["file_name"], dataset.file_name)
        yield (
            f"named {''.join(filter(None, match.groups())) if match.groups() else match[0]}*"
            if match
            else "other names"
        )
    if isinstance(dataset, Table):
        yield f"table {dataset.layout.name}" if dataset.layout else "tables"
    if split.get("format"):
        yield dataset.format


def _time(context: Context, plan: Plan) -> Variable | None:
    """The convention's own time, or else the likeliest. ``base_time`` and its like have no dimension."""
    roles = combined(plan.conventions, "roles")
    own = context.index.select(roles["time"], roles) if "time" in roles else []
    found = [each for each in context.dataset.variables.values() if len(each.shape) == 1 and time_units(each)]

    def likelihood(each: Variable) -> tuple[bool, ...]:
        named = each.name.lower() == "time" or each.text("standard_name") == "time"
        return each.numeric, each in own, named, each.path == each.dimensions[0]

    return max(found, key=likelihood, default=None)


def _clock(time: Variable | None) -> Clock | None:
    if time is None or (reading := time_units(time)) is None:
        return None
    calendar = _CALENDARS.get(reading.calendar, reading.calendar)
    text = time.text("units") or ""
    return Clock(time.path, time.dimensions[0], time.type, text, (reading.unit, reading.epoch), calendar)


def _span(context: Context, time: Variable | None) -> Span:
    if time is None:
        raise Skipped("there is no time axis")
    if not time.size:
        raise Skipped("there are no records")
    with np.errstate(all="ignore"):
        line = axis(context, time)
        tail = context.floats(time, (slice(max(time.size - _TAIL, 0), time.size),)) * line.units.unit
        ends = np.concatenate([line.head, tail]) + line.units.epoch
        step = line.step
    ends = ends[np.isfinite(ends)]
    if not ends.size:
        raise Skipped(f"{time.path} holds no time")
    # Not the least and the greatest: a stray time within the file is that file's own fault.
    start, end = sorted((float(ends[0]), float(ends[-1])))
    return Span(start, end, step, line.rounding)


def _attributes(owner: Owner, kept: Test) -> Attributes:
    # One NaN for all, since two others are never equal and could not be shared.
    return tuple(
        (name, each if each.value == each.value else Attribute(math.nan, each.type))
        for name, each in owner.attributes.items()
        if kept(name)
    )


def _meaning(variable: Variable, text: str, time: Variable | None) -> str:
    if reading := time_units(variable):
        follows = time and (time.dimensions[0] not in variable.dimensions or reading == time_units(time))
        return "time" if follows else str(reading)
    return _canonical(text)


@lru_cache(maxsize=1024)
def _canonical(text: str) -> str:
    unit = units.parse(text or "1")
    return f"{unit.scale:.9g} {unit.offset:.9g} {sorted(unit.powers)}" if unit else text


def _position(context: Context, variable: Variable, placed: Test) -> tuple[float | None, ...]:
    if variable.size > _MOST_POSITIONS or not (placed(variable.name) or placed(variable.text("standard_name") or "")):
        return ()
    try:
        return tuple(value if math.isfinite(value) else None for value in context.floats(variable).tolist())
    except (Skipped, Damaged):
        return ()
