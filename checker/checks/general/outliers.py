"""Stations or sensors that stand apart from the rest."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from checker.checks.base import NotApplicable, Problem, Scan, Skipped, Steps, measurements_only, together
from checker.checks.context import Context
from checker.checks.quantities import in_units
from checker.checks.sampling import sample_axes
from checker.checks.words import HouseUnits
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.samples import Samples
from checker.support import units as udunits
from checker.support.text import listing, plural, show

_MOST_PLACES = 100_000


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
    context: Context, variables: Sequence[Variable], *, distance: float, units: HouseUnits, spreads: float = 10
) -> Steps:
    """No station's or sensor's mean is far from the median of them all.

    Each selected variable counts once for each station or height that it has. Needs at least three in all.

    Options:
        distance: How far a mean may always be from the median.
        units: The units of the distance. Values are converted to them.
        spreads: A mean may also be this many median absolute deviations away.
    """
    common = udunits.parse(udunits.as_meant(units, context.spellings))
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
