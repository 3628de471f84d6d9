"""Rules that yield to each other in a circle. Each would drop the other's finding, so none of them folds."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from checker.conventions.model import Rule

KEYS = ("needs", "after", "replaces")


class Link(NamedTuple):
    """The ``rule`` names the ``other`` under one of the ``KEYS``."""

    rule: str
    key: str
    other: str

    @property
    def yielding(self) -> str:
        return self.other if self.key == "replaces" else self.rule

    @property
    def prevailing(self) -> str:
        return self.rule if self.key == "replaces" else self.other


def links_of(rule: Rule) -> Iterator[Link]:
    return (Link(rule.id, key, other) for key in KEYS for other in getattr(rule, key))


def cycles(links: Iterable[Link]) -> dict[Link, list[Link]]:
    """Each link that is part of a cycle, with the shortest such cycle, which starts with it."""
    onward = defaultdict(list)
    for link in dict.fromkeys(links):
        onward[link.yielding].append(link)
    try:
        TopologicalSorter({rule: [link.prevailing for link in own] for rule, own in onward.items()}).prepare()
    except CycleError:
        return {link: cycle for own in onward.values() for link in own if (cycle := _way_back(link, onward))}
    return {}


def _way_back(first: Link, onward: Mapping[str, Sequence[Link]]) -> list[Link] | None:
    paths, seen = deque([[first]]), {first.prevailing}
    while paths:
        path = paths.popleft()
        if path[-1].prevailing == first.yielding:
            return path
        for link in onward.get(path[-1].prevailing, ()):
            if link.prevailing not in seen:
                seen.add(link.prevailing)
                paths.append([*path, link])
    return None


def without_cycles(rules: Sequence[Rule]) -> list[Rule]:
    """The rules, less the links between the members of a cycle."""
    cut = cycles(link for rule in rules for link in links_of(rule))
    holders = {link.rule for link in cut}

    def kept(rule: Rule, key: str) -> tuple[str, ...]:
        return tuple(other for other in getattr(rule, key) if Link(rule.id, key, other) not in cut)

    return [
        replace(rule, needs=kept(rule, "needs"), after=kept(rule, "after"), replaces=kept(rule, "replaces"))
        if rule.id in holders
        else rule
        for rule in rules
    ]
