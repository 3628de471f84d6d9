"""A convention as YAML text. Whatever comes from a file goes through ``_flow``, and never into a comment."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from checker.conventions.model import Rule
from checker.infer.examples import Examples
from checker.infer.shared import Shared, Timing
from checker.infer.tables import Described
from checker.model.findings import Finding
from checker.model.tables import ROW
from checker.support.text import plural

_WIDTH = 116
_PLAIN = re.compile(r"(?!(?i:null|true|false|on|off|yes|no)\Z)[A-Za-z_][\w/.-]*", re.ASCII)
_FLOATS = {"nan": ".nan", "inf": ".inf", "-inf": "-.inf"}
_ASPECTS = {"variable-present": "presence", "variable-declared": "declaration", "variable-units": "units"}


@dataclass(frozen=True, slots=True)
class Draft:
    """``rules`` has the texts of every rule that may be written. ``table`` is for tables that nothing described."""

    name: str
    files: int
    shared: Shared
    rules: Mapping[str, Any]
    table: Described | None = None
    examples: Examples | None = None


def convention(draft: Draft, faults: Sequence[Finding] = ()) -> str:
    """``faults`` are the errors of the files themselves, which it lowers to warnings."""
    left_out = "Dates, coverage, history, lengths of dimensions and the epochs of times are left out."
    guessed = "The types, units and missing codes are guesses from the files: read them over."
    bodies = _bodies(draft)
    sections = [
        [
            f"# Written by stationlint infer, from {plural(draft.files, 'file')}. "
            "Delete whatever may change in a good file.",
            f"# {guessed if draft.table else left_out}",
            "format: 1",
            f"name: {_flow(draft.name)}",
            f"extends: {_flow(draft.shared.parents)}",
        ],
        list(_layout(draft.name, draft.table) if draft.table else _tables(draft.shared)),
        list(_rules(draft, bodies)),
        list(_adjust(draft, bodies, faults)),
        list(_example(draft.examples)),
    ]
    return "\n\n".join("\n".join(lines) for lines in sections if lines) + "\n"


def _layout(name: str, table: Described) -> Iterator[str]:
    if table.spellings:
        yield f"spellings: {_flow(table.spellings)} # the header's units, and what UDUNITS calls them"
        yield ""
    yield "layouts:"
    yield f"  {_flow(name)}:"
    yield from (f"    {key}: {_flow(value)}" for key, value in table.layout.items() if key != "columns")
    yield "    columns: # a column with no type holds numbers"
    for column, entry in table.layout["columns"].items():
        doubt = " # or the day comes first: the files do not show" if column in table.ambiguous else ""
        yield f"      {_flow(column)}: {_flow(entry)}{doubt}"


def _example(examples: Examples | None) -> Iterator[str]:
    if examples:
        yield "# stationlint test writes this file, and changes it as each rule's example says."
        yield from _block("example", examples.dataset, "")


def _block(key: str, value: Any, indent: str) -> Iterator[str]:
    """On one line if it fits, or else with a line for each item."""
    line = f"{indent}{_flow(key)}: {_flow(value)}"
    if len(line) <= _WIDTH or not isinstance(value, dict | list):
        yield line
        return
    if isinstance(value, list) and key != "above":  # the lines of a header read best one below the other
        yield from _list(f"{indent}{_flow(key)}: ", value)
        return
    yield f"{indent}{_flow(key)}:"
    if isinstance(value, list):
        yield from (f"{indent}  - {_flow(item)}" for item in value)
        return
    for name, item in value.items():
        yield from _block(name, item, indent + "  ")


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


def _bodies(draft: Draft) -> dict[str, dict[str, Any]]:
    """Each rule's check, selector and options."""
    shared = draft.shared
    bodies: dict[str, dict[str, Any]] = {}
    if draft.table is None:
        for rule, aspect in _ASPECTS.items():
            options = {"groups": {"table": "pinned_variables"}, "aspect": aspect}
            bodies[rule] = {"check": "pinned-variables", "with": options}
    elif draft.table.header:  # without one, a table with no rows is an empty file
        bodies["has-rows"] = {"check": "has-records", "with": {"dimension": ROW}}
    if draft.table and _has_units_row(draft.table.layout):
        bodies["column-units"] = {"check": "stated-units", "select": {"type": "numeric"}}
    if shared.time:
        after = {} if draft.table else {"after": ["variable-units"]}
        select = {"name": _literal(shared.time.variable)}
        for rule, (check, options) in _time_checks(shared, shared.time).items():
            bodies[rule] = {"check": check, "select": select, "with": options, **after}
    if shared.attributes:
        bodies["global-attributes"] = {"check": "pinned-attributes", "with": {"values": {"table": "pinned_attributes"}}}
    return bodies


