"""A convention as YAML text. Whatever comes from a file goes through ``_flow``, and never into a comment."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from checker.conventions.model import Rule
from checker.infer.shared import TOLERANCE, Shared
from checker.model.findings import Finding
from checker.support.text import plural

_WIDTH = 116
_PLAIN = re.compile(r"(?!(?i:null|true|false|on|off|yes|no)\Z)[A-Za-z_][\w/.-]*", re.ASCII)
_FLOATS = {"nan": ".nan", "inf": ".inf", "-inf": "-.inf"}
_ASPECTS = {"variable-present": "presence", "variable-declared": "declaration", "variable-units": "units"}


def convention(name: str, count: int, shared: Shared, rules: Mapping[str, Any], faults: Sequence[Finding]) -> str:
    """``faults`` are the errors of the files themselves, which it lowers to warnings."""
    lines = [
        f"# Written by stationlint infer, from {plural(count, 'file')}. Delete whatever may change in a good file.",
        "# Dates, coverage, history, lengths of dimensions and the epochs of times are left out.",
        "format: 1",
        f"name: {_flow(name)}",
        f"extends: {_flow(shared.parents)}",
        "",
        *_tables(shared),
        "",
        *_rules(shared, rules),
        *_adjust(name, shared, rules, faults),
    ]
    return "\n".join(lines) + "\n"


def _tables(shared: Shared) -> Iterator[str]:
    groups = defaultdict(list)
    for name, facts in shared.variables.items():
        groups[tuple(facts.items())].append(name)
    yield "tables:"
    yield '  # Alike variables share an entry. A key that is left out is not checked; units of "" mean none.'
    yield "  pinned_variables:"
    for key, names in groups.items():
        facts = dict(key)
        if len(line := f"    - {_flow({'names': names, **facts})}") <= _WIDTH:
            yield line
        else:
            yield from _list("    - names: ", names)
            yield from (f"      {fact}: {_flow(value)}" for fact, value in facts.items())
    if shared.attributes:
        yield "  pinned_attributes:"
        yield from (f"    {_flow(name)}: {_flow(value)}" for name, value in shared.attributes.items())


def _rules(shared: Shared, rules: Mapping[str, Any]) -> Iterator[str]:
    bodies: dict[str, dict[str, Any]] = {
        rule: {"check": "pinned-variables", "with": {"groups": {"table": "pinned_variables"}, "aspect": aspect}}
        for rule, aspect in _ASPECTS.items()
    }
    if shared.step:
        time, seconds = shared.step
        options = {"step": seconds, "tolerance": TOLERANCE}
        bodies["time-step"] = {"check": "stated-step", "select": {"name": _literal(time)}, "with": options}
        bodies["time-step"]["after"] = ["variable-units"]
    if shared.attributes:
        bodies["global-attributes"] = {"check": "pinned-attributes", "with": {"values": {"table": "pinned_attributes"}}}
    yield "rules: # replaces keeps an inherited rule from reporting the same fault again"
    for rule, body in bodies.items():
        yield f"  {rule}:"
        yield from (f"    {key}: {_flow(rules[rule][key])}" for key in ("summary", "help"))
        yield from (f"    {key}: {_flow(value)}" for key, value in body.items())
        if replaced := _replaced(shared, rules[rule]):
            yield from _list("    replaces: ", replaced)


def _adjust(name: str, shared: Shared, rules: Mapping[str, Any], faults: Sequence[Finding]) -> Iterator[str]:
    entries: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for own, rule in rules.items():
        for other in _inherited(shared, rule.get("silences", ()) if shared.step or own != "time-step" else ()):
            entries[other].append({"needs": [f"{name}/{own}"]})
    for other in dict.fromkeys(fault.rule for fault in faults):
        found = [fault for fault in faults if fault.rule == other]
        entry: dict[str, Any] = {"severity": "warning", "because": "the known-good files have this too"}
        if all(fault.variable in shared.variables for fault in found):
            entry["select"] = {"name": sorted({_literal(fault.variable or "") for fault in found})}
        if all(fault.attribute for fault in found):
            entry["attribute"] = sorted({_literal(fault.attribute or "") for fault in found})
        entries[other].append(entry)
    if entries:
        yield ""
        yield "# needs keeps a lost variable, or another step, to one finding."
        if faults:
            yield "# Each severity excuses an error of the files themselves. Delete it once they are fixed."
        yield "adjust:"
        yield from (f"  {other}: {_flow(listed)}" for other, listed in entries.items())


def _inherited(shared: Shared, checks: Sequence[str]) -> list[str]:
    return [rule.id for each in shared.lineage for rule in each.rules if rule.check in checks]


def _replaced(shared: Shared, own: Mapping[str, Any]) -> list[str]:
    """Checks on attributes serve many rules, and only some of those can meet this one."""
    return [
        rule.id
        for each in shared.lineage
        for rule in each.rules
        if rule.check in own["replaces"] or _meets_on_attribute(rule, own)
    ]


def _meets_on_attribute(rule: Rule, own: Mapping[str, Any]) -> bool:
    if rule.check == "attributes" and not rule.options.keys() & {"required", "values"}:
        return False  # a wrong type or a placeholder is another fault
    if rule.check in own.get("replaces_on_units", ()) and "'units'" in repr(rule.options):
        return True
    return rule.check in own.get("replaces_on_globals", ()) and rule.select is None


def _literal(name: str) -> str:
    """A name for a place that takes wildcards."""
    return re.sub(r"[*\[]", "?", name)


def _list(start: str, items: Iterable[str]) -> Iterator[str]:
    line = start + "["
    for item in map(_flow, items):
        if len(line) + len(item) > _WIDTH and line.endswith(" "):
            yield line.rstrip()
            line = " " * 8
        line += item + ", "
    yield line.removesuffix(", ") + "]"


def _flow(value: Any) -> str:
    """One line of YAML. PyYAML's writer follows version 1.1, and would leave the text 1e37 unquoted."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_flow, value)) + "]"
    if not isinstance(value, str):
        return _FLOATS.get(str(value), str(value))
    if _PLAIN.fullmatch(value):
        return value
    return "".join(
        each if each.isprintable() else f"\\U{ord(each):08x}" for each in json.dumps(value, ensure_ascii=False)
    )
