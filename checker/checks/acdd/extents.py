"""Checks on the stated place, against all of a file's spatial coordinates."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from checker.checks.acdd import wkt
from checker.checks.acdd.coverage import SINGLE_PRECISION, CoordinateScan, Coverage, scan_coordinates, union
from checker.checks.base import (
    NotApplicable,
    Pattern,
    Problem,
    Skipped,
    Steps,
    Units,
    measurements_only,
    together,
    whole_file,
)
from checker.checks.context import Context
from checker.checks.operands import is_stated, require_number, text_of, unreadable
from checker.model.dataset import Owner, Variable
from checker.model.selectors import Selector
from checker.model.structure import word
from checker.support import units
from checker.support.text import listing, show


def _rounding_slack(number: float, rounding: float) -> float:
    """Half of the last decimal written, but at most ``rounding``: 40.0 is seldom meant as 39.5 to 40.5."""
    noise = abs(number) * SINGLE_PRECISION
    decimals = next((count for count in range(9) if abs(round(number, count) - number) <= noise), 9)
    return min(rounding, 0.5 * 10.0**-decimals) + noise + 1e-9


def _limits(root: Owner, *names: str) -> list[float | None]:
    limits = [root.number(name) for name in names]
    if all(limit is None for limit in limits):
        require_number(root, *names)
        raise NotApplicable
    return limits


def _wrong(limits: Sequence[float | None], coverage: Coverage, rounding: float) -> list[int]:
    """Which of the lower and the upper limit, 0 and 1, the data contradict."""
    wrong = []
    for end, limit in enumerate(limits):
        if limit is None:
            continue
        least, most = coverage.limits(upper=end == 1)
        slack = _rounding_slack(limit, rounding)
        if not least - slack <= limit <= most + slack:
            wrong.append(end)
    return wrong


def _span(low: float, high: float) -> str:
    return " to ".join(dict.fromkeys(show(float(end)) for end in (low, high)))


def _as_stored(scanned: Sequence[CoordinateScan]) -> str:
    values = [each.extents[0] for each in scanned]
    return _span(min(each.low for each in values), max(each.high for each in values))


def _contradiction(root: Owner, wrong: Sequence[str], scanned: Sequence[CoordinateScan], found: str) -> Problem:
    said = listing(f"{name} is {show(root.number(name))}" for name in wrong)
    names = listing(each.variable.path for each in scanned)
    return Problem(f"{said}, but {names} {'holds' if len(scanned) == 1 else 'hold'} {found}", root, wrong[0])


@measurements_only
@together
def horizontal_extent(
    context: Context, variables: Sequence[Variable], *, min: str, max: str, rounding: float, circular: bool = False
) -> Steps:
    """The global attributes `min` and `max` are the ends of the coordinates or of their cells. They may be rounded,
    by at most `rounding`. If `circular`, values 360 apart are equal, and the extent runs east from `min` to `max`."""
    root = context.dataset.root
    low, high = _limits(root, min, max)
    scanned = yield from scan_coordinates(context, variables, variables if circular else ())
    centre = 0.0
    if circular and low is not None and high is not None:
        high = high if high >= low else low + (high - low) % 360
        centre = (low + high) / 2
    elif circular:
        centre = low or high or 0.0
    if wrong := _wrong([low, high], union([each.coverage(centre) for each in scanned]), rounding):
        yield _contradiction(root, [(min, max)[end] for end in wrong], scanned, _as_stored(scanned))
    require_number(root, min, max)


@measurements_only
@together
def vertical_extent(
    context: Context,
    variables: Sequence[Variable],
    *,
    min: str,
    max: str,
    positive: str,
    unit: str,
    default_unit: Units,
    rounding: float,
) -> Steps:
    """As `horizontal-extent`, in the direction and the unit that the attributes `positive` and `unit` give.
    A file may have several kinds of vertical coordinate: the limits fit one kind, all together, or the sum of two,
    such as a site's altitude and the heights above it."""
    root = context.dataset.root
    limits, stated = _limits(root, min, max), units.parse(root.text(unit) or "")
    due, direction = stated or units.parse(default_unit), word(root, positive).lower()
    fitting = [each for each in variables if not (own := context.unit(each)) or not due or own.measures(due)]
    if not fitting:
        raise Skipped(f"no vertical coordinate is in units like {show(root.text(unit) if stated else default_unit)}")
    scanned = yield from scan_coordinates(context, fitting)
    kinds = defaultdict(list)
    for each in scanned:
        kinds[each.variable.text("standard_name")].append(_converted(context, each, due, direction))
    coverages = [union(kind) for kind in kinds.values()]
    readings = [*coverages, union(coverages)]
    readings += [_stacked(base, top) for at, base in enumerate(coverages) for top in coverages[:at]]
    if not stated:
        readings.append(union([each.coverage() for each in scanned if _agrees_with(each, direction)] or coverages))
    nearest = sorted(readings, key=lambda each: len(_wrong(limits, each, rounding)))[0]
    if wrong := _wrong(limits, nearest, rounding):
        found = f"{_span(nearest.low, nearest.high)} {root.text(unit) if stated else default_unit}"
        if not all(_agrees_with(each, direction) for each in scanned):
            found += f", counted {direction}wards"
        yield _contradiction(root, [(min, max)[end] for end in wrong], scanned, found)
    require_number(root, min, max)


