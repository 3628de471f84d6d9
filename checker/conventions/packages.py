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
    for metadata in _offering():
        from importlib.metadata import PathDistribution

        for entry in PathDistribution(metadata).entry_points.select(group=GROUP):
            folder = _locate(entry.value.split("."))
            if folder is None:
                raise ConventionError(
                    f"the installed package {metadata.stem} offers conventions in {entry.value}, which is not a"
                    f" folder of a package; correct its {GROUP} entry point, or uninstall it"
                )
            found.append(folder)
    return found


def _offering() -> Iterator[Path]:
    """The metadata folders that mention the group. Asking ``importlib.metadata`` would slow every start."""
    seen = set()
    for place in dict.fromkeys(sys.path):
        for name in _metadata_in(place):
            package = name.rpartition(".")[0].partition("-")[0].lower()
            if package not in seen and _mentions_group(os.path.join(place, name, "entry_points.txt")):
                yield Path(place, name)
            seen.add(package)


def _metadata_in(place: str) -> list[str]:
    try:
        return sorted(name for name in os.listdir(place or ".") if name.endswith((".dist-info", ".egg-info")))
    except OSError:
        return []


def _mentions_group(path: str) -> bool:
    try:
        with open(path, "rb") as file:
            return f"[{GROUP}]".encode() in file.read()
    except OSError:
        return False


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
