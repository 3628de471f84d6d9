"""For compare_reports.py: the differences between two recordings, a line each."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

Json = Mapping[str, Any]
#: A kind, what differs, and where.
Difference = tuple[str, str, str]
KINDS = ("options", "status", "findings", "not checked", "wording", "outcomes")
PLACES_SHOWN = 3


def differences(old: Json, new: Json) -> dict[str, list[str]]:
    """By kind. A difference that many runs share is one line. Runs that only one side has are left out."""
    found = list(_options(old["checks"], new["checks"]))
    for name, before in old["reports"].items():
        if name in new["reports"]:
            found += _report(name, before, new["reports"][name])
    places: dict[tuple[str, str], list[str]] = defaultdict(list)
    for kind, what, where in found:
        places[kind, what].append(where)
    lines: dict[str, list[str]] = {kind: [] for kind in KINDS}
    for (kind, what), every in sorted(places.items()):
        shown = every if kind == "status" else every[:PLACES_SHOWN]
        more = f"; and {len(every) - len(shown)} more" if len(every) > len(shown) else ""
        lines[kind].append(f"{what}\n    in {'; '.join(shown)}{more}")
    return lines


def _options(old: Json, new: Json) -> Iterator[Difference]:
    for check, options in old.items():
        if check not in new:
            yield "options", "check lost", check
            continue
        for name in options | new[check]:
            before, after = options.get(name), new[check].get(name)
            if before != after and (before or after["default"] == "required"):
                yield "options", f"{name}: {before} -> {after}", check


def _report(run: str, old: Json, new: Json) -> Iterator[Difference]:
    if old["exit_code"] != new["exit_code"]:
        yield "status", f"exit {old['exit_code']} -> {new['exit_code']} {new.get('error', '')}".strip(), run
    elif old.get("error") != new.get("error"):
        yield "wording", f"{old.get('error')} -> {new.get('error')}", run
    if old.get("series") != new.get("series"):
        yield "findings", "the files are grouped into other series", run
    before, after = ({file["path"]: file for file in each["files"]} for each in (old, new))
    for path in before | after:
        where = run if len(before | after) == 1 else f"{run} [{path}]"
        statuses = [each[path]["status"] if path in each else "left out" for each in (before, after)]
        if statuses[0] != statuses[1]:
            yield "status", "file " + " -> ".join(statuses), where
        if path in before and path in after:
            for kind, what in (*_file(before[path], after[path]), *_findings(before[path], after[path])):
                yield kind, what, where


def _file(old: Json, new: Json) -> Iterator[tuple[str, str]]:
    for key, kind in (("conventions", "findings"), ("versions", "findings"), ("reason", "wording")):
        if old[key] != new[key]:
            yield kind, f"{key}: {old[key]} -> {new[key]}"
    before, after = ({each["rule"]: each["reason"] for each in file["not_checked"]} for file in (old, new))
    for rule in before | after:
        if rule not in after:
            yield "not checked", f"- {rule}: {before[rule]}"
        elif rule not in before:
            yield "not checked", f"+ {rule}: {after[rule]}"
        elif before[rule] != after[rule]:
            yield "wording", f"{rule} not checked: {before[rule]} -> {after[rule]}"
    for rule in old["outcomes"] | new["outcomes"]:
        states = old["outcomes"].get(rule, "absent"), new["outcomes"].get(rule, "absent")
        if states[0] != states[1]:
            yield "outcomes", f"{rule}: {states[0]} -> {states[1]}"


def _by_place(file: Json) -> dict[tuple[str, str, int], Json]:
    """A rule's several findings at one place are told apart by their order."""
    seen: Counter[tuple[str, str]] = Counter()
    found = {}
    for finding in file["findings"]:
        place = ":".join(finding[key] or "" for key in ("variable", "attribute", "dimension")).rstrip(":")
        seen[finding["rule"], place] += 1
        found[finding["rule"], place, seen[finding["rule"], place]] = finding
    return found


def _findings(old: Json, new: Json) -> Iterator[tuple[str, str]]:
    before, after = _by_place(old), _by_place(new)
    for key in before | after:
        name = f"{key[0]} {key[1]}".strip()
        if key not in before or key not in after:
            sign, finding = ("-", before[key]) if key in before else ("+", after[key])
            yield "findings", f"{sign} {name} ({finding['severity']}): {finding['message']}"
            continue
        for field, value in before[key].items():
            if value != after[key].get(field):
                kind = "wording" if field in ("message", "help", "reference") else "findings"
                yield kind, f"~ {name} {field}: {value} -> {after[key].get(field)}"
