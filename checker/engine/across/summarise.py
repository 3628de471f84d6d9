"""The first stage of the rules across files: summarise one file while it is open."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fnmatch import translate
from functools import lru_cache

import numpy as np

from checker import checks
from checker.checks.base import Skipped
from checker.checks.context import Context
from checker.checks.general.time_steps import REGULAR
from checker.checks.irregularities import step_tolerance
from checker.checks.sampling import axis
from checker.conventions.model import Convention, combined
from checker.conventions.plan import Step
from checker.conventions.terms import roles_of
from checker.model.dataset import Attribute, Dataset, Owner, Variable
from checker.model.summaries import Attributes, Clock, Declared, Span, Summary, shared
from checker.model.tables import Table
from checker.model.time_axes import find_time, time_units
from checker.support import units
from checker.support.errors import Damaged
from checker.support.text import show

_TAIL = _MOST_POSITIONS = 2048
_JITTER = 0.01
_CALENDARS = {"gregorian": "standard", "proleptic_gregorian": "standard", "365_day": "noleap", "366_day": "all_leap"}
Position = tuple[float | None, ...]
Test = Callable[[str], object]


def summarise(context: Context, conventions: Sequence[Convention], steps: Sequence[Step] = ()) -> Summary:
    """The file's variables and time span, with what the checks of these ``steps`` ask to keep."""
    dataset = context.dataset
    rules, kept, placed, counted = _requests(tuple(steps))
    spellings = combined(conventions, "spellings")
    time = _time(context, conventions)
    along = time.dimensions[0] if time else None
    positions, unplaced = _positions(context, placed, along)
    variables = tuple(
        Declared(
            each.path,
            each.type,
            each.dimensions,
            tuple(0 if name == along else size for name, size in zip(each.dimensions, each.shape, strict=True)),
            _attributes(each, kept),
            _meaning(each, units.respell(each.text("units") or "", spellings).strip(), time),
            positions.get(each, ()),
        )
        for each in dataset.variables.values()
    )
    span, untimed = None, None
    try:
        span = _span(context, time)
    except (Skipped, Damaged) as reason:
        untimed = str(reason)
    key = tuple(_key(dataset, conventions))
    attributes = _attributes(dataset.root, kept)
    counters = tuple(_counters(context, counted))
    return shared(Summary(key, attributes, variables, _clock(time), span, untimed, unplaced, rules, counters))


@lru_cache(maxsize=128)
def _requests(steps: tuple[Step, ...]) -> tuple[frozenset[str], Test, Test, Test]:
    """The steps' rules, and tests for the names of the attributes, positions and counters that they compare."""
    requests = [keeps(step.options) for step in steps if (keeps := checks.find(step.rule.check).keeps)]
    attributes = _any_of([name for each in requests for name in each.attributes])
    positions = _any_of([name for each in requests for name in each.positions])
    counters = _any_of([name for each in requests for name in each.counters])
    return frozenset(step.rule.id for step in steps), attributes, positions, counters


def _any_of(patterns: Sequence[str]) -> Test:
    return re.compile("|".join(map(translate, patterns)) or "(?!)").match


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


def _time(context: Context, conventions: Sequence[Convention]) -> Variable | None:
    """The convention's own time, or else the likeliest."""
    roles = roles_of(conventions)
    own = context.index.select(roles["time"], roles) if "time" in roles else []

    def preference(each: Variable) -> tuple[bool, ...]:
        return each in own, each.name.lower() == "time" or each.text("standard_name") == "time"

    return find_time(context.dataset.variables.values(), preference)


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
        regular = not step or line.share(step, step_tolerance(step, _JITTER)) >= REGULAR
    ends = ends[np.isfinite(ends)]
    if not ends.size:
        raise Skipped(f"{time.path} holds no time")
    # Not the least and the greatest: a stray time within the file is that file's own fault.
    start, end = sorted((float(ends[0]), float(ends[-1])))
    return Span(start, end, step, line.rounding, regular)


def _counters(context: Context, counted: Test) -> Iterator[tuple[str, float, float]]:
    for variable in context.dataset.variables.values():
        if counted(variable.path) and len(variable.shape) == 1 and variable.size:
            with suppress(Skipped, Damaged):
                first, last = (
                    float(context.floats(variable, (slice(at, at + 1),))[0]) for at in (0, variable.size - 1)
                )
                if math.isfinite(first + last):
                    yield variable.path, first, last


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


def _positions(context: Context, placed: Test, along: str | None) -> tuple[dict[Variable, Position], str | None]:
    """The values of the positions that do not vary with time, and why some could not be read."""
    positions, unread = {}, None
    for variable in context.dataset.variables.values():
        is_position = placed(variable.name) or placed(variable.text("standard_name") or "")
        if not is_position or along in variable.dimensions:
            continue
        try:
            if variable.size > _MOST_POSITIONS:
                raise Skipped(f"{variable.path} has more than {_MOST_POSITIONS:,} values")
            values = context.floats(variable).tolist()
            positions[variable] = tuple(value if math.isfinite(value) else None for value in values)
        except (Skipped, Damaged) as reason:
            unread = str(reason)
    return positions, unread
