"""The folders of conventions that installed packages offer. No package is imported.

A package names one with an entry point, such as ``mysite = "mysite.schemas"``, in the group ``GROUP``.
"""

import os
import sys
from collections.abc import Iterator
from importlib.machinery import PathFinder
from pathlib import Path

from checker.support.errors import ConventionError

GROUP = "stationlint.conventions"


def folders() -> list[Path]:
    """Raises ``ConventionError`` if an entry point names no folder."""
    found = []
    for package, value in _entry_points():
        folder = _locate(value.split("."))
        if folder is None:
            raise ConventionError(
                f"the installed package {package} offers conventions in {value}, which is not a folder of a package;"
                f" correct its {GROUP} entry point, or uninstall it"
            )
        found.append(folder)
    return found


def _entry_points() -> Iterator[tuple[str, str]]:
    """Each one's package and value. Importing ``importlib.metadata`` would add 20 ms to every start."""
    seen = set()
    for place in dict.fromkeys(sys.path):
        for name in _metadata_in(place):
            release = name.rpartition(".")[0]
            package = release.partition("-")[0].lower()
            if package not in seen:
                yield from ((release, value) for value in _values(os.path.join(place, name, "entry_points.txt")))
            seen.add(package)


def _metadata_in(place: str) -> list[str]:
    try:
        return sorted(name for name in os.listdir(place or ".") if name.endswith((".dist-info", ".egg-info")))
    except OSError:
        return []


def _values(path: str) -> Iterator[str]:
    """The file has a ``[group]`` line before each group's ``name = value`` lines."""
    try:
        with open(path, "rb") as file:
            text = file.read().decode(errors="replace")
    except OSError:
        return
    for line in map(str.strip, text.partition(f"[{GROUP}]")[2].splitlines()):
        if line.startswith("["):
            return
        if "=" in line and not line.startswith(("#", ";")):
            yield line.partition("=")[2].strip()


def _locate(parts: list[str]) -> Path | None:
    """The folder with this dotted name. ``importlib.util.find_spec`` would import the packages above it."""
    if not all(part.isidentifier() for part in parts):
        return None
    for depth in range(1, len(parts) + 1):
        for root in _package_folders(".".join(parts[:depth])):
            if os.path.isdir(folder := Path(root, *parts[depth:])):
                return folder
    return None


def _package_folders(name: str) -> Iterator[str]:
    """An editable install may have a finder of its own, and only that knows where a namespace's members are."""
    for finder in sys.meta_path:
        if finder is PathFinder and "." in name:
            continue
        spec = finder.find_spec(name, None)
        if spec and spec.submodule_search_locations:
            yield from spec.submodule_search_locations
