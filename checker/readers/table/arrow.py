"""Between Arrow and NumPy by way of their buffers. Arrow's own converters import pandas, which takes 0.4 s."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from checker.model.dataset import Array


def strings(words: Sequence[str]) -> Any:
    encoded = [word.encode() for word in words]
    offsets = np.cumsum([0, *map(len, encoded)], dtype="i4")
    return pa.Array.from_buffers(
        pa.string(), len(words), [None, pa.py_buffer(offsets), pa.py_buffer(b"".join(encoded))]
    )


def numbers(array: Any, dtype: str) -> Array:
    """Of an array without nulls, whose type is ``dtype``."""
    return np.frombuffer(array.buffers()[1] or b"", dtype, array.offset + len(array))[array.offset :]


def mask(flags: Any) -> Array:
    return numbers(pc.cast(flags, pa.uint8()), "?").copy()


def only(array: Any, chosen: Array) -> Any:
    if chosen.all():
        return array
    bits = pa.py_buffer(np.packbits(chosen, bitorder="little"))
    return array.filter(pa.Array.from_buffers(pa.bool_(), len(chosen), [None, bits]))


def empty(texts: Any) -> Array:
    result: Array = numbers(pc.binary_length(texts), "i4") == 0
    return result


def shaped(texts: Any, pattern: str) -> Array:
    return mask(pc.match_substring_regex(texts, pattern))
