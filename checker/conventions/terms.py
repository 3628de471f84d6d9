"""What the words in a convention's selectors mean: its roles, facets and tables, and those that it inherits."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from checker.conventions import catalog
from checker.conventions.model import Convention, combined, merge
from checker.model.facets import Facets, Grammar
from checker.model.selectors import Roles

#: Stored conventions select by this one's facets without extending it.
_LENDS_FACETS = "isfs"


def lent_grammar() -> Grammar:
    return catalog.builtin(_LENDS_FACETS).grammar


def roles_of(conventions: Sequence[Convention], user: Convention | None = None) -> Roles:
    """The terms of several conventions, the later ones winning, as the rules of the ``user`` among them see them.

    A descendant may redefine a role, but a facet always means what it did to the convention that used it.
    """
    return _roles(tuple(conventions), user)


@lru_cache(maxsize=256)
def _roles(conventions: tuple[Convention, ...], user: Convention | None) -> Roles:
    declared = _facets(conventions) | _facets(user.lineage if user else ())
    lent = dict.fromkeys(lent_grammar().names, lent_grammar())
    facets = declared | lent | _facets(user.lineage) if user else lent | declared
    role_facets: dict[str, Facets] = {}
    for convention in conventions:
        own = facets | lent | _facets(convention.lineage)
        role_facets |= dict.fromkeys(convention.get("roles"), facets if own == facets else own)
    selectors, spellings, tables = (
        combined(conventions, "roles"),
        combined(conventions, "spellings"),
        _tables(conventions),
    )
    if user:
        tables |= private_tables(user)
    has_station = any(each.name == catalog.STATION and catalog.is_builtin(each) for each in conventions)
    meant_units = tables.get("meant_units") if has_station else None
    return Roles(selectors, facets, role_facets, frozenset(declared), tables, spellings, meant_units)


def private_tables(convention: Convention) -> dict[str, Any]:
    """A built-in convention's tables whose names start with ``_``. A descendant's table of that name is another.

    So a built-in convention can gain a table without a clash with any stored file.
    """
    tables = convention.get("tables") if catalog.is_builtin(convention) else {}
    return {name: table for name, table in tables.items() if name.startswith("_")}


def _tables(conventions: Sequence[Convention]) -> dict[str, Any]:
    private: dict[str, Any] = {}
    shared: dict[str, Any] = {}
    for convention in conventions:
        own = private_tables(convention)
        private |= own
        shared = merge(shared, {name: table for name, table in convention.get("tables").items() if name not in own})
    return private | shared


def _facets(conventions: Sequence[Convention]) -> dict[str, Grammar]:
    return {name: each.grammar for each in conventions for name in each.grammar.names}
