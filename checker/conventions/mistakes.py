"""Mistakes that would silently switch a rule off, in a convention that loads. Each is told with its line."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from checker import checks
from checker.conventions import catalog, cycles, misspelt, validate, versions
from checker.conventions.document import Document, Keys
from checker.conventions.model import Convention, Rule, combined, rule_id
from checker.conventions.options import options_schema
from checker.model.lookups import table_name
from checker.model.selectors import as_list
from checker.support.text import listing, show

#: A place in a document, and what is wrong there.
Mistake = tuple[Keys, str]
_VERBS = {"needs": "needs", "after": "comes after", "replaces": "replaces"}


def find(authored: Sequence[Convention], together: Sequence[Convention]) -> list[str]:
    """The mistakes in the files of the ``authored`` conventions, when they are used ``together`` with those."""
    lineage = list(dict.fromkeys(each for convention in (*together, *authored) for each in convention.lineage))
    everyone = _with_referred(lineage)
    rules = {rule.id: rule for each in everyone for rule in each.rules}
    circular = cycles.cycles(link for each in everyone for one in each.documents for _, link in _links(one, each))
    tests = misspelt.TESTS | {"layout": _layout_test(everyone), "template": misspelt.template_test(_facets(everyone))}
    if any("height" in each.grammar.names for each in authored):
        del tests["height"]
    found = []
    for convention in authored:
        for document in convention.documents:
            own = [
                *_cycles(document, convention, circular),
                *misspelt.find(document.data, validate.meta(), tests),
                *_misspelt_options(document, convention, rules, tests),
                *_unused_near_misses(document, convention, lineage),
                *_lost_options(document, rules),
                *_empty_spans(document),
                *_faulty_limits(document, convention),
            ]
            own.sort(key=lambda mistake: document.line(mistake[0]))
            found += [str(document.error(keys, message)) for keys, message in own]
    return list(dict.fromkeys(found))


def _with_referred(lineage: Sequence[Convention]) -> list[Convention]:
    """With the built-in conventions whose rules these speak of, inherited or not."""
    named = {link.other for each in lineage for rule in each.rules for link in cycles.links_of(rule)}
    named |= {adjustment.rule for each in lineage for adjustment in each.adjustments}
    referred = sorted({rule.partition("/")[0] for rule in named} & set(catalog.builtin_names()))
    return list(dict.fromkeys((*(each for name in referred for each in catalog.builtin(name).lineage), *lineage)))


def _rules(document: Document) -> Mapping[str, Mapping[str, Any]]:
    return document.data.get("rules") or {}


def _adjustments(document: Document) -> Iterator[tuple[Keys, str, Mapping[str, Any]]]:
    for rule, entries in (document.data.get("adjust") or {}).items():
        for at, entry in enumerate(as_list(entries)):
            if isinstance(entry, dict):
                yield ("adjust", rule, at) if isinstance(entries, list) else ("adjust", rule), rule, entry


def _links(document: Document, convention: Convention) -> Iterator[tuple[Keys, cycles.Link]]:
    entries = [(("rules", name), rule_id(name, convention.name), entry) for name, entry in _rules(document).items()]
    for keys, rule, entry in (*entries, *_adjustments(document)):
        for key in cycles.KEYS:
            for at, other in enumerate(as_list(entry.get(key, ()))):
                yield (*keys, key, at), cycles.Link(rule, key, rule_id(other, convention.name))


def _cycles(
    document: Document, convention: Convention, circular: Mapping[cycles.Link, Sequence[cycles.Link]]
) -> Iterator[Mistake]:
    told: set[cycles.Link] = set()
    for keys, link in _links(document, convention):
        if link in told or not (cycle := circular.get(link)):
            continue
        told.update(cycle)
        if len(cycle) == 1:
            yield keys, f'{link.rule} {_VERBS[link.key]} itself, which is ignored; remove it from "{link.key}"'
        else:
            said = listing((f"{each.rule} {_VERBS[each.key]} {each.other}" for each in cycle), limit=12)
            yield keys, f"{said}; these links make a cycle and are ignored, so remove one of them"


def _facets(lineage: Sequence[Convention]) -> set[str]:
    return {name for each in lineage for name in each.grammar.names}


def _layout_test(lineage: Sequence[Convention]) -> misspelt.Test:
    known = set(combined(lineage, "layouts"))
    names = {each.name for each in lineage}
    # An EML document brings layouts of its own, and so may a convention that extends one which has none.
    if catalog.EML in names or (catalog.TABLE in names and not known):
        return misspelt.no_slip("layout", known)
    return misspelt.one_of("layout", known)


def _options(document: Document, convention: Convention) -> Iterator[tuple[Keys, str, Mapping[str, Any]]]:
    """Each ``with`` in the document, and its rule."""
    for name, entry in _rules(document).items():
        rule = rule_id(name, convention.name)
        yield ("rules", name, "with"), rule, entry.get("with", {})
        for version, change in entry.get("changes", {}).items():
            yield ("rules", name, "changes", version, "with"), rule, change.get("with", {})
    for keys, rule, entry in _adjustments(document):
        yield (*keys, "with"), rule, entry.get("with", {})


def _option_schema(rule: Rule | None, option: str) -> Mapping[str, Any]:
    if rule is None or rule.check not in checks.CHECKS:
        return {}
    schema: Mapping[str, Any] = options_schema(checks.find(rule.check))["properties"].get(option, {})
    if option == "table" and rule.options.get("by") == "standard_name":
        return {**schema, "propertyNames": {"$ref": "#/$defs/standard_name"}}
    return schema


def _misspelt_options(
    document: Document, convention: Convention, rules: Mapping[str, Rule], tests: Mapping[str, misspelt.Test]
) -> Iterator[Mistake]:
    def within(keys: Keys, value: Any, rule: str, option: str) -> Iterator[Mistake]:
        for path, message in misspelt.find(value, _option_schema(rules.get(rule), option), tests):
            yield (*keys, *path), message

    for keys, rule, options in _options(document, convention):
        for option, value in options.items():
            if not table_name(value):
                yield from within((*keys, option), value, rule, option)
    tables = document.data.get("tables") or {}
    for each in convention.lineage:
        for _, rule, options in (found for one in each.documents for found in _options(one, each)):
            for option, value in options.items():
                if (name := table_name(value)) in tables and value == {"table": name}:
                    yield from within(("tables", name), tables[name], rule, option)


def _mentions(data: Any, key: str) -> Iterator[Any]:
    """Every value under this key, at any depth."""
    if isinstance(data, dict):
        yield from as_list(data.get(key, ()))
        data = list(data.values())
    if not isinstance(data, list):
        return
    for inner in data:
        yield from _mentions(inner, key)


def _unused_near_misses(document: Document, convention: Convention, lineage: Sequence[Convention]) -> Iterator[Mistake]:
    """A role or table that nothing uses, named nearly like a parent's, was meant to change that one."""
    for section, key in (("roles", "role"), ("tables", "table")):
        test = misspelt.no_slip(key, combined(convention.lineage[:-1], section))
        for name in document.data.get(section) or {}:
            keys = (key, "keys_of") if section == "tables" else (key,)
            used = (name in _mentions(one.data, word) for each in lineage for one in each.documents for word in keys)
            if (message := test(name)) and not any(used):
                yield (section, name), f"no rule uses the {message.removeprefix('unknown ')}"


