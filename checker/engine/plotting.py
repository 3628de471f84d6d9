"""Collect what a report draws, while the file is open. It runs only if a format asks for it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from math import ceil, prod

import numpy as np

from checker import checks
from checker.checks.base import Skipped, SunPlot
from checker.checks.context import Context
from checker.conventions.plan import Plan, Step
from checker.model.blocks import WIDEST_RECORD, Block, Column, record_bytes
from checker.model.dataset import Array, Variable
from checker.model.findings import SEVERITIES, Finding
from checker.model.plots import FULL, Availability, Key, Numbers, Plots, SunChart, Trace
from checker.support import solar, times
from checker.support.errors import Damaged
from checker.support.text import listing

#: About how many bytes a run may spend on availability, and as many again on its findings' pictures.
_BUDGET = 4 << 20
_BLOCK = 8 << 20
_MOST_BINS, _TRACE_BINS, _TRACE_BYTES = 480, 160, 2000
#: How many records a trace shows on each side of its finding.
_MARGIN = 720
_CIVIL = ("standard", "gregorian", "proleptic_gregorian")


@dataclass(frozen=True, slots=True)
class _Axis:
    time: Variable
    reading: times.TimeUnits
    start: float
    last: float
    step: float

    @property
    def slots(self) -> int:
        """How many records there would be without a gap."""
        return round((self.last - self.start) / self.step) + 1

    def bin_of(self, instants: Array, bins: int) -> Array:
        where: Array = np.round((instants - self.start) / self.step).astype(np.int64) * bins // self.slots
        return where


def collect(context: Context, plan: Plan, findings: Sequence[Finding], files: int) -> Plots | None:
    """``files`` is the size of the run, which shares one budget."""
    budget = max(_BUDGET // files, _TRACE_BYTES)
    steps = {step.rule.id: step for step in plan.steps}
    availability = None
    pictures: list[tuple[Key, Trace | SunChart]] = []
    with np.errstate(all="ignore"):
        with suppress(Skipped, Damaged):  # a picture that cannot be drawn changes no verdict
            availability = _availability(context, budget, files)
        for finding in _in_turn(findings):
            variable = context.dataset.variables.get(finding.variable or "")
            if len(pictures) >= min(budget // _TRACE_BYTES, 200):
                break
            if not (variable and variable.numeric and variable.shape and variable.size):
                continue
            with suppress(Skipped, Damaged):
                picture = _picture(context, steps[finding.rule], variable, finding, budget)
                pictures.append(((finding.rule, finding.variable, finding.index), picture))
    return Plots(availability, tuple(pictures))


def _picture(context: Context, step: Step, variable: Variable, finding: Finding, budget: int) -> Trace | SunChart:
    """What the rule's check asks for, or else the values round the finding."""
    if request := checks.find(step.rule.check).plot:
        return _sun(replace(context, roles=step.roles), request(step.options), variable, budget)
    return _trace(context, variable, finding)


def _in_turn(findings: Sequence[Finding]) -> list[Finding]:
    """The findings about values. Rules take turns, the most severe first, so that none uses up the budget."""
    seen: Counter[str] = Counter()
    ranked = []
    for finding in findings:
        if finding.index:
            seen[finding.rule] += 1
            ranked.append(((seen[finding.rule], SEVERITIES.index(finding.severity)), finding))
    return [finding for _, finding in sorted(ranked, key=lambda pair: pair[0])]


def _instants(column: Column, reading: times.TimeUnits) -> Array:
    """NaN for a time that is missing, or has no four-digit year."""
    instants: Array = reading.instant(column.floats())
    instants[~((instants > -3e10) & (instants < 2.5e11))] = np.nan
    return instants


def _axis(context: Context, variable: Variable) -> _Axis:
    clock = context.clock(variable)
    if not clock or clock[0].dimensions[0] not in variable.dimensions or clock[1].calendar not in _CIVIL:
        raise Skipped("there is no civil time")
    time, reading = clock
    start, last, step = np.inf, -np.inf, 0.0
    for block in context.dataset.source.blocks([time], _BLOCK):
        instants = _instants(block[time], reading)
        known = np.unique(instants[np.isfinite(instants)])
        if known.size:
            start, last = min(start, float(known[0])), max(last, float(known[-1]))
        if known.size > 1 and not step:
            step = float(np.median(np.diff(known)))
    if start > last:
        raise Skipped("no time can be read")
    return _Axis(time, reading, start, last, max(step or 1.0, 0.001))


def _timed(context: Context, axis: _Axis, variables: Sequence[Variable]) -> Iterator[tuple[Block, Array, Array]]:
    """Each block, with the rows that have a time, and their times."""
    for block in context.dataset.source.blocks([axis.time, *variables], _BLOCK):
        instants = _instants(block[axis.time], axis.reading)
        rows = np.flatnonzero(np.isfinite(instants))
        yield block, rows, instants[rows]


