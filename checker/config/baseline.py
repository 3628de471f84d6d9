"""A record of today's findings, so that only new ones fail a run.

An entry is a rule and a place in a file, with how bad it was and which samples it was about.
Messages play no part, so they may be reworded.
"""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import Any

from checker.model.findings import SEVERITIES, FileResult, Finding, Report, Severity, at_least
from checker.model.samples import Run, Samples
from checker.support import limits
from checker.support.errors import UsageError
from checker.support.resources import project_root
from checker.support.text import unknown

VERSION = 2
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
    #: As in ``Samples``. An entry from version 1 has neither.
    runs: tuple[Run, ...] | None = None
    digest: int | None = None
    #: It only restated another finding.
    folded: bool | None = None
    #: 1 for an entry of that version, which left out the findings that restated this one.
    from_version: int | None = None

    @property
    def key(self) -> Key:
        return self.path, self.rule, self.variable or "", self.attribute or "", self.dimension or ""

    def covers(self, now: "Entry") -> bool:
        """A fault that has grown is new, and so is one with a sample that was not recorded."""
        if now.count > self.count or not at_least(self.severity, now.severity):
            return False
        if self.runs is not None and now.runs is not None:
            return Samples(self.runs, self.digest).covers(Samples(now.runs, now.digest))
        # With only the first sample to go by, a fault is new if it starts earlier, or as many start elsewhere.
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

    def entries_for(self, path: str, findings: Iterable[Finding]) -> list[Entry]:
        name = self.name_of(path)
        return [_entry_for(name, finding) for finding in findings]

    def hides(self, name: str, finding: Finding) -> bool:
        """``name`` is the file's, as ``name_of`` gives it."""
        now = _entry_for(name, finding)
        return now.key in self.entries and self.entries[now.key].covers(now)

    def is_new_beside(self, name: str, finding: Finding, hidden: Finding) -> bool:
        """A finding that restates a hidden one is new if it has outgrown its entry, or has samples and no entry."""
        if (name, *finding.key) in self.entries:
            return not self.hides(name, finding)
        return finding.samples is not None and self.entries[name, *hidden.key].from_version is None

    def name_of(self, path: str) -> str:
        if "://" in path:
            return path
        folder, name = os.path.split(os.path.abspath(path))
        return Path(os.path.relpath(os.path.join(os.path.realpath(folder), name), self.anchor)).as_posix()

    def rechecked(self, report: Report) -> list[Entry]:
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


def _entry_for(path: str, finding: Finding) -> Entry:
    samples = finding.samples
    return Entry(
        path,
        finding.rule,
        finding.variable,
        finding.attribute,
        finding.dimension,
        finding.severity,
        finding.count,
        None if finding.line else finding.index,  # rows come and go in a table
        samples.runs if samples else None,
        samples.digest if samples else None,
        True if finding.folded_into else None,
    )


def load(path: str) -> Baseline:
    try:
        data = json.loads(limits.read_bytes(path, limits.BASELINE_BYTES))
        _require_keys(data, "baseline_version")
        version = data["baseline_version"]
        if isinstance(version, str):
            raise UsageError(f"{path}: baseline_version is text; write it as a number, without the quotes")
        if version not in (1, VERSION):
            raise UsageError(f"{path} is a baseline of version {version}; this stationlint reads 1 and {VERSION}")
        if not isinstance(data.get("findings"), list):
            raise ValueError('"findings" should be a list')
        entries = [_entry(each) for each in data["findings"]]
        if version == 1:
            entries = [replace(entry, from_version=1) for entry in entries]
    except OSError as error:
        raise UsageError(f"cannot read the baseline {path}: {error.strerror}") from error
    except json.JSONDecodeError as error:
        raise UsageError(f"{path}:{error.lineno}: not a baseline: {error.msg}") from error
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError) as error:
        raise UsageError(f"{path} is not a baseline, or has a damaged entry: {error}") from error
    return Baseline(Path(path), data.get("relative_to") == "project", {entry.key: entry for entry in entries})


def _require_keys(data: Any, *keys: str) -> None:
    if missing := [key for key in keys if not isinstance(data, dict) or key not in data]:
        raise ValueError(f'"{missing[0]}" is missing')


def _entry(data: Mapping[str, Any]) -> Entry:
    known = [each.name for each in fields(Entry)]
    if isinstance(data, dict) and (unknown_keys := [key for key in data if key not in known]):
        raise ValueError(unknown("key", str(unknown_keys[0]), known))
    _require_keys(data, "path", "rule")
    entry = Entry(**data)
    valid = (
        entry.severity in SEVERITIES
        and isinstance(entry.count, int)
        and isinstance(entry.digest, int | None)
        and all(isinstance(end, int | float) for run in entry.runs or () for end in run)
        and all(isinstance(each, str) and "\0" not in each for each in entry.key)
    )
    if not valid:
        raise ValueError(json.dumps(data))
    index = None if entry.index is None else tuple(map(int, entry.index))
    runs = None if entry.runs is None else tuple((first, last) for first, last in entry.runs)
    return replace(entry, index=index, runs=runs)


def write(path: str, report: Report) -> Baseline:
    """Record what the report has as baselined. What an existing baseline says of other files and rules is kept."""
    file = Path(path)
    if file.exists() and file.stat().st_size:
        baseline = load(path)  # which refuses any other file, rather than write over it
    else:
        baseline = Baseline(file, not file.resolve().is_relative_to(project_root()), {})
    rechecked = {entry.key for entry in baseline.rechecked(report)}
    entries = {key: entry for key, entry in baseline.entries.items() if key not in rechecked}
    entries |= {
        each.key: each
        for result in report.files
        if not result.unreadable
        for each in baseline.entries_for(result.path, _to_record(result))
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


def _to_record(result: FileResult) -> list[Finding]:
    """What is baselined, and its other statements. Those of a waived finding must show once the waiver goes."""
    waived = {finding.rule for finding in result.waived}
    return [*result.baselined, *(finding for finding in result.folded if finding.folded_into not in waived)]


def _text(from_project: bool, entries: Iterable[Entry]) -> str:
    """A line for each entry, so that it diffs well."""
    lines = (json.dumps({key: value for key, value in asdict(each).items() if value is not None}) for each in entries)
    head = (
        f'{{"baseline_version": {VERSION}, "relative_to": "{"project" if from_project else "baseline"}", "findings": ['
    )
    return head + ",".join(f"\n  {line}" for line in lines) + "\n]}\n"


def fixed_entries(baseline: Baseline, report: Report) -> list[Entry]:
    """The entries that are no longer needed."""
    found = {entry.key for result in report.files for entry in baseline.entries_for(result.path, result.own_findings)}
    return [entry for entry in baseline.rechecked(report) if entry.key not in found and not entry.folded]
