"""Checks on the times of any station's file, which may be regular or not, and of one series or of several."""

import re
from collections.abc import Generator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from checker.checks.base import NotApplicable, Pattern, Problem, Scan, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.general.time_units import reference_problem
from checker.checks.irregularities import STRAYS, Irregularities, step_tolerance
from checker.checks.operands import text_of
from checker.checks.physical import stays_in_place
from checker.checks.sampling import Axis, axis
from checker.checks.station.feature_steps import FeatureSteps
from checker.checks.station.features import Features, features_of
from checker.checks.station.series import (
    FEWEST_STEPS,
    JITTER,
    REGULAR,
    Records,
    absent_times,
    elapsed_units,
    is_called_time,
    is_main_time,
    may_be_series,
    share_needed,
)
from checker.checks.tally import Tally
from checker.model.blocks import Block
from checker.model.dataset import FLOATING, Variable
from checker.model.structure import coordinate_type, is_coordinate_variable, word
from checker.model.tables import Table
from checker.support import time_references, times
from checker.support.text import plural, show

_HOUR = 3600
#: The months in which summer time ends, in either hemisphere.
_AUTUMN = ("03", "04", "09", "10", "11")


def _regular_step(measured: Axis) -> float | None:
    step = measured.step
    if step is None or measured.steps.size < FEWEST_STEPS:
        return None
    return step if measured.share(step, step_tolerance(step, JITTER)) >= share_needed(measured.steps.size) else None


def _within_features(features: Features, kinds: Sequence[str], keys: str) -> Steps:
    if (reading := elapsed_units(features.time)) is None:
        raise Skipped(f"{features.time.path} has no readable time units")
    found = FeatureSteps(features, reading.unit)
    yield Scan([features.time], found.feed)
    found.finish()
    if not found.is_series.any():
        raise NotApplicable
    if problem := found.problem(kinds, keys):
        yield problem


def _bad_steps(context: Context, time: Variable, keys: str) -> Generator[Scan, None, Irregularities]:
    """The bad steps of a series, or of several in a row. Only a coordinate variable may be irregular."""
    if not may_be_series(context, time):
        raise NotApplicable
    measured, is_coordinate = axis(context, time, elapsed_units(time)), is_coordinate_variable(time)
    step = _regular_step(measured)
    if step is None and not is_coordinate:
        raise NotApplicable
    found = Irregularities(measured, step, JITTER)
    found.look_at_ends(context)
    yield Scan([time], found.feed)
    found.finish()
    if not is_coordinate and Records(context, time, keys).are_mixed(found):
        raise NotApplicable
    return found


def _unexplained(context: Context, found: Irregularities, kinds: Sequence[str], keys: str) -> list[str]:
    """The kinds of bad step that do not mark where another series begins."""
    time = found.axis.variable
    records = Records(context, time, keys)
    return [kind for kind in kinds if is_coordinate_variable(time) or not records.explain(found, kind)]


@each
def series_order(
    context: Context, time: Variable, *, faults: Sequence[Literal["duplicate", "reversal", "stray"]], keys: Pattern
) -> Steps:
    """The times of a series have none of these `faults`. Unless they are a coordinate variable, they must be mostly
    regular to count as one. Another begins where a steady text changes, or a number whose name matches `keys`.
    In two dimensions or a ragged array, each station's or trajectory's times are judged apart."""
    wanted = [*faults, *(["stray-end"] if "stray" in faults else [])]
    if features := features_of(context, time):
        yield from _within_features(features, wanted, keys)
        return
    found = yield from _bad_steps(context, time, keys)
    if found.count("reversal") == time.size - 1 and not stays_in_place(context, time):
        return  # a dropsonde's records run from the surface up, and so back in time
    kinds = _unexplained(context, found, wanted, keys)
    problem = found.problem(context, kinds)
    if problem and _is_end_of_summer_time(context, found, kinds):
        advice = "This looks like the end of summer time. Keep the clock on UTC, or on standard time all year."
        yield replace(problem, help=advice)
    elif problem:
        yield problem


def _is_end_of_summer_time(context: Context, found: Irregularities, kinds: Sequence[str]) -> bool:
    """Whether the first fault repeats one hour of an autumn night."""
    faults = [found.faults[kind] for kind in kinds if kind in found.faults and kind not in STRAYS]
    if not (faults and found.step):
        return False
    first, time = min(faults, key=lambda fault: fault.row), found.axis.variable
    instant = found.axis.units.instant(float(context.floats(time, (slice(first.row, first.row + 1),))[0]))
    written = times.split_units(word(time, "units"))
    local = times.iso_date(instant + 60 * ((written and written.offset) or 0)) or ""
    return abs(found.step - first.step - _HOUR) < 1 and local[5:7] in _AUTUMN and local[11:13] <= "03"


@each
def series_gaps(context: Context, time: Variable, *, keys: Pattern) -> Steps:
    """One series that is otherwise regular lacks no step. `keys` is as in `series-order`."""
    if features := features_of(context, time):
        yield from _within_features(features, ["gap"], keys)
        return
    found = yield from _bad_steps(context, time, keys)
    if not found.step or found.count("uneven") > max((1 - REGULAR) * time.size, 2):
        raise NotApplicable
    if problem := found.problem(context, _unexplained(context, found, ["gap"], keys)):
        steps, which = round(found.faults["gap"].step / found.step), "the first is a" if problem.count > 1 else "a"
        gap = f"{which} gap of {steps:,} steps, which lacks {plural(steps - 1, 'record')}"
        yield replace(problem, message=f"{problem.message}: {gap}")


