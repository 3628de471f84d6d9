"""Selectors: how a convention names variables. Each key narrows a set, looked up in a shared index."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Annotated, Any

from checker.model.dataset import FLOATING, TEXT, Dataset, Variable, leaf
from checker.model.facets import Facets, Grammar, spelt
from checker.model.lookups import Tables, look_up, table_name
from checker.model.lookups import as_list as as_list
from checker.model.structure import Structure, word
from checker.support.text import listing, show

Selector = Annotated[Mapping[str, Any], "selector"]


@dataclass(frozen=True, eq=False)
class Roles(Mapping[str, Selector]):
    """A convention's named selectors, with the facets and tables that any selector of its own may use."""

    selectors: Mapping[str, Selector] = field(default_factory=dict)
    facets: Facets = field(default_factory=dict)
    #: For each role, the facets of the convention that wrote it.
    role_facets: Mapping[str, Facets] = field(default_factory=dict)
    #: The facets that the conventions define themselves.
    declared: frozenset[str] = frozenset()
    tables: Tables = field(default_factory=dict)
    #: House spellings of units, which its options and tables may use too.
    spellings: Mapping[str, str] = field(default_factory=dict)
    #: The table of mistaken spellings, for ``station`` and the conventions that extend it.
    meant_units: Mapping[str, Any] | None = None

    def __getitem__(self, name: str) -> Selector:
        return self.selectors[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.selectors)

    def __len__(self) -> int:
        return len(self.selectors)


def _types(variable: Variable) -> Iterable[Hashable]:
    if variable.numeric:
        return variable.type, "numeric", "floating" if variable.type in FLOATING else "integer"
    return (variable.type, "text") if variable.type in TEXT else (variable.type,)


#: What a variable can be selected by: each facet gives the values under which it is found.
FACETS: dict[str, Callable[[Variable], Iterable[Hashable]]] = {
    "name": lambda variable: (variable.name, variable.path),
    "standard_name": lambda variable: (word(variable, "standard_name"),),
    "has": lambda variable: variable.attributes,
    "dimension": lambda variable: [leaf(path) for path in variable.dimensions],
    "rank": lambda variable: (len(variable.shape),),
    "type": _types,
    "coordinate": lambda variable: (variable.dimensions == (variable.path,),),
}
#: The keys of a selector that no convention's facet can be named.
RESERVED = frozenset({*FACETS, "role", "any", "not", "attribute", "named_by", "cf"})


def facet(variable: Variable, name: str, facets: Facets | None = None) -> tuple[Hashable, ...]:
    """The variable's values of one of a convention's ``facets``, or of one that every variable has."""
    if facets and name in facets:
        return facets[name].values(variable).get(name, ())
    return tuple(FACETS[name](variable))


def _matching(known: Mapping[Hashable, set[Variable]], wanted: Any) -> set[Variable]:
    found: set[Variable] = set()
    for value in as_list(wanted):
        found.update(known.get(value, ()))
        if isinstance(value, str) and ("*" in value or "?" in value):
            found.update(*(known[key] for key in known if key and fnmatchcase(str(key), value)))
    return found


class Index:
    """Answers selectors for one dataset. Each facet and each selector is worked out once."""

    def __init__(self, dataset: Dataset) -> None:
        self.structure = Structure(dataset)
        self._order = {variable: number for number, variable in enumerate(dataset.variables.values())}
        self._facets: dict[Hashable, dict[Hashable, set[Variable]]] = {}
        # The selector and roles are kept beside the answer, so that their ids stay theirs.
        self._answers: dict[tuple[int, int, int], tuple[set[Variable], Selector, Roles]] = {}

    def select(self, selector: Selector, roles: Roles) -> list[Variable]:
        """The selected variables, in the file's order."""
        members = self.members(selector, roles)
        return sorted(members, key=self._order.__getitem__) if members else []

    def members(self, selector: Selector, roles: Roles) -> set[Variable]:
        return self._members(selector, roles, roles.facets)

    def _members(self, selector: Selector, roles: Roles, facets: Facets) -> set[Variable]:
        key = id(selector), id(roles), id(facets)
        if key not in self._answers:
            found = None
            for name, wanted in selector.items():
                narrowed = self._narrow(name, wanted, roles, facets)
                found = narrowed if found is None else found & narrowed
                if not found:  # the other keys' facets may never be needed
                    break
            self._answers[key] = set(self._order) if found is None else found, selector, roles
        return self._answers[key][0]

    def _narrow(self, key: str, wanted: Any, roles: Roles, facets: Facets) -> set[Variable]:
        found: set[Variable] = set()
        if key == "role":
            return found.union(
                *[self._members(roles[name], roles, roles.role_facets[name]) for name in as_list(wanted)]
            )
        if key in ("any", "not"):
            found = found.union(*[self._members(part, roles, facets) for part in as_list(wanted)])
            return self._order.keys() - found if key == "not" else found
        if key != "attribute" and table_name(wanted):
            wanted = look_up(wanted, roles.tables)
        return self._by_pattern(key, wanted, facets[key]) if key in facets else self._by_header(key, wanted)

    def _by_pattern(self, name: str, wanted: Any, grammar: Grammar) -> set[Variable]:
        """``true`` and ``false`` ask whether the name has that part. A number matches however many zeros lead it."""
        known = self._by((grammar, name), lambda variable: grammar.values(variable).get(name, ()))
        if isinstance(wanted, bool) and not grammar.is_boolean(name):
            having = _matching(known, "*")
            return having if wanted else self._order.keys() - having
        texts = [spelt(value) for value in as_list(wanted)]
        numbers = {str(value).lstrip("0") for value in as_list(wanted) if type(value) is int}
        return _matching(known, [*texts, *(key for key in known if key and str(key).lstrip("0") in numbers)])

    def _by_header(self, key: str, wanted: Any) -> set[Variable]:
        if key == "attribute":
            return set.intersection(*(_matching(self._by_value(name), wanted[name]) for name in wanted))
        if key == "named_by":
            holders = (
                (name, each) for name in as_list(wanted) for each in self._by("has", FACETS["has"]).get(name, ())
            )
            return {found for name, holder in holders for found in self.structure.named(holder, name)}
        if key == "cf":
            return _matching(self._by(key, self.structure.roles), wanted)
        return _matching(self._by(key, FACETS[key]), wanted)

    def _by_value(self, name: str) -> dict[Hashable, set[Variable]]:
        return self._by(("attribute", name), lambda v: (v.attributes[name].value,) if name in v.attributes else ())

    def _by(self, key: Hashable, values: Callable[[Variable], Iterable[Hashable]]) -> dict[Hashable, set[Variable]]:
        if key not in self._facets:
            known: dict[Hashable, set[Variable]] = defaultdict(set)
            for variable in self._order:
                for value in values(variable):
                    known[value].add(variable)
            self._facets[key] = dict(known)
        return self._facets[key]


def describe(selector: Selector) -> str:
    """A selector in words, for a message about a variable that is not there."""
    parts = []
    for key, wanted in selector.items():
        if key in ("any", "not"):
            either = listing(map(describe, as_list(wanted)), "or")
            parts.append(either if key == "any" else f"not {either}")
        elif key == "attribute":
            parts.extend(f"{name} {show(value)}" for name, value in wanted.items())
        elif name := table_name(wanted):
            parts.append(f"{key} in the table {name}")
        else:
            parts.append(f"{key} {listing(map(_shown, as_list(wanted)), 'or')}")
    return " and ".join(parts)


def _shown(value: Any) -> str:
    return spelt(value) if isinstance(value, bool) else show(value)
