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
    content = path.read_bytes()
    if content.startswith(b"CDF"):
        content = content.replace(_STAND_IN.encode(), b"_FillValue")
    for offset, byte in spec.get("overwrite", {}).items():
        content = content[: int(offset)] + bytes([byte]) + content[int(offset) + 1 :]
    path.write_bytes(content[: len(content) - spec.get("cut", 0)])
    return path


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
    kind, dimensions = spec.get("type", "float"), spec.get("dimensions", list(sizes)[:1])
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
        values = _texts(spec["data"], shape, kind) if kind in ("char", "string") else _numbers(spec["data"], shape)
        for position, value in spec.get("set", {}).items():
            values.flat[int(position)] = value
        if kind == "string" and not shape:
            variable[...] = values.item()
        else:
            variable[tuple(slice(size) for size in shape) or ...] = values if kind == "string" else values.astype(dtype)


def _numbers(data: Any, shape: tuple[int, ...]) -> Array:
    if isinstance(data, dict):
        values: Array = data.get("start", 0) + data.get("step", 1) * np.arange(prod(shape), dtype=float)
        return values.reshape(shape)
    return np.resize(np.array(data, dtype=float), shape)


def _texts(data: Any, shape: tuple[int, ...], kind: str) -> Array:
    if kind == "string":
        return np.resize(np.array(data, dtype=object), shape)
    words = np.resize(np.char.encode(np.array(data)).astype(f"S{shape[-1] if shape else 1}"), prod(shape[:-1]))
    return words.view("S1").reshape(shape)


def _attribute(owner: Any, name: str, value: Any) -> None:
    if isinstance(value, dict):
        value = np.array(value["value"], NUMERIC[value["type"]][0])
    elif isinstance(value, list) and any(isinstance(item, str) for item in value):
        owner.setncattr_string(name, value)
        return
    elif not isinstance(value, str):
        value = np.array(value)
        value = value.astype("i4") if value.dtype.kind in "ib" and np.all(np.abs(value) < 2**31) else value
    owner.setncattr(name, value)