def _measurements(context: Context, time: Variable, keys: str) -> list[Variable]:
    """The variables whose values show that a record is in use. Flags and counts are often padded with 0."""
    return [
        each
        for each in context.dataset.variables.values()
        if each.dimensions == time.dimensions
        and (each.type in FLOATING or (each.numeric and each.packed))
        and "data" in context.structure.roles(each)
        and not (elapsed_units(each) or coordinate_type(each) or re.fullmatch(keys, each.name))
    ]


def _is_regular_series(context: Context, time: Variable) -> bool:
    """A log of events, such as an Argo float's, has no time for many of its records by design."""
    return may_be_series(context, time) and _regular_step(axis(context, time, elapsed_units(time))) is not None


@each
def times_present(context: Context, time: Variable, *, keys: Pattern) -> Steps:
    """A coordinate variable lacks no time. The time of any other series is missing only where its data are too.
    A variable whose name matches `keys` is no data."""
    features, is_coordinate = features_of(context, time), is_coordinate_variable(time)
    if isinstance(context.dataset, Table) or not is_called_time(time):
        raise NotApplicable
    if not (is_coordinate or features or _is_regular_series(context, time)):
        raise NotApplicable
    tally, data = Tally(time), [] if is_coordinate else _measurements(context, time, keys)

    def feed(block: Block) -> None:
        column = block[time]
        absent = absent_times(column)
        if absent.any() and not is_coordinate:
            measured = np.zeros(absent.shape, bool)
            for variable in data:
                measured |= block[variable].among_good(absent)
            absent = measured & features.owned(column) if features else measured
        if absent.any():
            tally.add_positions(column.start + np.flatnonzero(absent))

    yield Scan([time, *data], feed)
    if tally:
        records = plural(tally.count, "record") + ("" if is_coordinate else " with data")
        place = f"{'at' if tally.count == 1 else 'first at'} index {list(tally.first)}"
        message = f"{time.name} is missing for {records}, {place}"
        yield Problem(message, index=tally.first, count=tally.count, samples=tally.samples)


class _Rounding:
    """Counts the steps that differ from the usual one by no more than the type's rounding, where that matters."""

    def __init__(self, measured: Axis, step: float, share: float) -> None:
        self._time, self._step, self._share = measured.variable, step, share
        self._unit = measured.units.unit * abs(self._time.number("scale_factor") or 1)
        self._last = np.full(1, np.nan)
        self.count = 0
        self.coarsest = 0.0

    def feed(self, block: Block) -> None:
        column = block[self._time]
        stored = column.raw.astype(np.float64)
        if column.good is not None:
            stored[~column.good] = np.nan
        with np.errstate(invalid="ignore", over="ignore"):
            steps = np.diff(stored, prepend=self._last) * self._unit
            spacing = np.ones(stored.size) if self._time.integer else np.spacing(np.abs(column.raw)).astype(np.float64)
        self._last = stored[-1:]
        resolution, off = spacing * self._unit, np.abs(steps - self._step)
        rounded = (resolution > self._share * self._step) & (off > resolution / 2) & (off < 1.5 * resolution)
        if self._time.integer:
            rounded &= steps == 0
        self.count += int(rounded.sum())
        self.coarsest = float(resolution[rounded].max(initial=self.coarsest))


@each
def time_precision(context: Context, time: Variable, *, share: float) -> Steps:
    """The type resolves this `share` of the usual step, or else holds the times exactly. An integer is too coarse
    only if a coordinate variable repeats about every other value or more."""
    if not is_main_time(context, time) or (time.integer and not is_coordinate_variable(time)):
        raise NotApplicable
    measured = axis(context, time, elapsed_units(time))
    if (step := measured.step) is None:
        raise NotApplicable
    if not time.integer and measured.rounding <= share * step:
        return
    rounding = _Rounding(measured, step, share)
    yield Scan([time], rounding.feed)
    if rounding.count < max((0.45 if time.integer else 0.01) * time.size, 2):
        return
    resolution, about = (times.show_span(float(f"{seconds:.2g}")) for seconds in (rounding.coarsest, step))
    resolves = f"{time.name} is stored as {time.type}, which resolves only {resolution} here"
    if step < 1.5 * rounding.coarsest:
        yield Problem(f"{resolves}, so records that are closer share one time")
    else:
        yield Problem(f"{resolves}, so steps of about {about} are stored unevenly")


@each
def portable_reference(context: Context, time: Variable) -> Steps:
    """UDUNITS, cftime and xarray all read the time units, and take them to mean the same."""
    text, calendar = text_of(time, "units").strip(), word(time, "calendar").lower() or "standard"
    if time_references.reference(text) is None:
        raise NotApplicable
    written = times.split_units(text)
    cause = time_references.disagreement(text)
    # ARM's time_offset has such a zone, and xarray goes by its time.
    if not cause and is_main_time(context, time):
        cause = time_references.misread_by_xarray(text, calendar)
    if cause:
        yield reference_problem(time, cause)
    elif written and written.unit > 27 * times.DAY and calendar in ("standard", "gregorian", "proleptic_gregorian"):
        length = times.show_span(written.unit)
        message = f"UDUNITS takes each of the {show(written.unit_name)} to be {length}, and cftime refuses them"
        yield Problem(message, attribute="units", mark=written.unit_name, help="Count days, or a shorter unit.")
