"""Columns that must agree row by row."""

from collections.abc import Sequence

import numpy as np

from checker.checks.base import Scan, Skipped, Steps, each, together
from checker.checks.context import Context
from checker.checks.operands import column_named, require_aligned
from checker.checks.tally import Tally
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.support.text import listing, plural, show


@each
def running_sum(
    context: Context, variable: Variable, *, total: str, time: str, step: float, tolerance: float, most: float
) -> Steps:
    """The column is the rise of the column `total` since the row before, to within the `tolerance`, and no more
    than `most`. Where the total falls it was reset, and the column may hold the fall or any possible amount.
    A row whose `time` is not `step` seconds after the one before may hold as much as the total, and no less than 0."""
    operands = column_named(context, total), column_named(context, time)
    require_aligned([variable, *operands])
    if len(variable.shape) != 1:
        raise Skipped(f"{variable.path} is not one-dimensional")
    wrong, large, unbacked = Tally(variable), Tally(variable), Tally(variable)
    last = np.full((2, 1), np.nan)

    def feed(block: Block) -> None:
        nonlocal last
        column, both = block[variable], np.stack([block[each].floats() for each in operands])
        (rise, apart), last = np.diff(both, prepend=last), both[:, -1:].copy()
        values, follows = column.floats(), np.abs(apart - step) < step / 2
        differs = np.abs(values - rise) > tolerance
        bad = differs & ((values < -tolerance) | (follows & ((rise >= -tolerance) | (values > most))))
        wrong.add(column, bad)
        large.add(column, follows & ~bad & (rise > most) & (values > most))
        # A first row, or one after a gap, may hold all that has fallen since the total was 0.
        limit = np.where(follows, most, np.fmax(most, both[0] + tolerance))
        unbacked.add(column, np.isnan(rise) & (values > limit))

    yield Scan([variable, *operands], feed)
    if wrong:
        yield wrong.problem(context, f"{wrong.values_are()} not the rise in {total} ({wrong.span})")
    if large:
        yield large.problem(context, f"{large.values_are()} above {show(most)} ({large.span}), as {total} jumps")
    if unbacked and not (wrong or large):
        yield unbacked.problem(context, f"{unbacked.values_are()} above {show(most)} ({unbacked.span})")


@each
def sum_rises(context: Context, total: Variable, *, time: str, step: float, tolerance: float, most: float) -> Steps:
    """A running sum rises by no more than `most` in each `step` seconds of the column `time`. It falls by more than
    the `tolerance` only at a reset: to under half of what it was, and to no more than it could have risen from 0."""
    clock = column_named(context, time)
    require_aligned([total, clock])
    if len(total.shape) != 1:
        raise Skipped(f"{total.path} is not one-dimensional")
    tally, last, first = Tally(total), np.full((2, 1), np.nan), ""

    def feed(block: Block) -> None:
        nonlocal last, first
        both = np.stack([block[total].floats(), block[clock].floats()])
        present = np.flatnonzero(np.isfinite(both).all(axis=0))
        sums, seconds = both = np.hstack([last, both[:, present]])
        before, after, apart, last = sums[:-1], sums[1:], np.diff(seconds), both[:, -1:]
        possible = most * np.maximum(apart / step, 1)
        reset = (after < before / 2) & (after <= possible)
        found = (apart > 0) & ((after - before > possible) | ((after < before - tolerance) & ~reset))
        if found.any():
            old, new = float(before[found][0]), float(after[found][0])
            first = first or f"{'falls' if new < old else 'jumps'} from {show(old)} to {show(new)}"
            tally.add_positions(block[total].start + present[found])

    yield Scan([total, clock], feed)
    if tally:
        more = f" ({plural(tally.count, 'place')} in all)" if tally.count > 1 else ""
        yield tally.problem(context, f"the running sum {total.name} {first}{more}")


@together
def gust_vector(context: Context, gusts: Sequence[Variable], *, mean: Sequence[str], tolerance: float) -> Steps:
    """The vector of the selected columns is no shorter than that of the columns in `mean`, less the `tolerance`."""
    means, tally = [column_named(context, name) for name in mean], Tally(gusts[0])
    if len(gusts) != len(means):
        raise Skipped("a component of the gust is missing")
    require_aligned([*gusts, *means])

    def feed(block: Block) -> None:
        gust, wind = (np.hypot.reduce([block[each].floats() for each in part]) for part in (gusts, means))
        tally.add(block[gusts[0]], np.abs(gust) < np.abs(wind) - tolerance)

    yield Scan([*gusts, *means], feed)
    if tally:
        yield tally.problem(context, f"{tally.values_are('gust')} slower than the mean wind of {listing(mean)}")


@together
def sensors_agree(context: Context, variables: Sequence[Variable], *, tolerance: float) -> Steps:
    """Sensors of one quantity are within the `tolerance` of each other. The one furthest from the rest is named."""
    if len(variables) < 2:
        raise Skipped("there is only one sensor")
    require_aligned(variables)
    tallies, unclear = [Tally(each) for each in variables], [Tally(each) for each in variables]

    def feed(block: Block) -> None:
        values: Array = np.stack([block[each].floats() for each in variables])
        apart = np.fmax.reduce(values) - np.fmin.reduce(values) > tolerance
        if apart.any():
            distances = np.nansum(np.abs(values[:, None] - values[None]), axis=1)
            furthest, outvoted = distances.argmax(axis=0), np.isfinite(values).sum(axis=0) > 2
            for at, variable in enumerate(variables):
                tallies[at].add(block[variable], apart & outvoted & (furthest == at))
                unclear[at].add(block[variable], apart & ~outvoted & (furthest == at))

    yield Scan(variables, feed)
    # Two sensors cannot show which is wrong, so such rows count only if no sensor is known to be.
    for tally in filter(None, tallies if any(tallies) else unclear):
        others = listing((each.name for each in variables if each is not tally.variable), "or")
        yield tally.problem(context, f"{tally.values_are()} more than {show(tolerance)} from {others} ({tally.span})")
