"""Find the files that depart from the rest."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from checker.checks.base import Problem
from checker.model.summaries import Join, Summary
from checker.support.text import plural


@dataclass(frozen=True, eq=False)
class Member:
    """``name`` is how messages call it. ``rank`` is its place in the order that a server joins files in."""

    path: str
    name: str
    rank: int
    summary: Summary


@dataclass(frozen=True, slots=True)
class Group:
    """``members`` are in the order of time. Each of the ``aggregates`` comes with two files that it spans."""

    members: Sequence[Member]
    aggregates: Sequence[tuple[Member, Member, Member]] = ()
    join: Join | None = None

    @property
    def everyone(self) -> list[Member]:
        return [*self.members, *(aggregate for aggregate, *_ in self.aggregates)]

    def for_rule(self, rule: str) -> "Group":
        """Without the files to which the rule does not apply."""
        members = [each for each in self.members if rule in each.summary.rules]
        aggregates = [each for each in self.aggregates if rule in each[0].summary.rules]
        return Group(members, aggregates, self.join)


@dataclass(frozen=True, slots=True)
class Departure(Problem):
    """A problem, and the file that it is reported on."""

    member: Member | None = None


@dataclass(frozen=True, slots=True)
class NotCompared(Departure):
    """Not a fault: the file lacks what the check compares, so the rule is skipped there. The message says why."""


def without_span(group: Group) -> Iterator[NotCompared]:
    for member in group.members:
        if member.summary.untimed:
            yield NotCompared(member.summary.untimed, member=member)


def without_clock(group: Group) -> Iterator[NotCompared]:
    for member in group.members:
        if member.summary.clock is None:
            yield NotCompared("there is no time axis", member=member)


class Place(NamedTuple):
    what: str
    variable: str | None = None
    attribute: str | None = None
    dimension: str | None = None


#: A place, what must be the same there, and how a message shows that.
Trait = tuple[Place, Hashable, str]


def alike(members: Sequence[Member], by_header: bool = True) -> list[list[Member]]:
    """The members, gathered by their variables, so that a header is looked at once."""
    kinds: dict[Hashable, list[Member]] = defaultdict(list)
    for member in members:
        summary = member.summary
        clock = summary.clock and (summary.clock.variable, summary.clock.dimension)
        kinds[(id(summary.variables), clock) if by_header else member].append(member)
    return list(kinds.values())


def departures(
    group: Group, traits: Callable[[Summary], Iterable[Trait]], by_header: bool = True
) -> Iterator[Departure]:
    """At each place the commonest value is the norm, and in a tie the earliest. A file without the place has no say."""
    kinds = alike(group.members, by_header)
    votes: dict[Place, dict[Hashable, tuple[int, Member, str]]] = defaultdict(dict)
    for kind in kinds:
        for place, value, shown in traits(kind[0].summary):
            count, first, text = votes[place].get(value, (0, kind[0], shown))
            votes[place][value] = count + len(kind), first, text
    norms = {place: max(seen.items(), key=lambda item: item[1][0]) for place, seen in votes.items() if len(seen) > 1}
    if not norms:
        return
    for kind in kinds:
        for place, value, shown in traits(kind[0].summary):
            if place in norms and value != norms[place][0]:
                count, other, usual = norms[place][1]
                more = f" and {plural(count - 1, 'other file')}" if count > 1 else ""
                message = f"{place.what} is {shown}, but {usual} in {other.name}{more}"
                for member in kind:
                    yield Departure(message, place.variable, place.attribute, place.dimension, member=member)


def first_only(found: Iterable[Departure], once: bool) -> Iterator[Departure]:
    """With ``once``, the first departure stands for the series."""
    if not once:
        yield from found
        return
    rest = iter(found)
    if first := next(rest, None):
        files = len({first.member, *(each.member for each in rest)})
        more = f"; {files:,} files differ in this way" if files > 1 else ""
        yield replace(first, message=first.message + more, count=files)