def _has_units_row(layout: Mapping[str, Any]) -> bool:
    return "units" in layout.get("column_attributes", ()) and any("units" in one for one in layout["columns"].values())


def _time_checks(shared: Shared, time: Timing) -> dict[str, tuple[str, dict[str, Any]]]:
    """Order and gaps are rules of their own, so that files with gaps excuse nothing else."""
    checks: dict[str, tuple[str, dict[str, Any]]] = {}
    step = {"step": int(time.step) if time.step.is_integer() else time.step} if time.step else {}
    if step:
        checks["time-step"] = "stated-step", {**step, "tolerance": time.tolerance}
    if not _inherited(shared, ["time-step"]):
        checks["time-order"] = "time-step", {"only": ["missing", "duplicate", "reversal"]}
        if time.tolerance:
            checks["time-gap"] = "time-step", {"only": ["uneven"], **step, "tolerance": time.tolerance}
    return checks


def _rules(draft: Draft, bodies: Mapping[str, Mapping[str, Any]]) -> Iterator[str]:
    if not draft.shared.time:
        yield "# The files have no times that rise from record to record, so no rule looks for gaps or duplicates."
    if not bodies:
        return
    yield "rules:" if draft.table else "rules: # replaces keeps an inherited rule from repeating a fault"
    for rule, body in bodies.items():
        texts = draft.rules[rule]
        yield f"  {rule}:"
        yield from (f"    {key}: {_flow(texts[key])}" for key in ("summary", "help"))
        yield from (f"    {key}: {_flow(value)}" for key, value in body.items())
        if replaced := _replaced(draft.shared, texts):
            yield from _list("    replaces: ", replaced)
        if draft.examples and rule in draft.examples.failing:
            yield from _block("example", {"fail": draft.examples.failing[rule]}, "    ")


def _adjust(draft: Draft, written: Iterable[str], faults: Sequence[Finding]) -> Iterator[str]:
    entries: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for own in written:
        for other in _inherited(draft.shared, draft.rules[own].get("silences", ())):
            entries[other].append({"needs": [f"{draft.name}/{own}"]})
    if entries:
        yield "# needs keeps a lost variable, or another step, to one finding."
    if faults:
        yield "# Each severity excuses an error of the files themselves. Delete it once they are fixed."
    variables = draft.table.layout["columns"] if draft.table else draft.shared.variables
    for other in dict.fromkeys(fault.rule for fault in faults):
        entries[other].append(_excuse([fault for fault in faults if fault.rule == other], variables))
    if entries:
        yield "adjust:"
        yield from (f"  {other}: {_flow(listed)}" for other, listed in entries.items())


def _excuse(faults: Sequence[Finding], variables: Mapping[str, Any]) -> dict[str, Any]:
    """Lowers one rule, at just the places where the files break it."""
    entry: dict[str, Any] = {"severity": "warning", "because": "the known-good files have this too"}
    if all(fault.variable in variables for fault in faults):
        entry["select"] = {"name": sorted({_literal(fault.variable or "") for fault in faults})}
    if all(fault.attribute for fault in faults):
        entry["attribute"] = sorted({_literal(fault.attribute or "") for fault in faults})
    return entry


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
            line = " " * (len(start) - len(start.lstrip()) + 4)
        line += item + ", "
    yield line.removesuffix(", ") + "]"


def _flow(value: Any) -> str:
    """One line of YAML. PyYAML's writer follows version 1.1, and would leave the text 1e37 unquoted."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_flow, value)) + "]"
    if value is None or isinstance(value, bool):
        return json.dumps(value)
    if not isinstance(value, str):
        return _FLOATS.get(str(value), str(value))
    if _PLAIN.fullmatch(value):
        return value
    if value.isprintable() and "'" not in value and re.search(r'["\\]', value):
        return f"'{value}'"
    return "".join(
        each if each.isprintable() else f"\\U{ord(each):08x}" for each in json.dumps(value, ensure_ascii=False)
    )
