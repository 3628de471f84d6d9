"""Write an example dataset as a real file. docs/convention-reference.md describes the notation."""

from collections.abc import Mapping
from math import prod
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np

from checker.examples.write_table import write_table
from checker.model.dataset import NUMERIC, Array

Spec = Mapping[str, Any]
#: The library refuses a _FillValue of another type, so it is written under this name, of the same length.
_STAND_IN = "xFillValue"
_MOST_VALUES = 10_000_000


def write(spec: Spec, folder: Path) -> Path:
    path = folder / Path(spec.get("file_name", "example.nc")).name
    for name, other in spec.get("beside", {}).items():
        write({**other, "file_name": name}, folder)
    if "content" in spec:
        path.write_text(spec["content"], "utf-8")
    elif "table" in spec:
        write_table(spec["table"], path)
    else:
        with netCDF4.Dataset(path, "w", format=spec.get("format", "NETCDF4")) as root:
            _group(root, spec, {})
    _edit_bytes(path, spec)
    return path


def _edit_bytes(path: Path, spec: Spec) -> None:
    """Make the faults that no library would write."""
    content = path.read_bytes()
    if content.startswith(b"CDF"):
        content = content.replace(_STAND_IN.encode(), b"_FillValue")
    for offset, byte in spec.get("overwrite", {}).items():
        content = content[: int(offset)] + bytes([byte]) + content[int(offset) + 1 :]
    path.write_bytes(content[: len(content) - spec.get("cut", 0)])


def _group(group: Any, spec: Spec, outer: Mapping[str, int]) -> None:
    sizes = {**outer, **spec.get("dimensions", {})}
    for name, size in spec.get("dimensions", {}).items():
        group.createDimension(name, None if name in spec.get("unlimited", ()) else size)
    for name, value in spec.get("attributes", {}).items():
        _attribute(group, name, value)
    for name, variable in spec.get("variables", {}).items():
        _variable(group, name, variable, sizes)
    for name, child in spec.get("groups", {}).items():
        _group(group.createGroup(name), child, sizes)


def _variable(group: Any, name: str, spec: Spec, sizes: Mapping[str, int]) -> None:
    kind = spec.get("type", "float")
    dimensions = spec.get("dimensions", list(sizes)[:1])
    attributes = dict(spec.get("attributes", {}))
    dtype: Any = {"char": "S1", "string": str}.get(kind) or NUMERIC[kind][0]
    fill = attributes.pop("_FillValue", None)
    if isinstance(fill, dict):
        if not group.data_model.startswith("NETCDF3"):
            raise ValueError("a _FillValue with a type of its own needs a NETCDF3 format")
        attributes, fill = {_STAND_IN: fill, **attributes}, None
    compression = "zlib" if spec.get("compressed") else None
    variable = group.createVariable(name, dtype, dimensions, fill_value=fill, compression=compression)
    variable.set_auto_maskandscale(False)
    for key, value in attributes.items():
        _attribute(variable, key, value)
    shape = tuple(sizes[dimension] for dimension in dimensions)
    if prod(shape) > _MOST_VALUES:
        raise ValueError(f"{name} has more than {_MOST_VALUES:,} values")
    if "data" in spec and 0 not in shape:
        _write_values(variable, _values(spec, shape, kind), dtype)


def _values(spec: Spec, shape: tuple[int, ...], kind: str) -> Array:
    values = _texts(spec["data"], shape, kind) if kind in ("char", "string") else _numbers(spec["data"], shape)
    for position, value in spec.get("set", {}).items():
        values.flat[int(position)] = value
    return values


def _write_values(variable: Any, values: Array, dtype: Any) -> None:
    # The slices are explicit, since an unlimited dimension is still empty.
    region = tuple(slice(size) for size in values.shape) or ...
    if dtype is not str:
        variable[region] = values.astype(dtype)
    elif values.shape:
        variable[region] = values
    else:
        variable[region] = values.item()


def _numbers(data: Any, shape: tuple[int, ...]) -> Array:
    if isinstance(data, dict):
        values: Array = data.get("start", 0) + data.get("step", 1) * np.arange(prod(shape), dtype=float)
        return values.reshape(shape)
    return np.resize(np.array(data, dtype=float), shape)


def _texts(data: Any, shape: tuple[int, ...], kind: str) -> Array:
    if kind == "string":
        return np.resize(np.array(data, dtype=object), shape)
    length = shape[-1] if shape else 1
    padded = np.char.encode(np.array(data)).astype(f"S{length}")
    return np.resize(padded, prod(shape[:-1])).view("S1").reshape(shape)


def _attribute(owner: Any, name: str, value: Any) -> None:
    if isinstance(value, str):
        owner.setncattr(name, value)
    elif isinstance(value, dict):
        owner.setncattr(name, np.array(value["value"], NUMERIC[value["type"]][0]))
    elif isinstance(value, list) and any(isinstance(item, str) for item in value):
        owner.setncattr_string(name, value)
    else:
        numbers = np.array(value)
        fits_int = numbers.dtype.kind in "ib" and np.all(np.abs(numbers) < 2**31)
        owner.setncattr(name, numbers.astype("i4") if fits_int else numbers)