def _agrees_with(each: CoordinateScan, direction: str) -> bool:
    """Whether the coordinate is not known to run against the direction."""
    return {word(each.variable, "positive").lower(), direction} != {"up", "down"}


def _converted(context: Context, each: CoordinateScan, unit: units.Unit | None, direction: str) -> Coverage:
    coverage, own = each.coverage(), context.unit(each.variable)
    coverage = coverage if _agrees_with(each, direction) else coverage.converted(lambda value: -value)
    return coverage.converted(partial(own.convert, to=unit)) if own and unit else coverage


def _stacked(base: Coverage, top: Coverage) -> Coverage:
    """One coordinate on top of another. The extent may start at the ground."""
    floor = min(base.floor + top.floor, max(base.floor, top.floor))
    return Coverage(base.low + top.low, base.high + top.high, floor, base.ceiling + top.ceiling, base.error + top.error)


def _encloses(numbers: Sequence[float], scanned: Sequence[CoordinateScan], rounding: float, circular: bool) -> bool:
    """Whether the vertices' range holds the data. Longitudes may be meant either way round the antimeridian."""
    readings = [numbers]
    if circular:
        readings.append([number % 360 for number in numbers])
    for values in readings:
        low, high = min(values), max(values)
        coverage = union([each.coverage((low + high) / 2) for each in scanned])
        slack = coverage.error + max(_rounding_slack(low, rounding), _rounding_slack(high, rounding))
        if low - slack <= coverage.low and coverage.high <= high + slack:
            return True
    return False


@measurements_only
@whole_file
def geometry_extent(
    context: Context,
    *,
    attribute: str,
    crs: str,
    latitude_first: Pattern,
    longitude_first: Pattern,
    latitude: Selector,
    longitude: Selector,
    rounding: float,
) -> Steps:
    """The box around the WKT geometry in the global `attribute` holds every `latitude` and `longitude`, give or take
    `rounding`. The attribute `crs` gives the order of the axes by the pattern that it holds; latitude is first
    without it."""
    root, north, east = context.dataset.root, context.select(latitude), context.select(longitude)
    if not (is_stated(root, attribute) and north and east):
        raise NotApplicable
    try:
        vertices = wkt.parse(text_of(root, attribute))
    except ValueError:
        raise unreadable(root, attribute, "a WKT geometry") from None
    if not vertices:
        raise NotApplicable
    system = word(root, crs)
    at = 1 if re.search(longitude_first, system) else 0
    if system and not at and not re.search(latitude_first, system):
        raise Skipped(f"the axes of {show(system)} are not known")
    scanned = yield from scan_coordinates(context, [*north, *east], east)
    lats, lons = ([each for each in scanned if each.variable in kind] for kind in (north, east))
    if not (lats and lons):
        raise Skipped("the position has no values")

    def fits(at: int) -> bool:
        ys, xs = ([vertex[index] for vertex in vertices] for index in (at, 1 - at))
        return _encloses(ys, lats, rounding, False) and _encloses(xs, lons, rounding, True)

    if not fits(at):
        place = f"latitude {_as_stored(lats)}, longitude {_as_stored(lons)}"
        swap = f"Swap the coordinates: {('latitude', 'longitude')[at]} comes first." if fits(1 - at) else None
        message = f"{attribute} is {show(root.text(attribute))}, but the data are at {place}"
        yield Problem(message, root, attribute, help=swap)
