"""Which samples a finding is about, in bounded space. A baseline tells by this whether a fault has moved."""

import zlib
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from checker.model.dataset import Array

MOST_RUNS = 1000
_DIGESTS = 1 << 48  # so that any reader of JSON keeps every digit
Run = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Samples:
    """``runs`` has the first and last position of each run of bad samples.

    If it cannot hold them all, ``digest`` stands for every sample's distance from the first.
    ``named`` says that the positions stand for names or stations, and not for samples along time.
    """

    runs: tuple[Run, ...]
    digest: int | None = None
    named: bool = False

    @classmethod
    def of_names(cls, names: Iterable[str]) -> "Samples":
        """For a finding that gathers several variables, columns or groups."""
        sums = sorted(map(checksum, names))
        digest = sum(sums) % _DIGESTS if len(sums) > MOST_RUNS else None
        return cls(tuple((each, each) for each in sums[:MOST_RUNS]), digest, named=True)

    @classmethod
    def of_mask(cls, mask: Array) -> "Samples":
        trace = Trace()
        trace.add(np.flatnonzero(mask))
        return trace.samples

    def covers(self, other: "Samples") -> bool:
        """Whether all the other's samples are among these. Where that cannot be told, they are not."""
        if other.digest is not None and other.digest != self.digest:
            return False
        # Runs are given in times where there are any, and times that go back enclose nothing.
        forward = sorted(run for run in self.runs if run[0] <= run[1])
        starts = [first for first, _ in forward]
        furthest = list(accumulate((last for _, last in forward), max))
        for first, last in set(other.runs) - set(self.runs):
            at = bisect_right(starts, first) - 1
            if first > last or at < 0 or furthest[at] < last:
                return False
        return True


def checksum(text: str) -> int:
    return zlib.crc32(text.encode(errors="backslashreplace"))


def union(parts: Iterable[Samples | None]) -> Samples | None:
    """Several faults as one finding."""
    known = [part for part in parts if part]
    if not known:
        return None
    digests = [part.digest for part in known if part.digest is not None]
    runs = tuple(dict.fromkeys(run for part in known for run in part.runs))
    return Samples(runs, sum(digests) % _DIGESTS if digests else None, all(part.named for part in known))


class Trace:
    """Gathers positions, which must come in rising order. The result does not depend on how they are batched."""

    __slots__ = ("_digest", "_overflowed", "_runs")

    def __init__(self) -> None:
        self._runs: list[list[int]] = []
        self._digest = 0
        self._overflowed = False

    def add(self, positions: Array) -> None:
        if not positions.size:
            return
        if not self._overflowed:
            self._add_runs(positions)
        scrambled = (positions - self._runs[0][0] + 1).astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
        scrambled ^= scrambled >> np.uint64(29)
        self._digest = (self._digest + int(scrambled.sum())) % _DIGESTS

    def _add_runs(self, positions: Array) -> None:
        breaks = np.flatnonzero(np.diff(positions) != 1)
        firsts = positions[np.append(0, breaks + 1)[: MOST_RUNS + 2]].tolist()
        lasts = positions[np.append(breaks, -1)[: MOST_RUNS + 2]].tolist()
        for first, last in zip(firsts, lasts, strict=True):
            if self._runs and first == self._runs[-1][1] + 1:
                self._runs[-1][1] = last
            elif len(self._runs) < MOST_RUNS:
                self._runs.append([first, last])
            else:
                self._overflowed = True
                return

    @property
    def samples(self) -> Samples:
        return Samples(tuple((first, last) for first, last in self._runs), self._digest if self._overflowed else None)
