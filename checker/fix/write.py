"""Apply edits to a file. It is always a private copy."""

import ctypes
import os
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal

import netCDF4
import numpy as np

from checker.model.dataset import NUMERIC, Attribute
from checker.model.edits import Edit

_SPARE = "stationlint_spare"
_NC_GLOBAL, _NC_STRING = -1, 12


class Refused(Exception):
    """The file is left as it is. The message says why."""


@contextmanager
def opened(path: str, mode: Literal["r", "a"] = "r") -> Iterator[Any]:
    try:
        # Latin-1 passes any name's bytes through.
        with netCDF4.Dataset(os.fsencode(os.path.abspath(path)).decode("latin-1"), mode, encoding="latin-1") as root:
            yield root
    except (RuntimeError, AttributeError, ValueError, KeyError, IndexError, TypeError) as error:
        raise Refused(f"the NetCDF library failed on the copy ({error})") from error


def apply(path: str, edits: Sequence[Edit]) -> None:
    by_owner: dict[str, dict[str, Edit]] = defaultdict(dict)
    with opened(path, "a") as root:
        classic = root.data_model.startswith("NETCDF3")
        if classic and len(edits) > 2:
            # Each growth of a classic header moves all the data, so room is made once.
            root.setncattr(_SPARE, " " * sum(16 + len(str(edit.value and edit.value.value)) for edit in edits))
            root.delncattr(_SPARE)
        for edit in edits:
            if edit.attribute:
                by_owner[(edit.variable or "").rstrip("/")][edit.attribute] = edit
            elif edit.value:
                root.createVariable(edit.variable, NUMERIC[edit.value.type][0])[...] = edit.value.value
        for name, changes in by_owner.items():
            _edit(root[name] if name else root, changes, classic)
        for old, new in renamings(edits).items():
            root.renameVariable(old, new)


def renamings(edits: Sequence[Edit]) -> dict[str, str]:
    """The new name of each variable that is renamed."""
    return {edit.old_name: edit.variable for edit in edits if edit.old_name and edit.variable and not edit.attribute}


def _edit(owner: Any, changes: dict[str, Edit], classic: bool) -> None:
    """HDF5 lists attributes in the order of their writing, so those behind a changed one are written again."""
    renamed = {edit.old_name: name for name, edit in changes.items() if edit.old_name}
    present, moved = owner.ncattrs(), False
    for name in dict.fromkeys([*present, *changes]):
        moved = moved or name in changes or name in renamed
        if name in renamed:
            _rename(owner, name, renamed[name])
            continue
        if moved and not classic and name in present and not name.startswith("_"):
            _rename(owner, name, _SPARE)
            _rename(owner, _SPARE, name)
        if name in changes and (value := changes[name].value):
            _set(owner, name, _stored(value))


def _rename(owner: Any, old: str, new: str) -> None:
    """The classic data model allows this only in define mode, which netCDF4 enters for everything else but not this."""
    group = owner.group() if isinstance(owner, netCDF4.Variable) else owner
    if group.data_model == "NETCDF4":
        owner.renameAttribute(old, new)
        return
    group._redef()
    owner.renameAttribute(old, new)
    group._enddef()


def _stored(value: Attribute) -> Any:
    if value.text is not None:
        return value.text.encode(errors="surrogateescape")
    return np.array(value.numbers, NUMERIC[value.type][0])


def _set(owner: Any, name: str, value: Any) -> None:
    if isinstance(value, list) or (isinstance(value, bytes) and _is_string(owner, name)):
        owner.setncattr_string(name, value)
    else:
        owner.setncatts({name: value})


def _is_string(owner: Any, name: str) -> bool:
    """Whether a text is stored as NC_STRING, which only the C library can tell."""
    inquire = getattr(ctypes.CDLL(sys.modules["netCDF4._netCDF4"].__file__), "nc_inq_atttype", None)
    kind = ctypes.c_int()
    if inquire:
        variable = owner._varid if isinstance(owner, netCDF4.Variable) else _NC_GLOBAL
        inquire(owner._grpid, variable, name.encode(), ctypes.byref(kind))
    return kind.value == _NC_STRING


def stamp(path: str, now: str, line: str) -> None:
    """Record the change. Every earlier byte of the history stays, whatever its encoding; a list gains an item."""
    changes = {"date_modified": Edit(None, "date_modified", Attribute(now, "char"))} if now else {}
    with opened(path, "a") as root:
        old = root.getncattr("history", encoding="latin-1") if "history" in root.ncattrs() else ""
        if isinstance(old, list):
            _set(root, "history", [*(each.encode("latin-1") for each in old), line.encode()])
            changes["history"] = Edit(None, "history")
        elif isinstance(old, str):
            text = old.encode("latin-1").decode(errors="surrogateescape")
            if text and not text.endswith("\n"):
                text += "\n"
            text += line
            changes["history"] = Edit(None, "history", Attribute(text, "char"))
        else:
            raise Refused("its history is not text, so the change cannot be recorded")
        _edit(root, changes, root.data_model.startswith("NETCDF3"))
