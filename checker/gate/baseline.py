"""A record of today's findings, so that only new ones fail a run.

An entry is a rule and a place in a file, with how bad it was. Messages play no part, so they may be reworded.
"""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from checker import limits
from checker.errors import UsageError
from checker.findings import SEVERITIES, FileResult, Finding, Report, Severity, at_least
from checker.resources import project_root

VERSION = 1
Key = tuple[str, str, str, str, str]


@dataclass(frozen=True, slots=True)
class Entry:
    path: str
    rule: str
    variable: str | None = None
    attribute: str | None = None
    dimension: str | None = None
    severity: Severity = "error"
    count: int = 1
    index: tuple[int, ...] | None = None

    @property
    def key(self) -> Key:
        return self.path, self.rule, self.variable or "", self.attribute or "", self.dimension or ""

    def covers(self, now: "Entry") -> bool:
        """A fault that has grown is new. So is one that starts earlier, or as many at another place."""
        if now.count > self.count or not at_least(self.severity, now.severity):
            return False
        if self.index is None or now.index is None:
            return True
        return now.index == self.index or (now.count < self.count and now.index > self.index)


@dataclass(frozen=True, slots=True)
class Baseline:
    """Paths are from the baseline's own folder or, if it is kept outside the project, from the project's."""

    file: Path
    from_project: bool
    entries: Mapping[Key, Entry]

    @property
    def anchor(self) -> Path:
        return project_root() if self.from_project else self.file.resolve().parent

    def entries_of(self, result: FileResult) -> list[Entry]:
        path = self.name_of(result.path)
        return [
            # Rows come and go in a table, so its findings are not tied to an index.
            Entry(
                path,
                each.rule,
                each.variable,
                each.attribute,
                each.dimension,
                each.severity,
                each.count,
                None if each.line else each.index,
            )
            for each in result.findings
        ]

    def name_of(self, path: str) -> str:
        if "://" in path:
            return path
        folder, name = os.path.split(os.path.abspath(path))
        return Path(os.path.relpath(os.path.join(os.path.realpath(folder), name), self.anchor)).as_posix()

    def judged(self, report: Report) -> list[Entry]:
        """The entries that this run could have found again: their rule looked at their file, or the file is gone."""
        looked = {
            self.name_of(file.path): {
                each.rule for each in file.outcomes if each.state != "crashed" and not each.reason
            }
            for file in report.files
            if not file.unreadable
        }
        anchor = self.anchor
        return [
            entry
            for entry in self.entries.values()
            if entry.rule in looked.get(entry.path, ()) or not ("://" in entry.path or (anchor / entry.path).exists())
        ]


def load(path: str) -> Baseline:
    try:
        data = json.loads(limits.read_bytes(path, limits.BASELINE_BYTES))
        version = data["baseline_version"]
        if version != VERSION:
            raise UsageError(f"{path} is a baseline of version {version}; this stationlint reads version {VERSION}")
        entries = [_entry(each) for each in data["findings"]]
    except OSError as error:
        raise UsageError(f"cannot read the baseline {path}: {error.strerror}") from error
    except json.JSONDecodeError as error:
        raise UsageError(f"{path}:{error.lineno}: not a baseline: {error.msg}") from error
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError) as error:
        raise UsageError(f"{path} is not a baseline, or has a damaged entry: {error}") from error
    return Baseline(Path(path), data.get("relative_to") == "project", {entry.key: entry for entry in entries})


def _entry(data: Mapping[str, Any]) -> Entry:
    entry = Entry(**data)
    sound = (
        entry.severity in SEVERITIES
        and isinstance(entry.count, int)
        and all(isinstance(each, str) and "\0" not in each for each in entry.key)
    )
    if not sound:
        raise ValueError(json.dumps(data))
    return replace(entry, index=None if entry.index is None else tuple(map(int, entry.index)))


def write(path: str, report: Report) -> Baseline:
    """Record the report's findings. What an existing baseline says of other files and rules is kept."""
    file = Path(path)
    if file.exists() and file.stat().st_size:
        baseline = load(path)  # which refuses any other file, rather than write over it
    else:
        baseline = Baseline(file, not file.resolve().is_relative_to(project_root()), {})
    judged = {entry.key for entry in baseline.judged(report)}
    entries = {key: entry for key, entry in baseline.entries.items() if key not in judged}
    entries |= {
        each.key: each for result in report.files if not result.unreadable for each in baseline.entries_of(result)
    }
    target = file.resolve()
    partial = target.with_name(f".{target.name}.{os.getpid()}")
    try:
        partial.write_text(_text(baseline.from_project, (entries[key] for key in sorted(entries))), "utf-8")
        partial.replace(target)
    except OSError as error:
        partial.unlink(missing_ok=True)
        raise UsageError(f"cannot write the baseline {path}: {error.strerror}") from error
    return replace(baseline, entries=entries)


def _text(from_project: bool, entries: Iterable[Entry]) -> str:
    """A line for each entry, so that it diffs well."""
    lines = (json.dumps({key: value for key, value in asdict(each).items() if value is not None}) for each in entries)
    head = (
        f'{{"baseline_version": {VERSION}, "relative_to": "{"project" if from_project else "baseline"}", "findings": ['
    )
    return head + ",".join(f"\n  {line}" for line in lines) + "\n]}\n"


def split(baseline: Baseline, result: FileResult) -> tuple[tuple[Finding, ...], tuple[Finding, ...]]:
    """A file's new findings, and those that the baseline hides. A file that can't be read is never hidden."""
    new: list[Finding] = []
    known: list[Finding] = []
    for finding, now in zip(result.findings, baseline.entries_of(result), strict=True):
        before = baseline.entries.get(now.key)
        (known if before and before.covers(now) and not result.unreadable else new).append(finding)
    return tuple(new), tuple(known)


def mended(baseline: Baseline, report: Report) -> list[Entry]:
    """The entries that are no longer needed. ``report`` still has all its findings."""
    found = {entry.key for result in report.files for entry in baseline.entries_of(result)}
    return [entry for entry in baseline.judged(report) if entry.key not in found]
