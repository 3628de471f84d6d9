"""What the manual says of each check, gathered from its code, its example and the built-in rules that use it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from checker import checks
from checker.checks.presets import GENERAL_CHECK
from checker.conventions import catalog, check_examples, docstrings
from checker.conventions.option_docs import Option, documented_options
from checker.support.errors import UsageError
from checker.support.text import listing, near_miss, show

_LOOKS_AT = {
    "each": "each variable or column in `select`; `select: {}` takes them all",
    "owner": "each variable or column in `select`, or the global attributes if there is no `select`",
    "together": "the variables or columns in `select`, together",
    "file": "the whole file, and takes no `select`",
    "across": "the files of a series, with `--series`, and takes no `select`",
}
#: The keys of a built-in rule that an example shows.
_SHOWN = ("summary", "severity", "check", "select", "when", "with")


@dataclass(frozen=True, slots=True)
class CheckDoc:
    name: str
    #: The first is the summary.
    paragraphs: tuple[str, ...]
    looks_at: str
    options: list[Option]
    #: For a preset, the general check of which it is a special case.
    preset_of: str | None
    #: The ids of the built-in rules that use it.
    used_by: list[str]
    #: A whole convention with one rule. For a preset that no built-in rule uses, it is that of the general check.
    example: Mapping[str, Any] | None


def general_names() -> list[str]:
    """In the manual's order."""
    return [example.check for family in check_examples.by_family().values() for example in family]


def summary(name: str) -> str:
    return docstrings.parse(checks.find(name).function).summary


def describe(name: str) -> CheckDoc:
    if name not in checks.CHECKS:
        raise UsageError(_unknown(name))
    check, uses = checks.find(name), _builtin_uses().get(name, {})
    general = GENERAL_CHECK.get(name)
    example: dict[str, Any] | None
    if name in check_examples.names():
        example = check_examples.load(name).as_convention()
    elif uses:
        example = _builtin_example(name, uses)
    elif general:
        example = check_examples.load(general).as_convention()
    else:
        example = None
    paragraphs = docstrings.parse(check.function).paragraphs
    return CheckDoc(name, paragraphs, _LOOKS_AT[check.scope], documented_options(check), general, list(uses), example)


def _unknown(name: str) -> str:
    if name in catalog.known_rules(()):
        return f"{name} is a rule, not a check; see stationlint explain {name}"
    near = [near_miss(name, check_examples.names()), near_miss(name, checks.CHECKS)]
    if choices := [show(each) for each in dict.fromkeys(near) if each]:
        return f"unknown check {show(name)}; did you mean {listing(choices, 'or')}?"
    return f"unknown check {show(name)}; stationlint checks lists the general ones"


@cache
def _builtin_uses() -> dict[str, dict[str, Mapping[str, Any]]]:
    """For each check, the built-in rules that use it, by id, as they are written."""
    uses: dict[str, dict[str, Mapping[str, Any]]] = {}
    for convention in catalog.builtins():
        for document in convention.documents:
            for name, entry in (document.data.get("rules") or {}).items():
                uses.setdefault(entry["check"], {})[f"{convention.name}/{name}"] = entry
    return uses


def _builtin_example(name: str, uses: Mapping[str, Mapping[str, Any]]) -> dict[str, Any]:
    """The first rule. The example extends that rule's convention, whose roles and tables it may name."""
    rule_id, entry = next(iter(uses.items()))
    rule = {key: entry[key] for key in _SHOWN if key in entry}
    return {"extends": rule_id.partition("/")[0], "rules": {f"my-{name}": rule}}
