"""The one pass over the data."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import Protocol

from checker.checks.base import Scan
from checker.model.blocks import WIDEST_RECORD, Block, record_bytes
from checker.model.dataset import Source, Variable
from checker.readers.netcdf.thorough import ThoroughSource

#: Checks make several arrays of doubles from a column. At this length those stay in the processor's cache.
_MOST_ROWS = 1 << 16


class Waiting(Protocol):
    """A check that has asked for the data."""

    alive: bool
    scans: Sequence[Scan]

    def stop(self, error: Exception) -> None: ...


Feeds = list[tuple[Waiting, Scan]]


def scan_all(tasks: Sequence[Waiting], source: Source, budget: int, progress: Callable[[float], None] | None) -> int:
    """Feed every scan, and return how many values that took. Then read whatever the scans left unread."""
    passes = [(feeds, _variables(feeds)) for feeds in _passes(tasks)]
    total = sum(variable.size for _, variables in passes for variable in variables)
    if isinstance(source, ThoroughSource):
        scanned = {variable for _, variables in passes for variable in variables}
        total += sum(variable.size for variable in source.variables if variable not in scanned)
    done = 0
    for feeds, variables in passes:
        if not any(variable.size for variable in variables):
            continue
        for block in source.blocks(variables, min(budget, _MOST_ROWS * record_bytes(variables))):
            _feed(feeds, block)
            done += block.values_read
            if progress:
                progress(done / total)
    if isinstance(source, ThoroughSource):
        for rest in accumulate(source.read_rest(budget)):
            if progress:
                progress(min((done + rest) / total, 1))
    return done


def _passes(tasks: Sequence[Waiting]) -> list[Feeds]:
    """The scans, in groups that are read together."""
    by_dimension: dict[tuple[str, ...], Feeds] = defaultdict(list)
    for task in tasks:
        for scan in task.scans:
            by_dimension[scan.variables[0].dimensions[:1]].append((task, scan))
    return [part for feeds in by_dimension.values() for part in _split(feeds)]


def _feed(feeds: Feeds, block: Block) -> None:
    for task, scan in feeds:
        if task.alive and scan.variables[0].size:
            try:
                scan.feed(block)
            except Exception as error:
                task.stop(error)


def _variables(feeds: Feeds) -> list[Variable]:
    return list(dict.fromkeys(variable for _, scan in feeds for variable in scan.variables))


def _split(feeds: Feeds) -> Iterator[Feeds]:
    """Where one record of everything is too much to hold, make a pass for each set of linked variables."""
    if record_bytes(_variables(feeds)) <= WIDEST_RECORD:
        yield feeds
        return
    leader: dict[Variable, Variable] = {}

    def find(variable: Variable) -> Variable:
        while leader.setdefault(variable, variable) is not variable:
            variable = leader[variable]
        return variable

    for _, scan in feeds:
        for variable in scan.variables[1:]:
            leader[find(variable)] = find(scan.variables[0])
    linked: dict[Variable, Feeds] = defaultdict(list)
    for task, scan in feeds:
        linked[find(scan.variables[0])].append((task, scan))
    yield from linked.values()
