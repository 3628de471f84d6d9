"""Sea-level pressure that is the station's pressure plus an offset for its elevation."""

import math
from collections.abc import Sequence

import numpy as np

from checker.checks.base import Problem, Scan, Skipped, Steps, each
from checker.checks.context import Context
from checker.checks.operands import column_named, require_aligned
from checker.checks.tally import Histogram
from checker.model.blocks import Block
from checker.model.dataset import Variable
from checker.support.text import show

#: The U.S. standard atmosphere, in mbar and metres (Wallace and Hobbs, 1977).
_SURFACE, _HEIGHT, _POWER = 1013.25, 44307.69231, 5.25328
_FOOT = 0.3048
#: These bound the offsets that are kept.
_FINEST, _MOST_OFFSETS = 1e-8, 250_000


def offset_at(elevation: float) -> float:
    return float(_SURFACE * (1 - max(1 - elevation / _HEIGHT, 0) ** _POWER))


def elevation_of(offset: float) -> float:
    return float(_HEIGHT * (1 - max(1 - offset / _SURFACE, 0) ** (1 / _POWER)))


class _Offsets(Histogram):
    """How often each offset occurs, to a tenth of the tolerance or better."""

    def __init__(self, reduced: Variable, station: Variable, tolerance: float) -> None:
        super().__init__(reduced)
        require_aligned([reduced, station])
        self._station = station
        self._decimals = max(2, 1 - math.floor(math.log10(max(tolerance, _FINEST))))
        self.scan = Scan([reduced, station], self._feed)

    def _feed(self, block: Block) -> None:
        column = block[self.variable]
        offsets = (column.floats() - block[self._station].floats()).round(self._decimals)
        self.add(column, offsets, ~np.isnan(offsets))
        if len(self.counts) > _MOST_OFFSETS:
            raise Skipped(
                f"{self.variable.path} has over {_MOST_OFFSETS:,} different offsets from {self._station.path}"
            )

    def median(self) -> float:
        if not self.counts:
            raise Skipped("no row has both pressures")
        return super().median()

    def far(self, tolerance: float) -> list[float]:
        usual = self.median()
        return [each for each in self.counts if abs(each - usual) > tolerance]


@each
def constant_offset(context: Context, variable: Variable, *, station: str, tolerance: float) -> Steps:
    """The column is the column `station` plus one offset throughout, to within the `tolerance`."""
    offsets = _Offsets(variable, column_named(context, station), tolerance)
    yield offsets.scan
    if far := offsets.far(tolerance):
        usual = show(offsets.median())
        yield offsets.problem(
            context, far, lambda tally: f"{tally.values_are()} {station} plus {tally.span}, not plus the usual {usual}"
        )


@each
def offset_elevation(
    context: Context,
    variable: Variable,
    *,
    station: str,
    min: float,
    max: float,
    tolerance: float,
    stated: Sequence[str] = (),
) -> Steps:
    """The column's usual excess over the column `station`, in mbar, is the standard atmosphere's for an elevation
    from `min` to `max` metres. It is within `tolerance` mbar of that for the first global attribute in `stated`,
    read as metres or as feet."""
    offsets = _Offsets(variable, column_named(context, station), tolerance)
    yield offsets.scan
    offset, root = offsets.median(), context.dataset.root
    if 2 * sum(offsets.counts[each] for each in offsets.far(tolerance)) >= offsets.counts.total():
        raise Skipped("the pressures have no usual offset")
    elevation = elevation_of(offset)
    found = f"the offset from {station} is {show(offset)} mbar, which means an elevation of {elevation:,.0f} m"
    claims = [(name, number) for name in stated if (number := root.number(name)) is not None]
    if not min <= elevation <= max:
        yield Problem(f"{found}, outside {show(min)} to {show(max)} m")
    elif claims:
        name, number = claims[0]
        if abs(number) > _HEIGHT or all(abs(offset_at(number * unit) - offset) > tolerance for unit in (1, _FOOT)):
            yield Problem(f"{found}, but {name} is {number:g}")
