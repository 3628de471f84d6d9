"""What the words in a convention's selectors mean: its roles, facets and tables, and those that it inherits."""

from collections.abc import Sequence
from functools import lru_cache

from checker.conventions import catalog
from checker.conventions.model import Convention, combined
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
    selectors, tables, spellings = (combined(conventions, key) for key in ("roles", "tables", "spellings"))
    return Roles(selectors, facets, role_facets, frozenset(declared), tables, spellings)


def _facets(conventions: Sequence[Convention]) -> dict[str, Grammar]:
    return {name: each.grammar for each in conventions for name in each.grammar.names}
