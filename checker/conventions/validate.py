"""Refuse a wrong convention file, with its line and the near miss. A typo must never switch a rule off."""

import json
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from jsonschema import Draft202012Validator, FormatChecker

from checker import checks
from checker.conventions import catalog, validate_terms, versions
from checker.conventions.document import Document, Keys
from checker.conventions.model import Convention, Rule, merge, rule_id
from checker.conventions.options import options_schema
from checker.conventions.schema_errors import explain
from checker.conventions.terms import lent_grammar, private_tables, roles_of
from checker.model.lookups import as_list, column_names, table_name, with_tables
from checker.model.selectors import Roles
from checker.support import units
from checker.support.errors import ConventionError
from checker.support.resources import SCHEMAS
from checker.support.text import listing, show, unknown

FORMAT = 1
#: The facets of every variable that can pair it with another, or find its row in a table.
_PLAIN_FACETS = ("name", "standard_name", "dimension", "rank", "type")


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
    """Check what the keys refer to: checks and their options, roles, facets, tables and other rules."""
    validate_terms.check_facets(convention)
    roles = roles_of(convention.lineage, convention)
    validate_terms.refuse_role_loops(convention.head, roles)
    rules = {rule.id: rule for each in (*_beside(convention), *convention.lineage) for rule in each.rules}
    seen: set[str] = set()
    for document in convention.documents:
        conform(document, (), document.data, meta(), roles)
        for keys, reference in validate_terms.lists_of_keys(document.data):
            _reference(document, keys, reference, roles)
        file = _File(document, convention, roles, rules, others)
        for name, entry in (document.data.get("rules") or {}).items():
            if name in seen:
                raise document.error(("rules", name), f"the rule {name} is defined twice")
            seen.add(name)
            file.check_rule(name)
            file.check_links(name, entry)
        for name, entries in (document.data.get("adjust") or {}).items():
            file.check_adjustments(name, entries)
    _File(convention.head, convention, roles, rules, others).check_changed_tables()


def _beside(convention: Convention) -> list[Convention]:
    """The conventions that may run beside it, whose rules it may adjust without extending them."""
    names = [catalog.SERIES, catalog.STATION] if convention.base else [catalog.NETCDF, catalog.TABLE]
    return [catalog.builtin(name) for name in names]


@dataclass(frozen=True)
class _File:
    """One file of a convention, with all that it may refer to. ``others`` gives the conventions it does not extend."""

    document: Document
    convention: Convention
    roles: Roles
    rules: Mapping[str, Rule]
    others: Callable[[], Iterable[Convention]]

    def check_rule(self, name: str) -> None:
        keys, rule = ("rules", name), self.rules[rule_id(name, self.convention.name)]
        if rule.check not in checks.CHECKS:
            raise self.document.error((*keys, "check"), unknown("check", rule.check, checks.CHECKS))
        _scope(self.document, keys, rule)
        self._check_options(keys, rule, rule.options)
        known = self.convention.get("versions").get("known", ())
        for version in filter(None, (rule.since, rule.until, *rule.changes)):
            if version not in known:
                raise self.document.error(keys, unknown("version", version, known))
            self._check_options(keys, rule, versions.as_of(rule, version).options)
        _leave_out(self.document, (*keys, "leave_out"), rule, self.rules)

    def check_links(self, name: str, entry: Mapping[str, Any]) -> None:
        for key in ("needs", "after", "replaces"):
            for other in as_list(entry.get(key, ())):
                if rule_id(other, self.convention.name) not in self.rules and other not in self._foreign_rules():
                    everyone = [*self.rules, *self._foreign_rules()]
                    raise self.document.error(("rules", name, key), unknown("rule", other, everyone))

    def check_adjustments(self, name: str, entries: Any) -> None:
        keys = ("adjust", name)
        if name not in self.rules:
            if name in self._foreign_rules():
                raise self.document.error(keys, f"{name} is not inherited; add {name.partition('/')[0]} to extends")
            raise self.document.error(keys, unknown("rule", name, self.rules))
        for entry in (each for each in as_list(entries) if isinstance(each, dict)):
            for other in as_list(entry.get("needs", ())):
                if rule_id(other, self.convention.name) not in self.rules:
                    raise self.document.error(keys, unknown("rule", other, self.rules))
            if "with" in entry:
                _references(self.document, (*keys, "with"), entry["with"], self.roles)
                own = with_tables(self.rules[name].options, self._tables_of(self.rules[name]))
                change = with_tables(entry["with"], self.roles.tables)
                self._check_options(keys, self.rules[name], merge(own, change))

    def check_changed_tables(self) -> None:
        """A changed table must still suit the inherited rules that read it."""
        for each in self.convention.lineage:
            changed = self.convention.get("tables").keys() - private_tables(each).keys()
            for rule in each.rules:
                if any(table_name(value) in changed for value in rule.options.values()):
                    self._check_options(("tables",), rule, with_tables(rule.options, private_tables(each)))

    def _tables_of(self, rule: Rule) -> Mapping[str, Any]:
        """A rule that it does not inherit reads the tables of its own convention."""
        for other in _beside(self.convention):
            if rule in other.rules and other not in self.convention.lineage:
                return roles_of(other.lineage).tables
        owner = next((each for each in self.convention.lineage if rule in each.rules), self.convention)
        return {**self.roles.tables, **private_tables(owner)}

    def _check_options(self, keys: Keys, rule: Rule, options: Mapping[str, Any]) -> None:
        rule_options(self.document, keys, rule, options, self.roles, lineage=self.convention.lineage)

    def _foreign_rules(self) -> list[str]:
        return [rule.id for convention in self.others() for rule in convention.rules]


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
    roles: Roles,
    under: str = "with",
    lineage: Sequence[Convention] = (),
) -> None:
    """Hold a rule's options to its check's closed schema. The ``lineage`` has the files that tables came from."""
    _references(document, (*keys, under), options, roles)
    schema = options_schema(checks.find(rule.check))
    if not options and checks.find(rule.check).needs_options:
        raise document.error(keys, f'the check {rule.check} needs "with": {listing(schema["properties"], "or")}')
    if fault := _fault(with_tables(options, roles.tables), schema, roles):
        path, message = fault
        value = options.get(str(path[0])) if path else None
        if isinstance(value, dict) and any(table_name({key: value[key]}) for key in value):
            _reference(document, (*keys, under, path[0]), value, roles)  # it may be one with a misspelt key
        raise _in_data_file(value, path[1:], message, rule, lineage) or _placed(
            document, (*keys, under, *path), message
        )


