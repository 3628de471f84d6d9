"""A patch on an example dataset, in words and in a notation close to CDL."""

from collections.abc import Iterator, Mapping
from typing import Any

from checker.support.text import plural, show

_TABLE_LABELS = {
    "separator": "separator",
    "line_end": "line ends",
    "rows": "rows",
    "above": "above the names",
    "first": "first columns",
}


def example_lines(patch: Mapping[str, Any]) -> list[str]:
    return list(_changes(patch)) or ["(the convention's example dataset, as it is)"]


def _file(patch: Mapping[str, Any]) -> Iterator[str]:
    if "file_name" in patch:
        yield f"the file is named {patch['file_name']}"
    if "format" in patch:
        yield f"the format is {patch['format']}"
    if "content" in patch:
        yield f"the file holds only {show(patch['content'])}"
    if "cut" in patch:
        yield f"the last {plural(patch['cut'], 'byte')} cut off"
    for offset, byte in patch.get("overwrite", {}).items():
        yield f"byte {offset} is {byte}"


def _changes(patch: Mapping[str, Any], group: str = "") -> Iterator[str]:
    yield from _file(patch)
    for name, size in patch.get("dimensions", {}).items():
        yield f"no dimension {group}{name}" if size is None else f"dimension {group}{name} = {size}"
    if "unlimited" in patch:
        yield f"unlimited dimensions: {', '.join(patch['unlimited']) or 'none'}"
    for name, variable in patch.get("variables", {}).items():
        yield from _variable(group + name, variable)
    yield from _table(patch.get("table") or {})
    for name, other in patch.get("beside", {}).items():
        if other:
            yield from (f"in {name}: {line}" for line in _changes(other))
        else:
            yield f"no file {name}"
    yield from _attributes(group, patch.get("attributes"))
    for name, child in patch.get("groups", {}).items():
        yield from _changes(child or {}, f"{group}{name}/")


def _table(table: Mapping[str, Any]) -> Iterator[str]:
    for key, label in _TABLE_LABELS.items():
        if key in table:
            yield f"{label}: {show(table[key])}"
    for name, values in table.get("columns", {}).items():
        yield f"no column {name}" if values is None else f"{name} = {show(values)}"
    for name, changes in table.get("set", {}).items():
        yield from (f"{name}[{row}] = {show(value)}" for row, value in changes.items())
    yield from (f"{name} is headed {show(heading)}" for name, heading in table.get("rename", {}).items())
    yield from (f"the units row has {show(text)} under {name}" for name, text in (table.get("units") or {}).items())
    yield from (f"line {number} is {show(text)}" for number, text in table.get("lines", {}).items())


def _variable(name: str, spec: Mapping[str, Any] | None) -> Iterator[str]:
    if spec is None:
        yield f"no variable {name}"
        return
    if "type" in spec or "dimensions" in spec:
        dimensions = f"({', '.join(spec['dimensions'])})" if spec.get("dimensions") else ""
        yield f"{spec.get('type', '')} {name}{dimensions}".strip()
    if "compressed" in spec:
        yield f"{name} is {'' if spec['compressed'] else 'not '}compressed"
    yield from _attributes(name, spec.get("attributes"))
    data = spec.get("data")
    if isinstance(data, dict):
        start, step = data.get("start", 0), data.get("step", 1)
        yield f"{name} = {show([start, start + step, start + 2 * step])}, ..."
    elif "data" in spec:
        yield f"{name} is never written" if data is None else f"{name} = {show(data)}"
    for position, value in (spec.get("set") or {}).items():
        yield f"{name}[{position}] = {show(value)}"


def _attributes(owner: str, attributes: Mapping[str, Any] | None) -> Iterator[str]:
    for name, value in (attributes or {}).items():
        if value is None:
            yield f"no {owner}:{name}"
        elif isinstance(value, dict):
            yield f"{owner}:{name} = {show(value['value'])} ({value['type']})"
        elif isinstance(value, str):
            yield f'{owner}:{name} = "{value}"'
        else:
            yield f"{owner}:{name} = {show(value)}"