def _availability(context: Context, budget: int, files: int) -> Availability:
    clocks = {
        variable: clock[0]
        for variable in context.dataset.variables.values()
        if variable.scannable and variable.size and (clock := context.clock(variable))
    }
    if not clocks:
        raise Skipped("there is no time")
    time = Counter(clocks.values()).most_common(1)[0][0]
    axis = _axis(context, time)
    along = [each for each in clocks if clocks[each] is time and each is not time]
    leading = [
        each for each in along if each.dimensions[0] == time.dimensions[0] and record_bytes([each]) <= WIDEST_RECORD
    ]
    bins = max(1, min(_MOST_BINS, axis.slots, 20_000 // files, budget // (len(along) + 1)))
    due = np.diff(-(-np.arange(bins + 1) * axis.slots // bins))
    present = {variable: np.zeros(bins) for variable in (time, *leading)}
    for block, rows, instants in _timed(context, axis, leading):
        where = axis.bin_of(instants, bins)
        records = np.bincount(where, minlength=bins)
        for variable, total in present.items():
            good = block[variable].good
            if good is None:
                total += records
            else:
                total += np.bincount(where, good.reshape(len(good), -1).mean(axis=1)[rows], bins)
    for variable in along:
        if variable not in present:
            with suppress(Skipped):  # time comes after the stations, so blocks don't follow it
                present[variable] = _across_stations(context, axis, variable, bins)
    shares = np.array(list(present.values())) / due
    levels = np.where(shares > 0.9999, FULL, np.ceil(shares * (FULL - 1))).astype(np.uint8) + ord("0")
    return Availability(
        axis.start - axis.step / 2,
        axis.last + axis.step / 2,
        axis.step,
        "\0".join(variable.path.replace("\0", " ") for variable in present),
        levels.tobytes().decode(),
    )


def _across_stations(context: Context, axis: _Axis, variable: Variable, bins: int) -> Array:
    instants = _instants(Column(axis.time, context.read(axis.time)), axis.reading)
    present = np.isfinite(context.floats(variable)).reshape(variable.shape)
    by_time = np.moveaxis(present, variable.dimensions.index(axis.time.dimensions[0]), 0)
    rows = np.isfinite(instants)
    where = axis.bin_of(instants[rows], bins)
    return np.bincount(where, by_time.reshape(instants.size, -1).mean(axis=1)[rows], bins)


def _numbers(values: Array) -> Numbers:
    return tuple(float(f"{value:.6g}") if abs(value) < 1e300 else None for value in values.tolist())


def _trace(context: Context, variable: Variable, finding: Finding) -> Trace:
    index, clock = finding.index or (), context.clock(variable)
    along = variable.dimensions.index(clock[0].dimensions[0]) if clock else int(np.argmax(variable.shape))
    width = prod(variable.shape[along + 1 :]) if clock else 1
    if len(index) != len(variable.shape) or width > _BLOCK // 8 or index[along] >= variable.shape[along]:
        raise Skipped("the finding is not at one sample of a series")
    margin = min(_MARGIN, _BLOCK // 8 // width)
    start = max(0, min(index[along] - margin, variable.shape[along] - 2 * margin))
    stop = min(variable.shape[along], start + 2 * margin)
    sample = tuple(slice(at, at + 1) for at in index)
    region = (*sample[:along], slice(start, stop), *(() if clock else sample[along + 1 :]))
    values = context.floats(variable, region).reshape(stop - start, -1)
    label = f"{variable.path} ({variable.units})" if variable.units else variable.path
    if width > 1:
        label += f", least and greatest over {listing(variable.dimensions[along + 1 :])},"
    limits = finding.limits or (-np.inf, np.inf)
    if clock and clock[0] is variable:  # a fault in time shows in its steps, and hardly in its values
        values = np.diff(values, axis=0, prepend=np.nan) * clock[1].unit
        label, limits = f"step of {variable.path} (s)", (-np.inf, np.inf)
    bins = min(_TRACE_BINS, stop - start)
    edges = np.arange(bins) * (stop - start) // bins
    low, high = (each.reduceat(each.reduce(values, axis=1), edges) for each in (np.fmin, np.fmax))
    ticks = (
        context.when(variable, (*index[:along], at, *index[along + 1 :])) or f"index {at:,}"
        for at in (start, (start + stop - 1) // 2, stop - 1)
    )
    return Trace(
        label,
        tuple(ticks),
        _numbers(low),
        _numbers(high),
        int(np.searchsorted(edges, index[along] - start, "right")) - 1,
        _numbers(np.array(limits)),
        tuple(np.flatnonzero((low < limits[0]) | (high > limits[1])).tolist()),
    )


def _sun(context: Context, plot: SunPlot, variable: Variable, budget: int) -> SunChart:
    north = context.scalar(context.first(plot.latitude), "latitude")
    east = context.scalar(context.first(plot.longitude), "longitude")
    axis = _axis(context, variable)
    start = axis.start // times.DAY * times.DAY
    span = int((axis.last - start) // times.DAY) + 1
    parts = max(1, min(96, int(times.DAY / axis.step)))
    days = ceil(span / min(366, max(1, budget // 2 // parts)))
    grid = np.full((ceil(span / days), parts), np.nan)
    for block, rows, instants in _timed(context, axis, [variable]):
        day, second = np.divmod(instants - start, times.DAY)
        cells = (day // days).astype(int), (second * parts // times.DAY).astype(int)
        np.fmax.at(grid, cells, block[variable].floats()[rows])
    known = np.isfinite(grid)
    peak = max(1.0, float(np.percentile(grid[known], 99))) if known.any() else 1.0
    levels = np.where(known, np.clip(np.ceil(grid / peak * FULL - 0.1), 0, FULL) + ord("0"), ord(" ")).astype(np.uint8)
    hours = np.arange(289) / 12
    middles = start + (np.arange(len(grid)) * days + days // 2) * times.DAY
    up = solar.elevation((middles[:, None] + hours * 3600).ravel(), north, east).reshape(len(grid), -1) > 0
    sunrise, sunset = (
        _numbers(np.where(turns.any(axis=1), hours[turns.argmax(axis=1)] + 1 / 24, np.nan))
        for turns in (~up[:, :-1] & up[:, 1:], up[:, :-1] & ~up[:, 1:])
    )
    return SunChart(start, days, round(peak), tuple(row.tobytes().decode() for row in levels), sunrise, sunset)
