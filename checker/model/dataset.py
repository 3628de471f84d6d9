"""A file's header as it is stored: nothing is masked or scaled."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import isfinite, prod
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from checker.model.blocks import Block

Array = NDArray[Any]
Region = tuple[slice, ...]
Value = str | int | float | tuple[str, ...] | tuple[float, ...]

#: The numeric types by their CDL names, each with its numpy code and NetCDF's default fill.
NUMERIC: dict[str, tuple[str, float]] = {
    "byte": ("i1", -127),
    "ubyte": ("u1", 255),
    "short": ("i2", -32767),
    "ushort": ("u2", 65535),
    "int": ("i4", -2147483647),
    "uint": ("u4", 4294967295),
    "int64": ("i8", -9223372036854775806),
    "uint64": ("u8", 18446744073709551614),
    "float": ("f4", 9.969209968386869e36),
    "double": ("f8", 9.969209968386869e36),
}
FLOATING = ("float", "double")
TEXT = ("char", "string")
_FILLS = ("_FillValue", "missing_value")
#: The attributes that hold values of their variable, and so take its sign if they have its type.
_OF_VALUES = ("valid_min", "valid_max", "valid_range", "flag_values", "flag_masks", "actual_range")


def leaf(path: str) -> str:
    """The name of a variable or a dimension, without its groups."""
    return path.rpartition("/")[2]


@dataclass(frozen=True, slots=True)
class Attribute:
    """A value with its CDL type. Several values are a tuple; one text is ``char`` however it is stored."""

    value: Value
    type: str

    @property
    def text(self) -> str | None:
        return self.value if isinstance(self.value, str) and self.type in TEXT else None

    @property
    def numbers(self) -> tuple[float, ...]:
        values = self.value if isinstance(self.value, tuple) else (self.value,)
        return tuple(value for value in values if not isinstance(value, str))


@dataclass(frozen=True, eq=False)
class Owner:
    """Something with attributes: a variable, or a group. The root group's path is empty."""

    path: str
    attributes: Mapping[str, Attribute]

    @property
    def name(self) -> str:
        return leaf(self.path)

    def text(self, name: str) -> str | None:
        """The attribute, if it is one text."""
        attribute = self.attributes.get(name)
        return attribute.text if attribute else None

    def spellings(self, name: str) -> list[str]:
        """The names of the attributes that are this one but for their case, the exact name first."""
        alike = (other for other in self.attributes if other.lower() == name.lower())
        return sorted(alike, key=lambda other: other != name)

    def search(self, name: str, pattern: str) -> re.Match[str] | None:
        """The pattern's first match in the attribute, whatever the case of its name."""
        values = (self.attributes[each].value for each in self.spellings(name))
        texts = (" ".join(map(str, value)) if isinstance(value, tuple) else str(value) for value in values)
        return next(filter(None, (re.search(pattern, text) for text in texts)), None)

    def numbers(self, name: str) -> tuple[float, ...]:
        attribute = self.attributes.get(name)
        return attribute.numbers if attribute else ()

    def number(self, name: str) -> float | None:
        """The attribute, if it is one finite number or the text of one."""
        attribute = self.attributes.get(name)
        if attribute is None or isinstance(attribute.value, tuple):
            return None
        try:
            number = float(attribute.value)
        except ValueError:
            return None
        return number if isfinite(number) else None


class Dimension(NamedTuple):
    path: str
    size: int
    unlimited: bool = False


