"""Checks on each value against limits."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any, Literal, NotRequired, TypedDict

import numpy as np

from checker.checks.base import (
    Facet,
    FromAttribute,
    Mask,
    NotApplicable,
    Problem,
    Scan,
    Steps,
    each,
    needs_options,
    provides_mask,
)
from checker.checks.context import Context
from checker.checks.general.time_units import readable
from checker.checks.operands import option_number, require_number
from checker.checks.quantities import Key, Measure, Table, in_units, limits, measures, respelt
from checker.checks.tally import Extent, Tally
from checker.checks.words import HouseUnits
from checker.model.blocks import Block
from checker.model.dataset import Variable
from checker.model.selectors import Selector
from checker.support import times
from checker.support.text import show

#: A local clock that states no zone may be this many seconds ahead of UTC.
_FURTHEST_ZONE = 14 * 3600


class Screen(TypedDict):
    """Leaves out the samples that a flag already marks.

    Options:
        flag: The variables that are such flags.
        same: The facets that a variable shares with its flag.
        above: A sample is left out where its flag is above this.
        only: The variables to screen, if not all.
    """

    flag: Selector
    same: Sequence[Facet]
    above: float
    only: NotRequired[Selector]


def _beyond(variable: Variable, tally: Tally, low: float, high: float, slack: float = 0, assumed: str = "") -> str:
    if tally.high < low or high == np.inf:
        bound = f"below {show(low)}"
    elif tally.low > high or low == -np.inf:
        bound = f"above {show(high)}"
    else:
        bound = f"outside {show(low)} to {show(high)}"
    tolerance = f" by more than {show(slack)}" if slack else ""
    bound = in_units(variable, bound) if assumed in ("", "1") else f"{bound} {assumed}"
    return f"{tally.values_are()} {bound}{tolerance} ({tally.span})"


def _now(time: Variable) -> float:
    reading = readable(time)
    since_1970 = datetime.now(UTC).timestamp() + _FURTHEST_ZONE
    stamp = times.parse_date("1970-01-01", reading.calendar)
    return ((stamp.instant if stamp else 0) + since_1970 - reading.epoch) / reading.unit


def _assumed(context: Context, variable: Variable, options: Mapping[str, Any]) -> Measure | None:
    """The row of the table whose units a variable that states none is taken to have."""
    if not options.get("assume_units") or options.get("table") is None or variable.units:
        return None
    return measures(context, variable, options["table"], options.get("by", "quantity"))[1][0]


def _range_limits(context: Context, variable: Variable, options: Mapping[str, Any]) -> tuple[float, float]:
    if row := _assumed(context, variable, options):
        as_they_are = row.copy()
        as_they_are.pop("units", None)
        return limits(context, variable, [as_they_are])
    if options.get("max") == "now":
        return _range_limits(context, variable, {**options, "max": _now(variable), "units": None})
    if options.get("table") is not None:
        return limits(
            context, variable, measures(context, variable, options["table"], options.get("by", "quantity"))[1]
        )
    stated = Measure(units=options["units"]) if options.get("units") else Measure()
    if (low := option_number(context, options.get("min"), variable)) is not None:
        stated["min"] = low
    if (high := option_number(context, options.get("max"), variable)) is not None:
        stated["max"] = high
    return limits(context, variable, respelt(context, [stated]))


def _slack(low: float, high: float, margin: float) -> float:
    return margin * (high - low) if np.isfinite(high - low) else 0


def _range_mask(context: Context, variable: Variable, **options: Any) -> Mask:
    low, high = _range_limits(context, variable, options)
    slack = _slack(low, high, options.get("margin", 0))
    return Mask(lambda block: block[variable].outside(low - slack, high + slack))


@provides_mask(_range_mask)
@needs_options
@each
def range_(
    context: Context,
    variable: Variable,
    *,
    min: float | FromAttribute | None = None,
    max: float | FromAttribute | Literal["now"] | None = None,
    units: HouseUnits | None = None,
    table: Table | None = None,
    by: Key = "quantity",
    margin: float = 0,
    allow_percent: float = 0,
    whole: bool = False,
    screen: Screen | None = None,
    assume_units: bool = False,
) -> Steps:
    """Values lie within limits that the rule, an attribute or a table gives.

    Options:
        min: The least value allowed, or the attribute that holds it.
        max: The greatest value allowed, or the attribute that holds it. For times, `now` allows none in the future,
            give or take the 14 hours by which a local clock may be ahead.
        units: The units of `min` and `max`, which are converted to the variable's. By default, the variable's own.
        table: The `min`, `max` and `units` of each quantity, in place of those options. For files that state
            no units, give only `min` and `max`, or use `assume_units`.
        by: The facet by which a variable is looked up in the table, such as `name` or `standard_name`.
        margin: Widen the range at each end by this fraction of its span.
        allow_percent: The share of the measurements that may lie outside the range.
        whole: Values have no fraction.
        screen: Leave out the samples that a flag already marks.
        assume_units: Take a variable that states no units to be in those of its row in the `table`.
    """
    stated = {"min": min, "max": max, "units": units, "table": table, "by": by, "assume_units": assume_units}
    row = None
    try:
        row = _assumed(context, variable, stated)
        low, high = _range_limits(context, variable, stated)
    except NotApplicable:
        if not whole:
            raise
        require_number(variable, "scale_factor", "add_offset")
        low, high = -np.inf, np.inf
    outside, fractions = Outside(variable, low, high, _slack(low, high, margin)), Fractions(variable)
    scan = _screened(context, outside, screen) if screen else outside.scan
    scans, extent = [scan], Extent(variable)
    if whole:
        scans.append(fractions.scan)
    if allow_percent:
        scans.append(extent.scan)
    yield scans
    if 100 * outside.tally.count > allow_percent * extent.count:
        if max == "now" and outside.tally.low > high:
            yield outside.tally.problem(context, f"{outside.tally.values_are('time')} in the future")
        else:
            yield from outside.problems(context, row.get("units", "") if row else "")
    yield from fractions.problems(context)


class Outside:
    """The values that lie beyond two limits by more than the ``slack``."""

    def __init__(self, variable: Variable, low: float, high: float, slack: float = 0) -> None:
        self.variable, self.tally = variable, Tally(variable)
        self._low, self._high, self._slack = low, high, slack
        self.limits = low - slack, high + slack

    @property
    def scan(self) -> Scan:
        return Scan([self.variable], self._feed)

    def _feed(self, block: Block) -> None:
        column = block[self.variable]
        self.tally.add(column, column.outside(*self.limits))

    def problems(self, context: Context, assumed_units: str = "") -> Iterator[Problem]:
        if self.tally:
            message = _beyond(self.variable, self.tally, self._low, self._high, self._slack, assumed_units)
            yield self.tally.problem(context, message, limits=self.limits)


def _screened(context: Context, outside: Outside, screen: Screen) -> Scan:
    variable = outside.variable
    if "only" in screen and not context.matches(variable, screen["only"]):
        return outside.scan
    flag = context.partner(variable, screen["flag"], screen["same"])
    if flag is None:
        return outside.scan

    def feed(block: Block) -> None:
        found = block[variable].outside(*outside.limits)
        if found is not None:
            outside.tally.add(block[variable], found & ~(block[flag].floats() > screen["above"]))

    return Scan([variable, flag], feed)


class Fractions:
    """The values that are not whole numbers."""

    def __init__(self, variable: Variable) -> None:
        self._variable, self._tally = variable, Tally(variable)

    @property
    def scan(self) -> Scan:
        return Scan([self._variable], self._feed)

    def _feed(self, block: Block) -> None:
        column = block[self._variable]
        if column.count and column.extent() != (0, 0):
            self._tally.add(column, column.among_good(column.values != np.floor(column.values)))

    def problems(self, context: Context) -> Iterator[Problem]:
        if tally := self._tally:
            yield tally.problem(context, f"{tally.values_are()} fractional ({tally.span})")
