"""Refuse a wrong convention file, with its line and the near miss. A typo must never switch a rule off."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from jsonschema import Draft202012Validator, FormatChecker, ValidationError

from checker import checks
from checker.conventions import catalog, versions
from checker.conventions.document import Document, Keys
from checker.conventions.model import Convention, Rule, merge, rule_id, table_name, with_tables
from checker.conventions.options import options_schema
from checker.model.selectors import as_list
from checker.support import units
from checker.support.resources import SCHEMAS
from checker.support.text import listing, show, unknown

FORMAT = 1
_KINDS = {"object": "a mapping", "array": "a list", "string": "text", "boolean": "true or false"}
_KINDS |= {"number": "a number", "integer": "a whole number", "null": "null"}


@cache
def meta() -> dict[str, Any]:
    schema: dict[str, Any] = json.loads((SCHEMAS / "meta" / "convention.schema.json").read_text("utf-8"))
    del schema["$defs"]["rule"]["$ref"], schema["$defs"]["checks"]  # for editors: rule_options words it better
    return schema


def form(document: Document, part: bool = False) -> None:
    """Check one file against the convention schema."""
    if not isinstance(document.data, dict):
        raise document.error((), "a convention file is a YAML mapping with keys such as name, extends and rules")
    stated = document.data.get("format", FORMAT)
    if isinstance(stated, int) and stated > FORMAT:
        raise document.error(("format",), f"format {stated} needs a newer stationlint; this one reads format {FORMAT}")
    conform(document, (), document.data, {"$ref": "#/$defs/part"} if part else meta(), None)


def meaning(convention: Convention, others: Callable[[], Iterable[Convention]]) -> None:
    """Check what the keys refer to: checks and their options, roles, tables and other rules."""
    roles, tables = convention.inherited("roles"), convention.inherited("tables")
    rules = {rule.id: rule for each in (catalog.builtin(catalog.SERIES), *convention.lineage) for rule in each.rules}
    seen: set[str] = set()
    _refuse_role_loops(convention.head, roles)
    for document in convention.documents:
        conform(document, (), document.data, meta(), roles)
        for name, entry in (document.data.get("rules") or {}).items():
            keys, rule = ("rules", name), rules[rule_id(name, convention.name)]
            if name in seen:
                raise document.error(keys, f"the rule {name} is defined twice")
            seen.add(name)
            if rule.check not in checks.CHECKS:
                raise document.error((*keys, "check"), unknown("check", rule.check, checks.CHECKS))
            _scope(document, keys, rule)
            rule_options(document, keys, rule, rule.options, roles, tables)
            known = convention.get("versions").get("known", ())
            for version in filter(None, (rule.since, rule.until, *rule.changes)):
                if version not in known:
                    raise document.error(keys, unknown("version", version, known))
                rule_options(document, keys, rule, versions.as_of(rule, version).options, roles, tables)
            _leave_out(document, (*keys, "leave_out"), rule, rules)
            for key in ("needs", "after", "replaces"):
                for other in as_list(entry.get(key, ())):
                    if rule_id(other, convention.name) not in rules:
                        everyone = [*rules, *(each.id for known in others() for each in known.rules)]
                        if other not in everyone:
                            raise document.error((*keys, key), unknown("rule", other, everyone))
        for name, entries in (document.data.get("adjust") or {}).items():
            if name not in rules:
                raise document.error(("adjust", name), _not_inherited(name, rules, others))
            for entry in as_list(entries):
                for other in as_list(entry.get("needs", ())) if isinstance(entry, dict) else ():
                    if rule_id(other, convention.name) not in rules:
                        raise document.error(("adjust", name), unknown("rule", other, rules))
                if isinstance(entry, dict) and "with" in entry:
                    options = merge(with_tables(rules[name].options, tables), entry["with"])
                    rule_options(document, ("adjust", name), rules[name], options, roles, tables)
    if convention.get("tables"):  # a changed table must still suit the inherited rules that read it
        for rule in rules.values():
            if any(table_name(value) in convention.get("tables") for value in rule.options.values()):
                rule_options(convention.head, ("tables",), rule, rule.options, None, tables)


def _not_inherited(name: str, rules: Mapping[str, Rule], others: Callable[[], Iterable[Convention]]) -> str:
    if any(rule.id == name for convention in others() for rule in convention.rules):
        return f"{name} is not inherited; add {name.partition('/')[0]} to extends"
    return unknown("rule", name, rules)


def _leave_out(document: Document, keys: Keys, rule: Rule, rules: Mapping[str, Rule]) -> None:
    for other in rule.leave_out:
        if other not in rules:
            raise document.error(keys, unknown("rule", other, rules))
        if rules[other].check in checks.CHECKS and checks.find(rules[other].check).mask is None:
            able = listing((name for name in checks.CHECKS if checks.find(name).mask), "or")
            raise document.error(keys, f"{other} marks no values to leave out; only a rule that checks {able} does")
    reached, pending = set(), list(rule.leave_out)
    while pending:
        if (other := pending.pop()) in rules and other not in reached:
            reached.add(other)
            pending += rules[other].leave_out
    if rule.id in reached:
        raise document.error(keys, f"{rule.id} would leave out its own values")


def _scope(document: Document, keys: Keys, rule: Rule) -> None:
    scope = checks.find(rule.check).scope
    if scope in ("file", "across") and rule.select is not None:
        raise document.error((*keys, "select"), f"the check {rule.check} looks at the whole file, and takes no select")
    if scope in ("each", "together") and rule.select is None:
        raise document.error(keys, f"the check {rule.check} needs a select; {{}} selects every variable")


def rule_options(
    document: Document,
    keys: Keys,
    rule: Rule,
    options: Mapping[str, Any],
    roles: Iterable[str] | None,
    tables: Mapping[str, Any],
    under: str = "with",
) -> None:
    """Hold a rule's options to its check's closed schema."""
    for key, value in options.items():
        if (name := table_name(value)) and name not in tables:
            raise document.error((*keys, under, key), unknown("table", name, tables))
    schema = options_schema(checks.find(rule.check))
    if not options and checks.find(rule.check).needs_options:
        raise document.error(keys, f'the check {rule.check} needs "with": {listing(schema["properties"], "or")}')
    conform(document, (*keys, under), with_tables(options, tables), schema, roles)


def _refuse_role_loops(document: Document, roles: Mapping[str, Any]) -> None:
    def used(selector: Mapping[str, Any]) -> Iterator[str]:
        yield from as_list(selector.get("role", ()))
        for part in (*as_list(selector.get("any", ())), *as_list(selector.get("not", ()))):
            yield from used(part)

    pending = {name: set(used(selector)) for name, selector in roles.items()}
    while settled := {name for name, needs in pending.items() if not needs & pending.keys()}:
        pending = {name: needs for name, needs in pending.items() if name not in settled}
    if pending:
        raise document.error(("roles",), f"these roles are defined by each other: {listing(pending)}")


def _formats(roles: Iterable[str] | None) -> dict[str, Callable[[str], str | None]]:
    def pattern(text: str) -> str | None:
        try:
            re.compile(text)
        except (re.error, OverflowError, RecursionError) as error:
            return f"{show(text)} is not a regular expression: {error}"
        return None

    return {
        "regex": pattern,
        "date": lambda text: (
            None
            if re.search("YY|MM|DD|hh", text) and "%" not in text
            else f"{show(text)} is not a date format such as YYYY-MM-DD hh:mm:ss"
        ),
        "units": lambda text: None if units.parse(text) else f"UDUNITS cannot read {show(text)}",
        "role": lambda name: None if roles is None or name in roles else unknown("role", name, roles),
    }


def validator(schema: Mapping[str, Any], problems: Mapping[str, Callable[[str], str | None]]) -> Draft202012Validator:
    """``problems`` says what is wrong with a text of each ``format``. Other formats pass."""

    def refuse(problem: str | None) -> bool:
        if problem:
            raise ValueError(problem)
        return True

    checker = FormatChecker(())
    for name, problem in problems.items():
        checker.checks(name, ValueError)(lambda value, test=problem: not isinstance(value, str) or refuse(test(value)))
    return Draft202012Validator({"$defs": meta()["$defs"], **schema}, format_checker=checker)


def conform(document: Document, keys: Keys, data: Any, schema: Mapping[str, Any], roles: Iterable[str] | None) -> None:
    if errors := list(validator(schema, _formats(roles)).iter_errors(data)):
        path, message = _explain(_most_telling(errors))
        where = ".".join(str(key) for key in (*keys, *path))
        raise document.error((*keys, *path), f"{message} (at {where})" if where else message)


def _most_telling(errors: list[ValidationError]) -> ValidationError:
    """A misspelt key comes before the missing key that it causes. Of alternatives, take the value's own kind."""
    error = min(errors, key=lambda each: each.validator != "additionalProperties")
    of_its_kind = [each for each in error.context or () if each.path or each.validator != "type"]
    return _most_telling(of_its_kind) if of_its_kind else error


