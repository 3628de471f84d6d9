"""Dimensions across files."""

from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase

from checker.checks.base import Steps, across
from checker.checks.series.compare import Departure, Group, Place, Trait, departures, first_only, without_clock
from checker.model.summaries import Declared, Summary
from checker.support.text import show


def _sizes(variable: Declared, names: Sequence[str], among: bool) -> list[tuple[str, int]]:
    pairs = zip(variable.dimensions, variable.shape, strict=True)
    return [pair for pair in pairs if any(fnmatchcase(pair[0], name) for name in names) == among]


@across
def same_record_dimensions(group: Group, *, samples: Sequence[str] = ()) -> Steps:
    """Variables keep their dimensions, and all but the time's keep their sizes. Those in `samples` are left out."""
    join = group.join

    def traits(summary: Summary) -> Iterator[Trait]:
        along = summary.clock.dimension if summary.clock else join.dimension if join else None
        if along is None:  # with no time axis, nothing tells which dimension may grow
            return
        if not join:
            yield Place("the time's dimension"), along, show(along)
        inner: dict[str, int] = {}
        for each in summary.variables:
            sizes = _sizes(each, samples, among=False)
            if along in each.dimensions:
                inner.update(pair for pair in sizes if pair[0] != along)
            names = tuple(None if name == along else name for name, _ in sizes)
            yield Place("the shape", each.path), names, f"({', '.join(each.dimensions)})"
        for name, size in inner.items():
            yield Place(f"the length of {name}", dimension=name), size, f"{size:,}"

    if not join:
        yield from without_clock(group)
    yield from departures(group, traits)
    for member in group.members:
        clock = member.summary.clock
        if join and clock and clock.dimension != join.dimension:
            message = f"the time's dimension is {show(clock.dimension)}, but {join.path} joins {show(join.dimension)}"
            yield Departure(message, member=member)


@across
def same_samples(group: Group, *, samples: Sequence[str], once: bool = False) -> Steps:
    """Each variable keeps the dimensions that match `samples`. With `once` there is one finding for the series."""

    def traits(summary: Summary) -> Iterator[Trait]:
        along = summary.clock and summary.clock.dimension
        for each in summary.variables:
            sizes = tuple(pair for pair in _sizes(each, samples, among=True) if pair[0] != along)
            shown = ", ".join(f"{name} = {size}" for name, size in sizes) or "absent"
            yield Place("the sample dimension", each.path), sizes, shown

    yield from first_only(departures(group, traits), once)
