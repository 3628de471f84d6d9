"""What there is to check: a path, a URL, or a dataset that the caller has open."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from checker.readers.discover import is_url, walk
from checker.support.errors import UsageError


@dataclass(frozen=True, slots=True)
class Input:
    """``location`` is the path or URL as it was given, and ``name`` is what a report calls it.

    ``dataset`` is the caller's open ``netCDF4.Dataset``, which is read in place of what is at that location.
    """

    location: str
    name: str
    dataset: Any = field(default=None, compare=False)

    @classmethod
    def of(cls, given: "Input | str") -> "Input":
        return given if isinstance(given, Input) else cls(given, _without_credentials(given))

    @property
    def is_open(self) -> bool:
        return self.dataset is not None

    @property
    def is_url(self) -> bool:
        return not self.is_open and is_url(self.location)

    @property
    def path(self) -> str:
        """What a config's globs are matched against."""
        return _without_credentials(self.location)


def as_inputs(given: Any) -> list[Input]:
    """From a path, a URL or an open dataset, or several. A dataset whose name another input has is ``NAME (2)``."""
    items = [given] if isinstance(given, str | os.PathLike) or _is_dataset(given) else list(given)
    paths = [os.fspath(each) for each in items if not _is_dataset(each)]
    taken = _files_under(paths) if len(paths) < len(items) else set()
    inputs: list[Input] = []
    for each in items:
        if not _is_dataset(each):
            inputs.append(Input.of(os.fspath(each)))
        elif each.parent is not None or not each.isopen():
            raise UsageError("a netCDF4.Dataset must be open, and not one of a file's groups")
        elif not any(each is other.dataset for other in inputs):
            name = _free_name(_without_credentials(each.filepath()), taken)
            taken.add(os.path.abspath(name))
            inputs.append(Input(each.filepath(), name, each))
    return inputs


def _is_dataset(given: object) -> bool:
    return hasattr(given, "isopen")


def _files_under(paths: Sequence[str]) -> set[str]:
    found = [file for folder in filter(os.path.isdir, paths) for file in walk(folder, set())]
    return {os.path.abspath(path) for path in (*paths, *found)}


def _free_name(name: str, taken: set[str]) -> str:
    names = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(each for each in names if os.path.abspath(each) not in taken)


def _without_credentials(location: str) -> str:
    if not is_url(location):
        return location
    from checker.readers.remote.urls import shown

    return shown(location)
