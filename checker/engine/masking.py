"""Whether a change of attributes would change what a reader gets from the same stored values."""

from collections.abc import Mapping
from typing import Literal

import numpy as np

from checker.model.dataset import Array, Dataset, Variable
from checker.readers import open_dataset
from checker.support.text import listing, plural

LIMITS = ("valid_min", "valid_max", "valid_range")
_MASKING = (*LIMITS, "missing_value", "_FillValue")
#: The attributes that unpack values, each with the value that does nothing.
_UNPACKING = {"scale_factor": 1, "add_offset": 0, "_Unsigned": "false"}
#: Readers differ. netCDF4 takes only numbers that fit the variable's type; others take any number, or its text too.
Reader = Literal["exact", "numbers", "text"]
_READERS: tuple[Reader, ...] = ("exact", "numbers", "text")
_BLOCK_BYTES = 8 << 20


def altered(original: str, copy: str, renamed: Mapping[str, str]) -> str | None:
    """What the copy's attributes would do to the measurements, if anything."""
    with open_dataset(original) as old, open_dataset(copy) as new:
        effects = (
            altered_in(old, each, new.variables[renamed.get(name, name)]) for name, each in old.variables.items()
        )
        return next(filter(None, effects), None)


def altered_in(dataset: Dataset, before: Variable, after: Variable) -> str | None:
    """The same for one of the dataset's variables, as it is and as it would be."""
    for key, neutral in _UNPACKING.items():
        was, now = (each.attributes[key].value if key in each.attributes else neutral for each in (before, after))
        if was != now and repr(was) != repr(now):
            return f"the new {before.path}:{key} would change the values that readers get"
    # By their text, since one NaN does not equal another.
    keys = [key for key in _MASKING if repr(before.attributes.get(key)) != repr(after.attributes.get(key))]
    if keys and before.size and (effect := _effect(dataset, before, after)):
        return f"the new {listing(f'{before.path}:{key}' for key in keys)} would {effect}"
    return None


def _effect(dataset: Dataset, before: Variable, after: Variable) -> str | None:
    if not before.numeric:
        return "change which values readers take for missing"
    hidden = shown = 0
    for block in dataset.source.blocks([before], _BLOCK_BYTES):
        raw = block[before].raw
        hides, shows = np.zeros(raw.shape, bool), np.zeros(raw.shape, bool)
        for reader in _READERS:
            was, now = _missing(before, raw, reader), _missing(after, raw, reader)
            hides |= now & ~was
            shows |= was & ~now
        hidden += int(hides.sum())
        shown += int(shows.sum())
    if hidden:
        return f"make readers take {plural(hidden, 'measurement')} for missing"
    return f"make readers take {plural(shown, 'missing value')} for data" if shown else None


def _missing(variable: Variable, raw: Array, reader: Reader) -> Array:
    missing: Array = raw != raw  # NaN
    fills = _numbers(variable, "_FillValue", reader) + _numbers(variable, "missing_value", reader)
    if "_FillValue" not in variable.attributes and raw.itemsize > 1:
        fills.append(variable.default_fill)
    with np.errstate(all="ignore"):
        for fill in fills:
            missing |= raw == fill
        for name, low, high in _limits(variable, reader):
            # On a packed variable, many readers take a limit of another type to be in unpacked units.
            unpacked = reader != "exact" and variable.attributes[name].type != variable.type
            values = variable.unpack(raw) if unpacked else raw
            missing |= (values < low) | (values > high)
    return missing


def _limits(variable: Variable, reader: Reader) -> list[tuple[str, float, float]]:
    limits = []
    if len(both := _numbers(variable, "valid_range", reader)) == 2:
        limits.append(("valid_range", both[0], both[1]))
    if not limits or reader == "text":  # most readers let valid_range overrule the other two
        limits += [("valid_min", each, np.inf) for each in _numbers(variable, "valid_min", reader)]
        limits += [("valid_max", -np.inf, each) for each in _numbers(variable, "valid_max", reader)]
    return limits


def _numbers(variable: Variable, name: str, reader: Reader) -> list[float]:
    numbers = list(variable.numbers(name))
    if reader == "text" and (text := variable.text(name)):
        try:
            numbers = [float(word) for word in text.replace(",", " ").split()]
        except ValueError:
            return []
    if reader == "exact" and any((held := variable.stored(each)) is None or held.item() != each for each in numbers):
        return []
    return numbers
