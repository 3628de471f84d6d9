"""Reduce a column of a finer table to the periods of a coarser one, a block at a time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NotRequired, TypedDict

import numpy as np

from checker.checks.base import Units
from checker.checks.hf001.columns import BLOCK_BYTES, Digits, clock_of, column_of, convert, numbers
from checker.checks.words import LayoutName
from checker.model.dataset import Array
from checker.model.tables import Table, cells

Period = Literal["day", "month", "year"]
_CALENDAR = {"day": "datetime64[D]", "month": "datetime64[M]", "year": "datetime64[Y]"}


class Source(TypedDict):
    """A finer table. It is ``exact`` if summaries are made from its values as written, not from finer readings.

    ``rounding`` is, by units, what it and the summary may owe to being rounded before they were converted.
    """

    layout: LayoutName
    step: float
    stamped_at_end: NotRequired[bool]
    exact: NotRequired[bool]
    rounding: NotRequired[Mapping[str, float]]


class Summary(TypedDict):
    period: Period
    sources: Sequence[Source]


class Tip(TypedDict):
    size: float
    units: Units


class Recipe(TypedDict):
    """A vector's speed is ``of`` and its direction ``bearing``. ``tolerance`` is in last digits of the summary."""

    method: Literal["mean", "sum", "max", "min", "at-least-max", "at-most-min", "vector-speed", "vector-direction"]
    of: NotRequired[str]
    bearing: NotRequired[str]
    scale: NotRequired[float]
    tip: NotRequired[Tip]
    tolerance: NotRequired[float]


@dataclass(frozen=True, slots=True)
class Reduced:
    """For each row of the summary. ``whole`` marks the periods of which the source has every row, once and readable.

    ``error`` is the most that the source's rounding can have moved the value.
    """

    whole: Array
    left_out: Array
    value: Array
    error: Array


def period_of(seconds: Array, period: Period) -> Array:
    """Each time's period, as a count since 1970, or NaN."""
    instants = np.nan_to_num(seconds).astype(np.int64).astype("datetime64[s]")
    return np.where(np.isfinite(seconds), instants.astype(_CALENDAR[period]).astype(np.int64), np.nan)


def _lengths(keys: Array, period: Period) -> Array:
    start, end = ((keys.astype(np.int64) + on).astype(_CALENDAR[period]).astype("datetime64[s]") for on in (0, 1))
    seconds: Array = (end - start).astype(np.int64)
    return seconds


class _Totals:
    """Running sums of a finer table's column, for each of the periods in ``keys``."""

    def __init__(self, keys: Array, tip: float) -> None:
        self._tip = tip
        self.rows, self.unreadable, self.used, self._total, self._east, self._north = np.zeros((6, keys.size))
        self._low, self._high = np.full(keys.size, np.inf), np.full(keys.size, -np.inf)

    def add(self, periods: Array, values: Array, bearings: Array | None = None) -> None:
        np.add.at(self.used, periods, 1)
        np.add.at(self._total, periods, np.round(values / self._tip) * self._tip if self._tip else values)
        np.minimum.at(self._low, periods, values)
        np.maximum.at(self._high, periods, values)
        if bearings is not None:
            np.add.at(self._east, periods, values * np.sin(np.radians(bearings)))
            np.add.at(self._north, periods, values * np.cos(np.radians(bearings)))

    def result(self, method: str, error: Array, last_place: float) -> tuple[Array, Array]:
        """Each period's value, and its error where ``error`` is that of one finer value."""
        if method == "sum":
            # Whole tips are recovered exactly from values that are written finely enough to tell them apart.
            is_exact = self._tip and last_place <= self._tip * 1.001
            return self._total, error * (0 if is_exact else self.used)
        speed = np.hypot(self._east, self._north) / self.used
        if method == "vector-direction":
            direction = np.degrees(np.arctan2(self._east, self._north)) % 360
            return direction, np.where(speed > error, np.degrees(np.arcsin(error / speed)), 180)
        if method == "vector-speed":
            return speed, error
        if method == "mean":
            return self._total / self.used, error
        return self._high if method.endswith("max") else self._low, error


def reduce(
    table: Table, source: Source, period: Period, times: Array, recipe: Recipe, prefix: str, leave_out: Sequence[str]
) -> Reduced:
    """Apply the recipe over the period of each of the summary's ``times``."""
    clock = clock_of(table)
    columns = [column_of(table, name) for name in (recipe["of"], recipe.get("bearing")) if name]
    readings = [numbers(column) for column in columns]
    flags = [column_of(table, prefix + each.name) for each in columns] if leave_out else []
    keys, key_of_row = np.unique(np.nan_to_num(period_of(times, period)), return_inverse=True)
    tip = recipe.get("tip")
    totals = _Totals(keys, float(convert(np.array(tip["size"]), tip["units"], columns[0].units)) if tip else 0)
    digits, previous = Digits(), np.nan
    for block in table.source.blocks([clock, *columns, *flags], BLOCK_BYTES):
        stamps = block[clock].floats()
        periods = period_of(stamps - 1 if source.get("stamped_at_end") else stamps, period)
        at = np.searchsorted(keys, periods).clip(max=keys.size - 1)
        inside = keys[at] == periods
        unreadable = np.logical_or.reduce([cells(block, each).unreadable for each in columns])
        is_repeat = np.diff(stamps, prepend=previous) == 0
        previous = stamps[-1]
        np.add.at(totals.rows, at[inside], 1)
        np.add.at(totals.unreadable, at[inside & (unreadable | is_repeat)], 1)
        values = [read(block) for read in readings]
        usable = inside & np.isfinite(values).all(axis=0)
        for flag in flags:
            usable &= ~cells(block, flag).where(leave_out.__contains__)
        digits.add(values[0])
        totals.add(at[usable], *(each[usable] for each in values))
    inherited = source.get("rounding", {}).get(columns[0].units or "", 0)
    error = np.full(keys.size, inherited + (0 if source.get("exact") else digits.place / 2))
    value, error = totals.result(recipe["method"], error, digits.place)
    whole = (totals.rows == _lengths(keys, period) / source["step"]) & (totals.unreadable == 0)
    scale = recipe.get("scale", 1)
    value = np.where(totals.used > 0, value * scale, np.nan)
    left_out = totals.rows - totals.used
    return Reduced(
        whole[key_of_row] & np.isfinite(times), left_out[key_of_row], value[key_of_row], error[key_of_row] * scale
    )
