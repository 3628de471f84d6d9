"""A small example dataset for an inferred convention, and for each rule a change that breaks it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

from checker.infer import formats
from checker.infer.shared import Shared, Timing
from checker.infer.tables import Described
from checker.model.dataset import TEXT
from checker.model.selectors import as_list
from checker.support.times import DAY

#: Times, in steps.
_EVEN = (0, 1, 2, 3, 4)
_BROKEN = {"time-order": (0, 1, 1, 2, 3), "time-gap": (0, 1, 2, 3, 5), "time-step": (0, 2, 4, 6, 8)}
_START = datetime(2024, 1, 1)


@dataclass(frozen=True, slots=True)
class Examples:
    """``failing`` is by rule."""

    dataset: Mapping[str, Any]
    failing: Mapping[str, Mapping[str, Any]]


def of_table(table: Described, time: Timing | None) -> Examples:
    layout = table.layout
    columns: dict[str, Any] = {name: _cell(name, table) for name in table.samples}
    failing: dict[str, Any] = {}
    if time:
        columns |= _times(layout["columns"], time, _EVEN, layout["separator"])
        for rule, steps in _BROKEN.items():
            failing[rule] = {"table": {"columns": _times(layout["columns"], time, steps, layout["separator"])}}
    if table.header:
        failing["has-rows"] = {"table": {"rows": 1, "lines": {len(table.header) + 1: ""}}}
    if changed := _other_units(table):
        failing["column-units"] = {"table": {"lines": changed}}
    spec = {"separator": layout["separator"], "above": list(table.header), "names": False, "columns": columns}
    if not time:
        spec["rows"] = 2
    return Examples({"fresh": True, "file_name": "example.csv", "table": spec}, failing)


def _quoted(cell: str, separator: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if separator in cell or '"' in cell else cell


def _cell(name: str, table: Described) -> str:
    entry, sample = table.layout["columns"][name], table.samples[name]
    if "formats" in entry:
        cell = formats.written(_START, as_list(entry["formats"])[0])
    elif entry.get("type") == "text":
        cell = " ".join(sample.cells[0].split())
    else:
        cell = next(iter(sample.numbers(table.layout.get("decimal", "."))), "1")
    return _quoted(cell, table.layout["separator"])


def _times(columns: Mapping[str, Any], time: Timing, steps: Sequence[int], separator: str) -> dict[str, list[str]]:
    moments = [_START + timedelta(seconds=step * (time.step or 31 * DAY)) for step in steps]
    if "formats" not in columns[time.variable]:
        return {time.variable: [f"{each.replace(tzinfo=UTC).timestamp():.13g}" for each in moments]}
    cells = {}
    for name in filter(None, [time.variable, columns[time.variable].get("time_of_day")]):
        finest = max(as_list(columns[name]["formats"]), key=len)
        cells[name] = [_quoted(formats.written(moment, finest), separator) for moment in moments]
    return cells


def _other_units(table: Described) -> dict[int, str]:
    """The header's line of units, with lux in every cell."""
    where, separator = table.layout.get("column_attributes", {}).get("units"), table.layout["separator"]
    line = separator.join(["lx"] * len(table.samples))
    if isinstance(where, str):
        return {at: f"{where} = {line}" for at, old in enumerate(table.header, 1) if old.split("=")[0].strip() == where}
    return {where: line} if where else {}


def of_netcdf(shared: Shared) -> Examples:
    time = shared.time
    along = shared.variables[time.variable].get("dimensions", ()) if time else ()
    used = [*along, *(name for facts in shared.variables.values() for name in facts.get("dimensions", ()))]
    dimensions = {name: len(_EVEN) if name in along else 2 for name in used}
    variables = {name: _variable(name, facts, tuple(used[:1])) for name, facts in shared.variables.items()}
    failing: dict[str, Any] = {}
    if time:
        stride = (time.step or time.unit) / time.unit
        for rule, steps in {"": _EVEN, **_BROKEN}.items():
            data = [int(value) if value == int(value) else value for value in (step * stride for step in steps)]
            failing[rule] = {"variables": {time.variable: {"data": data}}}
        variables[time.variable] |= failing.pop("")["variables"][time.variable]
    dataset = {"fresh": True, "dimensions": dimensions, "attributes": shared.attributes, "variables": variables}
    return Examples(dataset, failing | _header_changes(shared))


def _variable(name: str, facts: Mapping[str, Any], usual: tuple[str, ...]) -> dict[str, Any]:
    spec = {"type": facts.get("type", "double")}
    if (dimensions := facts.get("dimensions", usual)) != usual:
        spec["dimensions"] = dimensions
    if units := facts.get("units"):
        spec["attributes"] = {"units": f"{units} {_START:%Y-%m-%d}" if units.endswith(" since") else units}
    if spec["type"] in TEXT:
        return spec | {"data": ["a", "b"]}
    return spec | {"data": {"start": 1} if dimensions == (name,) else 1}


def _header_changes(shared: Shared) -> dict[str, Any]:
    last_first = dict(reversed(list(shared.variables.items())))
    failing: dict[str, Any] = {"variable-present": {"variables": {next(iter(last_first)): None}}}
    if name := next((name for name, facts in last_first.items() if facts.get("type", "char") not in TEXT), None):
        other = "float" if last_first[name]["type"] == "double" else "double"
        failing["variable-declared"] = {"variables": {name: {"type": other}}}
    if name := next((name for name, facts in last_first.items() if facts.get("units", "lx") != "lx"), None):
        failing["variable-units"] = {"variables": {name: {"attributes": {"units": "lx"}}}}
    if shared.attributes:
        failing["global-attributes"] = {"attributes": {next(iter(shared.attributes)): None}}
    return failing