def _references(document: Document, keys: Keys, options: Mapping[str, Any], roles: Roles) -> None:
    for key, value in options.items():
        if table_name(value):
            _reference(document, (*keys, key), value, roles)


def _reference(document: Document, keys: Keys, reference: Mapping[str, Any], roles: Roles) -> None:
    conform(document, keys, reference, {"$ref": f"#/$defs/{'keys_of' if 'keys_of' in reference else 'rows_of'}"}, roles)
    validate_terms.check_reference(document, keys, reference, roles.tables)


def _in_data_file(
    reference: Any, path: Keys, message: str, rule: Rule, lineage: Sequence[Convention]
) -> ConventionError | None:
    """The error at its row, if that row was last set by a data file."""
    name = table_name(reference)
    if not name or not path or "keys_of" in reference:
        return None
    heads = (each.head for each in reversed(lineage) if path[0] in each.get("tables").get(name, ()))
    head = next(heads, None)
    if head is None or name not in head.data_files:
        return None
    if message.startswith("unknown key") and "columns" not in reference:
        message += f". If the column is not for {rule.id}, list those that are: {{table: {name}, columns: [...]}}"
    own = column_names(reference.get("columns", ()))
    where = ".".join(own.get(str(key), str(key)) for key in path)
    return head.data_files[name].error(path, f"{message} (at {where}, read by {rule.id})")


def _formats(roles: Roles | None) -> dict[str, Callable[[str], str | None]]:
    def pattern(text: str) -> str | None:
        try:
            re.compile(text)
        except (re.error, OverflowError, RecursionError) as error:
            return f"{show(text)} is not a regular expression: {error}"
        return None

    def unit(text: str) -> str | None:
        return None if units.parse(text) else f"UDUNITS cannot read {show(text)}"

    return {
        "regex": pattern,
        "date": lambda text: (
            None
            if re.search("YY|MM|DD|hh|h:mm", text) and "%" not in text
            else f"{show(text)} is not a date format such as YYYY-MM-DD hh:mm:ss"
        ),
        "units": unit,
        "house-units": lambda text: unit(units.as_meant(text, {} if roles is None else roles.spellings)),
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


def _definitions(roles: Roles | None) -> dict[str, Any]:
    """The schema's ``$defs``, closed to all but the convention's facets. Until those are known, any key may be one."""
    definitions = meta()["$defs"]
    plain = definitions["selector"]["properties"]
    if roles is None:
        keys = {key: schema for key, schema in plain.items() if key not in lent_grammar().names}
        return {**definitions, "selector": {"type": "object", "properties": keys}}
    own = {name: {"$ref": "#/$defs/facet_values"} for name, each in roles.facets.items() if each is not lent_grammar()}
    selector = {"type": "object", "properties": plain | own, "additionalProperties": False}
    return {**definitions, "selector": selector, "facet": {"title": "facet", "enum": [*_PLAIN_FACETS, *roles.facets]}}


def conform(document: Document, keys: Keys, data: Any, schema: Mapping[str, Any], roles: Roles | None) -> None:
    if fault := _fault(data, schema, roles):
        raise _placed(document, (*keys, *fault[0]), fault[1])


def _fault(data: Any, schema: Mapping[str, Any], roles: Roles | None) -> tuple[Keys, str] | None:
    schema = {**schema, "$defs": _definitions(roles) | _own_definitions(schema)}
    errors = list(validator(schema, _formats(roles)).iter_errors(data))
    return explain(errors, data) if errors else None


def _own_definitions(schema: Mapping[str, Any]) -> dict[str, Any]:
    return {} if schema is meta() else dict(schema.get("$defs", {}))


def _placed(document: Document, keys: Keys, message: str) -> ConventionError:
    where = ".".join(map(str, keys))
    return document.error(keys, f"{message} (at {where})" if where else message)
