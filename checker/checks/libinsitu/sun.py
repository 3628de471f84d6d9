"""Irradiance against the sun's position."""

import re
from collections.abc import Sequence

import numpy as np

from checker.checks.base import Problem, Scan, Skipped, Steps, SunPlot, measurements_only, plots, together
from checker.checks.context import Context
from checker.checks.operands import require_numeric
from checker.checks.sampling import axis
from checker.checks.tally import Tally
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.model.selectors import Selector
from checker.support import solar, times, units
from checker.support.text import listing, plural, show

_YEAR = 365.2425 * times.DAY
_SEASONS, _SLOTS = 73, 288
#: The sun is placed once for each tick. It moves a degree in that time at most.
_TICK = 240.0
_HOUR = 15 * _TICK
#: The sun counts as down below this elevation: refraction and its radius, plus half a tick.
_HORIZON = -1.5
#: Two clocks fit equally well if the shares of sunshine that they leave in the dark differ by no more than this.
_AS_GOOD = 0.002


def _runs(instants: Array, period: float) -> tuple[Array, Array]:
    """For each run of instants that fall in one period: that period's middle, and the run's length."""
    periods = np.floor(instants / period)
    edges = np.ones(periods.size + 1, bool)
    np.not_equal(periods[1:], periods[:-1], out=edges[1:-1])
    starts = np.flatnonzero(edges)
    return (periods[starts[:-1]] + 0.5) * period, starts[1:] - starts[:-1]


def _bin(instants: Array, cycle: float, bins: int) -> Array:
    """Which of a cycle's equal parts each instant falls in. NumPy's remainder is many times slower."""
    turns = instants / cycle
    turns -= np.floor(turns)
    found: Array = np.minimum(turns * bins, bins - 1).astype(np.int32)
    return found


class _Sky:
    """Whether the sun is down at a place, throughout ``slack`` seconds before and after a time."""

    def __init__(self, latitude: float, longitude: float, slack: float) -> None:
        self.latitude, self.longitude, self.slack = latitude, longitude, slack

    def dark(self, instants: Array) -> Array:
        # One look at the sun in each hour decides most of the day.
        middles, lengths = _runs(instants, _HOUR)
        low = solar.elevation(middles, self.latitude, self.longitude) < _HORIZON + solar.FASTEST * _HOUR / 2
        dark = np.repeat(low, lengths)
        middles, lengths = _runs(instants[dark], _TICK)
        down = solar.elevation(middles, self.latitude, self.longitude) < _HORIZON
        for shift in (-self.slack, self.slack):
            down[down] = solar.elevation(middles[down] + shift, self.latitude, self.longitude) < _HORIZON
        dark[np.flatnonzero(dark)] = np.repeat(down, lengths)
        return dark