def _explain(error: ValidationError) -> tuple[Keys, str]:
    path, keyword = tuple(error.absolute_path), error.validator
    value: Any = error.instance
    expected: Any = error.validator_value
    schema: Any = error.schema
    found = (
        "empty"
        if value is None
        else "a mapping"
        if isinstance(value, dict)
        else "a list"
        if isinstance(value, list)
        else show(value)
    )
    if keyword == "additionalProperties":
        key = next(key for key in value if key not in schema.get("properties", {}))
        return (*path, key), unknown("key", key, schema.get("properties", {}))
    if keyword == "required":
        return path, f'"{next(key for key in expected if key not in value)}" is missing'
    if keyword == "enum":
        words = [str(choice) for choice in expected]
        return path, unknown("value", value, words) if isinstance(
            value, str
        ) else f"{found} is not {listing(words, 'or')}"
    if keyword == "format":
        return path, str(error.cause)
    if keyword in ("type", "anyOf"):
        kinds = [expected] if keyword == "type" else [each.validator_value for each in error.context or ()]
        names = dict.fromkeys(_KINDS[kind] for each in kinds for kind in as_list(each))
        return path, f"this should be {listing(names, 'or')}, not {found}"
    if keyword == "pattern":
        return path, f"{found} is not {schema.get('description', 'allowed here')}"
    return path, error.message
