"""What the manual says of each check, gathered from its code, its example and the built-in rules that use it."""

import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from checker import checks
from checker.checks.base import Check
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
    #: For a preset, the general checks that do its work.
    preset_of: list[str]
    #: The ids of the built-in rules that use it.
    used_by: list[str]
    #: A whole convention with one rule, if there is one to show.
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
    is_general = name in check_examples.names()
    example = check_examples.load(name).as_convention() if is_general else _builtin_example(name, uses)
    paragraphs = docstrings.parse(check.function).paragraphs
    options = documented_options(check)
    return CheckDoc(name, paragraphs, _LOOKS_AT[check.scope], options, _preset_of(name), list(uses), example)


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


def _builtin_example(name: str, uses: Mapping[str, Mapping[str, Any]]) -> dict[str, Any] | None:
    """The first rule. The example extends that rule's convention, whose roles and tables it may name."""
    if not uses:
        return None
    rule_id, entry = next(iter(uses.items()))
    rule = {key: entry[key] for key in _SHOWN if key in entry}
    return {"extends": rule_id.partition("/")[0], "rules": {f"my-{name}": rule}}


def _preset_of(name: str) -> list[str]:
    """The general checks that a preset calls. If it calls only their parts, those that use the same parts."""
    if not checks.CHECKS[name].startswith("presets."):
        return []
    general = {each: checks.find(each) for each in check_examples.names()}
    used = _reached(checks.find(name).function)
    if called := [each for each, check in general.items() if check in used]:
        return called
    parts = {each for each in used if ".general." in getattr(each, "__module__", "")}
    shared = {each: len(parts & _reached(check.function)) for each, check in general.items()}
    most = max(shared.values(), default=0)
    return [each for each, count in shared.items() if count == most > 0]


def _reached(function: Callable[..., Any]) -> set[Any]:
    """The checks, functions and classes that a function names, itself or through the helpers in its own package."""
    package = function.__module__.rpartition(".")[0]
    reached: set[Any] = set()
    pending = [function]
    while pending:
        for value in _named_by(pending.pop()):
            if value not in reached and inspect.isfunction(value) and value.__module__.startswith(package):
                pending.append(value)
            reached.add(value)
    return reached


def _named_by(function: Callable[..., Any]) -> Iterator[Any]:
    codes = [function.__code__]
    for code in codes:
        codes += filter(inspect.iscode, code.co_consts)  # comprehensions and inner functions
        for name in code.co_names:
            value = function.__globals__.get(name)
            if isinstance(value, Check) or inspect.isfunction(value) or inspect.isclass(value):
                yield value
