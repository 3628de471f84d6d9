"""The range that a coordinate covers, and so what an attribute may give as its limits."""

from collections.abc import Callable, Generator, Sequence
from typing import NamedTuple

import numpy as np

from checker.checks.base import Scan, Skipped
from checker.checks.context import Context
from checker.checks.operands import require_numeric
from checker.checks.tally import Extent
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.structure import is_coordinate_variable

SINGLE_PRECISION = 2.0**-23


class Coverage(NamedTuple):
    """The least and the greatest value, and the outer edges of their cells. ``error`` is that of storage."""

    low: float
    high: float
    floor: float
    ceiling: float
    error: float

    def limits(self, upper: bool) -> tuple[float, float]:
        """The range in which a true statement of one end lies."""
        least, most = (self.high, self.ceiling) if upper else (self.floor, self.low)
        return least - self.error, most + self.error

    def converted(self, convert: Callable[[float], float]) -> "Coverage":
        """The same after a linear change of units, which may swap its ends."""
        floor, low, high, ceiling = sorted(map(convert, (self.floor, self.low, self.high, self.ceiling)))
        return Coverage(low, high, floor, ceiling, abs(convert(self.error) - convert(0)))


def union(coverages: Sequence[Coverage]) -> Coverage:
    return Coverage(
        min(each.low for each in coverages),
        max(each.high for each in coverages),
        min(each.floor for each in coverages),
        max(each.ceiling for each in coverages),
        max(each.error for each in coverages),
    )


class _LongitudeExtent(Extent):
    """Longitudes have no least and greatest until the circle is cut, so this keeps those of each degree."""

    def __init__(self, variable: Variable) -> None:
        super().__init__(variable)
        self.ends = np.full((2, 361), np.nan)

    def feed(self, block: Block) -> None:
        super().feed(block)
        values = block[self.variable].floats().ravel()
        values = values[np.isfinite(values)] % 360
        np.fmin.at(self.ends[0], values.astype(int), values)
        np.fmax.at(self.ends[1], values.astype(int), values)


def _ends(extent: Extent, centre: float) -> tuple[float, float]:
    if not isinstance(extent, _LongitudeExtent):
        return extent.low, extent.high
    values: Array = (extent.ends[np.isfinite(extent.ends)] - centre + 180) % 360 + centre - 180
    return float(values.min(initial=np.inf)), float(values.max(initial=-np.inf))


class CoordinateScan:
    """One coordinate's values and cell bounds, gathered in the pass over the data."""

    def __init__(self, context: Context, variable: Variable, circular: bool) -> None:
        self.variable = variable
        cells = [each for name in ("bounds", "climatology") for each in context.structure.named(variable, name)]
        extent_type = _LongitudeExtent if circular else Extent
        self.extents = [extent_type(each) for each in (variable, *cells) if each.numeric]
        self._steps = 0.0, 0.0
        if is_coordinate_variable(variable) and variable.size > 1:
            pairs = [context.floats(variable, (slice(at, at + 2),)) for at in (0, variable.size - 2)]
            steps = np.nan_to_num([abs(pair[1] - pair[0]) for pair in sorted(pairs, key=sum)], posinf=0)
            if circular:
                shorter_way = min(steps.max(), 360 - steps.max())
                self._steps = shorter_way, shorter_way
            else:
                self._steps = steps[0], steps[1]

    def coverage(self, centre: float = 0, step: float | None = None) -> Coverage:
        """Cells end at their bounds, or a ``step`` beyond the outer values: by default, the grid's own there.
        Longitudes are taken within 180 degrees of the ``centre``."""
        variable, values = self.variable, self.extents[0]
        (low, high), *cells = (_ends(extent, centre) for extent in self.extents)
        below, above = self._steps if step is None else (step, step)
        if step is None and len(variable.shape) > 1 and min(variable.shape) > 2:
            below = above = (high - low) / (min(variable.shape) - 1) / 2
        error = max(abs(values.low), abs(values.high)) * (SINGLE_PRECISION if variable.type == "float" else 2.0**-50)
        if variable.packed and variable.type not in ("float", "double"):
            error += abs(variable.number("scale_factor") or 0) / 2
        floor = min([low - below, *(lowest for lowest, _ in cells)])
        ceiling = max([high + above, *(highest for _, highest in cells)])
        return Coverage(low, high, floor, ceiling, error)


def scan_coordinates(
    context: Context, variables: Sequence[Variable], circular: Sequence[Variable] = ()
) -> Generator[list[Scan], None, list[CoordinateScan]]:
    """Scan the coordinates, and give those that have values."""
    require_numeric(variables)
    scanned = [CoordinateScan(context, variable, variable in circular) for variable in variables]
    yield [extent.scan for each in scanned for extent in each.extents]
    if filled := [each for each in scanned if np.isfinite([each.extents[0].low, each.extents[0].high]).all()]:
        return filled
    raise Skipped(f"{variables[0].path} has no finite extent")
