"""Refuse roles, facets and references to tables that cannot mean anything."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from checker.conventions.document import Document, Keys
from checker.conventions.model import Convention
from checker.model.facets import Split
from checker.model.lookups import Tables, as_list, column_names, look_up, table_name
from checker.model.selectors import RESERVED, Selector
from checker.support.text import listing, unknown


def refuse_role_loops(document: Document, roles: Mapping[str, Selector]) -> None:
    def used(selector: Selector) -> Iterator[str]:
        yield from as_list(selector.get("role", ()))
        for part in (*as_list(selector.get("any", ())), *as_list(selector.get("not", ()))):
            yield from used(part)

    pending = {name: set(used(selector)) for name, selector in roles.items()}
    while sound := {name for name, needs in pending.items() if not needs & pending.keys()}:
        pending = {name: needs for name, needs in pending.items() if name not in sound}
    if pending:
        raise document.error(("roles",), f"these roles are defined by each other: {listing(pending)}")


def check_facets(convention: Convention) -> None:
    earlier: list[str] = []
    for at, split in enumerate(convention.grammar.splits):
        if fault := _split_fault(split, earlier):
            raise convention.head.error(("facets", at), fault)
        earlier += split.names


def _split_fault(split: Split, earlier: list[str]) -> str | None:
    if not (re.compile(split.pattern).groupindex or split.set):
        return "the pattern gives no facet; name a group, as in (?P<base>[A-Z]+)"
    if taken := next((name for name in split.names if name in RESERVED), None):
        return f'"{taken}" is already a key of every selector; give the facet another name'
    if split.of is not None and split.attribute is not None:
        return 'a pattern splits an "attribute" or the facet that it is "of", not both'
    if split.of is not None and split.of not in earlier:
        return unknown("facet", split.of, set(earlier)) + ' ("of" takes one from an earlier pattern in this file)'
    return None


def lists_of_keys(data: Any, keys: Keys = ()) -> Iterator[tuple[Keys, Any]]:
    """Each ``keys_of`` reference, with its place. Examples and tables hold data, not references."""
    if table_name(data) and "keys_of" in data:
        yield keys, data
    elif isinstance(data, dict | list):
        for key, inner in data.items() if isinstance(data, dict) else enumerate(data):
            if key not in ("example", "tables", "attribute"):
                yield from lists_of_keys(inner, (*keys, key))


def check_reference(document: Document, keys: Keys, reference: Mapping[str, Any], tables: Tables) -> None:
    name = table_name(reference)
    if name not in tables:
        raise document.error(keys, unknown("table", name, tables))
    if "column" in reference and "columns" in reference:
        raise document.error(keys, 'give "column" or "columns", not both')
    wanted = [*reference.get("where", ()), *as_list(reference.get("column", ()))]
    wanted += column_names(reference.get("columns", ())).values()
    if wanted and (fault := _column_fault(name, tables[name], wanted)):
        raise document.error(keys, fault)
    if "where" in reference and not look_up({"keys_of": name, "where": reference["where"]}, tables):
        raise document.error((*keys, "where"), f'no row of the table {name} fits "where"')
    if "keys_of" in reference and any(isinstance(key, dict | list) for key in tables[name]):
        raise document.error(keys, f"the table {name} has no keys, and is not a list of names")


def _column_fault(name: str, table: Any, wanted: list[str]) -> str | None:
    rows = [row for each in table.values() for row in as_list(each)] if isinstance(table, dict) else [None]
    if not all(isinstance(row, dict) for row in rows):
        return f"the table {name} has no columns"
    known = {column for row in rows for column in row or ()}
    for column in wanted:
        if column not in known:
            return f"in the table {name}, {unknown('column', column, known)}"
    return None