@dataclass(frozen=True, eq=False)
class Variable(Owner):
    """``type`` is a CDL name, or compound, enum or vlen. ``dimensions`` holds paths.

    ``type`` and ``attributes`` are as stored. Values and ``numbers`` have the sign that ``_Unsigned`` gives.
    """

    type: str
    dimensions: tuple[str, ...]
    shape: tuple[int, ...]
    compressed: bool = False

    @property
    def numeric(self) -> bool:
        return self.type in NUMERIC

    @property
    def integer(self) -> bool:
        return self.numeric and self.type not in FLOATING

    @property
    def scannable(self) -> bool:
        return self.numeric

    @property
    def units(self) -> str | None:
        """What the values are in, for converting limits. Rules about the attribute itself read that."""
        return self.text("units")

    @property
    def size(self) -> int:
        return prod(self.shape)

    @property
    def itemsize(self) -> int:
        if self.numeric:
            return int(NUMERIC[self.type][0][1])
        return 1 if self.type == "char" else 64  # an estimate for strings and user-defined types

    def spans(self, region: Region) -> list[range]:
        """The indices that a region takes along each dimension."""
        whole = (slice(None),) * (len(self.shape) - len(region))
        return [range(size)[part] for size, part in zip(self.shape, region + whole, strict=True)]

    @cached_property
    def code(self) -> str:
        """The numpy type that a numeric variable's values are read as."""
        stored = NUMERIC[self.type][0]
        kind = {"true": "u", "false": "i"}.get((self.text("_Unsigned") or "").strip().lower())
        return kind + stored[1] if kind and self.integer else stored

    @cached_property
    def sign_differs(self) -> bool:
        """Whether ``_Unsigned`` makes a signed type unsigned, or the reverse."""
        return self.integer and self.code != NUMERIC[self.type][0]

    def signed(self, values: Array) -> Array:
        """Values of the stored type, with the sign that they are meant to have."""
        return values.view(self.code) if self.sign_differs else values

    def _signed_number(self, number: float) -> float:
        limits = np.iinfo(stored := NUMERIC[self.type][0])
        if not (limits.min <= number <= limits.max and number == int(number)):
            return number
        return int(self.signed(np.array(int(number), stored)))

    def numbers(self, name: str) -> tuple[float, ...]:
        numbers = super().numbers(name)
        if not (numbers and self.sign_differs) or (name == "actual_range" and self.packed):
            return numbers
        if name in _FILLS or (name in _OF_VALUES and self.attributes[name].type == self.type):
            return tuple(map(self._signed_number, numbers))
        return numbers

    def number(self, name: str) -> float | None:
        number = super().number(name)
        if number is not None and self.sign_differs and (numbers := self.numbers(name)):
            return float(numbers[0])
        return number

    @property
    def packed(self) -> bool:
        return "scale_factor" in self.attributes or "add_offset" in self.attributes

    def unpack(self, stored: Any) -> Any:
        """Stored values as the quantities that they stand for."""
        if not self.packed:
            return stored
        scale, offset = self.number("scale_factor"), self.number("add_offset")
        return np.float64(1 if scale is None else scale) * stored + (offset or 0.0)

    def stored(self, value: float) -> Any:
        """The value in the type that is read (float 1e37 is not double 1e37), or None if it won't fit."""
        code = self.code
        if code[0] == "f":
            fits = code == "f8" or not 3.4028235677973366e38 <= abs(value) < np.inf
            return np.dtype(code).type(value) if fits else None
        limits = np.iinfo(code)
        fits = limits.min <= value <= limits.max and value == int(value)
        return np.dtype(code).type(value) if fits else None

    @property
    def default_fill(self) -> Any:
        """What a value that was never written reads as. The library fills by the stored type."""
        code, fill = NUMERIC[self.type]
        return self.signed(np.array(fill, code))[()]

    @cached_property
    def fills(self) -> tuple[Any, ...]:
        """The stored values that mean "missing". NaN always does, and is not among them."""
        declared = self.numbers("_FillValue")
        if not declared and self.itemsize > 1:  # NetCDF's guide: readers assume no default fill for bytes
            declared = (self.default_fill.item(),)
        values = (self.stored(value) for value in declared + self.numbers("missing_value") if value == value)
        return tuple(value for value in values if value is not None)


class Source(Protocol):
    """Where the values come from. Both methods raise ``Damaged`` if the file's bytes are wrong."""

    def read(self, variable: Variable, region: Region = ()) -> Array:
        """A small operand, whole or in part."""

    def blocks(self, variables: Sequence[Variable], budget: int) -> Iterator["Block"]:
        """Aligned pieces of variables that share their first dimension, of about ``budget`` bytes."""


@dataclass(frozen=True, eq=False)
class Dataset:
    """``format`` is netCDF4's name for the data model, or CDL. ``unread`` names what the library could not show."""

    file_name: str
    format: str
    source: Source
    groups: Mapping[str, Owner]
    dimensions: Mapping[str, Dimension] = field(default_factory=dict)
    variables: Mapping[str, Variable] = field(default_factory=dict)
    unread: tuple[str, ...] = ()
    has_values: bool = True
    #: False over OPeNDAP, which hides the format, the exact types and the layout on disk.
    shows_storage: bool = True
    #: The whole records that a classic file holds beyond its header's count. None if its bytes were not seen.
    uncounted_records: int | None = None

    @property
    def root(self) -> Owner:
        return self.groups[""]


def empty_dataset(path: str) -> Dataset:
    """Stands for a file whose content cannot be had."""
    return Dataset(os.path.basename(path), "", NoValues(), {"": Owner("", {})})


class NoValues:
    """The source of a file that has no variables."""

    def read(self, variable: Variable, region: Region = ()) -> Array:
        raise LookupError(variable.path)

    def blocks(self, variables: Sequence[Variable], budget: int) -> "Iterator[Block]":
        raise LookupError(variables[0].path)