def _lost_options(document: Document, rules: Mapping[str, Rule]) -> Iterator[Mistake]:
    """Options go to a check with the variables that it is called on, before there is an attribute to narrow by."""
    for keys, name, entry in _adjustments(document):
        if not entry.get("with") or name not in rules:
            continue
        selects = rules[name].select is not None or any("select" in each for each in rules[name].changes.values())
        narrowing = [f'"{key}"' for key in ("attribute", "type", "value") if entry.get(key)]
        if narrowing:
            fate = "holds for all that is selected" if selects and "select" in entry else "is ignored"
            advice = "give it an adjustment of its own" + (', narrowed only by "select"' if selects else "")
            yield (*keys, "with"), f'{listing(narrowing)} cannot narrow "with", which {fate}; {advice}'
        elif "select" in entry and not selects:
            message = f'{name} selects no variables, so a "with" that is narrowed by "select" is ignored'
            yield (*keys, "with"), f'{message}; give it an adjustment without "select"'


def _empty_spans(document: Document) -> Iterator[Mistake]:
    for name, entry in _rules(document).items():
        if "since" in entry and "until" in entry and versions.key(entry["since"]) > versions.key(entry["until"]):
            yield ("rules", name, "since"), f'{name} holds in no version, as "since" is after "until"; swap them'


def _faulty_limits(document: Document, convention: Convention) -> Iterator[Mistake]:
    for keys, _, options in _options(document, convention):
        yield from _swapped_limits(keys, options)
    yield from _swapped_limits(("tables",), document.data.get("tables"))
    for name, entry in _rules(document).items():
        options = entry.get("with") or {}
        if entry.get("check") == "range" and options and not options.keys() & {"min", "max", "table", "whole"}:
            yield ("rules", name, "with"), f'{name} has no limits, so it never applies; give "min", "max" or "table"'


def _swapped_limits(keys: Keys, data: Any) -> Iterator[Mistake]:
    if isinstance(data, list):
        data = dict(enumerate(data))
    if not isinstance(data, dict):
        return
    low, high = data.get("min"), data.get("max")
    if isinstance(low, int | float) and isinstance(high, int | float) and low > high:
        yield keys, f'"min" is {show(low)}, above "max", {show(high)}, at {".".join(map(str, keys))}; swap them'
    for key, inner in data.items():
        yield from _swapped_limits((*keys, key), inner)
