"""Finds the bad steps within each station's own series, in one pass, however the stations are interleaved."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from checker.checks.base import Problem
from checker.checks.cf.features.links import NO_INSTANCE
from checker.checks.irregularities import STRAYS, is_far_off, step_tolerance, strays
from checker.checks.station.features import Features
from checker.checks.station.series import FEWEST_STEPS, JITTER, absent_times, most_disorder, share_needed
from checker.checks.tally import index_at
from checker.model.blocks import Block
from checker.model.dataset import Array, leaf
from checker.model.samples import MOST_RUNS, Samples, checksum
from checker.model.time_axes import time_units
from checker.support import times
from checker.support.text import plural

#: A station's usual step is the median among this many of its first times.
_HEAD = 64
#: A step is judged with the time before it and the one after it, so three times wait for the next block.
_HELD = 3
#: How many stations' faults are looked at for a cause.
_PLACES = 8
_STAMP = np.dtype([("station", "i8"), ("position", "i8"), ("seconds", "f8")])
#: ``before`` and ``position`` are those of a step's two times, and ``blamed`` is the one at fault.
_STEP = np.dtype([("station", "i8"), ("before", "i8"), ("position", "i8"), ("blamed", "i8"), ("seconds", "f8")])


class _Faults:
    """One kind of bad step. Which stations are regular is known only at the end, so each has its own count."""

    def __init__(self, stations: int) -> None:
        self.count = np.zeros(stations, np.int64)
        self.position_sum = np.zeros(stations, np.int64)
        self.first = np.zeros(stations, _STEP)

    def add(self, steps: Array) -> None:
        stations, at = np.unique(steps["station"], return_index=True)
        is_first = (self.count[stations] == 0) | (steps["position"][at] < self.first["position"][stations])
        self.first[stations[is_first]] = steps[at[is_first]]
        np.add.at(self.count, steps["station"], 1)
        np.add.at(self.position_sum, steps["station"], steps["position"])


def _shifted(stamps: Array, by: int) -> Array:
    """The time so many records later at the same station, or NaN. The stamps are sorted by station."""
    found = np.roll(stamps["seconds"], -by)
    found[np.roll(stamps["station"], -by) != stamps["station"]] = np.nan
    found[slice(-by, None) if by > 0 else slice(-by)] = np.nan
    return found


class FeatureSteps:
    """The kinds of bad step are those of ``Irregularities``. It holds ``_HEAD`` times of a station at most."""

    def __init__(self, features: Features, unit: float) -> None:
        self.features, self._unit = features, unit
        size = features.size
        self._waiting = np.zeros(0, _STAMP)
        self._begun = np.zeros(size, bool)
        self._step, self._slack, self._second, self._before_last = np.full((4, size), np.nan)
        self._origin, self._steps, self._forward, self._agreeing = np.zeros((4, size), np.int64)
        #: The gaps after a station's first time and before its last, which may turn out to be strays.
        self._end_gaps: list[Array] = []
        self._faults: dict[str, _Faults] = defaultdict(lambda: _Faults(size))

    def feed(self, block: Block) -> None:
        column = block[self.features.time]
        with np.errstate(over="ignore"):
            seconds = column.floats().ravel() * self._unit
        owners = self.features.owners(column)
        at = np.flatnonzero(np.isfinite(seconds) & ~absent_times(column).ravel() & (owners != NO_INSTANCE))
        new = np.empty(at.size, _STAMP)
        new["station"], new["position"], new["seconds"] = owners[at], column.start + at, seconds[at]
        stamps = np.concatenate([self._waiting, new])
        counts = np.bincount(stamps["station"], minlength=self._begun.size)
        is_ready = (counts >= np.where(self._begun, _HELD + 1, _HEAD))[stamps["station"]]
        self._waiting = np.concatenate([stamps[~is_ready], self._judge(stamps.compress(is_ready), is_end=False)])

    def finish(self) -> None:
        self._judge(self._waiting, is_end=True)
        for steps in self._end_gaps:
            stations = steps["station"]
            rest = self._before_last[stations] - self._second[stations]
            is_stray = is_far_off(steps["seconds"], rest, self._step[stations])
            self._faults["gap"].add(steps[~is_stray])
            is_first = steps["before"] == self._origin[stations]
            steps["blamed"] = np.where(is_first, steps["before"], steps["position"])
            self._faults["stray-end"].add(steps[is_stray])

    def _judge(self, stamps: Array, is_end: bool) -> Array:
        """Judge the steps that are new and have their neighbours, and give back the times that must wait."""
        if not stamps.size:
            return stamps
        stamps = stamps.take(np.argsort(stamps["station"], kind="stable"))
        stations, counts = stamps["station"], np.bincount(stamps["station"])
        following = counts.cumsum()[stations] - np.arange(stamps.size) - 1
        rank, was_begun = counts[stations] - following - 1, self._begun[stations]
        with np.errstate(over="ignore", invalid="ignore"):
            self._begin(stamps[~was_begun & (rank < _HEAD)])
            self._classify(stamps, (rank >= np.where(was_begun, _HELD - 1, 1)) & (is_end | (following > 0)))
        self._second[stations[~was_begun & (rank == 1)]] = stamps["seconds"][~was_begun & (rank == 1)]
        self._before_last[stations[following == 1]] = stamps["seconds"][following == 1]
        held: Array = stamps[following < _HELD]
        return held

    def _begin(self, heads: Array) -> None:
        """Find each station's usual step: the lower median of its forward steps."""
        stations, at = np.unique(heads["station"], return_index=True)
        self._begun[stations], self._origin[stations] = True, heads["position"][at]
        steps = heads["seconds"] - _shifted(heads, -1)
        owners, steps = heads["station"][steps > 0], steps[steps > 0]
        stations, starts, counts = np.unique(owners, return_index=True, return_counts=True)
        usual = steps[np.lexsort((steps, owners))][starts + (counts - 1) // 2]
        self._step[stations] = usual
        self._slack[stations] = [step * step_tolerance(step, JITTER) if step < np.inf else 0 for step in usual.tolist()]

    def _classify(self, stamps: Array, judged: Array) -> None:
        stations, right = stamps["station"], stamps["seconds"]
        earlier, left, later = (_shifted(stamps, by) for by in (-2, -1, 1))
        seconds, usual = right - left, self._step[stations]
        rounding = np.abs(left) * (2.0**-23 if self.features.time.type == "float" else 2.0**-51)
        agrees = np.abs(seconds - usual) <= np.maximum(self._slack[stations], rounding)
        for total, mask in (
            (self._steps, True),
            (self._forward, seconds > 0),
            (self._agreeing, agrees & (seconds > 0)),
        ):
            total += np.bincount(stations[judged & mask], minlength=total.size)
        if not (judged & ~(agrees & (seconds > 0))).any():
            return
        left_strays, right_strays = strays(earlier, left, right, later)
        steps = np.empty(stamps.size, _STEP)
        steps["station"], steps["position"], steps["seconds"] = stations, stamps["position"], seconds
        steps["before"] = np.roll(stamps["position"], 1)
        steps["blamed"] = np.where(left_strays, steps["before"], steps["position"])
        gap = judged & ~agrees & (seconds > 1.5 * usual) & ~(left <= earlier) & ~(later <= right)
        at_end = np.isnan(earlier) | np.isnan(later)
        self._faults["duplicate"].add(steps[judged & (seconds == 0)])
        self._faults["stray"].add(steps[judged & (left_strays | right_strays)])
        self._faults["reversal"].add(steps[judged & (seconds < 0) & ~left_strays & ~right_strays])
        self._faults["gap"].add(steps[gap & ~at_end])
        if (gap & at_end).any():
            self._end_gaps.append(steps[gap & at_end])

    @property
    def is_series(self) -> Array:
        """Which stations' times are mostly regular, and seldom repeat or go back. Flasks and events are not."""
        forward = np.maximum(self._forward, 1)
        disorder = self._faults["duplicate"].count + self._faults["reversal"].count
        is_regular = (forward >= FEWEST_STEPS) & (self._agreeing / forward >= share_needed(forward))
        found: Array = is_regular & (disorder <= most_disorder(self._steps + 1))
        return found

    def problem(self, kinds: Sequence[str], keys: str) -> Problem | None:
        """The faults of these kinds as one problem. Only the first of each kind at a station is known by position."""
        faulty = {kind: np.flatnonzero(self.is_series & (self._faults[kind].count > 0)) for kind in kinds}
        firsts = {kind: np.sort(self._faults[kind].first[at], order="position") for kind, at in faulty.items()}
        found = [kind for kind in kinds if firsts[kind].size and not self._are_explained(firsts[kind], keys)]
        if not found:
            return None
        found.sort(key=lambda kind: firsts[kind][0]["position"])
        counts = {kind: int(self._faults[kind].count[faulty[kind]].sum()) for kind in found}
        clauses = (self._clause(kind, firsts[kind], counts[kind]) for kind in found)
        known = np.unique(np.concatenate([firsts[kind]["blamed"] for kind in found]))[:MOST_RUNS].tolist()
        time, count = self.features.time, sum(counts.values())
        total = sum(int(self._faults[kind].position_sum[faulty[kind]].sum()) for kind in found)
        samples = Samples(tuple((at, at) for at in known), checksum(str(total)) if count > len(known) else None)
        index = index_at(time, int(firsts[found[0]][0]["blamed"]))
        return Problem(f"{time.name} " + "; it ".join(clauses), index=index, count=count, samples=samples)

    def _are_explained(self, steps: Array, keys: str) -> bool:
        return all(
            self.features.changes_sensor(keys, int(self._origin[station]), before, position)
            for station, before, position, _, _ in steps[:_PLACES].tolist()
        )

    def _clause(self, kind: str, firsts: Array, count: int) -> str:
        station, _, _, blamed, seconds = firsts[0].tolist()
        when, span = self._when(blamed), times.show_span(abs(seconds))
        if kind in STRAYS:
            fault = f"has one stray stamp, {when},"
        elif kind == "gap":
            fault = f"jumps {span} at {when}, where the step is {times.show_span(self._step[station])},"
        else:
            fault = f"repeats at {when}" if kind == "duplicate" else f"goes back {span} at {when}"
        among = f", in {firsts.size:,} series in all" if firsts.size > 1 else ""
        more = f" (and at {plural(count - 1, 'other place')}{among})" if count > 1 else ""
        return f"{fault} in the series of {leaf(self.features.instances)}[{station}]{more}"

    def _when(self, position: int) -> str:
        time = self.features.time
        if (reading := time_units(time)) is None:
            return f"index {list(index_at(time, position))}"
        return times.show_instant(reading.instant(self.features.value(time, position)), reading.calendar)
