"""What the page's script reads. Files repeat each other, so whatever is said twice is stored once."""

import os
from collections.abc import Hashable, Sequence
from dataclasses import asdict
from itertools import takewhile
from typing import Any

from checker.model.findings import FileResult, Report
from checker.reports import summary

#: Excerpts are the bulk of a finding. Past this many different ones for a rule, the message stands alone.
_EXCERPTS = 500


def payload(report: Report, entries: Sequence[summary.Entry]) -> dict[str, Any]:
    shared: dict[Hashable, int] = {}

    def share(value: Hashable) -> int:
        return shared.setdefault(value, len(shared))

    numbers = {file.path: at for at, file in enumerate(report.files)}
    drawn = {(file.path, *key): each for file in report.files if file.plots for key, each in file.plots.pictures}
    pictures: list[dict[str, Any]] = []
    rules = []
    for entry in entries:
        rows = []
        excerpts: set[Hashable] = set()
        for each in entry.findings:
            excerpt = each.excerpt and (each.excerpt.lines, each.excerpt.mark)
            if len(excerpts) < _EXCERPTS:
                excerpts.add(excerpt)
            place = f"{each.place} (line {each.line:,})".strip() if each.line else each.place
            said = (each.message, place, each.variable, each.help, each.fix, excerpt if excerpt in excerpts else None)
            rows.append([numbers.get(each.path), share(said)])
            if picture := drawn.get((each.path, each.rule, each.variable, each.index)):
                rows[-1].append(len(pictures))
                pictures.append(asdict(picture))
        text = report.rules.get(entry.rule)
        about = {"id": entry.rule, "severity": entry.severity, "noun": summary.NOUNS[entry.severity]}
        rules.append({**(asdict(text) if text else {}), **about, "rows": rows})
    levels = zip(*(file.path.split(os.sep)[:-1] for file in report.files), strict=False)
    folder = "".join(names[0] + os.sep for names in takewhile(lambda names: len(set(names)) == 1, levels))

    def describe(file: FileResult) -> dict[str, Any]:
        time = file.plots.availability if file.plots else None
        return {
            "name": file.path.removeprefix(folder),
            "status": file.status,
            "tally": file.reason or summary.tally(file.findings),
            "basis": summary.basis(file),
            "time": time and (time.start, time.end, time.step, share(time.variables), time.shares),
        }

    files = [describe(file) for file in report.files]
    series = [(each.name, [numbers[path] for path in each.paths if path in numbers]) for each in report.series]
    return {
        "folder": folder,
        "files": files,
        "series": series or [("All files", list(range(len(files))))],
        "rules": rules,
        "pictures": pictures,
        "shared": list(shared),
    }
