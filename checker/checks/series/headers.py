"""What must be declared alike in every file."""

import math
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from typing import Any

import numpy as np

from checker.checks.base import Keep, NotApplicable, Steps, across, keeps
from checker.checks.series.compare import Departure, Group, NotCompared, Place, Trait, alike, departures
from checker.model.dataset import Attribute
from checker.model.summaries import Summary
from checker.support.text import listing, plural, show


def _value(attribute: Attribute | None, default: float | None = None) -> Hashable:
    """Texts by their words, and numbers as far as a float holds them. NaN is missing whether declared or not."""
    value = attribute.value if attribute else () if default is None else default
    parts: list[Hashable] = []
    for item in value if isinstance(value, tuple) else (value,):
        if isinstance(item, str):
            parts += item.split()
        elif math.isinf(item) or (abs(item) < 1e19 and item == int(item)):
            parts.append(item)
        elif item == item:
            parts.append(float(np.float32(item)) if abs(item) < 3e38 else item)
    return tuple(parts)


def _shown(attribute: Attribute | None) -> str:
    return show(attribute.value) if attribute else "absent"


def _named_attributes(options: Mapping[str, Any]) -> Keep:
    return Keep(attributes=options["attributes"])


def _is_table(summary: Summary) -> bool:
    return any(part.partition(" ")[0] in ("table", "tables") for part in summary.key)


@keeps(_named_attributes)
@across
def same_units(group: Group, *, attributes: Sequence[str]) -> Steps:
    """Each variable's units mean the same in every file, however spelt. Messages quote the first of `attributes`."""

    def traits(summary: Summary) -> Iterator[Trait]:
        for each in summary.variables:
            for name in attributes[:1]:
                stated = dict(each.attributes).get(name)
                # A column that states no units has its layout's, where a NetCDF variable has none.
                if stated or not _is_table(summary):
                    yield Place(name, each.path, name), each.meaning, _shown(stated)

    yield from departures(group, traits)


@keeps(_named_attributes)
@across
def same_attributes(group: Group, *, attributes: Sequence[str], defaults: Mapping[str, float] | None = None) -> Steps:
    """Each variable has the same `attributes` in every file. `defaults` gives what an absent one stands for."""

    def traits(summary: Summary) -> Iterator[Trait]:
        for each in summary.variables:
            held = dict(each.attributes)
            for name in attributes:
                value = _value(held.get(name), (defaults or {}).get(name))
                yield Place(name, each.path, name), value, _shown(held.get(name))

    seen = set()
    for found in departures(group, traits):
        if (found.member, found.owner) not in seen:  # masks and their meanings change together
            seen.add((found.member, found.owner))
            yield found


@keeps(_named_attributes)
@across
def same_globals(group: Group, *, attributes: Sequence[str]) -> Steps:
    """The global `attributes`, which may hold wildcards, are the same in every file."""
    held = dict.fromkeys(name for member in group.members for name, _ in member.summary.attributes)
    names = [name for name in held if any(fnmatchcase(name, pattern) for pattern in attributes)]
    if not names:
        raise NotApplicable

    def traits(summary: Summary) -> Iterator[Trait]:
        own = dict(summary.attributes)
        return ((Place(name, None, name), _value(own.get(name)), _shown(own.get(name))) for name in names)

    yield from departures(group, traits, by_header=False)


@across
def same_types(group: Group) -> Steps:
    """Each variable but the time has the same type in every file."""

    def traits(summary: Summary) -> Iterator[Trait]:
        time = summary.clock and summary.clock.variable
        return ((Place("the type", each.path), each.type, each.type) for each in summary.variables if each.path != time)

    yield from departures(group, traits)


@across
def same_variables(group: Group) -> Steps:
    """Every file has the same variables. It gives one finding for the series."""
    kinds = [(kind, frozenset(each.path for each in kind[0].summary.variables)) for kind in alike(group.members)]
    votes: Counter[frozenset[str]] = Counter()
    for kind, names in kinds:
        votes[names] += len(kind)
    if len(votes) < 2:
        return
    usual, count = votes.most_common(1)[0]
    other = next(kind[0] for kind, names in kinds if names == usual)
    member, own = next((kind[0], names) for kind, names in kinds if names != usual)
    changes = (("has", own - usual), ("lacks", usual - own))
    message = f"compared with {other.name}, it " + ", and ".join(
        f"{verb} {listing(sorted(names))}" for verb, names in changes if names
    )
    if (files := len(group.members) - count) > 1:
        unsteady = frozenset.union(*votes) - frozenset.intersection(*votes)
        message += f"; in all, {files:,} files differ, in {plural(len(unsteady), 'variable')}"
    yield Departure(message, count=files, member=member)


@keeps(lambda options: Keep(positions=options["positions"]))
@across
def same_position(group: Group, *, positions: Sequence[str], tolerance: float = 0) -> Steps:
    """The variables whose names or standard names are in `positions` hold the same values, within `tolerance`.

    A position that varies with time is left alone.
    """
    known: dict[Place, list[float]] = {}

    def traits(summary: Summary) -> Iterator[Trait]:
        for each in summary.variables:
            for at, value in enumerate(each.values):
                if value is not None:
                    place = Place(f"value {at}" if each.values[1:] else "the value", each.path)
                    seen = known.setdefault(place, [])
                    near = next(
                        (one for one in seen if math.isclose(one, value, rel_tol=2e-7, abs_tol=tolerance)), None
                    )
                    if near is None:
                        seen.append(near := value)
                    yield place, near, show(value)

    yield from departures(group, traits)
    if not known and not any(member.summary.unplaced for member in group.members):
        raise NotApplicable
    for member in group.members:
        summary = member.summary
        is_placed = any(value is not None for each in summary.variables for value in each.values)
        if summary.unplaced or not is_placed:
            yield NotCompared(summary.unplaced or "it gives no fixed position", member=member)
