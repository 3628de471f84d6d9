"""Split files into series, and put each in the order of time."""

import math
import os
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from checker.checks.series.compare import Group, Member
from checker.model.summaries import Join, Summary


def split(
    summaries: Mapping[str, Summary], folders: Sequence[str] | None, joins: Sequence[Join]
) -> Iterator[tuple[str, Group]]:
    """Each series with its name. An NcML file's members are one series, whatever their convention says."""
    known = {os.path.abspath(path): path for path in summaries}
    claimed = set()
    for join in joins:
        paths = [known[key] for key in map(os.path.abspath, join.members) if key in known]
        claimed.update(paths)
        if paths:
            yield join.path, Group(_members(paths, summaries), join=join)
    if folders is None:
        return
    roots = sorted((os.path.join(os.path.abspath(folder), ""), folder) for folder in folders)
    series: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for key, path in known.items():
        if path not in claimed:
            folder = next((folder for root, folder in roots if key.startswith(root)), "the files given")
            series[folder, *summaries[path].key].append(path)
    for name, paths in series.items():
        paths.sort(key=os.path.abspath)
        if len(set(map(os.path.basename, paths))) == len(paths):  # otherwise their folders tell them apart
            paths.sort(key=os.path.basename)
        members = _members(paths, summaries)
        aggregates = list(_aggregates(members))
        wide = {each[0] for each in aggregates}
        yield ", ".join(name), Group([each for each in members if each not in wide], aggregates)


def _members(paths: Sequence[str], summaries: Mapping[str, Summary]) -> list[Member]:
    names = Counter(map(os.path.basename, paths))
    members = [
        Member(path, name if names[name := os.path.basename(path)] == 1 else path, rank, summaries[path])
        for rank, path in enumerate(paths)
    ]
    return sorted(members, key=lambda each: each.summary.span.start if each.summary.span else math.inf)


def _aggregates(members: Sequence[Member]) -> Iterator[tuple[Member, Member, Member]]:
    """The files that span two others which follow one another. Copies of one file are an overlap instead."""
    spans = [each.summary.span for each in members if each.summary.span]
    starts = [span.start for span in spans]
    # For each position, the file from there on that ends first.
    soonest = list(accumulate(((span.end, at) for at, span in reversed(list(enumerate(spans)))), min))[::-1]
    for member, span in zip(members, spans, strict=False):
        end, first = soonest[bisect_left(starts, span.start)]
        after = bisect_right(starts, end)
        if after < len(spans) and soonest[after][0] <= span.end:
            yield member, members[first], members[soonest[after][1]]
