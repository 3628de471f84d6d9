"""The search path: the config's ``convention-paths``, then the folders that installed packages offer."""

import os
import re
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path

from checker.conventions import cache as parsed
from checker.conventions import packages
from checker.support.errors import ConventionError, ConventionWarning

HEAD = "convention.yaml"
_LAYOUT = f"each convention needs a folder of its own, with a {HEAD} in it"


def find_all(folders: Sequence[Path]) -> dict[str, Path]:
    """The head file of each convention, by name. One in these ``folders`` stands in for a package's of that name."""
    return _by_name(packages.folders()) | _by_name(folders)


def default_name(head: Path) -> str:
    """The name of a convention that states none."""
    return head.resolve().parent.name if head.name == HEAD else head.stem


def _by_name(folders: Iterable[Path]) -> dict[str, Path]:
    found: dict[str, Path] = {}
    for folder in folders:
        for head in _heads_in(folder):
            name = _name(head)
            if not found.setdefault(name, head).samefile(head):
                raise ConventionError(
                    f'{found[name]} and {head} are both called "{name}"; give one another name with "name:"'
                )
    return found


def _heads_in(folder: Path) -> list[Path]:
    if os.path.isfile(folder / HEAD):
        return [folder / HEAD]
    try:
        entries = [folder / name for name in sorted(os.listdir(folder)) if not name.startswith(".")]
        heads = [entry / HEAD for entry in entries if (entry / HEAD).is_file()]
    except OSError as error:
        raise ConventionError(f"cannot look for conventions in {error.filename}: {error.strerror}") from error
    misplaced = [entry for entry in entries if _is_misplaced(entry)]
    for entry in misplaced:
        warnings.warn(f"{entry} is not detected: {_LAYOUT}", ConventionWarning, stacklevel=1)
    if not heads and not misplaced:
        warnings.warn(f"{folder} holds no convention: {_LAYOUT}", ConventionWarning, stacklevel=1)
    return heads


def _is_misplaced(entry: Path) -> bool:
    """Whether it was written to be detected. Other loose files may be parts that conventions share."""
    if os.path.isdir(entry):
        return os.path.isfile(entry / "convention.yml") and not os.path.isfile(entry / HEAD)
    if entry.suffix not in (".yaml", ".yml") or not os.path.isfile(entry) or not os.access(entry, os.R_OK):
        return False
    return bool(re.search(rb"(?m)^(detect|layouts):", entry.read_bytes()))


def _name(head: Path) -> str:
    """What is wrong with the file is told when it is loaded."""
    try:
        data = parsed.load(head).data
    except (ConventionError, OSError):
        data = None
    stated = data.get("name") if isinstance(data, dict) else None
    return stated if isinstance(stated, str) and stated else default_name(head)
