"""The options of an ingest. They are stored with each job, so that a later run finishes it the same way."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from checker.model.findings import Severity
from checker.support.errors import UsageError


@dataclass(frozen=True, slots=True)
class Folders:
    """Real paths, with no symbolic link in them."""

    to: Path
    quarantine: Path
    staging: Path
    log: Path

    @classmethod
    def resolve(cls, to: str, quarantine: str, staging: str | None = None, log: str | None = None) -> "Folders":
        if "" in (to, quarantine, staging, log):  # an unset shell variable must not mean the working folder
            raise UsageError("--to, --quarantine, --staging and --log cannot be empty")
        served = os.path.realpath(to)
        staging = staging or f"{served}.staging"
        paths = (served, quarantine, staging, log or os.path.join(staging, "ingest.jsonl"))
        return cls(*(Path(os.path.realpath(each)) for each in paths))

    def validate(self) -> None:
        for flag, path in (("--quarantine", self.quarantine), ("--staging", self.staging), ("--log", self.log)):
            if inside(path, self.to):
                raise UsageError(f"{flag} {path} is inside --to {self.to}, where it would be served")
        for flag, path in (("--to", self.to), ("--quarantine", self.quarantine)):
            if inside(path, self.staging):
                raise UsageError(f"{flag} {path} is inside --staging {self.staging}")
        for path in (self.to, self.quarantine, self.staging, self.log.parent):
            if not (existing := _nearest(path)).is_dir():
                raise UsageError(f"{existing} is not a folder")
        if self.log.exists() and not self.log.is_file():
            raise UsageError(f"--log {self.log} is not a regular file")
        if _nearest(self.staging).stat().st_dev != _nearest(self.to).stat().st_dev:
            raise UsageError(
                f"--staging {self.staging} is not on the file system of --to {self.to}, so a file could not appear "
                "there in one step; give a --staging that is, outside --to"
            )


@dataclass(frozen=True, slots=True)
class Request:
    """Files among ``conventions``, and ``config``, are absolute paths."""

    folders: Folders
    layout: str = "{name}"
    copy: bool = False
    replace: bool = False
    series: bool = False
    dry_run: bool = False
    trigger: str | None = None
    conventions: tuple[str, ...] = ()
    select: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    fail_on: Severity | None = None
    config: str | None = None

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Request":
        values: dict[str, Any] = {key: tuple(each) if isinstance(each, list) else each for key, each in stored.items()}
        values["folders"] = Folders.resolve(**stored["folders"])
        return cls(**values)


def inside(path: Path, folder: Path) -> bool:
    """For real paths. Comparing inodes too sees through bind mounts and file systems that ignore case."""
    return path.is_relative_to(folder) or (
        folder.exists() and any(each.exists() and each.samefile(folder) for each in (path, *path.parents))
    )


def _nearest(path: Path) -> Path:
    return next(each for each in (path, *path.parents) if each.exists())
