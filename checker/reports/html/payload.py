"""What the page's script reads. Files repeat each other, so whatever is said twice is stored once."""

import os
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import asdict
from typing import Any

from checker.model.findings import FileResult, Finding, Report
from checker.reports import summary

#: Excerpts are the bulk of a finding. Past this many different ones for a rule, the message stands alone.
_EXCERPTS = 500


class _Shared:
    """Values that the page refers to by their index, so that each is stored once."""

    def __init__(self) -> None:
        self.indices: dict[Hashable, int] = {}

    def index(self, value: Hashable) -> int:
        return self.indices.setdefault(value, len(self.indices))


def payload(report: Report, entries: Sequence[summary.Entry]) -> dict[str, Any]:
    shared = _Shared()
    file_numbers = {file.path: number for number, file in enumerate(report.files)}
    plots = {(file.path, *key): each for file in report.files if file.plots for key, each in file.plots.pictures}
    pictures: list[dict[str, Any]] = []
    rules = []
    for entry in entries:
        rows = []
        for finding, details in zip(entry.findings, _details(entry.findings), strict=True):
            row = [file_numbers.get(finding.path), shared.index(details)]
            if picture := plots.get((finding.path, finding.rule, finding.variable, finding.index)):
                row.append(len(pictures))
                pictures.append(asdict(picture))
            rows.append(row)
        text = report.rules.get(entry.rule)
        about = {"id": entry.rule, "severity": entry.severity, "noun": summary.NOUNS[entry.severity]}
        rules.append({**(asdict(text) if text else {}), **about, "rows": rows})
    folder = _common_folder(report.files)
    files = [_file(file, folder, shared) for file in report.files]
    series = [
        (each.name, [file_numbers[path] for path in each.paths if path in file_numbers]) for each in report.series
    ]
    return {
        "folder": folder,
        "files": files,
        "series": series or [("All files", list(range(len(files))))],
        "rules": rules,
        "pictures": pictures,
        "shared": list(shared.indices),
    }


def _details(findings: Sequence[Finding]) -> Iterator[Hashable]:
    """What the page shows of each of one rule's findings."""
    excerpts: set[Hashable] = set()
    for each in findings:
        excerpt = (each.excerpt.lines, each.excerpt.mark) if each.excerpt else None
        if len(excerpts) < _EXCERPTS:
            excerpts.add(excerpt)
        place = f"{each.place} (line {each.line:,})".strip() if each.line else each.place
        yield each.message, place, each.variable, each.help, each.fix, excerpt if excerpt in excerpts else None


def _common_folder(files: Sequence[FileResult]) -> str:
    """With its last separator."""
    start = os.path.commonprefix([file.path for file in files])  # noqa: RUF071 (it is cut at a separator below)
    return start[: start.rfind(os.sep) + 1]


def _file(file: FileResult, folder: str, shared: _Shared) -> dict[str, Any]:
    time = file.plots.availability if file.plots else None
    return {
        "name": file.path.removeprefix(folder),
        "status": file.status,
        "tally": file.reason or summary.tally(file.findings),
        "basis": summary.basis(file),
        "time": (time.start, time.end, time.step, shared.index(time.variables), time.shares) if time else None,
    }
