"""Cell methods (CF 7.3 and 7.4)."""

import re
from collections import Counter, defaultdict
from math import prod

from checker.checks.base import NotApplicable, Problem, Skipped, Steps, each, together
from checker.checks.cf.cells.grammar import Entry, parse
from checker.checks.context import Context
from checker.checks.operands import text_of
from checker.model.dataset import TEXT, Variable, leaf
from checker.model.structure import axis_of
from checker.support import units
from checker.support.text import listing, near_miss, plural, show
from checker.support.vocabularies import area_types, standard_names

NAME = "cell_methods"
_INTERVAL = re.compile(r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?\s+(.+)", re.DOTALL)


def entries(variable: Variable) -> tuple[Entry, ...]:
    parsed = parse(text_of(variable, NAME))
    if parsed.fault:
        raise Skipped(f"{NAME} cannot be parsed")
    return parsed.entries


def axes(context: Context, variable: Variable) -> dict[str, Variable | None]:
    """The variable's scalar coordinates and dimensions by name, each with its coordinate if it has one."""
    structure = context.structure
    scalars = (each for each in structure.named(variable, "coordinates") if "scalar" in structure.roles(each))
    return {each.name: each for each in scalars} | {
        leaf(path): structure.coordinate_variable(path, variable) for path in variable.dimensions
    }


def _periods(variable: Variable) -> dict[str, list[str | None]]:
    """For each name, the period of each statistic over it. Taking an anomaly is not a statistic."""
    found = defaultdict(list)
    for entry in entries(variable):
        if entry.norm:
            continue
        for name in entry.names:
            found[name].append(entry.period)
    return found


def _climatological(coordinate: Variable | None) -> bool:
    return coordinate is not None and "climatology" in coordinate.attributes


@each
def methods_syntax(context: Context, variable: Variable) -> Steps:
    """`cell_methods` follows CF's grammar."""
    parsed = parse(text_of(variable, NAME))
    if parsed.fault:
        yield Problem(f"{NAME} cannot be read: {parsed.fault}", attribute=NAME, mark=parsed.mark)


@each
def methods_known(context: Context, variable: Variable, *, methods: list[str], more: list[str] | None = None) -> Steps:
    """Each method in `cell_methods` is among `methods` or `more`, in any case."""
    known = [*methods, *(more or ())]
    for method in dict.fromkeys(entry.method for entry in entries(variable)):
        if method.lower() not in known:
            close = near_miss(method.lower(), known, 0.5)
            advice = f"Did you mean {show(close)}?" if close else None
            message = f"{show(method)} is not a cell method in this version of CF"
            yield Problem(message, attribute=NAME, mark=method, help=advice)


@each
def methods_names(context: Context, variable: Variable) -> Steps:
    """Each name in `cell_methods` is a dimension, a scalar coordinate, a standard name or `area`."""
    own = axes(context, variable)
    for name in dict.fromkeys(name for entry in entries(variable) for name in entry.names):
        if name == "area" or leaf(name) in own:
            continue
        table = standard_names(context.vocabularies)
        if name not in table.entries and name not in table.aliases:
            message = f'{show(name)} is not a dimension or scalar coordinate of the data, a standard name, or "area"'
            yield Problem(message, attribute=NAME, mark=name)


def _area_fault(context: Context, variable: Variable, word: str, single: bool) -> str | None:
    label = context.structure.resolve(word, variable)
    if label is None or label not in context.structure.named(variable, "coordinates"):
        table = area_types(context.vocabularies)
        return None if word in table.entries or word in table.aliases else "is neither an area type nor a coordinate"
    if label.type not in TEXT or (label.text("standard_name") or "").strip() != "area_type":
        return 'is not a text coordinate with the standard name "area_type"'
    count = prod(label.shape[:-1] if label.type == "char" else label.shape)
    return f'holds {plural(count, "area type")}, but "over" takes one' if single and count != 1 else None


@each
def methods_area_types(context: Context, variable: Variable) -> Steps:
    """`where` and `over` are followed by an area type, or by a coordinate that holds area types."""
    for entry in entries(variable):
        for word, single in ((entry.where, False), (entry.over, True)):
            if word and (fault := _area_fault(context, variable, word, single)):
                yield Problem(f"{show(word)} {fault}", attribute=NAME, mark=word)


@each
def methods_once(context: Context, variable: Variable) -> Steps:
    """`cell_methods` names each dimension once, except in climatological statistics."""
    own, dimensions = axes(context, variable), Counter(leaf(path) for path in variable.dimensions)
    for name, periods in _periods(variable).items():
        if 0 < dimensions[name] < len(periods) and not any(periods) and not _climatological(own[name]):
            yield Problem(f"{NAME} names {name} {len(periods)} times, not once", attribute=NAME, mark=name)


@each
def methods_intervals(context: Context, variable: Variable) -> Steps:
    """A method has no interval, one, or one for each name. Each is a number and a unit."""
    for entry in entries(variable):
        intervals = entry.intervals
        if len(intervals) not in (0, 1, len(entry.names)):
            message = f"{entry.method} has {len(intervals)} intervals for {plural(len(entry.names), 'name')}"
            yield Problem(message, attribute=NAME, mark=entry.comment)
        for interval in intervals:
            if not (match := _INTERVAL.fullmatch(interval)):
                yield Problem(
                    f"the interval {show(interval)} is not a number and a unit", attribute=NAME, mark=interval
                )
            elif units.parse(match[1]) is None:
                yield Problem(
                    f"UDUNITS cannot read the interval's unit {show(match[1])}", attribute=NAME, mark=match[1]
                )


@each
def methods_climatological(context: Context, variable: Variable, *, forms: list[list[str]]) -> Steps:
    """The periods of the statistics over a climatological axis make one of the `forms`."""
    own = axes(context, variable)
    for name, periods in _periods(variable).items():
        if _climatological(own.get(name)) and periods not in forms:
            found = ", ".join(period or "no period" for period in periods)
            expected = listing((show(", ".join(form)) for form in forms), "or")
            yield Problem(f"the methods of {name} have {found}; a climatology has {expected}", attribute=NAME)


@each
def methods_need_climatology(context: Context, variable: Variable) -> Steps:
    """An axis whose methods are within or over days or years has a `climatology` attribute."""
    own = axes(context, variable)
    for name, periods in _periods(variable).items():
        period = next(filter(None, periods), None)
        if period and name in own and not _climatological(own[name]):
            yield Problem(f"{show(period)} is said of {name}, which has no climatology", attribute=NAME, mark=period)


@together
def methods_have_bounds(context: Context, variables: list[Variable], *, exempt: list[str]) -> Steps:
    """A numeric coordinate has bounds if a selected variable has a method over it that is not `exempt`."""
    seen = set()
    for variable in variables:
        own = axes(context, variable)
        for entry in parse(variable.text(NAME) or "").entries:
            if entry.method.lower() in exempt:
                continue
            for axis in map(own.get, entry.names):
                if axis and axis.numeric and axis not in seen and not {"bounds", "climatology"} & set(axis.attributes):
                    seen.add(axis)
                    yield Problem(f"bounds is missing, but {variable.path} is a {entry.method} over it", axis, "bounds")
    for variable in variables:
        if NAME in variable.attributes:
            entries(variable)  # which says so if it cannot be parsed


def _names_for(name: str, axis: Variable) -> set[str | None]:
    """The names by which a cell method may refer to an axis."""
    names = {name, axis.text("standard_name")}
    if axis_of(axis) in ("X", "Y"):
        names.add("area")
    return names


@each
def methods_cover_axes(context: Context, variable: Variable) -> Steps:
    """`cell_methods` has an entry for each dimension and scalar coordinate of space or time."""
    stated = NAME in variable.attributes
    own_entries = entries(variable) if stated else ()
    named = {leaf(name) for entry in own_entries for name in entry.names}
    placed = {name: axis for name, axis in axes(context, variable).items() if axis and axis_of(axis)}
    if not placed:
        raise NotApplicable
    # The size-one axes of an anomaly's norm are described by the norm's own methods.
    for entry in own_entries:
        if entry.norm and (norm := context.structure.resolve(entry.norm, variable)):
            named.update(name for each in parse(norm.text(NAME) or "").entries for name in each.names)
    lacking = [name for name, axis in placed.items() if not _names_for(name, axis) & named]
    if lacking:
        start = f"{NAME} has no entry" if stated else f"{NAME} is missing, so there is no method"
        yield Problem(f"{start} for {listing(lacking)}", attribute=NAME, habit=start)
