"""What became of a file, and the log of it."""

import json
import os
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Literal

from checker.ingest import disk
from checker.ingest.request import Request
from checker.support.text import printable
from checker.support.version import VERSION

LOG_VERSION = 1
Outcome = Literal["published", "replaced", "unchanged", "quarantined", "held", "waiting", "refused", "taken"]

#: Each outcome's exit status, its message, and its message in a dry run.
_OUTCOMES = {
    "published": (0, "published as {}", "would be published as {}"),
    "replaced": (0, "published, replacing {}", "would replace {}"),
    "unchanged": (0, "already published as {}", "already published as {}"),
    "taken": (0, "taken by another process", "taken by another process"),
    "quarantined": (1, "quarantined as {}", "would be quarantined"),
    "held": (2, "not published, kept as {}", "would not be published"),
    "waiting": (2, "not published, kept as {} for the next run", "would not be published"),
    "refused": (2, "not taken", "would not be taken"),
}


class Refusal(Exception):
    """The file cannot be published, though its check does not say so. The message is the reason."""


@dataclass(frozen=True, slots=True)
class Receipt:
    """``destination`` is where the file now is. ``trouble`` is a later failure, which does not change the outcome.

    ``replaced_kept`` is where the file that it replaced now is. In a dry run it is the folder for that.
    """

    source: str
    outcome: Outcome
    destination: str | None = None
    reason: str | None = None
    verdict: str | None = None
    sha256: str | None = None
    size: int | None = None
    conventions: list[str] = field(default_factory=list)
    findings: dict[str, int] = field(default_factory=dict)
    replaced_sha256: str | None = None
    trigger: str | None = None
    trouble: str | None = None
    recovered: bool = False
    dry_run: bool = False
    id: str = field(default_factory=lambda: os.urandom(16).hex())
    replaced_kept: str | None = None

    @property
    def exit_code(self) -> int:
        return _OUTCOMES[self.outcome][0]

    @property
    def message(self) -> str:
        _, done, dry = _OUTCOMES[self.outcome]
        words = (dry if self.dry_run else done).format(self.destination)
        if self.replaced_kept:
            kept = "would be kept under" if self.dry_run else "is kept as"
            words += f"; the earlier file {kept} {self.replaced_kept}"
        source = f"{self.source} (from an earlier run)" if self.recovered else self.source
        line = f"{source}: {words}"
        if self.reason:
            line += f": {self.reason}"
        if self.trouble:
            line += f"; {self.trouble}"
        return printable(line)


def now() -> datetime:
    return datetime.now(UTC)


def append(receipt: Receipt, request: Request, config_sha256: str | None) -> None:
    """Add a whole line, or nothing."""
    entry = {
        "log_version": LOG_VERSION,
        "time": now().isoformat(timespec="milliseconds"),
        **{key: value for key, value in asdict(receipt).items() if key != "dry_run"},
        "exit_code": receipt.exit_code,
        "config": request.config,
        "config_sha256": config_sha256,
        "options": {
            key: value
            for key, value in asdict(request).items()
            if key not in ("folders", "config", "trigger", "dry_run")
        },
        "stationlint": VERSION,
    }
    line = json.dumps(entry).encode() + b"\n"
    with disk.locked(request.folders.log) as log:
        end = os.lseek(log, 0, os.SEEK_END)
        if end and os.pread(log, 1, end - 1) != b"\n":  # a power cut tore the last line
            line = b"\n" + line
        try:
            while line:
                line = line[os.write(log, line) :]
            os.fsync(log)
        except OSError:
            os.ftruncate(log, end)
            raise


def last_entry(log: Path, key: str, value: str, tail: int | None = None) -> dict[str, Any] | None:
    """The latest whole line with this value, in the log or in its last ``tail`` bytes."""
    if not log.exists():
        return None
    needle, found = json.dumps({key: value})[1:-1].encode(), None
    with log.open("rb") as file:
        file.seek(max(log.stat().st_size - tail, 0) if tail else 0)
        for line in file:
            if needle in line:
                try:
                    found = json.loads(line)
                except ValueError:
                    continue
    return found
