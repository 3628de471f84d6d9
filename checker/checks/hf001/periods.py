"""Reduce a column of a finer table to the periods of a coarser one, a block at a time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NotRequired, TypedDict

import numpy as np

from checker.checks.base import Units
from checker.checks.hf001.columns import BLOCK_BYTES, Digits, clock_of, column_of, convert, require_numbers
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


def reduce(
    table: Table, source: Source, period: Period, times: Array, recipe: Recipe, prefix: str, leave_out: Sequence[str]
) -> Reduced:
    """Apply the recipe over the period of each of the summary's ``times``."""
    clock, method = clock_of(table), recipe["method"]
    columns = [column_of(table, name) for name in (recipe["of"], recipe.get("bearing")) if name]
    for column in columns:
        require_numbers(column)
    flags = [column_of(table, prefix + each.name) for each in columns] if leave_out else []
    keys, back = np.unique(np.nan_to_num(period_of(times, period)), return_inverse=True)
    rows, spoilt, used, total, east, north = np.zeros((6, keys.size))
    low, high = np.full(keys.size, np.inf), np.full(keys.size, -np.inf)
    tip = recipe.get("tip")
    size = float(convert(np.array(tip["size"]), tip["units"], columns[0].units)) if tip else 0
    digits, last = Digits(), np.nan
    for block in table.source.blocks([clock, *columns, *flags], BLOCK_BYTES) if keys.size else ():
        stamps = block[clock].floats()
        periods = period_of(stamps - source.get("stamped_at_end", False), period)
        at = np.searchsorted(keys, periods).clip(max=keys.size - 1)
        inside = keys[at] == periods
        bad = np.logical_or.reduce([cells(block, each).unreadable for each in columns])
        bad |= np.diff(stamps, prepend=last) == 0
        last = stamps[-1]
        np.add.at(rows, at[inside], 1)
        np.add.at(spoilt, at[inside & bad], 1)
        readings = [block[each].floats() for each in columns]
        keep = inside & np.isfinite(readings).all(axis=0)
        for flag in flags:
            keep &= ~cells(block, flag).where(leave_out.__contains__)
        digits.add(readings[0])
        at, values = at[keep], readings[0][keep]
        np.add.at(used, at, 1)
        np.add.at(total, at, np.round(values / size) * size if size else values)
        np.minimum.at(low, at, values)
        np.maximum.at(high, at, values)
        if len(readings) > 1:
            angles = np.radians(readings[1][keep])
            np.add.at(east, at, values * np.sin(angles))
            np.add.at(north, at, values * np.cos(angles))
    inherited = source.get("rounding", {}).get(columns[0].units or "", 0)
    error = np.full(keys.size, inherited + (0 if source.get("exact") else digits.place / 2))
    if method == "sum":
        # Whole tips are recovered exactly from values that are written finely enough to tell them apart.
        value, error = total, error * (0 if size and digits.place <= size * 1.001 else used)
    elif method == "vector-direction":
        value = np.degrees(np.arctan2(east, north)) % 360
        speed = np.hypot(east, north) / used
        error = np.where(speed > error, np.degrees(np.arcsin(error / speed)), 180)
    elif method == "vector-speed":
        value = np.hypot(east, north) / used
    else:
        value = total / used if method == "mean" else high if method.endswith("max") else low
    whole = (rows == _lengths(keys, period) / source["step"]) & (spoilt == 0)
    scale = recipe.get("scale", 1)
    value = np.where(used > 0, value * scale, np.nan)
    return Reduced(whole[back] & np.isfinite(times), (rows - used)[back], value[back], error[back] * scale)
