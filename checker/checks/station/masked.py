"""Values that their own valid range masks."""

from math import inf, isfinite

import numpy as np

from checker.checks.base import NotApplicable, Scan, Steps, each, measurements_only
from checker.checks.context import Context
from checker.checks.own_flags import OwnFlags, marked_bad
from checker.checks.station.valid_limits import applied
from checker.checks.tally import Tally
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.support import units
from checker.support.text import show

_FACTORS = (10, 100, 1000)
_SCALES = ("degC", "kelvin")


class _Masked:
    """Counts the measurements beyond the limits, and those that are far beyond, but for what flags mark as bad."""

    def __init__(self, context: Context, variable: Variable, margin: float, flags: OwnFlags | None) -> None:
        self.variable, self.tally = variable, Tally(variable)
        self.low, self.high = applied(variable)
        self.total = self.far = 0
        self._context = context
        #: Of all the measurements, as stored.
        self.least, self.greatest = inf, -inf
        self._slack = margin * (self.high - self.low)  # infinite with one limit, from which nothing is far
        self._flagged = marked_bad(context, variable, flags) if flags else None

    @property
    def scan(self) -> Scan:
        return Scan([self.variable, *(self._flagged.operands if self._flagged else ())], self._feed)

    def _feed(self, block: Block) -> None:
        column = block[self.variable]
        self.total += column.count
        self.least, self.greatest = min(self.least, column.low), max(self.greatest, column.high)
        if self.low <= column.low and column.high <= self.high:
            return
        outside = column.among_good(_beyond(column.raw, self.low, self.high))
        if self._flagged and (bad := self._flagged.find(block)) is not None:
            outside &= ~bad
        self.tally.add(column, outside)
        if isfinite(self._slack):
            self.far += int(_beyond(column.raw[outside], self.low - self._slack, self.high + self._slack).sum())

    def describe(self) -> str:
        ends = sorted(float(self.variable.unpack(end)) for end in (self.low, self.high))
        if isfinite(ends[0]) and isfinite(ends[1]):
            limits = f"outside the valid range of {show(ends[0])} to {show(ends[1])}"
        else:
            limits = f"below the valid limit of {show(ends[0])}"
            limits = limits if isfinite(ends[0]) else f"above the valid limit of {show(ends[1])}"
        share = "all" if self.tally.count == self.total else f"{max(1, 100 * self.tally.count // self.total)}%"
        return (
            f"netCDF4 masks {share} of the values: {self.tally.count:,} ({self.tally.span}) {_lie(self.tally)} {limits}"
        )

    def _other_scale(self) -> str | None:
        """The scale of temperature in which the limits would take in every value."""
        unit = self._context.unit(self.variable) if self.far else None
        for name in _SCALES:
            scale = units.parse(name)
            if unit and scale and scale.measures(unit):
                least, greatest = (unit.convert(end, scale) for end in (self.least, self.greatest))
                if self.low <= least and greatest <= self.high:
                    return name
        return None

    def explanation(self) -> str | None:
        """What would bring every value within the limits."""
        if self.variable.packed:
            fits = all(self.low <= self.variable.unpack(end) <= self.high for end in (self.least, self.greatest))
            return "The limits fit the unpacked values. Pack them as the data are packed." if fits else None
        if scale := self._other_scale():
            return f"The values would fit if the limits were in {scale}. Give them in the variable's own units."
        for factor in _FACTORS if self.far else ():
            if self.low <= self.least / factor and self.greatest / factor <= self.high:
                return (
                    f"The values would fit if divided by {factor}. See whether a scale_factor or the units are wrong."
                )
        return None


def _beyond(values: Array, low: float, high: float) -> Array:
    with np.errstate(over="ignore"):
        beyond: Array = (values < low) | (values > high)
    return beyond


def _lie(tally: Tally) -> str:
    return "lies" if tally.count == 1 else "lie"


@measurements_only
@each
def within_valid_range(
    context: Context,
    variable: Variable,
    *,
    allow_percent: float,
    far_percent: float,
    margin: float,
    flags: OwnFlags | None = None,
) -> Steps:
    """The variable's own valid range, as netCDF4 applies it, does not mask most of its values.

    One value that alone lies outside the range, among others that lie within, is taken for a mark of missing data.

    Options:
        allow_percent: The share of the measurements that may lie outside the range.
        far_percent: The share that may lie far outside it.
        margin: How far that is, as a fraction of the range's span.
        flags: How to find the values that the file's own flags mark as bad. Those may lie anywhere.
    """
    masked = _Masked(context, variable, margin, flags)
    if masked.low > masked.high or (masked.low, masked.high) == (-inf, inf):
        raise NotApplicable
    yield masked.scan
    tally = masked.tally
    if tally.low == tally.high and tally.count < masked.total:
        return
    if 100 * tally.count > allow_percent * masked.total or 100 * masked.far > far_percent * masked.total:
        yield tally.problem(context, masked.describe(), help=masked.explanation())
