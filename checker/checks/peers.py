"""Checks that hold values against other values."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from checker import units as udunits
from checker.blocks import Block
from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps, Units, each, measurements_only, together
from checker.checks.context import Context
from checker.checks.names import relative
from checker.checks.quantities import in_units
from checker.checks.references import referent
from checker.checks.sampling import sample_axes
from checker.checks.tally import Histogram, Tally
from checker.dataset import Array, Variable
from checker.samples import Samples
from checker.selectors import short_name
from checker.text import listing, plural, show

_MOST_PLACES = 100_000
_MOST_DISTINCT_COUNTS = 50_000


class _Means:
    """A variable's mean over time at each of its places. A static variable's places are its cells."""

    def __init__(self, context: Context, variable: Variable) -> None:
        self.variable = variable
        clock = context.clock(variable)
        self.over = (variable.dimensions.index(clock[0].dimensions[0]), *sample_axes(variable)) if clock else ()
        shape = tuple(1 if at in self.over else size for at, size in enumerate(variable.shape)) or (1,)
        if np.prod(shape, dtype=float) > _MOST_PLACES:
            raise Skipped(f"{variable.path} has too many places to compare")
        self._sums, self._counts = np.zeros(shape), np.zeros(shape)

    def feed(self, block: Block) -> None:
        column = block[self.variable]
        values = column.floats()
        part = tuple(
            slice(None) if at in self.over else slice(start, start + values.shape[at])
            for at, start in enumerate(column.origin)
        )
        self._sums[part] += np.nansum(values, self.over, keepdims=True)
        self._counts[part] += (values == values).sum(self.over, keepdims=True)

    @property
    def values(self) -> Array:
        return self._sums / np.where(self._counts, self._counts, np.nan)


@measurements_only
@together
def outliers(
    context: Context, variables: Sequence[Variable], *, distance: float, units: Units, spreads: float = 10
) -> Steps:
    """No place's mean is far from the median of all places: further than both the `distance`, in `units`,
    and that many `spreads` (median absolute deviations). It takes three places to tell."""
    common = udunits.parse(units)
    members = [
        (_Means(context, variable), unit)
        for variable in variables
        if common and (unit := context.unit(variable)) and unit.measures(common)
    ]
    if not members or not common:
        raise Skipped(f"no variable has units like {units}")
    yield [Scan([means.variable], means.feed) for means, _ in members]
    converted = [unit.convert(means.values, common) for means, unit in members]
    everyone = np.concatenate([values[np.isfinite(values)] for values in converted])
    if everyone.size < 3:
        _say_if_left_out(variables, [means.variable for means, _ in members], units)
        raise NotApplicable
    middle = float(np.median(everyone))
    limit = max(distance, spreads * float(np.median(np.abs(everyone - middle))))
    for (means, unit), values in zip(members, converted, strict=True):
        far = np.abs(values - middle) > limit
        if far.any():
            variable, count = means.variable, int(far.sum())
            index = tuple(int(at) for at in np.unravel_index(far.argmax(), far.shape))
            own, usual = (
                in_units(variable, show(float(f"{value:.4g}")))
                for value in (means.values[index], common.convert(middle, unit))
            )
            more = f" ({plural(count, 'place')} in all)" if count > 1 else ""
            yield Problem(
                f"the {'mean' if means.over else 'value'} is {own}{more}, where the others are near {usual}",
                variable,
                index=index if far.size > 1 else None,
                count=count,
                samples=replace(Samples.of_mask(far), named=True),
            )
    _say_if_left_out(variables, [means.variable for means, _ in members], units)


def _say_if_left_out(variables: Sequence[Variable], compared: Sequence[Variable], units: str) -> None:
    if others := set(variables) - set(compared):
        raise Skipped(f"the units of {listing(sorted(each.path for each in others))} are not like {units}")


@each
def count_ceiling(context: Context, variable: Variable, *, excess: float, band: float) -> Steps:
    """No count is more than the fraction `excess` above the full count. That is the median of the positive counts,
    if half of all cells lie within the fraction `band` of it; a failing sensor has no full count."""
    seen = Histogram(variable)

    def feed(block: Block) -> None:
        column = block[variable]
        seen.add(column, column.values, column.among_good(column.values > 0))
        if len(seen.counts) > _MOST_DISTINCT_COUNTS:
            raise Skipped(f"{variable.path} has too many different values to be a count")

    yield Scan([variable], feed)
    if not seen.counts:
        raise NotApplicable
    full = seen.median()
    if 2 * sum(count for value, count in seen.counts.items() if abs(value - full) <= band * full) < variable.size:
        raise NotApplicable
    if over := [value for value in seen.counts if value > max(full * (1 + excess), full + 1)]:
        yield seen.problem(
            context,
            over,
            lambda tally: f"{tally.values_are('count')} above a full period's {show(full)} ({tally.span})",
        )


@each
def covariance_bound(context: Context, variable: Variable, *, tolerance: float, counts: str | None = None) -> Steps:
    """A covariance is at most the root of the product of its two variances, plus the fraction `tolerance`.
    That holds for the same samples only, so periods whose `counts` differ by more than that are left out."""
    name = short_name(variable)
    if name is None or name.moment != 2 or name.factors[0] == name.factors[1]:
        raise NotApplicable
    one, other = (relative(context, variable, name.factor(at, moment=2)) for at in (0, 1))
    if one is None or other is None:
        raise NotApplicable
    own, unit_one, unit_other = (context.unit(each) for each in (variable, one, other))
    if not (own and unit_one and unit_other) or not udunits.product([own, own]).equals(
        udunits.product([unit_one, unit_other])
    ):
        raise Skipped(f"the units of {variable.path} and its variances do not agree")
    allowed = (1 + tolerance) ** 2
    named = (referent(context, each, counts) for each in (variable, one, other)) if counts else ()
    sizes = list(dict.fromkeys(each for each in named if each and each.shape == variable.shape and each.numeric))
    tally = Tally(variable)

    def feed(block: Block) -> None:
        column = block[variable]
        bound = block[one].floats() * block[other].floats()
        # A variance of exactly 0 may be a small one that was rounded away.
        found = column.floats() ** 2 > allowed * bound + 1e-10
        if found.any():
            for size in sizes[1:]:
                found &= np.isclose(block[size].floats(), block[sizes[0]].floats(), rtol=tolerance)
            tally.add(column, found)

    yield Scan([variable, one, other, *sizes], feed)
    if tally:
        yield tally.problem(
            context, f"{tally.values_are()} larger than {one.path} and {other.path} allow ({tally.span})"
        )
