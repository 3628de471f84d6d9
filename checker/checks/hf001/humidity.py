"""The dew point against the temperature and humidity that it was worked out from."""

from collections.abc import Mapping

import numpy as np

from checker.checks.base import NotApplicable, Scan, Steps, each
from checker.checks.context import Context
from checker.checks.hf001.columns import column_of, convert, layout_name, number, require_numbers
from checker.checks.operands import table_of
from checker.checks.tally import Tally
from checker.checks.words import LayoutName
from checker.model.blocks import Block
from checker.model.dataset import Array, Variable
from checker.support.text import plural

#: Magnus's formula over water (WMO-No. 8, Volume I, Annex 4.B).
_SLOPE, _OFFSET = 17.62, 243.12
#: Humidity is written in whole percent.
_ROUNDING = 0.5


def dew_point(celsius: Array, percent: Array) -> Array:
    term = np.log(np.maximum(percent, 1e-9) / 100) + _SLOPE * celsius / (_OFFSET + celsius)
    result: Array = _OFFSET * term / (_SLOPE - term)
    return result


@each
def dew_point_agrees(
    context: Context, variable: Variable, *, temperature: str, humidity: str, tolerance: Mapping[LayoutName, float]
) -> Steps:
    """The column is the dew point of the columns `temperature` and `humidity` (in percent), to within the degrees
    Celsius that `tolerance` gives for the table's layout."""
    slack = tolerance.get(layout_name(context))
    if slack is None:
        raise NotApplicable
    air, moisture = (column_of(table_of(context), name) for name in (temperature, humidity))
    for operand in (variable, air, moisture):
        require_numbers(operand)
    tally, first = Tally(variable), ""

    def feed(block: Block) -> None:
        nonlocal first
        stated, warmth, percent = (block[operand].floats() for operand in (variable, air, moisture))
        dew, celsius = convert(stated, variable.units, "degC"), convert(warmth, air.units, "degC")
        low, high = dew_point(celsius, percent - _ROUNDING), dew_point(celsius, percent + _ROUNDING)
        found = (dew < low - slack) | (dew > high + slack)
        if found.any() and not first:
            at = int(found.argmax())
            due = convert(dew_point(celsius, percent), "degC", variable.units).round(1)
            given = f"{number(warmth[at])} {air.units} at {number(percent[at])}%"
            first = f"{given} gives {number(due[at])}, not {number(stated[at])}"
        tally.add(block[variable], found)

    yield Scan([variable, air, moisture], feed)
    if tally:
        rows = plural(tally.count, "row")
        yield tally.problem(context, f"{variable.name} disagrees with {temperature} and {humidity} in {rows}: {first}")
