"""Find the data files under the paths that the user gave."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from checker.readers import sniff


@dataclass(frozen=True, slots=True)
class Inputs:
    """``files`` are checked. ``skipped`` are the other files in the folders."""

    files: tuple[str, ...]
    skipped: tuple[str, ...]


def discover(paths: Iterable[str]) -> Inputs:
    """A named file is always an input, and so is whatever cannot be looked into: it must not pass unseen."""
    files: dict[str, str] = {}
    skipped: dict[str, str] = {}
    seen: set[str] = set()
    for path in paths:
        for found in _walk(path, seen) if os.path.isdir(path) else [path]:
            (files if found == path or is_data(found) else skipped).setdefault(os.path.abspath(found), found)
    return Inputs(tuple(files.values()), tuple(path for key, path in skipped.items() if key not in files))


def _walk(folder: str, seen: set[str]) -> Iterator[str]:
    real = os.path.realpath(folder)
    if real in seen:  # a loop of links, or a folder given twice
        return
    seen.add(real)
    try:
        names = sorted(os.listdir(folder))
    except OSError:
        yield folder
        return
    for name in names:
        path = os.path.join(folder, name)
        if not os.path.isdir(path):
            yield path
        elif not name.startswith("."):
            yield from _walk(path, seen)


def is_data(path: str) -> bool:
    """Whether a file in a folder is named as data or starts as data. Dotfiles are neither."""
    name = os.path.basename(path).lower()
    if name.startswith("."):
        return False
    return name.endswith((*sniff.NETCDF_SUFFIXES, ".cdl")) or os.path.isdir(path) or starts_as_data(path)


def starts_as_data(path: str) -> bool:
    if not os.path.isfile(path):
        return False
    try:
        with open(path, "rb") as file:
            return file.read(8).startswith((*sniff.CLASSIC, sniff.HDF5))
    except OSError:
        return True
