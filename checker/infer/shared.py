"""What good files have in common, less what varies with time."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import reduce
from math import isclose
from typing import Any

from checker.checks.context import Context
from checker.checks.general.time_steps import REGULAR, believed
from checker.checks.inferred.pinned import lasting_units, same_value
from checker.checks.sampling import axis
from checker.conventions import catalog
from checker.conventions.model import Convention
from checker.conventions.terms import roles_of
from checker.engine import Settings
from checker.engine.across.summarise import summarise
from checker.engine.subject import open_subject
from checker.model.dataset import Value
from checker.model.layouts import Layout
from checker.model.selectors import Index
from checker.readers.table import open_table
from checker.support.errors import UsageError
from checker.support.text import listing

#: The fraction by which two steps may differ and be the same, and the same for a clock that jitters.
TOLERANCE, _JITTER = 0.01, 0.25
#: Times are taken to order the records if this share of the first ones rise.
_RISING = 0.6
_UNDECODED = re.compile("[\ud800-\udfff]")


@dataclass(frozen=True, slots=True)
class Timing:
    """A time variable that rises. ``unit`` and ``step`` are in seconds.

    ``step`` is None unless all the files have it. ``tolerance`` is None if some file has no usual step at all.
    """

    variable: str
    unit: float
    step: float | None
    tolerance: float | None


@dataclass(frozen=True, slots=True)
class Shared:
    """``lineage`` is ``parents`` with all that they extend."""

    source: str
    parents: tuple[str, ...]
    lineage: tuple[Convention, ...]
    variables: Mapping[str, Mapping[str, Any]]
    attributes: Mapping[str, Value]
    time: Timing | None


def shared_by(paths: Sequence[str], policy: Mapping[str, Any], settings: Settings) -> Shared:
    return reduce(_both, (_read(path, policy, settings) for path in paths))


def timing_of_tables(paths: Sequence[str], layout: Layout) -> Timing | None:
    def read(path: str) -> Timing | None:
        with ExitStack() as stack:
            table = open_table(path, stack).read(layout)
            return _timing(Context(table, Index(table)), ())

    return reduce(_both_timings, map(read, paths))


def _read(path: str, policy: Mapping[str, Any], settings: Settings) -> Shared:
    with ExitStack() as stack:
        subject = open_subject(path, settings, stack)
        dataset = subject.dataset
        if subject.base == catalog.TABLE and not subject.chosen:
            raise UsageError(f"cannot infer from {path}: its layout is unknown; docs/tables.md says how to write one")
        chosen = list(subject.chosen) or [catalog.builtin(subject.base)]
        lineage = tuple(dict.fromkeys(each for convention in chosen for each in convention.lineage))
        parents = tuple(one.name for one in chosen if not any(one in it.lineage for it in chosen if it is not one))
        context = Context(dataset, Index(dataset), not dataset.has_values, roles_of(lineage))
        extras = [policy["conventions"].get(each.name, {}) for each in lineage]
        unstable = {each for extra in extras if "variables" in extra for each in context.select(extra["variables"])}
        varying = [name.lower() for part in (policy, *extras) for name in part.get("varying", ())]
        variables = {
            name: {"type": each.type, "dimensions": each.dimensions, "units": lasting_units(each)}
            for name, each in dataset.variables.items()
            if each not in unstable
        }
        attributes = {
            name: each.value
            for name, each in dataset.root.attributes.items()
            if not any(fnmatchcase(name.lower(), pattern) for pattern in varying)
            and not any(_unfit(text, policy["dates"]) for text in _texts(each.value))
        }
        return Shared(path, parents, lineage, variables, attributes, _timing(context, lineage))


def _texts(value: Value) -> Iterator[str]:
    for item in value if isinstance(value, tuple) else (value,):
        yield str(item)


def _unfit(text: str, dates: Sequence[str]) -> bool:
    return bool(_UNDECODED.search(text)) or any(re.search(pattern, text) for pattern in dates)


def _timing(context: Context, lineage: tuple[Convention, ...]) -> Timing | None:
    summary = summarise(context, lineage)
    if not (summary.clock and summary.span):
        return None
    measured = axis(context, context.dataset.variables[summary.clock.variable])
    if measured.steps.size < _RISING * (measured.head.size - 1):
        return None
    timing = Timing(measured.variable.path, measured.units.unit, None, TOLERANCE)
    if (step := measured.step) is None:
        return timing
    for tolerance in (TOLERANCE, _JITTER):
        if believed(measured, [step], tolerance, REGULAR):
            return replace(timing, step=float(f"{step:.6g}"), tolerance=tolerance)
    return replace(timing, tolerance=None)


def _both_timings(one: Timing | None, other: Timing | None) -> Timing | None:
    if not (one and other and one.variable == other.variable):
        return None
    tolerance = max(one.tolerance, other.tolerance) if one.tolerance and other.tolerance else None
    same = one.step and other.step and isclose(one.step, other.step, rel_tol=TOLERANCE)
    return replace(one, step=one.step if same else None, tolerance=tolerance)


def _both(one: Shared, other: Shared) -> Shared:
    if set(one.parents) != set(other.parents):
        raise UsageError(
            f"cannot infer from files of different kinds: {one.source} is {listing(one.parents)}, "
            f"and {other.source} is {listing(other.parents)}"
        )
    variables = {
        name: _agreed(facts, other.variables[name]) for name, facts in one.variables.items() if name in other.variables
    }
    if not variables:
        raise UsageError(f"cannot infer from files of different kinds: {other.source} shares no variable with the rest")
    attributes, time = _agreed(one.attributes, other.attributes), _both_timings(one.time, other.time)
    return Shared(one.source, one.parents, one.lineage, variables, attributes, time)


def _agreed(one: Mapping[str, Any], other: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in one.items() if key in other and same_value(value, other[key])}
