"""Flag values as bit fields, and the numbered attributes that describe them."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from checker.checks.context import Context
from checker.model.blocks import Column
from checker.model.dataset import Array, Variable

#: A floating-point value from here up is no bit field.
MOST_BITS = 2.0**62


def as_bits(raw: Array) -> Array:
    """The values as bit fields of their own width."""
    if raw.dtype.kind == "f":
        return np.where(np.abs(raw) < MOST_BITS, np.maximum(raw, 0), 0).astype(np.uint64)
    return raw.view(f"u{raw.itemsize}").astype(np.uint64)


def raised(column: Column, bits: int) -> Array:
    """Where one of the bits is set. Most flags are zero, so only the others are taken apart."""
    found = np.zeros(column.raw.shape, bool)
    if column.high > 0 or column.low < 0:
        at = np.flatnonzero(column.among_good(column.raw != 0))
        found.put(at, as_bits(column.raw.take(at)) & np.uint64(bits % 2**64) > 0)
    return found


def numbered(context: Context, variable: Variable, names: Sequence[str]) -> dict[int, str]:
    """The texts of attributes such as ``bit_{n}_description``, by number: the variable's own, or else the file's."""
    forms = [re.compile(re.escape(name).replace(r"\{n\}", "([0-9]{1,18})", 1)) for name in names if "{n}" in name]
    for owner in (variable, context.dataset.root):
        matches = (form.fullmatch(name) for form in forms for name in owner.attributes)
        if found := {int(match[1]): owner.text(match[0]) or "" for match in matches if match}:
            return found
    return {}


def mask_of(bits: Iterable[int]) -> int:
    """The mask of some bits, which are counted from 1."""
    return sum(1 << (bit - 1) for bit in set(bits) if 1 <= bit <= 64)
