"""A rule's documentation, for the terminal and for docs/."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TextIO

from checker.conventions.model import Convention, Rule
from checker.reports.page import COLOURS, Page
from checker.support.text import plural, show


def example_lines(patch: Mapping[str, Any]) -> list[str]:
    """A patch on the example dataset, in a notation close to CDL."""
    return list(_changes(patch)) or ["(the convention's example dataset, as it is)"]


def _changes(patch: Mapping[str, Any], group: str = "") -> Iterator[str]:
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
    for name, size in patch.get("dimensions", {}).items():
        yield f"no dimension {group}{name}" if size is None else f"dimension {group}{name} = {size}"
    if "unlimited" in patch:
        yield f"unlimited dimensions: {', '.join(patch['unlimited']) or 'none'}"
    for name, variable in patch.get("variables", {}).items():
        yield from _variable(group + name, variable)
    yield from _table(patch.get("table") or {})
    for name, other in patch.get("beside", {}).items():
        yield from (f"in {name}: {line}" for line in _changes(other)) if other else [f"no file {name}"]
    yield from _attributes(group, patch.get("attributes"))
    for name, child in patch.get("groups", {}).items():
        yield from _changes(child or {}, f"{group}{name}/")


def _table(table: Mapping[str, Any]) -> Iterator[str]:
    for key, label in {
        "separator": "separator",
        "line_end": "line ends",
        "rows": "rows",
        "above": "above the names",
        "first": "first columns",
    }.items():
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
        else:
            yield (f'{owner}:{name} = "{value}"' if isinstance(value, str) else f"{owner}:{name} = {show(value)}")


def examples(rule: Rule) -> Iterator[tuple[str, list[str]]]:
    example = rule.example or {}
    if example.get("given"):
        yield "Given", example_lines(example["given"])
    if example:
        yield "Fails", example_lines(example["fail"])
        yield "Passes", example_lines(example.get("pass", {}))


def span(rule: Rule) -> str | None:
    """The versions in which the rule holds, if not all."""
    if rule.since and rule.until:
        return f"{rule.since} to {rule.until}"
    return f"from {rule.since}" if rule.since else f"until {rule.until}" if rule.until else None


def fix_text(rule: Rule) -> str | None:
    if not rule.fix:
        return None
    command = "stationlint fix" + " --unsafe" * (rule.fix["safety"] == "unsafe")
    return f"{command} {rule.fix.get('does', 'repairs this')}."


def explain(rule: Rule, stream: TextIO, raised: str | None = None) -> None:
    """``raised`` says where a rule that has no check comes from."""
    page = Page(stream)
    page.spread((rule.id, "bold"), right=(rule.severity, COLOURS[rule.severity]))
    page.prose("", rule.summary)
    page.line()
    facts = {
        "Why": rule.why,
        "To fix": rule.help,
        "Auto-fix": fix_text(rule),
        "Source": rule.reference,
        "Versions": span(rule),
        "Check": rule.check,
        "Raised": raised,
    }
    for label, text in facts.items():
        if text:
            page.prose((label.ljust(9), "bold"), text)
    for label, lines in examples(rule):
        page.line()
        colour = {"Fails": "bold red", "Passes": "bold green"}.get(label, "bold")
        for number, line in enumerate(lines):
            page.prose((" " * 9 if number else label.ljust(9), colour), line)
    page.show()


def list_rules(groups: Iterable[tuple[Convention, Sequence[Rule]]], stream: TextIO) -> None:
    page = Page(stream)
    for number, (convention, rules) in enumerate(groups):
        if number:
            page.line()
        page.spread((convention.title, "bold underline"), right=(plural(len(rules), "rule"), "dim"))
        for rule in rules:
            page.line((rule.severity.ljust(9), COLOURS[rule.severity]), (rule.id, "bold"))
            page.prose(" " * 9, rule.summary)
    page.show()
