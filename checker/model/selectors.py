"""Selectors: how a convention names variables. Each key narrows a set, looked up in a shared index."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from fnmatch import fnmatchcase
from typing import Annotated, Any

from checker.model import shortnames
from checker.model.dataset import FLOATING, TEXT, Dataset, Variable, leaf
from checker.model.structure import Structure, word
from checker.support.text import listing, show

Selector = Annotated[Mapping[str, Any], "selector"]
Roles = Mapping[str, Selector]


def short_name(variable: Variable) -> shortnames.ShortName | None:
    text = variable.text("short_name")
    return shortnames.parse(text) if text else None


def _part(name: str) -> Callable[[Variable], Iterable[Hashable]]:
    def part(variable: Variable) -> Iterable[Hashable]:
        value = getattr(short_name(variable), name, None)
        return () if value is None else value if isinstance(value, tuple) else (value,)

    return part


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
    **{name: _part(name) for name in ("quantity", "moment", "variance", "factors", "qualifiers", "height", "site")},
}


def facet(variable: Variable, name: str) -> tuple[Hashable, ...]:
    return tuple(FACETS[name](variable))


def as_list(value: Any) -> list[Any]:
    return list(value) if isinstance(value, (list, tuple)) else [value]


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
        self._answers: dict[tuple[int, int], tuple[set[Variable], Selector, Roles]] = {}

    def select(self, selector: Selector, roles: Roles) -> list[Variable]:
        """The selected variables, in the file's order."""
        members = self.members(selector, roles)
        return sorted(members, key=self._order.__getitem__) if members else []

    def members(self, selector: Selector, roles: Roles) -> set[Variable]:
        key = id(selector), id(roles)
        if key not in self._answers:
            found = None
            for name, wanted in selector.items():
                narrowed = self._narrow(name, wanted, roles)
                found = narrowed if found is None else found & narrowed
                if not found:  # the other keys' facets may never be needed
                    break
            self._answers[key] = set(self._order) if found is None else found, selector, roles
        return self._answers[key][0]

    def _narrow(self, key: str, wanted: Any, roles: Roles) -> set[Variable]:
        if key in ("role", "any", "not"):
            parts = [roles[name] for name in as_list(wanted)] if key == "role" else as_list(wanted)
            found: set[Variable] = set().union(*[self.members(part, roles) for part in parts])
            return self._order.keys() - found if key == "not" else found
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
        else:
            parts.append(f"{key} {listing(map(show, as_list(wanted)), 'or')}")
    return " and ".join(parts)