class _Sunshine:
    """A variable's bright samples: by season and time of day, and those in the dark that follow another."""

    def __init__(self, variable: Variable, time: Variable, reading: times.TimeUnits, sky: _Sky, above: float) -> None:
        self.variable, self.time, self._reading, self._sky, self._above = variable, time, reading, sky, above
        self.bright = np.zeros(_SEASONS * _SLOTS, np.int64)
        self.at_night = Tally(variable)
        self.sustained = 0
        self._last = False

    def feed(self, block: Block) -> None:
        column = block[self.variable]
        if column.extent()[1] <= self._above:
            self._last = False
            return
        clock = block[self.time]
        rows = np.flatnonzero(clock.among_good(column.among_good(column.values > self._above)))
        instants = self._reading.instant(clock.values[rows].astype(np.float64))
        if not (sane := np.abs(instants) < 1e12).all():
            rows, instants = rows[sane], instants[sane]
        season, slot = _bin(instants, _YEAR, _SEASONS), _bin(instants, times.DAY, _SLOTS)
        self.bright += np.bincount(season * _SLOTS + slot, minlength=self.bright.size)
        found = np.zeros(column.raw.shape, bool)
        found[rows[self._sky.dark(instants)]] = True
        self.at_night.add(column, found)
        self.sustained += int(np.count_nonzero(found[1:] & found[:-1])) + int(self._last and found[0])
        self._last = bool(found[-1])

    def dark_share(self, sky: _Sky, hours_ahead: float = 0) -> float:
        """The share of the sunshine that would be in the dark at another place, or on another clock."""
        cells = np.flatnonzero(self.bright)
        days = np.floor((30 + (cells // _SLOTS + 0.5) / _SEASONS) * _YEAR / times.DAY)
        instants = (days + (cells % _SLOTS + 0.5) / _SLOTS) * times.DAY - hours_ahead * 3600
        return float(self.bright[cells][sky.dark(instants)].sum() / self.bright.sum())


def _zone_hours(zone: str) -> float:
    """The offset that a text such as "UTC-07:00" ends in, or else 0."""
    match = re.search(r"([-+])(\d\d?):?(\d\d)?$", zone.strip())
    if match is None:
        return 0
    hours = int(match[2]) + int(match[3] or 0) / 60
    return -hours if match[1] == "-" else hours


def _offsets(sunshine: _Sunshine, sky: _Sky, zone: str, enough: float) -> list[float]:
    """The local offsets that best put the sunshine in the day: the stated zone's alone, if it is one of them."""
    natural = round(((sky.longitude + 180) % 360 - 180) / 15)
    stated = _zone_hours(zone)
    shares = {hours: sunshine.dark_share(sky, hours) for hours in (stated, *range(natural - 1, natural + 3)) if hours}
    best = [hours for hours, share in shares.items() if share <= min(enough, min(shares.values()) + _AS_GOOD)]
    return [stated] if stated in best else best


def _explain(sunshine: _Sunshine, sky: _Sky, zone: str) -> tuple[str, str | None]:
    """Which of the usual mistakes would put the sunshine back in the day, and how to fix it."""
    enough = sunshine.dark_share(sky) / 10
    causes = []
    if sunshine.dark_share(_Sky(sky.latitude, -sky.longitude, sky.slack)) <= enough:
        causes.append(
            (
                f"a longitude of {show(-sky.longitude)}, with the other sign,",
                "Correct the sign of the longitude",
            )
        )
    if offsets := _offsets(sunshine, sky, zone, enough):
        zones = listing((f"UTC{hours:+g}" for hours in offsets), "or")
        causes.append((f"local time ({zones}) stored as UTC", "Convert the times to UTC"))
    if not causes and sunshine.dark_share(_Sky(-sky.latitude, sky.longitude, sky.slack)) <= enough:
        causes.append(
            (f"a latitude of {show(-sky.latitude)}, with the other sign,", "Correct the sign of the latitude")
        )
    if not causes:
        return "neither the longitude's sign nor local time explains it", None
    first, *others = (fix for _, fix in causes)
    advice = ", or else ".join([first, *(fix[0].lower() + fix[1:] for fix in others)])
    return " or ".join(cause for cause, _ in causes) + " would explain it", advice + "."


def _require_all_checked(context: Context, variables: Sequence[Variable], watched: Sequence[Variable]) -> None:
    """The level is not converted: if the units were a mistake, every night's noise would count as sunshine."""
    require_numeric(variables)
    due = units.parse("W m-2")
    for variable in variables:
        if variable not in watched:
            raise Skipped(f"{variable.path} has no time axis fine enough to tell day from night")
        if due and (unit := context.unit(variable)) and unit.measures(due) and not unit.equals(due):
            raise Skipped(f"{variable.path} is not in W m-2")


@plots(lambda options: SunPlot(options["latitude"], options["longitude"]))
@measurements_only
@together
def dark_at_night(
    context: Context,
    variables: Sequence[Variable],
    *,
    latitude: Selector,
    longitude: Selector,
    above: float,
    minutes: float,
    share: float,
    zone: str | None = None,
) -> Steps:
    """Irradiance is not `above` a level while the sun is down, in runs that add up to more than both `minutes`
    and a `share` of all the sunshine. `zone` names a global attribute with the local offset, to try as the cause."""
    north, east = (
        context.scalar(context.first(latitude), "latitude"),
        context.scalar(context.first(longitude), "longitude"),
    )
    watched = []
    for variable in variables:
        if variable.numeric and len(variable.shape) == 1 and (clock := context.clock(variable)):
            step = axis(context, clock[0]).step or 0
            if step <= 3 * 3600:  # a stamp may start or end its interval, so longer means always touch the day
                sky = _Sky(north, east, step)
                watched.append((_Sunshine(variable, *clock, sky, above), sky))
    if not watched:
        require_numeric(variables)
        raise Skipped("no irradiance has a time axis fine enough to tell day from night")
    yield [Scan([sunshine.variable, sunshine.time], sunshine.feed) for sunshine, _ in watched]
    for sunshine, sky in watched:
        if sunshine.sustained * sky.slack >= minutes * 60 and sunshine.sustained >= share * sunshine.bright.sum():
            cause, advice = _explain(sunshine, sky, context.dataset.root.text(zone or "") or "")
            tally = sunshine.at_night
            yield Problem(
                f"the sun is down for {plural(tally.count, 'value')} above {show(above)} W m-2, "
                f"first at {context.when(sunshine.variable, tally.first)}; {cause}",
                sunshine.variable,
                index=tally.first,
                count=tally.count,
                help=advice,
                samples=tally.samples,
            )
            return
    _require_all_checked(context, variables, [sunshine.variable for sunshine, _ in watched])
