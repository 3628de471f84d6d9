"""Which variable holds the time. Checks, summaries, plots and ingest all ask here."""

from collections.abc import Callable, Iterable

from checker.model.dataset import Dataset, Variable
from checker.support import times


def time_units(variable: Variable) -> times.TimeUnits | None:
    text = variable.text("units") or variable.units  # a column of numbers may have its units from the layout
    if not text or "since" not in text.lower():
        return None
    return times.parse_units(text, (variable.text("calendar") or "standard").strip().lower() or "standard")


def find_time(
    variables: Iterable[Variable], preference: Callable[[Variable], tuple[bool, ...]] = lambda variable: ()
) -> Variable | None:
    """One with a single dimension and units of time since a date. ``base_time`` and its like have no dimension.

    Of several, a numeric one wins, then the caller's ``preference``, then a coordinate variable, then the first.
    """
    candidates = (each for each in variables if len(each.shape) == 1 and time_units(each))
    return max(
        candidates, key=lambda each: (each.numeric, preference(each), each.path == each.dimensions[0]), default=None
    )


def times_by_dimension(dataset: Dataset) -> dict[str, Variable]:
    """The numeric time variable of each dimension that has one."""
    along: dict[str, list[Variable]] = {}
    for variable in dataset.variables.values():
        if len(variable.shape) == 1 and variable.numeric:
            along.setdefault(variable.dimensions[0], []).append(variable)
    return {dimension: time for dimension, variables in along.items() if (time := find_time(variables))}
