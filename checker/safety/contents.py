"""Whether one file has every measurement of another. When in doubt, it does not."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace

import numpy as np

from checker.engine import ALONE, RunState, Settings
from checker.engine.subject import open_subject
from checker.model.dataset import Array, Dataset, Variable
from checker.model.tables import Table
from checker.model.time_axes import time_units, times_by_dimension
from checker.readers.netcdf.surplus import trailing_bytes
from checker.safety.records import Records, Values, decoded

#: Times closer than this many seconds are one. Counting from another epoch rounds them differently.
_SAME_TIME = 1e-4
#: Equal numbers are the same measurement only if these are equal too.
_MEANING = ("_Unsigned", "flag_meanings", "flag_values", "flag_masks")


def is_contained(old_path: str, new_path: str, settings: Settings, state: RunState = ALONE) -> bool:
    """Whether each value of the old file is in the new one, in the same variable and at the same time."""
    settings = replace(settings, header_only=False)
    try:
        with ExitStack() as stack, np.errstate(all="ignore"):
            shared = _starts_with(new_path, old_path)
            if shared and os.path.getsize(old_path) == os.path.getsize(new_path):
                return True
            old, new = (open_subject(path, settings, stack, state).dataset for path in (old_path, new_path))
            if isinstance(old, Table) and old.format == "CSV" and shared and _ends_a_line(old_path):
                return True
            return _is_wholly_read(old, old_path) and _contains(old, new, settings.block_bytes)
    except Exception:  # whatever the cause, the answer that loses nothing is no
        return False


def _starts_with(path: str, start: str) -> bool:
    with open(path, "rb") as whole, open(start, "rb") as part:
        while chunk := part.read(1 << 20):
            if whole.read(len(chunk)) != chunk:
                return False
    return True


def _ends_a_line(path: str) -> bool:
    with open(path, "rb") as file:
        file.seek(-1, os.SEEK_END)
        return file.read() in b"\r\n"


def _is_wholly_read(dataset: Dataset, path: str) -> bool:
    if not (dataset.variables and dataset.has_values) or dataset.unread:
        return False
    return not dataset.faults if isinstance(dataset, Table) else not trailing_bytes(path)


def _contains(old: Dataset, new: Dataset, budget: int) -> bool:
    times = times_by_dimension(old)
    along: dict[str, list[Variable]] = defaultdict(list)
    for variable in old.variables.values():
        if not variable.size or variable in times.values():
            continue
        if variable.shape:
            dimension = next((each for each in variable.dimensions if each in times), variable.dimensions[0])
            along[dimension].append(variable)
        elif times and time_units(variable):  # an epoch such as base_time, which the times already count in
            continue
        elif not _contains_scalar(old, new, variable):
            return False
    return all(_contains_records(old, new, dimension, variables, budget) for dimension, variables in along.items())


def _counterpart(variable: Variable, new: Dataset, dimension: str | None = None) -> Variable | None:
    """The new file's variable of that name, if its numbers mean the same and only ``dimension`` has another length."""

    def form(each: Variable) -> object:
        lengths = [size for name, size in zip(each.dimensions, each.shape, strict=True) if name != dimension]
        reading = time_units(each)
        meaning = [each.attributes.get(name) for name in _MEANING]
        return each.dimensions, lengths, each.numeric, reading.calendar if reading else each.units, meaning

    counterpart = new.variables.get(variable.path)
    return counterpart if counterpart and form(counterpart) == form(variable) else None


def _contains_scalar(old: Dataset, new: Dataset, variable: Variable) -> bool:
    ours = decoded(variable, old.source.read(variable).reshape(1))
    if counterpart := _counterpart(variable, new):
        return _agree(ours, decoded(counterpart, new.source.read(counterpart).reshape(1)), np.zeros(1, int))
    return not ours.present.any()


def _contains_records(old: Dataset, new: Dataset, dimension: str, variables: Sequence[Variable], budget: int) -> bool:
    counterparts = {each: counterpart for each in variables if (counterpart := _counterpart(each, new, dimension))}
    ours = Records(old, dimension, variables, budget)
    theirs = Records(new, dimension, list(counterparts.values()), budget)
    if ours.calendar != theirs.calendar:
        return False
    for places in _aligned(ours, theirs):
        found = (places >= 0).any()
        for variable in variables:
            values = ours.values(variable, len(places))
            if found and variable in counterparts:
                if not _agree(values, theirs.values(counterparts[variable], int(places.max()) + 1), places):
                    return False
            elif values.present.any():
                return False
    return True


def _aligned(ours: Records, theirs: Records) -> Iterator[Array]:
    """Walk both files forward. For each run of our records, give their places among theirs, or -1."""
    while (wanted := ours.times()).size:
        available = theirs.times()
        count = min(wanted.size, available.size)
        if count and np.array_equal(wanted[:count], available[:count], equal_nan=True):
            places, used = np.arange(count), count
        else:
            later = np.flatnonzero(wanted > np.nanmax(available, initial=-np.inf) + _SAME_TIME)
            count = int(later[0]) if later.size and available.size else wanted.size
            places = _places(wanted[:count], available)
            used = available.size if count < wanted.size else int(places.max()) + 1
        if count:
            yield places
        ours.advance(count)
        theirs.advance(used)


def _places(wanted: Array, available: Array) -> Array:
    if not available.size:
        return np.full(wanted.size, -1)
    order = np.argsort(available, kind="stable")
    nearest = order[np.searchsorted(available[order], wanted - _SAME_TIME).clip(max=available.size - 1)]
    return np.where(np.abs(available[nearest] - wanted) <= _SAME_TIME, nearest, -1)


def _agree(ours: Values, theirs: Values, places: Array) -> bool:
    found = places >= 0
    if ours.present[~found].any():
        return False
    same = (ours.data[found] == theirs.data[places[found]]) & theirs.present[places[found]]
    return bool((same | ~ours.present[found]).all())
