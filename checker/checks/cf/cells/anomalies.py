"""Anomalies and their norms (CF 7.5)."""

from collections.abc import Collection, Iterator

from checker.checks.base import NotApplicable, Problem, Steps, each
from checker.checks.cf.cells.grammar import Entry, parse
from checker.checks.cf.cells.methods import NAME, axes, entries
from checker.checks.cf.cells.reduction import indices_below
from checker.checks.context import Context
from checker.checks.operands import text_of
from checker.model.dataset import Variable
from checker.model.structure import axis_of, word
from checker.support.text import listing, show


def _anomalies(context: Context, variable: Variable) -> list[tuple[Entry, Variable | None]]:
    found = [(entry, context.structure.resolve(entry.norm, variable)) for entry in entries(variable) if entry.norm]
    if not found:
        raise NotApplicable
    return found


def _name(variable: Variable) -> str:
    return word(variable, "standard_name")


@each
def anomaly_norm(context: Context, variable: Variable) -> Steps:
    """The norm of an anomaly is one of its ancillary variables, and both have the plain quantity's standard name."""
    for entry, norm in _anomalies(context, variable):
        if norm is None or norm not in context.structure.named(variable, "ancillary_variables"):
            where = "ancillary_variables" if norm else "the file"
            yield Problem(f"the norm {show(entry.norm)} is not in {where}", attribute=NAME, mark=entry.norm)
        elif marked := [each for each in (variable, norm) if _name(each).endswith("_anomaly")]:
            message = f"standard_name is {show(_name(marked[0]))}, but with anomaly_wrt it names the plain quantity"
            yield Problem(message, marked[0], "standard_name")
        elif _name(variable) and _name(norm) and _name(variable) != _name(norm):
            message = f"standard_name is {show(_name(variable))}, but the norm has {show(_name(norm))}"
            yield Problem(message, attribute="standard_name")


def _is_named(axis: Variable, names: Collection[str]) -> bool:
    return axis.name in names or ("area" in names and axis_of(axis) in ("X", "Y"))


def _described(norm: Variable) -> set[str]:
    """The names in the norm's own cell methods."""
    return {name for method in parse(norm.text(NAME) or "").entries for name in method.names}


def _axis_faults(context: Context, variable: Variable, entry: Entry, norm: Variable) -> Iterator[str]:
    own_axes = {axis for axis in axes(context, variable).values() if axis}
    norm_axes = {axis for axis in axes(context, norm).values() if axis}
    varying = [axis for axis in own_axes if _is_named(axis, entry.names)]
    if "area" in entry.names:
        varying = [axis for axis in varying if axis not in norm_axes or axis.size > 1]
    varying.sort(key=lambda axis: axis.path)
    for name in entry.names:
        if name != "area" and not any(axis.name == name for axis in varying):
            yield f"{name} is not a coordinate variable or scalar coordinate of the anomaly"
    for axis in varying:
        if not _name(axis):
            yield f"the anomaly coordinate {axis.path} has no standard_name"
    if len(varying) == 1 and norm_axes == set(varying) and axis_of(varying[0]) == "T" and len(norm.shape) == 1:
        yield from _time_series_faults(context, norm, varying[0])
    else:
        yield from _range_faults(norm, norm_axes, varying, own_axes)


def _time_series_faults(context: Context, norm: Variable, time: Variable) -> Iterator[str]:
    """For a norm that runs along the anomaly's time axis, and selects from a climatology."""
    if not any("select" in each.attributes for each in context.structure.named(norm, "coordinates")):
        yield f"the norm {norm.path} runs along {time.path}, but has no coordinate with a select attribute"
    methods = parse(norm.text(NAME) or "").entries
    if not methods or not all(method.period for method in methods):
        yield f'every entry in the {NAME} of the norm {norm.path} needs "within" or "over"'


def _range_faults(
    norm: Variable, norm_axes: set[Variable], varying: list[Variable], own_axes: set[Variable]
) -> Iterator[str]:
    """For a norm that gives the range of each ``varying`` axis as a coordinate of size one."""
    described = _described(norm)
    spans = set()
    for axis in varying:
        found = (each for each in norm_axes if _name(each) == _name(axis) and each.size == 1)
        span = min(found, key=lambda each: (not _is_named(each, described), each.path), default=None)
        if axis in norm_axes:
            yield f"the norm {norm.path} has the anomaly coordinate {axis.path}"
        elif span is None:
            yield f"the norm {norm.path} has no coordinate of size one with the standard name of {axis.path}"
        elif not {"bounds", "climatology"} & set(span.attributes):
            yield f"the norm's coordinate {span.path} has neither bounds nor climatology"
        elif not _is_named(span, described):
            yield f"the {NAME} of the norm {norm.path} has no entry for {span.path}"
        if span:
            spans.add(span)
    shared, rest = norm_axes - spans, own_axes - spans - set(varying)
    if shared and shared != rest:
        differing = listing(sorted(axis.path for axis in shared ^ rest))
        yield f"the norm {norm.path} must have all the anomaly's other axes or none, but they differ in {differing}"
    elif rest and not shared and (extra := described - {"area", *(span.name for span in spans)}):
        yield f"the {NAME} of the norm {norm.path} also names {listing(sorted(extra))}, which it has no axis for"


@each
def anomaly_axes(context: Context, variable: Variable) -> Steps:
    """The norm of an anomaly states the range of each axis that it was taken over, and its method."""
    for entry, norm in _anomalies(context, variable):
        # Later faults follow from the first.
        if norm and (fault := next(_axis_faults(context, variable, entry, norm), None)):
            yield Problem(fault, attribute=NAME, mark=entry.norm)


@each
def anomaly_selection(context: Context, variable: Variable) -> Steps:
    """A coordinate with `select` holds indices into the climatological time axis that the attribute names."""
    name = text_of(variable, "select").strip()
    time = context.structure.resolve(name, variable)
    if time is None or "climatology" not in time.attributes:
        yield Problem(f"select is {show(name)}, which is not a climatological time coordinate", attribute="select")
    elif not variable.integer:
        yield Problem(f"{variable.path} is of type {variable.type}, but indices are integers")
    else:
        yield from indices_below(context, variable, time.size)
